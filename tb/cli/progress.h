/* A line on the terminal for a long run, and a clean end to an interrupted one. */
#ifndef SEGCOM_CLI_PROGRESS_H
#define SEGCOM_CLI_PROGRESS_H

#include "tb/sim/sim.h"

typedef struct progress {
    segcom_listener listener;
    segcom_sim *sim;
    bool wanted, shown;
    double start, next; /* seconds */
} progress;

/* Seconds on a clock that only goes forward. */
double progress_seconds(void);

/* From now on a signal to end the program only halts the simulations that are followed, so that
 * their files can be discarded. */
void progress_catch_signals(void);
bool progress_interrupted(void);

/* If there was such a signal, the program now dies of it. */
void progress_release_signals(void);

/* The line appears if `show` is set, stderr is a terminal and the run takes over half a second. */
void progress_follow(progress *line, segcom_sim *sim, bool show);
void progress_clear(progress *line);

#endif
