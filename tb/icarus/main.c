/* Plays a vector in lockstep and writes down every clock, for bench.v to replay under Icarus.
 *
 *     record VECTOR CLOCKS > TRACE
 *
 * The first line is clk in kHz and the slow start. Each other line is a number of clocks, the pins
 * that they sampled and the outputs after them. All are in hex. It stops after CLOCKS clocks. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "tb/vector/playback.h"

typedef struct recorder {
    segcom_sim *sim;
    uint64_t repeats;
    segcom_pins pins;
    segcom_outputs outputs;
    uint64_t limit;
} recorder;

static void write_line(const recorder *r) {
    if (!r->repeats)
        return;
    const uint8_t *bytes = (const uint8_t *)&r->outputs;
    char text[2 * sizeof r->outputs + 1] = {0};
    for (size_t i = 0; i < sizeof r->outputs; i++) {
        unsigned byte = bytes[sizeof r->outputs - 1 - i];
        text[2 * i] = "0123456789abcdef"[byte >> 4];
        text[2 * i + 1] = "0123456789abcdef"[byte & 15];
    }
    printf("%" PRIx64 " %" PRIx32 " %s\n", r->repeats, r->pins, text);
}

static void on_clock(void *context, const segcom_sim *sim) {
    recorder *r = context;
    if (sim->model.clock > r->limit) {
        segcom_sim_halt(r->sim);
        return;
    }
    if (sim->sample != r->pins || memcmp(sim->out, &r->outputs, sizeof r->outputs) != 0) {
        write_line(r);
        r->repeats = 0;
        r->pins = sim->sample;
        r->outputs = *sim->out;
    }
    r->repeats++;
}

static bool record(playback *p, const vector *v, uint64_t limit, segcom_error *error) {
    recorder r = {.sim = p->sim, .limit = limit};
    segcom_listener listener = {.context = &r, .clock = on_clock};
    segcom_sim_listen(p->sim, &listener);
    printf("%" PRIx32 " %d\n", p->sim->config.clk_khz, p->sim->config.slow_start);
    bool played = playback_play(p, v, error) && playback_finish(p, error);
    write_line(&r);
    if (p->sim->mismatches)
        return segcom_fail(error, v->name, 0, "the RTL and the model already differ");
    return played || segcom_sim_halted(p->sim);
}

int main(int argc, char **argv) {
    uint64_t limit = argc == 3 ? strtoull(argv[2], NULL, 10) : 0;
    if (!limit) {
        fputs("usage: record VECTOR CLOCKS > TRACE\n", stderr);
        return 2;
    }
    segcom_error error = {0};
    vector v = {0};
    playback p = {0};
    bool done = vector_read(&v, argv[1], &error) &&
                playback_open(&p, &v, (playback_options){0}, &error) &&
                record(&p, &v, limit, &error);
    playback_close(&p);
    vector_free(&v);
    if (!done)
        fprintf(stderr, "%s\n", segcom_error_describe(&error).text);
    return done && fflush(stdout) == 0 ? 0 : 2;
}
