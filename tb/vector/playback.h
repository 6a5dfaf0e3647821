/* A simulation set up as a vector says, and what playing it gave.
 *
 *     playback p;
 *     playback_open(&p, &v, (playback_options){0}, &error)     then add listeners to p.sim
 *     playback_play(&p, &v, &error)                            then drive p.sim further, if need be
 *     playback_finish(&p, &error)
 *     playback_close(&p);
 *
 * A false result means bad input. A mismatch or a failed expectation is not that. */
#ifndef SEGCOM_VECTOR_PLAYBACK_H
#define SEGCOM_VECTOR_PLAYBACK_H

#include "tb/bus/host.h"
#include "tb/rtl/rtl.h"
#include "tb/vector/vector.h"

typedef struct playback_options {
    segcom_engine engine;
    bool halt_at_mismatch;
    segcom_device device; /* if it has a tick, it stands in for the RTL */
} playback_options;

enum { PLAYBACK_KEPT_FAILURES = 20 };

typedef struct playback_failure {
    segcom_origin origin;
    char message[256];
} playback_failure;

typedef struct playback {
    const vector_settings *settings;
    const vector *source;
    segcom_sim *sim;
    segcom_checker *checker;
    rtl_chip *rtl; /* or NULL */
    segcom_host host;
    uint32_t *reads;
    size_t read_count, read_capacity;
    uint64_t expectations, failed;
    playback_failure failures[PLAYBACK_KEPT_FAILURES]; /* the first ones */
    size_t played;                                     /* statements, for showing progress */
} playback;

/* Checks the vector, which must outlive `p`. Close `p` even after a failure. */
bool playback_open(playback *p, const vector *v, playback_options options, segcom_error *error);

/* Powers the chip up as the settings say, and plays every statement. */
bool playback_play(playback *p, const vector *v, segcom_error *error);

/* Plays one statement that suits the settings. */
bool playback_statement(playback *p, const vector_statement *s, segcom_error *error);

/* Runs on for the last frame, then completes the findings and judges what is expected of them. */
bool playback_finish(playback *p, segcom_error *error);

void playback_close(playback *p);

bool playback_add_read(playback *p, uint32_t word, segcom_error *error);

/* Counts a failed expectation, at the present line and time. */
void playback_fail(playback *p, const char *format, ...) SEGCOM_PRINTF(2, 3);

static inline bool playback_passed(const playback *p) {
    return !p->failed && !p->sim->mismatches;
}

#endif
