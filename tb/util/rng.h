/* Seeded pseudo-random numbers, the same on every machine: Steele, Lea and Flood's SplitMix64.
 * Start one with `segcom_rng rng = {seed};`. Every seed is good, 0 included. */
#ifndef SEGCOM_UTIL_RNG_H
#define SEGCOM_UTIL_RNG_H

#include <stdbool.h>
#include <stdint.h>

typedef struct segcom_rng {
    uint64_t state;
} segcom_rng;

uint64_t segcom_rng_next(segcom_rng *rng);
/* From 0 to bound - 1; 0 if `bound` is 0. */
uint32_t segcom_rng_below(segcom_rng *rng, uint32_t bound);
/* From `low` to `high`, both included. */
uint32_t segcom_rng_between(segcom_rng *rng, uint32_t low, uint32_t high);
bool segcom_rng_one_in(segcom_rng *rng, uint32_t n);

#endif
