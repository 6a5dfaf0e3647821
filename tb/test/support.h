/* Plays vector text for a test.
 *
 *     CHECK_CALL(vector_passes("chip %s\n bus spi4\n cmd AF\n expect frame rows=64", name));
 *     const segcom_frame *frame = segcom_glass_frame(&played()->sim->glass);
 *
 * It runs in lockstep, or on the model alone if the build lacks that chip's RTL. */
#ifndef SEGCOM_TEST_SUPPORT_H
#define SEGCOM_TEST_SUPPORT_H

#include "greatest.h"
#include "tb/vector/playback.h"

typedef struct play_options {
    bool model_only;           /* much faster, for wide sweeps */
    segcom_listener *listener; /* or NULL */
} play_options;

/* Each plays to the last frame, and fails the test on bad input, a mismatch or a failed
 * expectation, with the reason. */
enum greatest_test_res vector_passes(const char *format, ...) SEGCOM_PRINTF(1, 2);
enum greatest_test_res vector_passes_with(play_options options, const char *format, ...)
    SEGCOM_PRINTF(2, 3);

/* The same without a verdict: false only on bad input. */
bool play_text(play_options options, const char *text, segcom_error *error);

/* What the last of those left; it lasts until the next. */
playback *played(void);

#endif
