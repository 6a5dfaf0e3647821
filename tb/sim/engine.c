#include "tb/sim/engine.h"

#include <string.h>

enum { PROGRESS_CLOCKS = 1 << 18, FAST_PROGRESS_CLOCKS = 1 << 26 };

static void tell_glass_event(segcom_sim *sim, segcom_glass_event event) {
    if (event == SEGCOM_GLASS_NOTHING)
        return;
    for (const segcom_listener *l = sim->own.listeners; l; l = l->next)
        if (l->glass)
            l->glass(l->context, sim, event);
}

static void count_mismatch(segcom_sim *sim) {
    if (sim->mismatches++)
        return;
    uint64_t clock = sim->model.clock - 1;
    sim->first_mismatch = (segcom_mismatch){
        .clock = clock,
        .origin = {sim->now.file, sim->now.line, segcom_clock_time(sim->config.clk_khz, clock)},
        .model = sim->model.out,
        .rtl = sim->own.rtl,
        .history = sim->history,
    };
    sim->own.halted = sim->config.halt_at_mismatch;
}

/* Clock by clock. The model alone comes here only while a listener wants every clock. */
static bool tick_until(segcom_sim *sim, uint64_t end, bool to_frame, bool listened) {
    const segcom_device rtl = sim->config.rtl;
    const bool has_rtl = sim->config.engine != SEGCOM_ENGINE_MODEL;
    const bool compare = sim->config.engine == SEGCOM_ENGINE_BOTH;
    const bool watching = sim->own.watching;
    segcom_model *model = &sim->model;
    while (model->clock < end) {
        segcom_pins pins = sim->sample = segcom_wired_pins(sim);
        segcom_model_tick(model, pins);
        if (has_rtl)
            rtl.tick(rtl.context, pins, &sim->own.rtl);
        if (compare && memcmp(&model->out, &sim->own.rtl, sizeof model->out) != 0) {
            count_mismatch(sim);
            if (sim->own.halted)
                end = 0;
        }
        if (watching)
            tell_glass_event(sim, segcom_glass_tick(&sim->glass, sim->out));
        if (listened)
            for (const segcom_listener *l = sim->own.listeners; l; l = l->next)
                if (l->clock)
                    l->clock(l->context, sim);
        if (to_frame && segcom_frame_begins(&model->out))
            return true;
    }
    return false;
}

/* The glass needs each change of the outputs, and so does SDA until the last pin change has had
 * its answer. Otherwise whole rows and frames can pass at once. */
static bool fast_forward(segcom_sim *sim, uint64_t end, bool to_frame) {
    segcom_model *model = &sim->model;
    while (model->clock < end) {
        segcom_pins pins = sim->sample = segcom_wired_pins(sim);
        uint64_t limit = end - model->clock;
        if (sim->own.watching) {
            segcom_outputs before = model->out;
            segcom_span span = segcom_model_advance(model, pins, limit);
            tell_glass_event(sim, segcom_glass_advance(&sim->glass, &before, &model->out, span));
        } else if (sim->own.sda_out && model->clock < sim->own.quiet_from) {
            segcom_model_advance(model, pins, limit);
        } else {
            segcom_model_skip(model, pins, limit,
                              to_frame ? SEGCOM_STOP_AT_FRAME : SEGCOM_STOP_NEVER);
        }
        if (to_frame && segcom_frame_begins(&model->out))
            return true;
    }
    return false;
}

static uint64_t earlier(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* Whether a listener wants the next clock. Brings `end` forward to where that may change. */
static bool clock_is_wanted(const segcom_sim *sim, uint64_t *end) {
    uint64_t clock = sim->model.clock;
    bool wanted = false;
    for (const segcom_listener *l = sim->own.listeners; l; l = l->next) {
        if (!l->clock)
            continue;
        if (sim->config.engine != SEGCOM_ENGINE_MODEL)
            return true;
        uint64_t last = l->end_clock ? l->end_clock : UINT64_MAX;
        if (clock < l->first_clock) {
            *end = earlier(*end, l->first_clock);
        } else if (clock < last) {
            *end = earlier(*end, last);
            wanted = true;
        }
    }
    return wanted;
}

static void tell_progress(segcom_sim *sim, bool ticking) {
    for (const segcom_listener *l = sim->own.listeners; l; l = l->next)
        if (l->progress)
            l->progress(l->context, sim);
    bool busy_bus = sim->model.clock < sim->own.quiet_from;
    sim->own.progress_due =
        sim->model.clock + (ticking || busy_bus ? PROGRESS_CLOCKS : FAST_PROGRESS_CLOCKS);
}

bool segcom_engine_run(segcom_sim *sim, uint64_t end, bool to_frame) {
    while (sim->model.clock < end && !sim->own.halted) {
        uint64_t stop = end;
        bool listened = sim->own.clocks_wanted && clock_is_wanted(sim, &stop);
        bool ticking = listened || sim->config.engine != SEGCOM_ENGINE_MODEL;
        if (sim->model.clock >= sim->own.progress_due)
            tell_progress(sim, ticking);
        stop = earlier(stop, sim->own.progress_due);
        if (ticking ? tick_until(sim, stop, to_frame, listened) : fast_forward(sim, stop, to_frame))
            return true;
    }
    return false;
}
