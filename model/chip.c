/* Questions that a chip's table answers. */
#include "chip.h"

static const char *const bus_names[SEGCOM_BUS_COUNT + 1] = {"6800", "8080",    "spi4",    "spi3",
                                                            "i2c",  "6800x16", "8080x16", "none"};

static bool is_named(const char *text, const char *lower_case) {
    for (; *lower_case; text++, lower_case++)
        if ((*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text) != *lower_case)
            return false;
    return *text == '\0';
}

const segcom_chip *segcom_chip_find(const char *name) {
    for (unsigned i = 0; i < SEGCOM_CHIP_COUNT; i++)
        if (is_named(name, segcom_chip_at(i)->name))
            return segcom_chip_at(i);
    return NULL;
}

const char *segcom_bus_name(segcom_bus bus) {
    return bus_names[(unsigned)bus < SEGCOM_BUS_COUNT ? bus : SEGCOM_BUS_COUNT];
}

segcom_bus segcom_bus_find(const char *name) {
    segcom_bus bus = SEGCOM_BUS_6800;
    while (bus < SEGCOM_BUS_COUNT && !is_named(name, bus_names[bus]))
        bus++;
    return bus;
}

segcom_bus segcom_chip_strapped_bus(const segcom_chip *chip, segcom_pins straps) {
    straps &= SEGCOM_PIN_BS0 | SEGCOM_PIN_BS1 | SEGCOM_PIN_BS2;
    for (segcom_bus bus = SEGCOM_BUS_6800; bus < SEGCOM_BUS_COUNT; bus++)
        if (segcom_chip_has_bus(chip, bus) &&
            (straps & ~chip->pinout->ignored[bus]) == chip->pinout->straps[bus])
            return bus;
    return SEGCOM_BUS_COUNT;
}

unsigned segcom_chip_pad(const segcom_chip *chip, unsigned bank, unsigned position) {
    return chip->even_bank ? 2 * position + bank : bank * (chip->coms / 2) + position;
}

unsigned segcom_chip_osc_khz(const segcom_chip *chip, unsigned code) {
    /* SSD1306 Figure 10-7. */
    static const unsigned curve[16] = {270, 279, 288, 298, 314, 326, 337, 351,
                                       372, 391, 409, 430, 451, 477, 505, 535};
    unsigned typical = chip->reset.osc_code;
    code %= 16;
    if (chip->osc_step_khz)
        return chip->osc_khz + chip->osc_step_khz * code - chip->osc_step_khz * typical;
    return (2 * chip->osc_khz * curve[code] + curve[typical]) / (2 * curve[typical]);
}

double segcom_chip_current(const segcom_chip *chip, const segcom_outputs *out, unsigned colour) {
    unsigned code = out->banked ? out->brightness : out->contrast[colour];
    double current = (code + (chip->dark_at_zero ? 0 : 1)) / 256.0;
    if (chip->colours > 1)
        current *= (out->master_current + 1) / 16.0;
    if (chip->has_half_range && !out->full_range)
        current *= 0.45; /* SSD1301 Table 6: 180 uA against 400 */
    return current;
}
