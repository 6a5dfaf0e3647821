/* A recording's samples as changes of the chip's pins. Both passes read it this way. */
#ifndef SEGCOM_CAPTURE_CHANGES_H
#define SEGCOM_CAPTURE_CHANGES_H

#include "tb/capture/edges.h"

/* The first change, at time 0, has no edges: it gives the opening levels. */
typedef bool capture_change_sink(void *context, const capture_change *change, segcom_error *error);

bool capture_read_changes(capture_reader *reader, const capture_probes *probes,
                          capture_change_sink *sink, void *context, segcom_error *error);

#endif
