/* The clk that a recording needs: fast enough that edges whose order matters to the chip fall in
 * different samples, and no faster. */
#ifndef SEGCOM_CAPTURE_PACE_H
#define SEGCOM_CAPTURE_PACE_H

#include "tb/capture/edges.h"

/* How long a change may be held back when even the fastest clk would miss it. */
#define CAPTURE_LONGEST_HOLD_PS 40000

typedef struct capture_interval {
    const char *name; /* NULL if there is none */
    uint64_t ps, at_ps, line;
    unsigned clocks; /* that it must span */
} capture_interval;

typedef struct capture_pace {
    unsigned seen;                                                           /* kinds of edge */
    uint64_t recorded_ps[CAPTURE_EDGE_KINDS], played_ps[CAPTURE_EDGE_KINDS]; /* the last of each */
    uint64_t now_ps;
    capture_interval tightest;
    uint64_t held, longest_hold_ps;
    capture_interval worst_held; /* what caused that hold */
} capture_pace;

/* Returns when to play the change: at its own time, or as soon after as `clk_khz` can follow. */
uint64_t capture_pace_change(capture_pace *pace, segcom_bus bus, uint32_t clk_khz,
                             const capture_change *change);

/* The slowest clk that holds nothing back, which may be out of any chip's range. */
uint64_t capture_pace_khz(const capture_pace *pace);

#endif
