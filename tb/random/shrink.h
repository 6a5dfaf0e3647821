/* Cuts a vector that ends in a mismatch down to a short one that still does. */
#ifndef SEGCOM_RANDOM_SHRINK_H
#define SEGCOM_RANDOM_SHRINK_H

#include "tb/vector/playback.h"

/* The search gives up after this many clocks, with the best so far. */
#define SHRINK_CLOCKS UINT64_C(200000000)

/* Opens a playback on a fresh device, halting at a mismatch. False ends the search. */
typedef bool shrink_opener(void *context, playback *p, const vector *v, segcom_error *error);

/* The vector must set its clk. Fails if it has no mismatch to begin with. */
bool shrink_vector(vector *v, shrink_opener *open, void *context, segcom_error *error);

#endif
