/* Usage: play CHIP TEST
 * Plays a test in lockstep as far as its first mismatch, and prints "pass CLOCKS" or "fail CLOCKS".
 * TEST is a vector, or the number, from 0, of one of the seeds that `segcom random` plays. */
#include <inttypes.h>
#include <stdlib.h>

#include "tb/random/traffic.h"
#include "tb/sim/wiring.h"

enum { FIRST_SEED = 1 }; /* segcom random's default */

static const playback_options lockstep = {.halt_at_mismatch = true};

static bool play(traffic *t, const segcom_chip *chip, const char *test, segcom_error *error) {
    char *end = NULL;
    uint64_t n = strtoull(test, &end, 10);
    if (!*end)
        return traffic_play(t, chip, traffic_seed(FIRST_SEED, n), lockstep, NULL, error);
    return vector_read(&t->vector, test, error) &&
           playback_open(&t->playback, &t->vector, lockstep, error) &&
           playback_play(&t->playback, &t->vector, error) && playback_finish(&t->playback, error);
}

int main(int argc, char **argv) {
    const segcom_chip *chip = NULL;
    segcom_error error;
    if (argc != 3 || !segcom_choose_chip(&chip, argv[1], &error)) {
        (void)fputs("usage: play CHIP TEST\n", stderr);
        return 2;
    }
    traffic t = {0};
    const playback *p = &t.playback;
    /* Bad input must not count as a kill. */
    bool judged = play(&t, chip, argv[2], &error) || (p->sim && p->sim->mismatches);
    if (judged)
        (void)printf("%s %" PRIu64 "\n", playback_passed(p) ? "pass" : "fail",
                     segcom_sim_clocks_compared(p->sim));
    else
        (void)fprintf(stderr, "%s: %s\n", argv[2], error.cause);
    traffic_free(&t);
    return judged ? 0 : 2;
}
