/* Usage: play CHIP TEST LIMIT
 * Plays a test in lockstep as far as its first mismatch, and prints "pass CLOCKS" or "fail CLOCKS".
 * TEST is a vector, or the number, from 0, of one of the seeds that `segcom random` plays.
 * It passes once it has run for LIMIT clocks, unless that is 0. */
#include <inttypes.h>
#include <stdlib.h>

#include "tb/random/traffic.h"
#include "tb/sim/wiring.h"

enum { FIRST_SEED = 1 }; /* segcom random's default */

static const playback_options lockstep = {.halt_at_mismatch = true};

static void report(const playback *p) {
    (void)printf("%s %" PRIu64 "\n", playback_passed(p) ? "pass" : "fail",
                 segcom_sim_clocks_compared(p->sim));
}

typedef struct trial {
    traffic traffic;
    uint64_t limit;
    segcom_listener listener;
} trial;

static void stop_at_limit(void *context, const segcom_sim *sim) {
    const trial *t = context;
    if (sim->model.clock == t->limit) {
        report(&t->traffic.playback);
        exit(0);
    }
}

static bool play(trial *t, const segcom_chip *chip, const char *test, segcom_error *error) {
    char *end = NULL;
    uint64_t seed = traffic_seed(FIRST_SEED, strtoull(test, &end, 10));
    if (!*end)
        return traffic_play(&t->traffic, chip, seed, lockstep, &t->listener, error);
    vector *v = &t->traffic.vector;
    playback *p = &t->traffic.playback;
    if (!vector_read(v, test, error) || !playback_open(p, v, lockstep, error))
        return false;
    segcom_sim_listen(p->sim, &t->listener);
    return playback_play(p, v, error) && playback_finish(p, error);
}

int main(int argc, char **argv) {
    const segcom_chip *chip = NULL;
    segcom_error error;
    if (argc != 4 || !segcom_choose_chip(&chip, argv[1], &error)) {
        (void)fputs("usage: play CHIP TEST LIMIT\n", stderr);
        return 2;
    }
    trial t = {.limit = strtoull(argv[3], NULL, 10),
               .listener = {.context = &t, .clock = stop_at_limit}};
    const playback *p = &t.traffic.playback;
    /* Bad input must not count as a kill. */
    bool judged = play(&t, chip, argv[2], &error) || (p->sim && p->sim->mismatches);
    if (judged)
        report(p);
    else
        (void)fprintf(stderr, "%s: %s\n", argv[2], error.cause);
    traffic_free(&t.traffic);
    return judged ? 0 : 2;
}
