/* Replays a recording: a logic analyser's capture or a simulation's waves. See docs/captures.md.
 *
 *     capture_survey(&c, path, options, &setup, &error)     completes the vector's settings
 *     playback_open(&p, &setup, ...); playback_play(&p, &setup, &error);
 *     capture_replay(&c, &p, NULL, &error)
 *     playback_finish(&p, &error)
 *
 * `setup` has the chip and any other settings, and the statements that precede the recording. The
 * survey reads the whole file, so bad input is found before anything is simulated. */
#ifndef SEGCOM_CAPTURE_CAPTURE_H
#define SEGCOM_CAPTURE_CAPTURE_H

#include "tb/capture/opening.h"
#include "tb/capture/pace.h"
#include "tb/vector/playback.h"

typedef struct capture_options {
    const char *map; /* or NULL */
    capture_timebase timebase;
    bool (*interrupted)(void); /* asked during the survey; or NULL */
} capture_options;

/* It owns nothing. */
typedef struct capture {
    const char *path, *format;
    capture_timebase timebase;
    capture_probes probes;
    capture_opening opening;
    capture_pace pace; /* at the fastest clk */
    uint64_t duration_ps;
    uint64_t sample_ps;             /* 0 if times are exact, or CAPTURE_UNTIMED */
    uint64_t takes, takes_in_reset; /* clock pulses or strobes for the chip */
    bool ignores_reset;             /* the signal was the design's own reset */
    bool has_acks, sa0_inferred;
    uint64_t cl_hz;    /* the highest of a recorded CL, or 0 */
    uint64_t start_ps; /* after the replay: the simulation's time at the recording's start */
} capture;

/* `path` must outlive `c`. */
bool capture_survey(capture *c, const char *path, capture_options options, vector *setup,
                    segcom_error *error);

/* With `saved`, also writes the pin changes there as statements, to follow those of the setup. */
bool capture_replay(capture *c, playback *p, FILE *saved, segcom_error *error);

/* Writes, for a finished playback, the statements that expect its picture and frame. */
void capture_save_outcome(FILE *saved, const playback *p);

/* What was read and what was assumed, a line for each. */
capture_text capture_describe(const capture *c);

#endif
