/* Seeded random traffic. It is made a statement at a time while it plays, so that it can aim at
 * what the chip is doing. It looks only at the model: a seed gives the same traffic on any RTL.
 *
 *     traffic t;
 *     traffic_play(&t, chip, seed, options, NULL, &error)     then look at t.vector and t.playback
 *     traffic_free(&t);
 */
#ifndef SEGCOM_RANDOM_TRAFFIC_H
#define SEGCOM_RANDOM_TRAFFIC_H

#include "tb/vector/playback.h"

enum { TRAFFIC_CLOCKS = 500000 }; /* the least that a seed runs for, unless it halts */

typedef struct traffic {
    vector vector;
    playback playback;
    segcom_listener listener; /* the generator's */
} traffic;

/* Seed n of a run, from 0. The chip's buses take turns, and runs whose first seeds are close share
 * no traffic. */
uint64_t traffic_seed(uint64_t first_seed, uint64_t n);

segcom_bus traffic_bus(const segcom_chip *chip, uint64_t seed);

/* `listener` may be NULL. Free `t` even after a failure, and do not move it. */
bool traffic_play(traffic *t, const segcom_chip *chip, uint64_t seed, playback_options options,
                  segcom_listener *listener, segcom_error *error);

/* The same, but the traffic is each of the 256 opcodes in turn, with valid parameters. */
bool traffic_sweep(traffic *t, const segcom_chip *chip, segcom_bus bus, playback_options options,
                   segcom_listener *listener, segcom_error *error);

void traffic_free(traffic *t);

#endif
