/* Wave files: the pins, both sides' outputs, decoded commands and the RTL's internals, in real
 * time units. docs/waves.md lists the signals. */
#ifndef SEGCOM_TB_WAVES_H
#define SEGCOM_TB_WAVES_H

#include <stdbool.h>
#include <stdint.h>

#include "model/chip.h"
#include "tb/rtl/rtl.h"
#include "tb/util/error.h"

typedef struct waves waves;

typedef struct waves_config {
    const char *path; /* VCD if it ends in .vcd, otherwise FST */
    const segcom_chip *chip;
    segcom_bus bus; /* decides the names of the bus pins */
    uint32_t clk_khz;
    uint64_t from_ns, to_ns; /* the window; UINT64_MAX for no end */
    rtl_chip *rtl;           /* not yet ticked, and open until waves_close; NULL for none */
} waves_config;

waves *waves_open(const waves_config *config, segcom_error *error);

/* Records edge `clock`, after both sides have ticked. A side that is not running is NULL. Call it
 * for every edge in the window; with the RTL, for every edge from there on too. */
void waves_clock(waves *w, uint64_t clock, segcom_pins pins, const segcom_outputs *rtl,
                 const segcom_outputs *model);

/* Shows `text` on the command trace from the next clock recorded. */
void waves_command(waves *w, const char *text);

/* Puts the whole file in place and frees `w`. On failure any earlier file of that name is
 * untouched. */
bool waves_close(waves *w, segcom_error *error);

/* Frees `w` and writes nothing. Accepts NULL. */
void waves_discard(waves *w);

#endif
