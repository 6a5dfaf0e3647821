#include "tb/bus/ac.h"

#include "tb/sim/wiring.h"

/* What the Solomon Systech parts have in common. */
#define PARALLEL(table)                                                                            \
    .source = (table), .cycle = 300, .active = 60, .active_read = 120, .idle = 60,                 \
    .data_setup = 40, .access = 140
#define FAST_SPI(table)                                                                            \
    .source = (table), .cycle = 100, .data_setup = 15, .data_hold = 15, .cs_setup = 20
#define SLOW_SPI(table)                                                                            \
    .source = (table), .cycle = 250, .active = 100, .idle = 100, .data_setup = 100,                \
    .data_hold = 100, .cs_setup = 120, .cs_hold = 60
#define I2C(table)                                                                                 \
    .source = (table), .cycle = 2500, .data_setup = 100, .start_setup = 600, .start_hold = 600,    \
    .stop_setup = 600, .bus_free = 1300
#define SH1106_PARALLEL(table)                                                                     \
    .source = (table), .cycle = 300, .active = 100, .active_read = 120, .idle = 100,               \
    .data_setup = 40, .data_hold = 15, .access = 140
#define DC(ns) .dc_setup = (ns), .dc_hold = (ns)
#define CLOCK(ns) .active = (ns), .idle = (ns)

/* The wide buses share the narrow ones' rows. */
static const segcom_ac tables[SEGCOM_CHIP_COUNT][SEGCOM_BUS_I2C + 1] =
    {
        [SEGCOM_SPD0301] =
            {
                [SEGCOM_BUS_6800] = {PARALLEL("Table 12-2"), .data_hold = 7},
                [SEGCOM_BUS_8080] = {PARALLEL("Table 12-3"), .data_hold = 7, .dc_setup = 10,
                                     .cs_hold = 20},
                [SEGCOM_BUS_SPI4] = {FAST_SPI("Table 12-4"), CLOCK(20), .cs_hold = 10, DC(15)},
                [SEGCOM_BUS_SPI3] = {FAST_SPI("Table 12-5"), CLOCK(20), .cs_hold = 10},
                [SEGCOM_BUS_I2C] = {I2C("Table 12-6"), .data_hold = 300},
            },
        [SEGCOM_SSD1309] =
            {
                [SEGCOM_BUS_6800] = {PARALLEL("Table 13-2"), .data_hold = 20, .data_valid = 80,
                                     .dc_setup = 20},
                [SEGCOM_BUS_8080] = {PARALLEL("Table 13-3"), .data_hold = 15, .data_valid = 70,
                                     .dc_setup = 20, .cs_hold = 20},
                [SEGCOM_BUS_SPI4] = {FAST_SPI("Table 13-4"), CLOCK(50), .cs_hold = 50,
                                     .data_valid = 55, DC(15)},
                [SEGCOM_BUS_SPI3] = {FAST_SPI("Table 13-5"), CLOCK(50), .cs_hold = 50,
                                     .data_valid = 55},
                [SEGCOM_BUS_I2C] = {I2C("Table 13-6"), .data_hold = 300},
            },
        [SEGCOM_SSD1306] =
            {
                [SEGCOM_BUS_6800] = {PARALLEL("Table 13-2"), .data_hold = 7, .dc_setup = 5},
                [SEGCOM_BUS_8080] = {PARALLEL("Table 13-3"), .data_hold = 7, .dc_setup = 10,
                                     .cs_hold = 20},
                [SEGCOM_BUS_SPI4] = {FAST_SPI("Table 13-4"), CLOCK(20), .cs_hold = 10, DC(15)},
                [SEGCOM_BUS_SPI3] = {FAST_SPI("Table 13-5"), CLOCK(20), .cs_hold = 10},
                [SEGCOM_BUS_I2C] = {I2C("Table 13-6"), .data_hold = 300},
            },
        /* For VDD1 from 2.4 V. */
        [SEGCOM_SH1106] =
            {
                [SEGCOM_BUS_6800] = {SH1106_PARALLEL("pages 39-40")},
                [SEGCOM_BUS_8080] = {SH1106_PARALLEL("pages 37-38")},
                [SEGCOM_BUS_SPI4] = {SLOW_SPI("page 41"), DC(150)},
                [SEGCOM_BUS_SPI3] = {SLOW_SPI("page 42")},
                [SEGCOM_BUS_I2C] = {I2C("page 43"), .active = 600, .idle = 1300},
            },
        [SEGCOM_SSD0303] =
            {
                [SEGCOM_BUS_6800] = {PARALLEL("Table 10"), .data_hold = 7},
                [SEGCOM_BUS_8080] = {PARALLEL("Table 11"), .data_hold = 7},
                [SEGCOM_BUS_SPI4] = {SLOW_SPI("Table 12"), DC(150)},
                [SEGCOM_BUS_I2C] = {I2C("Table 13"), .data_hold = 300},
            },
        [SEGCOM_SSD1300] =
            {
                [SEGCOM_BUS_6800] = {PARALLEL("Table 10"), .data_hold = 7},
                [SEGCOM_BUS_8080] = {PARALLEL("Table 11"), .data_hold = 7},
                [SEGCOM_BUS_SPI4] = {SLOW_SPI("Table 12"), DC(150)},
                [SEGCOM_BUS_I2C] = {I2C("the SSD0303's Table 13"), .data_hold = 300},
            },
        [SEGCOM_SSD1301] =
            {
                [SEGCOM_BUS_6800] = {PARALLEL("Table 8"), .data_hold = 15},
                [SEGCOM_BUS_8080] = {PARALLEL("Table 9"), .data_hold = 15},
                [SEGCOM_BUS_SPI4] = {SLOW_SPI("Table 10"), DC(150)},
                [SEGCOM_BUS_I2C] = {I2C("Table 11"), .data_hold = 300},
            },
        [SEGCOM_SSD1339] =
            {
                [SEGCOM_BUS_6800] = {PARALLEL("Table 13-2"), .data_hold = 15},
                [SEGCOM_BUS_8080] = {PARALLEL("Table 13-3"), .data_hold = 15},
                [SEGCOM_BUS_SPI4] = {SLOW_SPI("Table 13-4"), DC(150)},
            },
};

static const unsigned reset_low[SEGCOM_CHIP_COUNT] = {
    [SEGCOM_SPD0301] = 3000, [SEGCOM_SSD1309] = 3000, [SEGCOM_SSD1306] = 3000,
    [SEGCOM_SH1106] = 5000,  [SEGCOM_SSD0303] = 3000,
};

const segcom_ac *segcom_ac_table(const segcom_chip *chip, segcom_bus bus) {
    if (!segcom_chip_has_bus(chip, bus))
        return NULL;
    if (segcom_bus_is_parallel(bus))
        bus = segcom_bus_is_8080(bus) ? SEGCOM_BUS_8080 : SEGCOM_BUS_6800;
    return &tables[chip->id][bus];
}

unsigned segcom_ac_reset_low(const segcom_chip *chip) {
    return reset_low[chip->id];
}
