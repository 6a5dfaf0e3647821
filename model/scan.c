/* The succession of rows: one on display while the next is fetched. */
#include <string.h>

#include "internal.h"

/* Keeps the oscillator's arithmetic well inside 64 bits. */
#define LONGEST_LEAP (UINT64_C(1) << 48)

void segcom_scan_retime(segcom_model *m) {
    segcom_scan *scan = &m->state.scan;
    scan->row_due = scan->running ? segcom_osc_edge_of(m, scan->next_dclk) : NEVER;
    scan->quiet_until = scan->running ? 0 : NEVER;
    scan->wave_edge = 0;
}

static void begin_fetch(segcom_model *m, unsigned number) {
    segcom_scan *scan = &m->state.scan;
    segcom_row *row = &scan->rows[scan->fetching];
    segcom_row_plan_next(m, number, &row->plan);
    row->columns_read = 0;
    memset(row->has_width, 0, sizeof row->has_width);
    scan->fetch_edge = m->state.edge;
    scan->count_due = row->plan.last ? scan->fetch_edge + FRAME_COUNTED : NEVER;
    report(m, &(segcom_event){.kind = SEGCOM_EVENT_ROW, .plan = &row->plan});
}

static void start(segcom_model *m) {
    segcom_scan *scan = &m->state.scan;
    scan->running = true;
    scan->steady_rows = 0;
    segcom_osc_start(m);
    scan->next_dclk = m->state.osc.dclks + 1;
    draw_run(m, m->state.edge);
    begin_fetch(m, 0);
    segcom_scan_retime(m);
}

void segcom_scan_stop(segcom_model *m) {
    segcom_scan *scan = &m->state.scan;
    if (scan->running)
        osc_run(m, m->state.edge - 1);
    scan->running = scan->showing = false;
    scan->count_due = scan->wave_dclk = NEVER;
    segcom_scan_retime(m);
    segcom_show_off_state(m);
}

static void begin_row(segcom_model *m) {
    segcom_scan *scan = &m->state.scan;
    const segcom_row_plan *plan = &scan->rows[scan->fetching].plan;
    segcom_frame_terms terms = segcom_model_frame_terms(m);
    draw_run(m, m->state.edge);
    scan->showing = true;
    scan->steady_rows++;
    scan->phase1 = terms.phase1;
    scan->phase2 = terms.phase2;
    scan->row_dclk = scan->wave_dclk = m->state.osc.dclks;
    scan->next_dclk = scan->row_dclk + terms.phase1 + terms.phase2 + plan->phase3;
    scan->fetching = !scan->fetching;
    begin_fetch(m, plan->last ? 0 : plan->number + 1U);
    m->state.changed = true;
}

void segcom_scan_edge(segcom_model *m, bool cl_rose) {
    segcom_state *s = &m->state;
    segcom_scan *scan = &s->scan;
    if (scan->switch_due == s->edge) {
        scan->switch_due = NEVER;
        if (m->regs.on)
            start(m);
        else
            segcom_scan_stop(m);
        return;
    }
    if (scan->count_due == s->edge) {
        scan->count_due = NEVER;
        segcom_count_frame(m);
    }
    if (scan->row_due != s->edge && !(cl_rose && scan->running))
        return;
    osc_run(m, s->edge);
    if (cl_rose)
        segcom_osc_count(m, 1, true);
    if (s->osc.dclks >= scan->next_dclk) {
        if (s->edge >= scan->fetch_edge + SHORTEST_ROW)
            begin_row(m);
        else
            scan->next_dclk++;
    }
    segcom_scan_retime(m);
}

/* As a row begins: if every frame is now like the last, moves on by as many whole frames as end by
 * `last_edge`. Two frames without a pin change also mean that only the scan has work to do. */
bool segcom_scan_leap(segcom_model *m, uint64_t last_edge) {
    segcom_state *s = &m->state;
    segcom_scan *scan = &s->scan;
    if (scan->steady_rows < 4 || m->out.busy || !segcom_is_still(m))
        return false;
    segcom_frame_terms terms = segcom_model_frame_terms(m);
    uint64_t k = terms.phase1 + terms.phase2 + terms.phase3;
    uint64_t row_sum = k * terms.divide * m->config.clk_khz;
    if (scan->steady_rows < 2 * terms.rows + 2 || row_sum < (uint64_t)SHORTEST_ROW * s->osc.khz)
        return false;
    uint64_t frames =
        earlier(last_edge - s->edge, LONGEST_LEAP) * s->osc.khz / (row_sum * terms.rows);
    if (frames == 0)
        return false;

    uint64_t dclks = frames * terms.rows * k;
    s->edge = segcom_osc_edge_of(m, s->osc.dclks + dclks);
    osc_run(m, s->edge);
    scan->row_dclk += dclks;
    scan->next_dclk += dclks;
    scan->fetch_edge = s->edge;
    if (scan->count_due != NEVER)
        scan->count_due = s->edge + FRAME_COUNTED;
    segcom_scan_retime(m);
    return true;
}
