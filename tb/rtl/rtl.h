/* The Verilog chips, as Verilator compiled them, behind one C interface.
 *
 * Verilator's runtime starts idle threads at the first rtl_open and joins them in exit(). A child
 * forked after that must leave with _exit(). */
#ifndef SEGCOM_TB_RTL_H
#define SEGCOM_TB_RTL_H

#include <stdbool.h>
#include <stdint.h>

#include "model/pins.h"

typedef struct rtl_chip rtl_chip;

/* Whether this program holds the chip's RTL: `make CHIPS=...` leaves the others out. */
bool rtl_has(const char *chip);

/* A chip at power-up, before edge 0. NULL if !rtl_has(chip) or memory ran out. */
rtl_chip *rtl_open(const char *chip, uint32_t clk_khz, bool slow_start);

/* One rising edge of clk with these pins. Every byte of `outputs` is written. */
void rtl_tick(rtl_chip *rtl, segcom_pins pins, segcom_outputs *outputs);

/* Before the first tick, swaps the chip for a slower copy that can be traced. False if this build
 * has none. */
bool rtl_enable_trace(rtl_chip *rtl);

/* Dumps every signal inside the chip to an FST file, under the scope `rtl`. The file starts with
 * the present state, and each later edge adds 1 to its time; clk itself reads low throughout. */
void rtl_trace_start(rtl_chip *rtl, const char *path);

/* Closes that file. Does nothing unless a trace is running. */
void rtl_trace_stop(rtl_chip *rtl);

/* Accepts NULL. */
void rtl_close(rtl_chip *rtl);

#endif
