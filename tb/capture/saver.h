/* Writes a replay's pin changes as a vector's statements, as a stream. */
#ifndef SEGCOM_CAPTURE_SAVER_H
#define SEGCOM_CAPTURE_SAVER_H

#include "tb/capture/capture.h"

enum { CAPTURE_CHANGES_PER_LINE = 16 };

typedef struct capture_saver {
    FILE *file; /* NULL when nothing is saved */
    const vector_settings *settings;
    uint64_t last_ps;
    vector_change line[CAPTURE_CHANGES_PER_LINE];
    size_t count;
} capture_saver;

capture_saver capture_save_begin(FILE *file, const capture *c, const playback *p,
                                 uint64_t resolution_ps);
void capture_save_change(capture_saver *saver, uint64_t ps, segcom_pins mask, segcom_pins levels);
void capture_save_end(capture_saver *saver, uint64_t ps, uint64_t cl_hz);

#endif
