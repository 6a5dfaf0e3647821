/* The stopwatch of scripts/bench. It plays a vector and times its last statement alone.
 *
 *     stopwatch both|model|rtl VECTOR      prints the clocks, clk in kHz and the CPU seconds
 *     stopwatch pins VECTOR                prints the pins: a line for each run of equal samples
 *
 * `both` and `model` are what segcom run does: bus driver, findings and all. `rtl` is the Verilated
 * chip and nothing else, fed with pins that were worked out beforehand. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tb/vector/playback.h"

enum { MAX_RUNS = 1 << 25 };

typedef struct stimulus {
    struct run {
        uint32_t clocks;
        segcom_pins pins;
    } * runs;
    size_t count, first_timed;
} stimulus;

typedef struct timing {
    uint64_t clocks;
    double seconds;
} timing;

static double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static void record_clock(void *context, const segcom_sim *sim) {
    stimulus *s = context;
    if (s->count > s->first_timed && s->runs[s->count - 1].pins == sim->sample)
        s->runs[s->count - 1].clocks++;
    else if (s->count < MAX_RUNS)
        s->runs[s->count++] = (struct run){1, sim->sample};
}

static bool play(playback *p, const vector *v, stimulus *s, timing *t, segcom_error *error) {
    vector set_up = *v;
    set_up.count--;
    if (!playback_play(p, &set_up, error))
        return false;
    s->first_timed = s->count;
    uint64_t first_clock = p->sim->model.clock;
    double start = cpu_seconds();
    bool played = playback_statement(p, &v->statements[set_up.count], error);
    *t = (timing){p->sim->model.clock - first_clock, cpu_seconds() - start};
    if (played && (!playback_passed(p) || s->count == MAX_RUNS))
        return segcom_fail(error, v->name, 0, "the vector fails, or is too long");
    return played;
}

static void replay(rtl_chip *rtl, const struct run *run, const struct run *end) {
    segcom_outputs outputs;
    for (; run < end; run++)
        for (uint32_t left = run->clocks; left; left--)
            rtl_tick(rtl, run->pins, &outputs);
}

static bool time_rtl(const segcom_sim_config *config, const stimulus *s, timing *t,
                     segcom_error *error) {
    rtl_chip *rtl = rtl_open(config->chip->name, config->clk_khz, config->slow_start);
    if (!rtl)
        return segcom_fail(error, NULL, 0, "this build has no RTL for the %s", config->chip->title);
    replay(rtl, s->runs, s->runs + s->first_timed);
    double start = cpu_seconds();
    replay(rtl, s->runs + s->first_timed, s->runs + s->count);
    t->seconds = cpu_seconds() - start;
    rtl_close(rtl);
    return true;
}

/* The same hex lines as tb/icarus/bench.v reads, with an empty one before the timed part. */
static void print_pins(const segcom_sim_config *config, const stimulus *s) {
    printf("%" PRIx32 " %d\n", config->clk_khz, config->slow_start);
    for (size_t i = 0; i < s->count; i++)
        printf("%s%" PRIx32 " %" PRIx32 "\n", i == s->first_timed ? "\n" : "", s->runs[i].clocks,
               s->runs[i].pins);
}

static bool measure(const char *mode, const vector *v, segcom_error *error) {
    bool both = strcmp(mode, "both") == 0;
    bool rtl = strcmp(mode, "rtl") == 0;
    bool pins = strcmp(mode, "pins") == 0;
    if (!v->count || !(both || rtl || pins || strcmp(mode, "model") == 0))
        return segcom_fail(error, v->name, 0, "no statement to time, or no such mode");

    static struct run runs[MAX_RUNS];
    stimulus s = {.runs = runs};
    segcom_listener recorder = {.context = &s, .clock = record_clock};
    playback_options options = {.engine = both ? SEGCOM_ENGINE_BOTH : SEGCOM_ENGINE_MODEL};
    playback p;
    timing t = {0};
    bool done = playback_open(&p, v, options, error);
    if (done && (rtl || pins))
        segcom_sim_listen(p.sim, &recorder);
    done = done && play(&p, v, &s, &t, error) && (!rtl || time_rtl(&p.sim->config, &s, &t, error));
    if (done && pins)
        print_pins(&p.sim->config, &s);
    else if (done)
        printf("%" PRIu64 " %" PRIu32 " %f\n", t.clocks, p.sim->config.clk_khz, t.seconds);
    playback_close(&p);
    return done;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        (void)fputs("usage: stopwatch both|model|rtl|pins VECTOR\n", stderr);
        return 2;
    }
    segcom_error error = {0};
    vector v = {0};
    bool done = vector_read(&v, argv[2], &error) && measure(argv[1], &v, &error);
    vector_free(&v);
    if (!done)
        (void)fprintf(stderr, "%s\n", segcom_error_describe(&error).text);
    return done ? 0 : 2;
}
