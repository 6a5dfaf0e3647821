#include "tb/capture/probes.h"

#include <inttypes.h>
#include <string.h>

#include "tb/capture/names.h"

enum { EXACT_PS = 1000 }; /* no analyser samples this finely */

typedef struct {
    capture_probes *probes;
    capture_reader *reader;
    const char *map;
    segcom_error *error;
    capture_choice choices[CAPTURE_ROLES];
    bool used[CAPTURE_ROLES];
    capture_role missing[CAPTURE_ROLES];
    size_t missing_count;
    const capture_choice *unsure; /* the first used choice that has a rival */
    capture_role unsure_role;
} chooser;

static bool have(const chooser *c, capture_role role) {
    return capture_is_chosen(&c->choices[role]);
}

static bool have_surely(const chooser *c, capture_role role) {
    return have(c, role) && !c->choices[role].vague;
}

static unsigned data_width(const chooser *c) {
    unsigned width = 0;
    while (width < CAPTURE_DATA_PINS && have(c, CAPTURE_D0 + width))
        width++;
    return width;
}

static capture_role data_role(segcom_pins pin) {
    capture_role role = CAPTURE_D0;
    while (pin >>= 1)
        role++;
    return role;
}

/* Modules label their serial pins D0 and D1, and analysers their channels. They are the chip's
 * only among other pins that have been named. */
static bool d_names_are_serial(const chooser *c) {
    return !have_surely(c, CAPTURE_SCLK) && !have(c, CAPTURE_SCL) &&
           !have_surely(c, CAPTURE_SDIN) && !have(c, CAPTURE_SDA) &&
           ((have_surely(c, CAPTURE_CS) && !c->choices[CAPTURE_CS].given) ||
            (have_surely(c, CAPTURE_DC) && !c->choices[CAPTURE_DC].given));
}

/* The buses that these roles could be, a bit each. With `given`, only the user's choices count. */
static unsigned likely_buses(const chooser *c, bool given) {
    bool is[CAPTURE_ROLES];
    for (capture_role role = 0; role < CAPTURE_ROLES; role++)
        is[role] = given ? c->choices[role].given : have(c, role);
    unsigned width = data_width(c);
    bool wide = width >= 16 && segcom_chip_has_bus(c->probes->chip, SEGCOM_BUS_8080X16);
    bool dc = have(c, CAPTURE_DC);
    bool cs = have_surely(c, CAPTURE_CS);
    bool clock = is[CAPTURE_SCLK] || is[CAPTURE_SCL];
    unsigned buses = 0;
    if (width >= 8 && is[CAPTURE_WR])
        buses |= 1U << (wide ? SEGCOM_BUS_8080X16 : SEGCOM_BUS_8080);
    if (width >= 8 && is[CAPTURE_E] &&
        !(c->choices[CAPTURE_E].vague && (is[CAPTURE_WR] || have_surely(c, CAPTURE_SDIN))))
        buses |= 1U << (wide ? SEGCOM_BUS_6800X16 : SEGCOM_BUS_6800);
    if (clock && (is[CAPTURE_SDIN] || is[CAPTURE_SDA]) && dc &&
        !(buses && c->choices[CAPTURE_SCLK].vague))
        buses |= 1U << SEGCOM_BUS_SPI4;
    if (clock && is[CAPTURE_SDA] &&
        ((!dc && !cs) || (is[CAPTURE_SCL] && (given || have_surely(c, CAPTURE_SDIN)))))
        buses |= 1U << SEGCOM_BUS_I2C;
    if (given && is[CAPTURE_DC])
        buses &= ~(1U << SEGCOM_BUS_I2C);
    if (!buses && !given && dc && width < 8 && d_names_are_serial(c) &&
        (width || !have(c, CAPTURE_WR)))
        buses |= 1U << SEGCOM_BUS_SPI4;
    return buses;
}

static segcom_bus infer_bus(const chooser *c) {
    if (c->reader->is_i2c)
        return SEGCOM_BUS_I2C;
    unsigned buses = likely_buses(c, true);
    if (!buses)
        buses = likely_buses(c, false);
    segcom_bus bus = 0;
    while (bus < SEGCOM_BUS_COUNT && buses != 1U << bus)
        bus++;
    return bus;
}

static void add_to_summary(capture_probes *probes, capture_role role,
                           const capture_choice *choice) {
    capture_text *text = &probes->summary;
    const capture_signal *signal = choice->signal;
    capture_append(text, "%s%s", *text->text ? "," : "", capture_role_name(role));
    if (role >= CAPTURE_D0)
        capture_append(text, "%d", role - CAPTURE_D0);
    if (!signal) {
        capture_append(text, "=%s", choice->inverted ? "high" : "low");
        return;
    }
    capture_append(text, "=%s%s", choice->inverted ? "!" : "", signal->path);
    int64_t step = signal->left >= signal->right ? choice->bit : -(int64_t)choice->bit;
    if (signal->width > 1 || signal->indexed)
        capture_append(text, "[%" PRId64 "]", signal->right + step);
}

/* Connects a pin to the first of `roles` that the user gave, or else the first that was found.
 * Returns that role, or CAPTURE_ROLES. */
static capture_role connect_any(chooser *c, segcom_pins pin, const capture_role *roles,
                                size_t count) {
    capture_role role = CAPTURE_ROLES;
    for (size_t i = count; i-- > 0;)
        if (have(c, roles[i]) &&
            (role == CAPTURE_ROLES || c->choices[roles[i]].given || !c->choices[role].given))
            role = roles[i];
    if (role == CAPTURE_ROLES)
        return role;

    capture_probes *probes = c->probes;
    const capture_choice *choice = &c->choices[role];
    c->used[role] = true;
    probes->connected |= pin;
    probes->tied &= ~pin;
    if (choice->signal) {
        probes->taps[probes->tap_count++] = (capture_tap){choice->signal->source, choice->bit, pin};
        probes->recorded |= pin;
        probes->inverted |= choice->inverted ? pin : 0;
    } else {
        probes->tied |= choice->inverted ? pin : 0;
    }
    if (choice->rival && !c->unsure) {
        c->unsure = choice;
        c->unsure_role = role;
    }
    add_to_summary(probes, role, choice);
    return role;
}

static bool connect(chooser *c, segcom_pins pin, capture_role role) {
    return connect_any(c, pin, &role, 1) != CAPTURE_ROLES;
}

static void require(chooser *c, bool connected, capture_role role) {
    if (!connected)
        c->missing[c->missing_count++] = role;
}

static void connect_serial_line(chooser *c, segcom_pins pin, capture_role own, capture_role other) {
    capture_role by_pin = data_role(pin);
    capture_role roles[] = {own, other, by_pin};
    size_t count = c->choices[by_pin].given ? 3 : 2;
    if (c->choices[own].vague && have_surely(c, other)) {
        roles[0] = other;
    } else if (d_names_are_serial(c) && have(c, by_pin) && !have(c, CAPTURE_SDIN)) {
        roles[0] = by_pin;
        c->probes->by_d_names = !c->choices[by_pin].given;
    }
    require(c, connect_any(c, pin, roles, count) != CAPTURE_ROLES, own);
}

static void connect_parallel(chooser *c) {
    capture_probes *probes = c->probes;
    unsigned bits = segcom_bus_bits(probes->chip, probes->bus);
    require(c, data_width(c) >= bits / 8 * 8, CAPTURE_D0);
    for (unsigned bit = 0; bit < bits; bit++)
        (void)connect(c, 1U << bit, CAPTURE_D0 + bit);
    probes->data = probes->recorded & SEGCOM_PIN_D;

    bool is_8080 = segcom_bus_is_8080(probes->bus);
    const capture_role write[] = {is_8080 ? CAPTURE_WR : CAPTURE_RW,
                                  is_8080 ? CAPTURE_RW : CAPTURE_WR};
    const capture_role enable[] = {is_8080 ? CAPTURE_RD : CAPTURE_E,
                                   is_8080 ? CAPTURE_E : CAPTURE_RD};
    bool has_write =
        connect_any(c, SEGCOM_PIN_RW, write, c->choices[write[1]].vague ? 1 : 2) != CAPTURE_ROLES;
    bool has_enable =
        connect_any(c, SEGCOM_PIN_E, enable, c->choices[enable[1]].vague ? 1 : 2) != CAPTURE_ROLES;
    if (c->used[CAPTURE_E] && !c->choices[CAPTURE_CS].given &&
        c->choices[CAPTURE_CS].signal == c->choices[CAPTURE_E].signal)
        c->choices[CAPTURE_CS] = (capture_choice){0}; /* "Enable" is one or the other */
    require(c, is_8080 ? has_write : has_enable, is_8080 ? CAPTURE_WR : CAPTURE_E);
}

static void connect_bus(chooser *c) {
    capture_probes *probes = c->probes;
    segcom_bus bus = probes->bus;
    bool i2c = bus == SEGCOM_BUS_I2C;
    probes->tied = segcom_idle_pins(probes->chip, bus) & ~(segcom_pins)SEGCOM_PIN_CS;
    if (segcom_bus_is_parallel(bus)) {
        connect_parallel(c);
    } else {
        probes->clock = segcom_serial_clock(probes->chip, bus);
        probes->data = segcom_serial_data(probes->chip, bus);
        connect_serial_line(c, probes->clock, i2c ? CAPTURE_SCL : CAPTURE_SCLK,
                            i2c ? CAPTURE_SCLK : CAPTURE_SCL);
        connect_serial_line(c, probes->data, i2c ? CAPTURE_SDA : CAPTURE_SDIN,
                            i2c ? CAPTURE_SDIN : CAPTURE_SDA);
    }
    if (i2c) {
        const capture_choice *sa0 = &c->choices[CAPTURE_SA0];
        probes->has_sa0 = c->used[CAPTURE_SA0] = sa0->given && !sa0->signal;
        probes->sa0 = sa0->inverted;
    } else {
        (void)connect(c, SEGCOM_PIN_CS, CAPTURE_CS);
        if (probes->chip->pinout->cs2)
            (void)connect(c, SEGCOM_PIN_CS2, CAPTURE_CS2);
        if (bus != SEGCOM_BUS_SPI3)
            require(c, connect(c, SEGCOM_PIN_DC, CAPTURE_DC), CAPTURE_DC);
    }
    (void)connect(c, SEGCOM_PIN_RES, CAPTURE_RES);
    (void)connect(c, SEGCOM_PIN_CL, CAPTURE_CL);
    const capture_choice *reset = &c->choices[CAPTURE_RES];
    probes->vague_reset = reset->vague && reset->signal->depth && c->reader->sample_ps <= EXACT_PS;
}

typedef struct {
    uint64_t edges[CAPTURE_TAPS];
    uint32_t last;
    bool started;
} activity;

static bool count_edges(void *context, const capture_sample *sample, segcom_error *error) {
    activity *seen = context;
    (void)error;
    for (unsigned i = 0; seen->started && i < CAPTURE_TAPS; i++)
        seen->edges[i] += (sample->high ^ seen->last) >> i & 1;
    seen->last = sample->high;
    seen->started = true;
    return true;
}

static bool is_used(const chooser *c, uint32_t source) {
    for (capture_role role = 0; role < CAPTURE_ROLES; role++)
        if (c->used[role] && c->choices[role].signal && c->choices[role].signal->source == source)
            return true;
    return false;
}

/* The busiest line that is still free, which is then no longer so. */
static const char *take_busiest(const chooser *c, activity *seen) {
    const capture_reader *reader = c->reader;
    size_t best = reader->tap_count;
    for (size_t i = 0; i < reader->tap_count; i++)
        if (seen->edges[i] && !is_used(c, reader->taps[i].source) &&
            (best == reader->tap_count || seen->edges[i] > seen->edges[best]))
            best = i;
    if (best == reader->tap_count)
        return "SIGNAL";
    seen->edges[best] = 0;
    const capture_signal *signal = reader->signals;
    while (signal->source != reader->taps[best].source)
        signal++;
    return signal->path;
}

static size_t count_active(const activity *seen) {
    size_t count = 0;
    for (size_t i = 0; i < CAPTURE_TAPS; i++)
        count += seen->edges[i] > 0;
    return count;
}

static bool measure_activity(capture_reader *reader, activity *seen, segcom_error *error) {
    for (size_t i = 0; i < reader->signal_count && reader->tap_count < CAPTURE_TAPS; i++) {
        if (reader->signals[i].width == 1) {
            reader->taps[reader->tap_count] =
                (capture_tap){reader->signals[i].source, 0, 1U << reader->tap_count};
            reader->tap_count++;
        }
    }
    return capture_reader_play(reader, count_edges, seen, error);
}

static segcom_bus likeliest_bus(const chooser *c, const activity *seen) {
    if (have_surely(c, CAPTURE_WR))
        return SEGCOM_BUS_8080;
    if (have_surely(c, CAPTURE_E))
        return SEGCOM_BUS_6800;
    bool two_lines = count_active(seen) <= 2 && !have_surely(c, CAPTURE_CS) && !have(c, CAPTURE_DC);
    return two_lines && segcom_chip_has_bus(c->probes->chip, SEGCOM_BUS_I2C) ? SEGCOM_BUS_I2C
                                                                             : SEGCOM_BUS_SPI4;
}

/* For a shell, whatever the signals are called. */
static capture_text map_flag(const char *map) {
    capture_text flag = {""};
    if (!*map)
        return flag;
    capture_append(&flag, " --map '");
    for (; *map; map++)
        capture_append(&flag, *map == '\'' ? "'\\'%c" : "%c", *map);
    capture_append(&flag, "'");
    return flag;
}

/* Fails with the file's signals, and flags that give the busiest to the pins that lack one. */
static bool suggest(chooser *c) {
    activity seen = {0};
    if (!measure_activity(c->reader, &seen, c->error))
        return false;
    capture_text list = capture_list_signals(c->reader, seen.edges);
    capture_text cause = {"the signals' names do not settle the bus"};
    if (c->probes->bus == SEGCOM_BUS_COUNT) {
        c->probes->bus = likeliest_bus(c, &seen);
        connect_bus(c);
    } else {
        cause = (capture_text){"no signal is named for"};
        for (size_t i = 0; i < c->missing_count; i++)
            capture_append(&cause, "%s %s", i ? "," : "", capture_role_name(c->missing[i]));
    }
    capture_text map = {""};
    capture_append(&map, "%s", c->map ? c->map : "");
    for (size_t i = 0; i < c->missing_count; i++) {
        capture_role role = c->missing[i];
        /* CS# changes at least as often as D/C#, so it has the busier line if there are two. */
        if (role == CAPTURE_DC && !have(c, CAPTURE_CS) && c->probes->clock && i == 2 &&
            count_active(&seen) > 1)
            capture_append(&map, ",cs=%s", take_busiest(c, &seen));
        capture_append(&map, "%s%s=%s", *map.text ? "," : "", capture_role_name(role),
                       role == CAPTURE_D0 ? "FIRST..LAST" : take_busiest(c, &seen));
    }
    bool may_be_3_wire = c->probes->bus == SEGCOM_BUS_SPI4 && c->missing_count == 1 &&
                         c->missing[0] == CAPTURE_DC &&
                         segcom_chip_has_bus(c->probes->chip, SEGCOM_BUS_SPI3);
    return segcom_fail(c->error, c->reader->path, 0, "%s. %s\nTry: --bus %s%s%s", cause.text,
                       list.text, segcom_bus_name(c->probes->bus), map_flag(map.text).text,
                       may_be_3_wire ? "\nor, if D/C# is the first of 9 bits: --bus spi3" : "");
}

static bool check_map_is_used(const chooser *c) {
    for (capture_role role = 0; role < CAPTURE_ROLES; role++) {
        /* A whole vector may be wider than the bus. */
        bool spare = role > CAPTURE_D0 && c->choices[role].bit > 0;
        if (c->choices[role].given && !c->used[role] && !spare)
            return segcom_fail(c->error, NULL, 0, "--map: the %s on %s has no use for this %s%s",
                               c->probes->chip->title, segcom_bus_name(c->probes->bus),
                               capture_role_name(role),
                               role == CAPTURE_SA0 ? "; on i2c it takes low or high" : "");
    }
    return true;
}

bool capture_choose_probes(capture_probes *probes, capture_reader *reader, const segcom_chip *chip,
                           segcom_bus bus, const char *map, segcom_error *error) {
    *probes = (capture_probes){.chip = chip, .bus = bus, .bus_inferred = bus == SEGCOM_BUS_COUNT};
    chooser c = {.probes = probes, .reader = reader, .map = map, .error = error};
    if (!capture_parse_map(reader, map, c.choices, error))
        return false;
    capture_match_names(reader, c.choices);
    if (probes->bus_inferred)
        probes->bus = infer_bus(&c);
    if (probes->bus == SEGCOM_BUS_COUNT)
        return suggest(&c);
    if (reader->is_i2c && probes->bus != SEGCOM_BUS_I2C)
        return segcom_fail(error, reader->path, 0, "this is a table of I2C traffic, not of %s",
                           segcom_bus_name(bus));
    if (!segcom_check_bus(chip, probes->bus, error))
        return segcom_fail_at(error, reader->path, 0);
    connect_bus(&c);
    if (c.missing_count)
        return suggest(&c);
    if (c.unsure) {
        capture_text choice = {""};
        capture_append(&choice, "%s=%s", capture_role_name(c.unsure_role), c.unsure->signal->path);
        return segcom_fail(error, reader->path, 0,
                           "both %s and %s could be %s. Choose one, as in:%s",
                           c.unsure->signal->path, c.unsure->rival->path,
                           capture_role_name(c.unsure_role), map_flag(choice.text).text);
    }
    return check_map_is_used(&c);
}
