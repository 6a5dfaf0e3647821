/* The second pass over a recording: it drives the simulation. */
#include "tb/capture/answers.h"
#include "tb/capture/changes.h"
#include "tb/capture/saver.h"
#include "tb/check/checker.h"

/* The lines take their opening levels a step at a time, further apart than any set-up time. */
#define LEAD_STEP_PS (10 * SEGCOM_US)
#define LEAD_PS (3 * LEAD_STEP_PS)
#define START_GRID_PS (100 * SEGCOM_US) /* so that the recording's times are easy to recover */

typedef struct {
    const capture *capture;
    playback *playback;
    capture_saver saver;
    segcom_pins driven;
    capture_opening opening;
    capture_pace pace;
    capture_answers answers;
    bool started;
} replayer;

/* Plays a recorded change with these pins, at `ps` in the simulation's time. */
static bool drive(replayer *r, const capture_change *recorded, uint64_t ps, segcom_pins pins,
                  segcom_error *error) {
    const capture_probes *probes = &r->capture->probes;
    segcom_sim *sim = r->playback->sim;
    segcom_pins before = sim->pins & r->driven;
    bool as_recorded = before == recorded->before && pins == recorded->pins;
    const capture_change change = {.ps = ps,
                                   .line = recorded->line,
                                   .before = before,
                                   .pins = pins,
                                   .unknown_before = recorded->unknown_before,
                                   .unknown = recorded->unknown,
                                   .edges = as_recorded ? recorded->edges
                                                        : capture_edges(probes, before, pins)};
    if (r->capture->pace.held) /* otherwise the survey chose a clk that follows every change */
        ps = capture_pace_change(&r->pace, probes->bus, sim->config.clk_khz, &change);
    segcom_sim_advance_to(sim, ps);
    sim->now.line = change.line;
    if (!capture_check_answers(&r->answers, r->capture, r->playback, &change, error))
        return false;
    if (r->saver.file && pins != before)
        capture_save_change(&r->saver, sim->now.time_ps, before ^ pins, pins);
    segcom_sim_set_pins(sim, r->driven, pins);
    return true;
}

/* First with the chip deselected and I2C idle, so that no edge is a transfer; then as recorded. */
static bool lead_in(replayer *r, const capture_change *first, uint64_t ps, segcom_pins pins,
                    segcom_error *error) {
    const capture_probes *probes = &r->capture->probes;
    segcom_pins idle = probes->bus == SEGCOM_BUS_I2C ? probes->clock | probes->data : SEGCOM_PIN_CS;
    return drive(r, first, ps - 2 * LEAD_STEP_PS, pins | idle, error) &&
           drive(r, first, ps - LEAD_STEP_PS, pins, error);
}

static bool replay_change(void *context, const capture_change *recorded, segcom_error *error) {
    replayer *r = context;
    segcom_pins pins = capture_opening_hide(&r->opening, &r->capture->probes, recorded);
    uint64_t ps = r->capture->start_ps + recorded->ps;
    if (segcom_sim_halted(r->playback->sim))
        return false; /* to stop the reader; it is no error */
    bool started = r->started;
    r->started = true;
    return started ? drive(r, recorded, ps, pins, error) : lead_in(r, recorded, ps, pins, error);
}

bool capture_replay(capture *c, playback *p, FILE *saved, segcom_error *error) {
    const capture_probes *probes = &c->probes;
    segcom_sim *sim = p->sim;
    c->start_ps = (sim->now.time_ps + LEAD_PS + START_GRID_PS - 1) / START_GRID_PS * START_GRID_PS;
    replayer r = {.capture = c,
                  .playback = p,
                  .driven = probes->connected | segcom_idle_pins(probes->chip, probes->bus),
                  .opening = c->opening};
    uint64_t resolution =
        c->sample_ps == CAPTURE_UNTIMED ? SEGCOM_UNTIMED : c->sample_ps + c->pace.longest_hold_ps;
    segcom_checker_set_resolution(p->checker, resolution);
    if (saved)
        r.saver = capture_save_begin(saved, c, p, resolution);
    sim->now.file = c->path;
    sim->now.line = 0;

    capture_reader reader;
    bool ok = capture_reader_open(&reader, c->path, c->timebase, error);
    reader.sample_ps = c->sample_ps;
    reader.sampled_unsaid = false;
    ok = ok && capture_read_changes(&reader, probes, replay_change, &r, error);
    capture_reader_close(&reader);
    if (!ok && !segcom_sim_halted(sim))
        return false;
    segcom_sim_advance_to(sim, c->start_ps + c->duration_ps);
    if (c->cl_hz) /* it runs on, for the last frame */
        segcom_sim_run_cl(sim, c->cl_hz);
    if (saved)
        capture_save_end(&r.saver, sim->now.time_ps, c->cl_hz);
    return true;
}
