/* Holds a vector's statements to its chip, bus and panel before anything runs. */
#include <inttypes.h>

#include "tb/vector/expect.h"

bool vector_panel(const vector *v, segcom_panel *panel, segcom_error *error) {
    const vector_settings *settings = &v->settings;
    *panel = segcom_panel_default(settings->chip);
    return !settings->panel || segcom_panel_parse(panel, settings->chip, settings->panel, error) ||
           segcom_fail_at(error, settings->panel_place.file, settings->panel_place.line);
}

static bool check_settings(const vector *v, segcom_error *error) {
    const vector_settings *settings = &v->settings;
    const segcom_chip *chip = settings->chip;
    if (!chip)
        return segcom_fail(error, v->name, 0,
                           "no chip: add a 'chip' line or --chip, with one of %s",
                           segcom_chip_names().text);
    if (!settings->has_bus)
        return segcom_fail(error, v->name, 0, "no bus: add a 'bus' line or --bus, with one of %s",
                           segcom_bus_names(chip).text);
    if (!segcom_check_bus(chip, settings->bus, error))
        return segcom_fail_at(error, settings->bus_place.file, settings->bus_place.line);
    if (settings->ls && !chip->has_ls)
        return segcom_fail(error, settings->ls_place.file, settings->ls_place.line,
                           "the %s has no LS pin", chip->title);
    return !settings->clk_khz || segcom_check_clk(chip, settings->clk_khz, error) ||
           segcom_fail_at(error, settings->clk_place.file, settings->clk_place.line);
}

static bool check_words(const vector_settings *settings, const vector_statement *s,
                        segcom_error *error) {
    unsigned bits = segcom_bus_bits(settings->chip, settings->bus);
    for (const vector_word *word = s->words; word < s->words + s->count; word++)
        if (word->value >> bits)
            return segcom_fail(error, s->place.file, s->place.line + word->lines,
                               "%" PRIX32 " is too wide: the %s's %s bus carries %u bits",
                               word->value, settings->chip->title, segcom_bus_name(settings->bus),
                               bits);
    return true;
}

static bool check_changes(const vector_settings *settings, const vector_statement *s,
                          segcom_error *error) {
    const segcom_chip *chip = settings->chip;
    segcom_pins absent = (chip->colours > 1 ? 0U : SEGCOM_PIN_D & ~(segcom_pins)UINT8_MAX) |
                         (chip->pinout->cs2 ? 0U : SEGCOM_PIN_CS2);
    for (const vector_change *change = s->changes; change < s->changes + s->count; change++) {
        if (change->mask & change->levels & absent)
            return segcom_fail(error, NULL, 0, "the %s has no %s", chip->title,
                               change->levels & absent & SEGCOM_PIN_D ? "data pin above D7"
                                                                      : "CS2 pin");
        if (change->mask & (VECTOR_PIN_CLOCK | VECTOR_PIN_DATA) &&
            segcom_bus_is_parallel(settings->bus))
            return segcom_fail(error, NULL, 0, "the %s bus has no serial clock or data pin",
                               segcom_bus_name(settings->bus));
    }
    return true;
}

static bool check_speed(const vector_settings *settings, segcom_speed speed, segcom_error *error) {
    uint32_t khz = segcom_clk_for_speed(settings->chip, settings->bus, speed);
    return khz <= SEGCOM_MAX_CLK_KHZ ||
           segcom_fail(error, NULL, 0, "%s on %s needs a clk of %g MHz, and the limit is %g MHz",
                       format_frequency(speed).text, segcom_bus_name(settings->bus), khz / 1e3,
                       SEGCOM_MAX_CLK_KHZ / 1e3);
}

static bool check_cl(const vector_settings *settings, uint64_t hz, segcom_error *error) {
    uint32_t khz = settings->clk_khz ? settings->clk_khz : SEGCOM_MAX_CLK_KHZ;
    return 2 * hz <= UINT64_C(1000) * khz ||
           segcom_fail(error, NULL, 0, "CL can be at most half as fast as a clk of %g MHz",
                       khz / 1e3);
}

static bool check_statement(const vector_settings *settings, const segcom_panel *panel,
                            const vector_statement *s, segcom_error *error) {
    const char *bus = segcom_bus_name(settings->bus);
    if (s->cut && segcom_bus_is_parallel(settings->bus))
        return segcom_fail(error, NULL, 0, "cut= counts serial clock pulses, and the bus is %s",
                           bus);
    if ((s->kind == VECTOR_I2C || s->kind == VECTOR_I2C_READ) && settings->bus != SEGCOM_BUS_I2C)
        return segcom_fail(error, NULL, 0, "%s needs the i2c bus, and the bus is %s",
                           vector_keyword(s->kind), bus);
    switch (s->kind) {
    case VECTOR_CMD:
    case VECTOR_DATA:
    case VECTOR_I2C:
        return !s->count || check_words(settings, s, error);
    case VECTOR_READ:
        return segcom_check_access(settings->chip, settings->bus, SEGCOM_READ_DATA, error);
    case VECTOR_STATUS:
        return segcom_check_access(settings->chip, settings->bus, SEGCOM_READ_STATUS, error);
    case VECTOR_IMAGE:
        return (s->image->width <= SEGCOM_MAX_SEGS && s->image->height <= SEGCOM_MAX_COMS) ||
               segcom_fail(error, NULL, 0, "the image is %ux%u, and no chip holds more than %dx%d",
                           s->image->width, s->image->height, SEGCOM_MAX_SEGS, SEGCOM_MAX_COMS);
    case VECTOR_PINS:
        return !s->count || check_changes(settings, s, error);
    case VECTOR_SPEED:
        return check_speed(settings, (segcom_speed)s->amount, error);
    case VECTOR_CL:
        return check_cl(settings, s->amount, error);
    case VECTOR_EXPECT:
        return !s->expectation->form->check ||
               s->expectation->form->check(s->expectation, settings, panel, error);
    default:
        return true;
    }
}

bool vector_check(const vector *v, segcom_error *error) {
    segcom_panel panel;
    if (!check_settings(v, error) || !vector_panel(v, &panel, error))
        return false;
    for (size_t i = 0; i < v->count; i++) {
        const vector_statement *s = &v->statements[i];
        if (!check_statement(&v->settings, &panel, s, error))
            return segcom_fail_at(error, s->place.file, s->place.line);
    }
    return true;
}
