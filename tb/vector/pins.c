#include "tb/vector/pins.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "tb/vector/parser.h"

enum { DATA_PINS = 18, CONTROL_NAMES = 7 };

/* The first CONTROL_NAMES are the ones that are written. */
static const struct {
    const char *name;
    segcom_pins pin;
} names[] = {
    {"res", SEGCOM_PIN_RES},   {"cs", SEGCOM_PIN_CS},     {"cs2", SEGCOM_PIN_CS2},
    {"dc", SEGCOM_PIN_DC},     {"rw", SEGCOM_PIN_RW},     {"e", SEGCOM_PIN_E},
    {"cl", SEGCOM_PIN_CL},     {"wr", SEGCOM_PIN_RW},     {"rd", SEGCOM_PIN_E},
    {"a0", SEGCOM_PIN_DC},     {"cs1", SEGCOM_PIN_CS},    {"sclk", VECTOR_PIN_CLOCK},
    {"scl", VECTOR_PIN_CLOCK}, {"sdin", VECTOR_PIN_DATA}, {"sda", VECTOR_PIN_DATA},
    {"d", SEGCOM_PIN_D},
};

static segcom_pins pin_named(const char *name) {
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcasecmp(name, names[i].name) == 0)
            return names[i].pin;
    uint64_t bit = 0;
    bool is_data = (name[0] == 'd' || name[0] == 'D') && parse_fixed(name + 1, 0, &bit);
    return is_data && bit < DATA_PINS ? 1U << bit : 0;
}

static bool parse_level(parser *p, vector_change *change) {
    char *equals = strchr(p->token, '=');
    if (!equals)
        return parser_fail(p, "expected PIN=LEVEL or +TIME, not '%.40s'", p->token);
    *equals = '\0';
    segcom_pins pin = pin_named(p->token);
    uint32_t level = 0;
    if (!pin)
        return parser_fail(p,
                           "unknown pin '%.40s'; the pins are res, cs, cs2, dc, rw or wr, e or rd, "
                           "cl, d, d0 to d17, sclk or scl, sdin or sda",
                           p->token);
    if (!parse_hex(equals + 1, &level, p->error))
        return false;
    if (level > (pin == SEGCOM_PIN_D ? pin : 1))
        return parser_fail(p, "%" PRIX32 " does not fit %s", level, p->token);
    change->mask |= pin;
    change->levels = (change->levels & ~pin) | (pin == SEGCOM_PIN_D ? level : level * pin);
    return true;
}

bool parse_pins(parser *p, vector_statement *s) {
    vector_change change = {0};
    bool has_delay = false;
    if (!parser_need(p, "PIN=LEVEL or +TIME"))
        return false;
    do {
        if (p->token[0] != '+') {
            if (!parse_level(p, &change))
                return false;
            continue;
        }
        if ((change.mask || has_delay) && !parser_add(p, &p->changes, &change, sizeof change))
            return false;
        change.mask = change.levels = 0;
        if (!p->token[1] && !has_delay)
            return parser_fail(p, "'+' repeats the line's last delay, and there is none yet");
        if (p->token[1] && !parse_time(p->token + 1, &change.delay_ps, p->error))
            return false;
        has_delay = true;
    } while (parser_token(p));
    if (!parser_add(p, &p->changes, &change, sizeof change))
        return false;
    s->count = p->changes.count;
    s->changes = parser_keep(p, &p->changes, sizeof *s->changes);
    return s->changes != NULL;
}

static void rename_pin(vector_change *change, segcom_pins from, segcom_pins to) {
    if (!(change->mask & from))
        return;
    change->mask = (change->mask & ~from) | to;
    change->levels = (change->levels & ~from & ~to) | (change->levels & from ? to : 0);
}

vector_change vector_resolve_change(const vector_settings *settings, vector_change change) {
    rename_pin(&change, VECTOR_PIN_CLOCK, segcom_serial_clock(settings->chip, settings->bus));
    rename_pin(&change, VECTOR_PIN_DATA, segcom_serial_data(settings->chip, settings->bus));
    return change;
}

static void write_level(FILE *out, const vector_change *change, const char *name, segcom_pins pin) {
    if (change->mask & pin)
        (void)fprintf(out, " %s=%d", name, (change->levels & pin) != 0);
}

static void write_levels(FILE *out, const vector_settings *settings, vector_change change) {
    bool i2c = settings->bus == SEGCOM_BUS_I2C;
    segcom_pins all = settings->chip && settings->chip->colours == 1 ? UINT8_MAX : SEGCOM_PIN_D;
    for (size_t i = 0; i < CONTROL_NAMES; i++)
        write_level(out, &change, names[i].name, names[i].pin);
    if ((change.mask & all) == all) {
        (void)fprintf(out, " d=%02" PRIX32, change.levels & change.mask & SEGCOM_PIN_D);
        change.mask &= ~(segcom_pins)SEGCOM_PIN_D;
    } else if (settings->chip && settings->has_bus) {
        change = vector_resolve_change(settings, change);
        rename_pin(&change, segcom_serial_clock(settings->chip, settings->bus), VECTOR_PIN_CLOCK);
        rename_pin(&change, segcom_serial_data(settings->chip, settings->bus), VECTOR_PIN_DATA);
    }
    write_level(out, &change, i2c ? "scl" : "sclk", VECTOR_PIN_CLOCK);
    write_level(out, &change, i2c ? "sda" : "sdin", VECTOR_PIN_DATA);
    for (unsigned bit = 0; bit < DATA_PINS; bit++)
        if (change.mask >> bit & 1U)
            (void)fprintf(out, " d%u=%u", bit, change.levels >> bit & 1U);
}

void vector_write_changes(FILE *out, const vector_settings *settings, const vector_statement *s) {
    for (size_t i = 0; i < s->count; i++) {
        const vector_change *change = &s->changes[i];
        if (i && change->delay_ps && change->delay_ps == change[-1].delay_ps)
            (void)fputs(" +", out);
        else if (i || change->delay_ps || !change->mask)
            (void)fprintf(out, " +%s", format_time(change->delay_ps).text);
        write_levels(out, settings, *change);
    }
}
