#include "tb/sim/sim.h"

#include <stdlib.h>

#include "tb/sim/engine.h"

enum {
    STRAPS = SEGCOM_BUS_STRAPS | SEGCOM_PIN_CLS | SEGCOM_PIN_LS,
    QUIET_CLOCKS = SEGCOM_LANDING_CLOCKS + 2 /* the scan starts or stops an edge after a landing */
};

/* A millisecond is a whole number of clocks, so these two are exact and cannot overflow. */
uint64_t segcom_clock_time(uint32_t clk_khz, uint64_t clock) {
    return clock / clk_khz * SEGCOM_MS + clock % clk_khz * SEGCOM_MS / clk_khz;
}

uint64_t segcom_clocks_before(uint32_t clk_khz, uint64_t time_ps) {
    if (time_ps < 100 * SEGCOM_SECOND) /* the product fits, which saves a division */
        return (time_ps * clk_khz + SEGCOM_MS - 1) / SEGCOM_MS;
    return time_ps / SEGCOM_MS * clk_khz +
           (time_ps % SEGCOM_MS * clk_khz + SEGCOM_MS - 1) / SEGCOM_MS;
}

/* Edges from the sample that causes an event to the event (docs/timing.md). */
static unsigned latency_of(const segcom_event *event) {
    switch (event->kind) {
    case SEGCOM_EVENT_BITS_DISCARDED:
    case SEGCOM_EVENT_I2C_ADDRESS:
    case SEGCOM_EVENT_I2C_CONTROL:
        return 2;
    case SEGCOM_EVENT_RESET:
    case SEGCOM_EVENT_LIST_CUT:
        return 3;
    default:
        return segcom_event_is_transfer(event) ? SEGCOM_LANDING_CLOCKS : 0;
    }
}

static const segcom_origin *origin_of(const segcom_sim *sim, const segcom_event *event) {
    const struct segcom_sim_own *own = &sim->own;
    unsigned latency = latency_of(event);
    for (unsigned back = 1; back <= SEGCOM_KEPT_ORIGINS && back <= own->change_count; back++) {
        const struct segcom_change *change =
            &own->changes[(own->change_count - back) % SEGCOM_KEPT_ORIGINS];
        if (change->clock + latency <= event->clock)
            return &change->origin;
    }
    return &sim->now;
}

static void keep_transfer(segcom_history *history, const segcom_event *event,
                          const segcom_origin *origin) {
    segcom_kept_transfer *kept = &history->slots[history->count++ % SEGCOM_KEPT_TRANSFERS];
    kept->event = *event;
    kept->event.list = NULL;
    kept->origin = *origin;
    if (event->list)
        kept->list = *event->list;
}

static void observe(void *context, const segcom_event *event) {
    segcom_sim *sim = context;
    if (event->kind == SEGCOM_EVENT_ROW && event->plan->number == 0) {
        sim->own.top_fetches[1] = sim->own.top_fetches[0];
        sim->own.top_fetches[0] = sim->model.out.busy ? 0 : event->clock;
    }
    if (sim->own.hidden)
        return;
    const segcom_origin *origin = origin_of(sim, event);
    if (segcom_event_is_transfer(event)) {
        sim->own.last_transfer = event->clock;
        keep_transfer(&sim->history, event, origin);
    }
    for (const segcom_listener *l = sim->own.listeners; l; l = l->next)
        if (l->event)
            l->event(l->context, sim, event, origin);
}

static bool check_config(const segcom_sim_config *config, segcom_error *error) {
    const segcom_chip *chip = config->chip;
    if (!segcom_check_bus(chip, config->bus, error) ||
        !segcom_check_clk(chip, config->clk_khz, error))
        return false;
    if (config->engine != SEGCOM_ENGINE_MODEL && !config->rtl.tick)
        return segcom_fail(error, NULL, 0, "this engine needs the RTL, and none is attached");
    return true;
}

static segcom_pins straps_of(const segcom_sim_config *config) {
    return (config->has_bus_straps ? config->bus_straps & SEGCOM_BUS_STRAPS
                                   : config->chip->pinout->straps[config->bus]) |
           (config->external_clock ? 0U : SEGCOM_PIN_CLS) | (config->ls ? SEGCOM_PIN_LS : 0U);
}

static void wire(segcom_sim *sim) {
    const segcom_sim_config *config = &sim->config;
    const segcom_pinout *pinout = config->chip->pinout;
    sim->pins = straps_of(config) | segcom_idle_pins(config->chip, config->bus);
    if (config->bus == SEGCOM_BUS_I2C) {
        sim->pins |= config->sa0 ? pinout->sa0 : 0;
        sim->own.sda_in = pinout->sda_in;
        sim->own.sda_out = pinout->sda_out;
    }
    sim->out = config->engine == SEGCOM_ENGINE_MODEL ? &sim->model.out : &sim->own.rtl;
}

segcom_sim *segcom_sim_new(const segcom_sim_config *config, segcom_error *error) {
    if (!check_config(config, error))
        return NULL;
    segcom_sim *sim = calloc(1, sizeof *sim);
    if (!sim || !segcom_glass_init(&sim->glass, config->chip, config->clk_khz)) {
        segcom_sim_free(sim);
        segcom_fail(error, NULL, 0, "out of memory");
        return NULL;
    }
    sim->config = *config;
    segcom_model_init(&sim->model, &(segcom_model_config){.chip = config->chip,
                                                          .straps = straps_of(config),
                                                          .clk_khz = config->clk_khz,
                                                          .slow_start = config->slow_start,
                                                          .observer = observe,
                                                          .context = sim});
    wire(sim);
    sim->own.quiet_from = QUIET_CLOCKS;
    return sim;
}

void segcom_sim_free(segcom_sim *sim) {
    if (sim)
        segcom_glass_free(&sim->glass);
    free(sim);
}

void segcom_sim_listen(segcom_sim *sim, segcom_listener *listener) {
    segcom_listener **last = &sim->own.listeners;
    while (*last)
        last = &(*last)->next;
    *last = listener;
    listener->next = NULL;
    sim->own.pins_wanted |= listener->pins && !listener->only_times_pins;
    sim->own.clocks_wanted |= listener->clock != NULL;
    if (listener->glass)
        sim->own.always_watching = sim->own.watching = true;
}

static void change_pins(segcom_sim *sim, segcom_pins changed) {
    segcom_pins before = sim->pins;
    sim->pins ^= changed;
    for (const segcom_listener *l = sim->own.listeners; l; l = l->next)
        if (l->pins && !(sim->own.hidden && l->event))
            l->pins(l->context, sim, before);
}

/* Of several changes in one sample, events are put down to the last that moves a clock or a
 * strobe, or else to the first. */
static void remember_change(segcom_sim *sim, segcom_pins changed) {
    struct segcom_sim_own *own = &sim->own;
    struct segcom_change *latest = &own->changes[(own->change_count - 1) % SEGCOM_KEPT_ORIGINS];
    if (!own->change_count || latest->clock != sim->model.clock)
        latest = &own->changes[own->change_count++ % SEGCOM_KEPT_ORIGINS];
    else if (!(changed & (SEGCOM_PIN_E | SEGCOM_PIN_RW |
                          segcom_serial_clock(sim->config.chip, sim->config.bus))))
        return;
    *latest = (struct segcom_change){sim->model.clock, sim->now};
}

void segcom_sim_set_pins(segcom_sim *sim, segcom_pins mask, segcom_pins levels) {
    segcom_pins changed = (sim->pins ^ levels) & mask & ~(segcom_pins)STRAPS;
    if (!changed)
        return;
    if (changed != SEGCOM_PIN_CL)
        remember_change(sim, changed);
    sim->own.cl_rose |= (changed & levels & SEGCOM_PIN_CL) != 0;
    sim->own.quiet_from = sim->model.clock + QUIET_CLOCKS;
    sim->own.settled_at = 0;
    change_pins(sim, changed);
}

bool segcom_sim_takes_words(const segcom_sim *sim) {
    const struct segcom_sim_own *own = &sim->own;
    return sim->config.engine == SEGCOM_ENGINE_MODEL && sim->model.bus == sim->config.bus &&
           !own->pins_wanted && !own->clocks_wanted && !own->watching && !own->halted &&
           !sim->cl_hz && sim->model.clock < own->progress_due &&
           sim->now.time_ps < SEGCOM_MAX_TIME - SEGCOM_SECOND;
}

void segcom_sim_write_word(segcom_sim *sim, uint64_t time_ps, uint32_t word) {
    struct segcom_sim_own *own = &sim->own;
    uint64_t clock = segcom_clocks_before(sim->config.clk_khz, time_ps);
    segcom_model_write(&sim->model, segcom_wired_pins(sim), clock + 1 - sim->model.clock, word);
    sim->now.time_ps = time_ps;
    own->changes[own->change_count++ % SEGCOM_KEPT_ORIGINS] =
        (struct segcom_change){clock, sim->now};
    own->quiet_from = clock + QUIET_CLOCKS;
}

bool segcom_sim_took_data_at(const segcom_sim *sim, uint64_t time_ps) {
    const segcom_history *history = &sim->history;
    const segcom_event *last = &history->slots[(history->count - 1) % SEGCOM_KEPT_TRANSFERS].event;
    return last->dc && !last->read &&
           last->clock ==
               segcom_clocks_before(sim->config.clk_khz, time_ps) + SEGCOM_LANDING_CLOCKS;
}

/* Each toggle is timed from the wave's start, so that rounding does not add up. */
static void plan_cl_toggle(segcom_sim *sim) {
    struct segcom_sim_own *own = &sim->own;
    uint64_t rate = 2 * sim->cl_hz;
    if (!rate)
        return;
    if (own->cl_toggles == rate) {
        own->cl_toggles = 0;
        own->cl_start_ps += SEGCOM_SECOND;
    }
    uint64_t toggle = ++own->cl_toggles;
    own->cl_due_ps =
        own->cl_start_ps + toggle * (SEGCOM_SECOND / rate) + toggle * (SEGCOM_SECOND % rate) / rate;
}

void segcom_sim_run_cl(segcom_sim *sim, uint64_t hz) {
    sim->cl_hz = hz;
    sim->own.cl_start_ps = sim->now.time_ps;
    sim->own.cl_toggles = 0;
    sim->own.settled_at = 0;
    sim->own.cl_rose |= hz != 0;
    plan_cl_toggle(sim);
}

bool segcom_sim_run(segcom_sim *sim, uint64_t time_ps, bool to_frame) {
    uint32_t clk_khz = sim->config.clk_khz;
    if (time_ps > SEGCOM_MAX_TIME)
        time_ps = SEGCOM_MAX_TIME;
    while (sim->now.time_ps < time_ps) {
        bool toggle = sim->cl_hz && sim->own.cl_due_ps <= time_ps && !sim->own.halted;
        uint64_t next = toggle ? sim->own.cl_due_ps : time_ps;
        if (segcom_engine_run(sim, segcom_clocks_before(clk_khz, next), to_frame)) {
            sim->now.time_ps = segcom_clock_time(clk_khz, sim->model.clock - 1) + 1;
            return true;
        }
        sim->now.time_ps = next;
        if (toggle) {
            change_pins(sim, SEGCOM_PIN_CL);
            plan_cl_toggle(sim);
        }
    }
    return false;
}

void segcom_sim_advance_to(segcom_sim *sim, uint64_t time_ps) {
    if (sim->cl_hz || time_ps > SEGCOM_MAX_TIME) {
        segcom_sim_run(sim, time_ps, false);
    } else if (sim->now.time_ps < time_ps) {
        segcom_engine_run(sim, segcom_clocks_before(sim->config.clk_khz, time_ps), false);
        sim->now.time_ps = time_ps;
    }
}

void segcom_sim_advance(segcom_sim *sim, uint64_t duration_ps) {
    uint64_t left = SEGCOM_MAX_TIME - sim->now.time_ps;
    segcom_sim_advance_to(sim, sim->now.time_ps + (duration_ps < left ? duration_ps : left));
}

void segcom_sim_land(segcom_sim *sim) {
    if (sim->model.clock < sim->own.quiet_from)
        segcom_sim_advance_to(sim, segcom_clock_time(sim->config.clk_khz, sim->own.quiet_from));
}

void segcom_sim_hide(segcom_sim *sim, bool hidden) {
    segcom_sim_land(sim);
    sim->own.hidden = hidden;
    for (unsigned row = 0; !hidden && row < SEGCOM_MAX_COMS; row++)
        for (unsigned column = 0; column < SEGCOM_MAX_SEGS; column++)
            sim->model.ram[row][column] &= SEGCOM_CELL_VALUE;
}

double segcom_sim_formula_hz(const segcom_sim *sim) {
    segcom_frame_terms terms = segcom_model_frame_terms(&sim->model);
    double fosc = sim->config.external_clock ? (double)sim->cl_hz : 1000.0 * terms.osc_khz;
    return fosc / (terms.divide * (terms.phase1 + terms.phase2 + terms.phase3) * terms.rows);
}
