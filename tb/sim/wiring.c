#include "tb/sim/wiring.h"

#include <stdio.h>
#include <string.h>

unsigned segcom_bus_bits(const segcom_chip *chip, segcom_bus bus) {
    if (bus == SEGCOM_BUS_6800X16 || bus == SEGCOM_BUS_8080X16)
        return 18;
    return chip->colours > 1 && segcom_bus_is_parallel(bus) ? 9 : 8;
}

segcom_pins segcom_serial_clock(const segcom_chip *chip, segcom_bus bus) {
    if (bus == SEGCOM_BUS_I2C)
        return chip->pinout->scl;
    return segcom_bus_is_spi(bus) ? chip->pinout->sclk : 0;
}

segcom_pins segcom_serial_data(const segcom_chip *chip, segcom_bus bus) {
    if (bus == SEGCOM_BUS_I2C)
        return chip->pinout->sda_in;
    return segcom_bus_is_spi(bus) ? chip->pinout->sdin : 0;
}

segcom_pins segcom_idle_pins(const segcom_chip *chip, segcom_bus bus) {
    segcom_pins pins = SEGCOM_PIN_RES | chip->pinout->cs2;
    if (bus == SEGCOM_BUS_I2C)
        return pins | chip->pinout->scl | chip->pinout->sda_in;
    if (segcom_bus_is_8080(bus))
        pins |= SEGCOM_PIN_RW | SEGCOM_PIN_E;
    return pins | SEGCOM_PIN_CS;
}

static void add_name(segcom_names *names, const char *name) {
    size_t used = strlen(names->text);
    (void)snprintf(names->text + used, sizeof names->text - used, "%s%s", used ? ", " : "", name);
}

static segcom_names names_of_buses(unsigned buses) {
    segcom_names names = {""};
    for (unsigned bus = 0; bus < SEGCOM_BUS_COUNT; bus++)
        if (buses >> bus & 1U)
            add_name(&names, segcom_bus_name((segcom_bus)bus));
    return names;
}

segcom_names segcom_bus_names(const segcom_chip *chip) {
    return names_of_buses(chip->buses);
}

segcom_names segcom_chip_names(void) {
    segcom_names names = {""};
    for (unsigned i = 0; i < SEGCOM_CHIP_COUNT; i++)
        add_name(&names, segcom_chip_at(i)->name);
    return names;
}

bool segcom_choose_chip(const segcom_chip **chip, const char *name, segcom_error *error) {
    *chip = segcom_chip_find(name);
    return *chip || segcom_fail(error, NULL, 0, "unknown chip '%.40s'; the chips are %s", name,
                                segcom_chip_names().text);
}

bool segcom_choose_bus(segcom_bus *bus, const char *name, segcom_error *error) {
    *bus = segcom_bus_find(name);
    return *bus != SEGCOM_BUS_COUNT ||
           segcom_fail(error, NULL, 0, "unknown bus '%.40s'; the buses are %s", name,
                       names_of_buses(~0U).text);
}

bool segcom_check_bus(const segcom_chip *chip, segcom_bus bus, segcom_error *error) {
    return segcom_chip_has_bus(chip, bus) ||
           segcom_fail(error, NULL, 0, "the %s has no %s bus; it has %s", chip->title,
                       segcom_bus_name(bus), segcom_bus_names(chip).text);
}

bool segcom_check_clk(const segcom_chip *chip, uint32_t clk_khz, segcom_error *error) {
    return (clk_khz >= chip->min_clk_khz && clk_khz <= SEGCOM_MAX_CLK_KHZ) ||
           segcom_fail(error, NULL, 0, "clk is %g MHz, but the %s takes from %g to %g MHz",
                       clk_khz / 1e3, chip->title, chip->min_clk_khz / 1e3,
                       SEGCOM_MAX_CLK_KHZ / 1e3);
}
