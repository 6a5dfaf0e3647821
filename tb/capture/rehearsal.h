/* A row must outlast its fetch (docs/timing.md), so short pulse widths or a fast CL need a faster
 * clk than the bus does. Only playing the recording shows what they are. */
#ifndef SEGCOM_CAPTURE_REHEARSAL_H
#define SEGCOM_CAPTURE_REHEARSAL_H

#include "tb/capture/capture.h"

/* Plays it on the model alone, and returns the clk in kHz that its shortest row needs. */
uint32_t capture_rehearse(const capture *c, const vector *setup);

#endif
