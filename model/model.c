/* Power-up, reset and the passing of time. */
#include <string.h>

#include "internal.h"

enum {
    LS_MARGIN = 2,         /* columns on each side of the SEGs with LS high */
    POWER_UP_PIN = 1 << 30 /* no real pin: it makes sample 0 differ from the one before */
};

/* In place of the pins before a change: what is queued is a word from segcom_model_write. */
#define WHOLE_WORD UINT32_MAX

static const segcom_delay empty_delay = {.due = NEVER};

static void reset(segcom_model *m) {
    segcom_state *s = &m->state;
    const segcom_chip *chip = m->config.chip;

    segcom_scan_stop(m);
    m->regs = chip->reset;
    if (m->ls) {
        m->regs.column_end = (uint8_t)(s->columns - 1);
        m->regs.scroll_column_start += LS_MARGIN;
        m->regs.scroll_column_end += LS_MARGIN;
    }
    m->list = (segcom_list){.ls = m->ls};
    s->port = (segcom_port){.seen = s->port.seen};
    s->transfers = s->latch_loads = empty_delay;
    s->latch = 0;
    s->pixel_words = 0;
    s->motion = (segcom_motion){0};
    s->drawing.beats = 0;
    s->busy_due = s->scan.switch_due = NEVER;
    segcom_osc_retune(m);
    if (!is_parallel(m))
        segcom_bus_drive(m, 0, 0);
    m->out.busy = chip->busy_after_reset;
    segcom_show_settings(m);
}

bool segcom_model_init(segcom_model *m, const segcom_model_config *config) {
    const segcom_model_config kept = *config; /* it may be m's own */
    const segcom_chip *chip = kept.chip;
    if (!chip || kept.clk_khz < chip->min_clk_khz || kept.clk_khz > SEGCOM_MAX_CLK_KHZ)
        return false;
    memset(m, 0, sizeof *m);
    m->config = kept;
    m->bus = segcom_chip_strapped_bus(chip, kept.straps);
    m->ls = chip->has_ls && (kept.straps & SEGCOM_PIN_LS);

    segcom_state *s = &m->state;
    s->first_column = m->ls ? LS_MARGIN : 0;
    s->columns = chip->segs + 2 * s->first_column;
    for (const segcom_command *const *c = chip->commands; *c; c++)
        for (unsigned opcode = (*c)->first; opcode <= (*c)->last; opcode++)
            s->commands[opcode] = *c;
    s->due = s->timers_due = s->pins_due = NEVER;
    s->bus_changes = s->control_changes = empty_delay;
    s->pins = POWER_UP_PIN;
    s->control_pins = POWER_UP_PIN | SEGCOM_PIN_RES;
    if (!(kept.straps & SEGCOM_PIN_CLS))
        s->control_pins |= SEGCOM_PIN_CL;
    s->in_reset = true;
    segcom_bus_watch(m);
    reset(m);
    return true;
}

/* The first edge of a RES# pulse. Until the pulse ends there is nothing more to do. */
static void enter_reset(segcom_model *m) {
    uint64_t before = m->state.edge - 1;
    draw_run(m, before);
    segcom_cut_list(m);
    reset(m);
    report(m, &(segcom_event){.kind = SEGCOM_EVENT_RESET});
}

/* Everything in an edge that is not the bus logic, in the contract's order. */
static bool run_chip(segcom_model *m, bool cl_rose) {
    segcom_state *s = &m->state;
    const uint64_t now = s->edge;
    bool readable_changed = false;
    if (s->busy_due == now) {
        draw_run(m, now);
        s->busy_due = NEVER;
        s->scan.steady_rows = 0;
        m->out.busy = 0;
        readable_changed = s->changed = true;
    }
    segcom_scan_edge(m, cl_rose);
    if (s->osc.retune_due == now)
        segcom_osc_retune(m);
    if (s->latch_loads.due == now) {
        s->latch = delay_take(&s->latch_loads).now;
        readable_changed = true;
    }
    if (s->transfers.due == now) {
        struct segcom_delayed transfer = delay_take(&s->transfers);
        segcom_land(m, transfer.now, transfer.before);
        readable_changed = true;
    }
    if (s->motion.asked != SEGCOM_STILL)
        segcom_rotate(m);
    return readable_changed;
}

static void run_bus(segcom_model *m) {
    struct segcom_delayed change = delay_take(&m->state.bus_changes);
    if (change.before == WHOLE_WORD)
        segcom_bus_take_word(m, change.now);
    else
        segcom_bus_sample(m, change.before, change.now);
}

static void run_whole_edge(segcom_model *m) {
    segcom_state *s = &m->state;
    bool res_fell = false;
    bool cl_rose = false;
    if (s->control_changes.due == s->edge) {
        struct segcom_delayed change = delay_take(&s->control_changes);
        bool low = !(change.now & SEGCOM_PIN_RES);
        res_fell = low && (change.before & (SEGCOM_PIN_RES | POWER_UP_PIN));
        cl_rose = change.now & ~change.before & s->control_pins & SEGCOM_PIN_CL;
        if (s->in_reset && !low && m->config.chip->busy_after_reset)
            segcom_begin_start_up(m, s->edge - 1);
        s->in_reset = low;
    }
    if (s->bus_changes.due == s->edge)
        run_bus(m);
    if (s->pins_due == s->edge) {
        s->pins_due = NEVER;
        segcom_bus_refresh(m);
    }
    if (res_fell)
        enter_reset(m);
    if ((res_fell || run_chip(m, cl_rose)) && m->out.d_oe && is_parallel(m))
        s->pins_due = s->edge + 1;

    uint64_t due = earlier(s->control_changes.due, s->transfers.due);
    due = earlier(due, earlier(s->latch_loads.due, s->pins_due));
    due = earlier(due, earlier(s->busy_due, s->osc.retune_due));
    due = earlier(due, earlier(s->scan.switch_due, s->scan.row_due));
    s->timers_due = earlier(due, s->scan.count_due);
}

/* Works out the next edge that has any work. */
static inline void run_next_edge(segcom_model *m) {
    segcom_state *s = &m->state;
    s->edge = s->due;
    if (s->edge < s->timers_due)
        run_bus(m);
    else
        run_whole_edge(m);
    s->due = earlier(s->timers_due, s->bus_changes.due);
}

/* Takes the next edge's sample, and queues any change that the chip can notice. */
static inline void sample(segcom_model *m, segcom_pins pins) {
    segcom_state *s = &m->state;
    segcom_pins before = s->pins;
    pins &= POWER_UP_PIN - 1;
    if (pins == before)
        return;
    s->pins = pins;
    s->scan.steady_rows = 0;
    if ((pins & ~before & s->bus_rises) | (before & ~pins & s->bus_falls))
        delay_put(&s->bus_changes, m->clock + BUS_LATENCY, before, pins);
    if ((pins ^ before) & s->control_pins) {
        delay_put(&s->control_changes, m->clock + CONTROL_LATENCY, before, pins);
        s->timers_due = earlier(s->timers_due, s->control_changes.due);
    }
    s->due = earlier(s->timers_due, s->bus_changes.due);
}

/* Leaves the RAM and every output as they are after `edge`. */
static inline void finish_at(segcom_model *m, uint64_t edge) {
    draw_run(m, edge);
    if (edge >= m->state.scan.quiet_until)
        segcom_show_scan(m, edge);
    m->clock = edge + 1;
}

void segcom_model_tick(segcom_model *m, segcom_pins pins) {
    sample(m, pins);
    if (m->state.due == m->clock)
        run_next_edge(m);
    finish_at(m, m->clock);
}

static segcom_span totals(const segcom_model *m) {
    return (segcom_span){m->clock, m->state.osc.pulses, m->state.osc.dclks};
}

static segcom_span since(const segcom_model *m, segcom_span start) {
    segcom_span end = totals(m);
    return (segcom_span){end.clocks - start.clocks, end.osc - start.osc, end.dclk - start.dclk};
}

static uint64_t last_edge(const segcom_model *m, uint64_t limit) {
    return m->clock + earlier(limit, NEVER - m->clock) - 1;
}

static uint64_t next_wave_edge(segcom_model *m) {
    segcom_scan *scan = &m->state.scan;
    if (scan->wave_edge == 0)
        scan->wave_edge = segcom_osc_edge_of(m, scan->wave_dclk);
    return scan->wave_edge;
}

segcom_span segcom_model_advance(segcom_model *m, segcom_pins pins, uint64_t limit) {
    segcom_state *s = &m->state;
    const segcom_span start = totals(m);
    if (limit == 0)
        return since(m, start);
    sample(m, pins);
    s->changed = false;
    uint64_t last = last_edge(m, m->out.row ? 1 : limit);
    while (!s->changed && s->due <= earlier(last, next_wave_edge(m)))
        run_next_edge(m);
    finish_at(m, s->changed ? s->edge : earlier(last, next_wave_edge(m)));
    return since(m, start);
}

segcom_span segcom_model_skip(segcom_model *m, segcom_pins pins, uint64_t limit, segcom_stop stop) {
    segcom_state *s = &m->state;
    const segcom_span start = totals(m);
    if (limit == 0)
        return since(m, start);
    sample(m, pins);
    uint64_t last = last_edge(m, limit);
    while (s->due <= last) {
        run_next_edge(m);
        if (s->scan.fetch_edge != s->edge || !s->scan.showing)
            continue;
        if (stop == SEGCOM_STOP_NEVER) {
            if (segcom_scan_leap(m, last))
                s->due = s->timers_due = earlier(s->scan.row_due, s->scan.count_due);
        } else if (stop == SEGCOM_STOP_AT_ROW || s->scan.rows[!s->scan.fetching].plan.number == 0) {
            last = s->edge;
        }
    }
    finish_at(m, last);
    return since(m, start);
}

void segcom_model_write(segcom_model *m, segcom_pins pins, uint64_t clocks, uint32_t word) {
    segcom_state *s = &m->state;
    sample(m, pins);
    m->clock += clocks;
    while (s->due < m->clock)
        run_next_edge(m);
    delay_put(&s->bus_changes, m->clock - 1 + BUS_LATENCY, WHOLE_WORD, word);
    s->due = earlier(s->due, s->bus_changes.due);
    s->scan.steady_rows = 0;
}
