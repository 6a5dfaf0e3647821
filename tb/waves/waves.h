/* Wave files: the pins, both sides' outputs, decoded commands and the RTL's internals, in real
 * time units. docs/waves.md lists the signals. */
#ifndef SEGCOM_TB_WAVES_H
#define SEGCOM_TB_WAVES_H

#include <stdbool.h>
#include <stdint.h>

#include "model/pins.h"
#include "tb/rtl/rtl.h"

typedef struct waves waves;

typedef struct waves_config {
    const char *path; /* VCD if it ends in .vcd, otherwise FST */
    const char *chip; /* "spd0301" */
    const char *bus;  /* "spi4"; decides the names of the bus pins */
    uint32_t clk_khz;
    uint64_t from_ns, to_ns; /* the window; UINT64_MAX for no end */
    rtl_chip *rtl;           /* not yet ticked, and open until waves_close; NULL for none */
} waves_config;

/* NULL, with errno set, on failure. */
waves *waves_open(const waves_config *config);

/* Records edge `clock`, after both sides have ticked. A side that is not running is NULL. Clocks
 * only increase; while the model runs alone, those on which nothing changes may be left out. */
void waves_clock(waves *w, uint64_t clock, segcom_pins pins, const segcom_outputs *rtl,
                 const segcom_outputs *model);

/* Shows `text` on the command trace from the next clock recorded. */
void waves_command(waves *w, const char *text);

/* Puts the whole file in place and frees `w`. On failure returns false with errno set, and any
 * earlier file of that name is untouched. */
bool waves_close(waves *w);

/* Frees `w` and writes nothing. Accepts NULL. */
void waves_discard(waves *w);

#endif
