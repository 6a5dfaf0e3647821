#include "tb/capture/rehearsal.h"

typedef struct {
    uint64_t cl_hz;
    uint32_t khz;
} needs;

static void note_row(void *context, const segcom_sim *sim, const segcom_event *event,
                     const segcom_origin *origin) {
    needs *n = context;
    uint32_t khz = vector_clk_for_row(sim, n->cl_hz);
    (void)event, (void)origin;
    n->khz = khz > n->khz ? khz : n->khz;
}

/* Any error will come again in the real run. */
uint32_t capture_rehearse(const capture *c, const vector *setup) {
    needs n = {c->cl_hz, 0};
    capture copy = *c;
    segcom_listener listener = {.context = &n, .event = note_row};
    playback p;
    if (playback_open(&p, setup, (playback_options){.engine = SEGCOM_ENGINE_MODEL}, NULL)) {
        segcom_sim_listen(p.sim, &listener);
        if (playback_play(&p, setup, NULL))
            (void)capture_replay(&copy, &p, NULL, NULL);
        segcom_sim_land(p.sim);
        note_row(&n, p.sim, NULL, NULL);
    }
    playback_close(&p);
    return n.khz;
}
