/* Copies the signals inside the RTL from a file that rtl_trace_start wrote to another FST. */
#ifndef SEGCOM_TB_WAVES_INTERNALS_H
#define SEGCOM_TB_WAVES_INTERNALS_H

#include <gtkwave/fstapi.h>

/* Declares the reader's scope `rtl` in the writer's present scope, with the chip's clk as another
 * name for `clk`. Returns the writer's handle for each of the reader's, 0 where there is nothing to
 * copy; the caller frees it. NULL if memory ran out. */
fstHandle *wave_internals_declare(void *reader, void *writer, fstHandle clk);

#endif
