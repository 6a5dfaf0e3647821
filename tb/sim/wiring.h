/* How a board wires a chip for a bus. */
#ifndef SEGCOM_SIM_WIRING_H
#define SEGCOM_SIM_WIRING_H

#include "model/chip.h"
#include "tb/util/error.h"

enum { SEGCOM_BUS_STRAPS = SEGCOM_PIN_BS0 | SEGCOM_PIN_BS1 | SEGCOM_PIN_BS2 };

static inline bool segcom_bus_is_8080(segcom_bus bus) {
    return bus == SEGCOM_BUS_8080 || bus == SEGCOM_BUS_8080X16;
}

static inline bool segcom_bus_is_parallel(segcom_bus bus) {
    return bus == SEGCOM_BUS_6800 || bus == SEGCOM_BUS_6800X16 || segcom_bus_is_8080(bus);
}

static inline bool segcom_bus_is_spi(segcom_bus bus) {
    return bus == SEGCOM_BUS_SPI4 || bus == SEGCOM_BUS_SPI3;
}

/* The widest word that the bus carries: 8, 9 or 18 bits. */
unsigned segcom_bus_bits(const segcom_chip *chip, segcom_bus bus);

/* SCLK or SCL, and SDIN or SDA in; 0 on a parallel bus. */
segcom_pins segcom_serial_clock(const segcom_chip *chip, segcom_bus bus);
segcom_pins segcom_serial_data(const segcom_chip *chip, segcom_bus bus);

/* The inputs between transfers, less the straps and SA0. */
segcom_pins segcom_idle_pins(const segcom_chip *chip, segcom_bus bus);

typedef struct segcom_names {
    char text[96];
} segcom_names;

/* "6800, 8080, spi4", and "spd0301, ssd1309, ...". */
segcom_names segcom_bus_names(const segcom_chip *chip);
segcom_names segcom_chip_names(void);

/* Each fails with the list of what there is. The bus may be any chip's. */
bool segcom_choose_chip(const segcom_chip **chip, const char *name, segcom_error *error);
bool segcom_choose_bus(segcom_bus *bus, const char *name, segcom_error *error);
bool segcom_check_bus(const segcom_chip *chip, segcom_bus bus, segcom_error *error);

bool segcom_check_clk(const segcom_chip *chip, uint32_t clk_khz, segcom_error *error);

#endif
