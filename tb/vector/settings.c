/* The statements that describe the whole run, wherever they stand. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/vector/parser.h"

static bool fail_changed(parser *p, const char *setting, const char *earlier) {
    return parser_fail(p, "the %s is already %s, and cannot change during a run", setting, earlier);
}

bool parse_version(parser *p) {
    uint64_t version = 0;
    if (!parser_decimal(p, "the version", 1, UINT32_MAX, &version))
        return false;
    return version <= VECTOR_VERSION ||
           parser_fail(p,
                       "this vector needs format version %" PRIu64 "; this segcom reads up to %d",
                       version, VECTOR_VERSION);
}

bool parse_chip(parser *p) {
    vector_settings *settings = &p->vector->settings;
    const segcom_chip *chip = NULL;
    if (!parser_need(p, "a chip's name") || !segcom_choose_chip(&chip, p->token, p->error))
        return false;
    if (settings->chip && settings->chip != chip)
        return fail_changed(p, "chip", settings->chip->name);
    settings->chip = chip;
    return true;
}

bool parse_bus(parser *p) {
    vector_settings *settings = &p->vector->settings;
    segcom_bus bus = SEGCOM_BUS_COUNT;
    if (!parser_need(p, "a bus's name") || !segcom_choose_bus(&bus, p->token, p->error))
        return false;
    if (settings->has_bus && settings->bus != bus)
        return fail_changed(p, "bus", segcom_bus_name(settings->bus));
    settings->bus = bus;
    settings->has_bus = true;
    settings->bus_place = p->place;
    return true;
}

static bool parse_bus_straps(parser *p, const char *levels) {
    vector_settings *settings = &p->vector->settings;
    if (strspn(levels, "01") != 3 || levels[3])
        return parser_fail(p, "bs= takes the levels of BS2 to BS0, such as 110, not '%.40s'",
                           levels);
    segcom_pins straps = (segcom_pins)strtoul(levels, NULL, 2) * SEGCOM_PIN_BS0;
    if (settings->has_bus_straps && settings->bus_straps != straps)
        return fail_changed(p, "strap", "set");
    settings->has_bus_straps = true;
    settings->bus_straps = straps;
    return true;
}

static bool parse_one_strap(parser *p) {
    vector_settings *settings = &p->vector->settings;
    const char *levels = parser_value_of(p->token, "bs");
    if (levels)
        return parse_bus_straps(p, levels);
    const struct {
        const char *name;
        bool *is_changed;
        uint64_t usual;
    } straps[] = {{"ls", &settings->ls, 0},
                  {"sa0", &settings->sa0, 0},
                  {"cls", &settings->external_clock, 1}};
    for (size_t i = 0; i < sizeof straps / sizeof *straps; i++) {
        const char *text = parser_value_of(p->token, straps[i].name);
        uint64_t level = 0;
        if (!text)
            continue;
        if (!parse_decimal(text, straps[i].name, 0, 1, &level, p->error))
            return false;
        if (*straps[i].is_changed && level == straps[i].usual)
            return fail_changed(p, "strap", level ? "0" : "1");
        *straps[i].is_changed = level != straps[i].usual;
        if (straps[i].is_changed == &settings->ls)
            settings->ls_place = p->place;
        return true;
    }
    return parser_fail(p, "expected ls=, sa0=, cls= or bs= and a level, not '%.40s'", p->token);
}

bool parse_strap(parser *p) {
    if (!parser_need(p, "ls=, sa0=, cls= or bs= and a level"))
        return false;
    do {
        if (!parse_one_strap(p))
            return false;
    } while (parser_token(p));
    return true;
}

bool parse_panel(parser *p) {
    vector_settings *settings = &p->vector->settings;
    if (!parser_need(p, "a panel, such as 128x64 flip=xy") || !parser_add_text(p, p->token))
        return false;
    while (parser_token(p))
        if (!parser_add_text(p, " ") || !parser_add_text(p, p->token))
            return false;
    const char *spec = parser_keep_text(p);
    if (spec && settings->panel && strcasecmp(spec, settings->panel) != 0)
        return fail_changed(p, "panel", settings->panel);
    settings->panel = spec;
    settings->panel_place = p->place;
    return spec != NULL;
}

bool parse_clk_setting(parser *p) {
    vector_settings *settings = &p->vector->settings;
    uint32_t khz = 0;
    if (!parser_quantity(p, "a frequency") || !parse_clk(p->token, &khz, p->error))
        return false;
    if (settings->clk_khz && settings->clk_khz != khz)
        return fail_changed(p, "clk", format_frequency(UINT64_C(1000) * settings->clk_khz).text);
    settings->clk_khz = khz;
    settings->clk_place = p->place;
    return true;
}

bool parse_waive(parser *p) {
    if (!parser_need(p, "a rule's name"))
        return false;
    do {
        if (!segcom_choose_rules(&p->vector->settings.waived, p->token, p->error))
            return false;
    } while (parser_token(p));
    return true;
}

bool parse_power_up(parser *p) {
    vector_settings *settings = &p->vector->settings;
    if (!parser_need(p, "no-reset, slow or noise=SEED"))
        return false;
    do {
        const char *seed = parser_value_of(p->token, "noise");
        if (strcasecmp(p->token, "no-reset") == 0)
            settings->no_reset = true;
        else if (strcasecmp(p->token, "slow") == 0)
            settings->slow_start = true;
        else if (!seed)
            return parser_fail(p, "expected no-reset, slow or noise=SEED, not '%.40s'", p->token);
        else if (!parse_decimal(seed, "the seed", 0, UINT64_MAX, &settings->noise_seed, p->error))
            return false;
        settings->noise |= seed != NULL;
    } while (parser_token(p));
    return true;
}
