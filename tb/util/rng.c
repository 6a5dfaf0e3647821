#include "tb/util/rng.h"

uint64_t segcom_rng_next(segcom_rng *rng) {
    rng->state += 0x9E3779B97F4A7C15U;
    uint64_t mixed = rng->state;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return mixed ^ mixed >> 31;
}

/* The bias is below count / 2^32, which stimulus can bear. */
static uint32_t one_of(segcom_rng *rng, uint64_t count) {
    return (uint32_t)((segcom_rng_next(rng) >> 32) * count >> 32);
}

uint32_t segcom_rng_below(segcom_rng *rng, uint32_t bound) {
    return one_of(rng, bound);
}

uint32_t segcom_rng_between(segcom_rng *rng, uint32_t low, uint32_t high) {
    return low + one_of(rng, (uint64_t)(high - low) + 1);
}

bool segcom_rng_one_in(segcom_rng *rng, uint32_t n) {
    return one_of(rng, n) == 0;
}
