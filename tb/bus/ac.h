/* The datasheets' AC tables, as data. */
#ifndef SEGCOM_BUS_AC_H
#define SEGCOM_BUS_AC_H

#include "model/chip.h"

/* One bus of one chip. Every figure is a minimum in ns, but for `access`; 0 where the table has
 * none. A parallel bus's strobe is E high, or RD# or WR# low. */
typedef struct segcom_ac {
    const char *source; /* "Table 12-3" */
    unsigned cycle;
    unsigned active;      /* the strobe of a write; SCLK or SCL high */
    unsigned active_read; /* the strobe of a read */
    unsigned idle;        /* between strobes; SCLK or SCL low */

    /* Around the end of the strobe, or SCLK rising. On I2C, before SCL rises and after it falls. */
    unsigned data_setup, data_hold;
    unsigned data_valid; /* set-up and hold together */

    /* Before and after the strobe (R/W# too, on the 6800 bus), or around a byte's eighth SCLK. */
    unsigned dc_setup, dc_hold;
    /* Before the first strobe or rise of SCLK, and after the last. */
    unsigned cs_setup, cs_hold;

    unsigned access; /* at most, from the start of a read's strobe to its data */

    unsigned start_setup, start_hold, stop_setup, bus_free; /* I2C */
} segcom_ac;

/* NULL if the chip lacks the bus. */
const segcom_ac *segcom_ac_table(const segcom_chip *chip, segcom_bus bus);

/* The shortest RES# pulse in ns; 0 if the datasheet gives none. */
unsigned segcom_ac_reset_low(const segcom_chip *chip);

#endif
