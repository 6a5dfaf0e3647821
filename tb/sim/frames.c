/* Waiting for frames. They are counted at the model's outputs, so broken RTL cannot hang a run. */
#include "tb/sim/engine.h"

enum { BUSY_POLL_CLOCKS = 64 };

static const segcom_outputs display_off;

static bool has_clock(const segcom_sim *sim) {
    return !sim->config.external_clock || sim->cl_hz;
}

static bool fail_without_clock(segcom_error *error) {
    return segcom_fail(error, NULL, 0,
                       "no frame will come: CLS is low and there is no clock on CL");
}

/* With the display on and clocked, only a CL that clk cannot see keeps a frame away. */
static bool run_to_frame(segcom_sim *sim, segcom_error *error) {
    if (sim->config.external_clock && sim->cl_hz * 2 > UINT64_C(1000) * sim->config.clk_khz)
        return segcom_fail(error, NULL, 0, "CL is too fast: clk must be at least twice as fast");
    uint64_t time_ps = sim->now.time_ps;
    if (segcom_sim_run(sim, SEGCOM_MAX_TIME, true))
        return true;
    if (!sim->own.halted)
        return segcom_fail(error, NULL, 0, "the run is longer than the limit of 100 days");
    sim->now.time_ps = time_ps;
    return true;
}

bool segcom_sim_wait_frames(segcom_sim *sim, uint64_t frames, segcom_error *error) {
    segcom_sim_land(sim);
    if (!frames || sim->own.halted)
        return true;
    if (!sim->model.out.on)
        return segcom_fail(error, NULL, 0, "no frame will come: the display is off");
    if (!has_clock(sim))
        return fail_without_clock(error);
    /* The scan's first frame begins without one ending. */
    if (!sim->model.out.phase && !run_to_frame(sim, error))
        return false;
    for (uint64_t ended = 0; ended < frames && !sim->own.halted; ended++)
        if (!run_to_frame(sim, error))
            return false;
    return true;
}

/* The clocks that the glass has missed count as dark. */
static void bring_glass_up(segcom_sim *sim, const segcom_outputs *latest) {
    uint64_t missed = sim->model.clock - sim->glass.clocks;
    if (!missed)
        return;
    segcom_glass_hold(&sim->glass, &display_off, (segcom_span){.clocks = missed - 1});
    segcom_glass_hold(&sim->glass, latest, (segcom_span){1, latest->osc, latest->dclk});
}

static bool fresh_frame_begins(const segcom_sim *sim) {
    const uint64_t *fetches = sim->own.top_fetches;
    /* In a frame of one row, the next frame's fetch starts on this very edge. */
    uint64_t fetch = fetches[fetches[0] + 1 == sim->model.clock];
    return segcom_frame_begins(&sim->model.out) && fetch > sim->own.last_transfer;
}

static bool scan_fresh_frame(segcom_sim *sim, segcom_error *error) {
    while (sim->model.out.busy && !sim->own.halted && sim->now.time_ps < SEGCOM_MAX_TIME)
        segcom_sim_advance(sim, segcom_clock_time(sim->config.clk_khz, BUSY_POLL_CLOCKS));
    /* The next frame's first row may be fetched already, but not that of the one after. */
    for (unsigned begun = 0; begun < 2 && !fresh_frame_begins(sim); begun++)
        if (!run_to_frame(sim, error))
            return false;
    bring_glass_up(sim, sim->out);
    sim->own.watching = true;
    bool scanned = run_to_frame(sim, error);
    sim->own.watching = sim->own.always_watching;
    return scanned;
}

bool segcom_sim_settle(segcom_sim *sim, segcom_error *error) {
    if (sim->own.halted || (sim->own.settled_at && sim->own.settled_at == sim->model.clock))
        return true;
    segcom_sim_land(sim);
    if (sim->model.out.on && has_clock(sim)) {
        if (!scan_fresh_frame(sim, error))
            return false;
    } else if (sim->model.out.on && !sim->own.cl_rose) {
        return fail_without_clock(error);
    } else {
        bring_glass_up(sim, &display_off);
    }
    sim->own.settled_at = sim->model.clock;
    return true;
}
