/* The scan's outputs, as a function of the display clocks since the row began. */
#include <string.h>

#include "internal.h"

static void blank_stream(segcom_outputs *out) {
    out->scan_valid = out->scan_com = out->scan_seg = out->scan_banked = 0;
    memset(out->scan_width, 0, sizeof out->scan_width);
}

static void blank_pads(segcom_outputs *out) {
    memset(out->seg_precharge, 0, sizeof out->seg_precharge);
    memset(out->seg_drive, 0, sizeof out->seg_drive);
    memset(out->com_select, 0, sizeof out->com_select);
}

void segcom_show_off_state(segcom_model *m) {
    segcom_outputs *out = &m->out;
    blank_pads(out);
    blank_stream(out);
    out->seg_oe = m->config.chip->off_grounds_segs;
    out->com_oe = out->osc = out->dclk = out->row = out->frame = out->phase = out->banked = 0;
    m->state.changed = true;
}

/* A bit for each of eight widths that is above `clocks`. Widths are below 128, so adding
 * 127 - clocks to each byte leaves the answer in its top bit; the product gathers those. */
static inline uint32_t eight_wider(const uint8_t *w, unsigned clocks) {
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t bytes = (uint64_t)w[0] | (uint64_t)w[1] << 8 | (uint64_t)w[2] << 16 |
                     (uint64_t)w[3] << 24 | (uint64_t)w[4] << 32 | (uint64_t)w[5] << 40 |
                     (uint64_t)w[6] << 48 | (uint64_t)w[7] << 56;
    uint64_t above = ((bytes + (127 - clocks) * ones) >> 7) & ones;
    return (uint32_t)((above * UINT64_C(0x0102040810204080)) >> 56);
}

static void mark_wider(const segcom_model *m, const segcom_row *row, unsigned clocks,
                       uint32_t pads[][SEGCOM_PAD_WORDS]) {
    for (unsigned colour = 0; colour < m->config.chip->colours; colour++) {
        const uint8_t *w = row->width[colour];
        for (unsigned word = 0; word < SEGCOM_PAD_WORDS - 1; word++, w += 32)
            pads[colour][word] = eight_wider(w, clocks) | eight_wider(w + 8, clocks) << 8 |
                                 eight_wider(w + 16, clocks) << 16 |
                                 eight_wider(w + 24, clocks) << 24;
        pads[colour][SEGCOM_PAD_WORDS - 1] = eight_wider(w, clocks);
    }
}

/* The next count of phase 3's clocks at which a pulse ends. */
static unsigned next_width(const segcom_row *row, unsigned driven) {
    const bool *next = memchr(row->has_width + driven + 1, true, row->plan.phase3 - driven);
    return next ? (unsigned)(next - row->has_width) : row->plan.phase3;
}

static bool takes_brightness(const segcom_model *m, const segcom_row *row) {
    return row->plan.banked && m->config.chip->has_brightness;
}

/* SPD0301 section 7.5. */
static void show_pads(segcom_model *m, uint64_t edge) {
    segcom_scan *scan = &m->state.scan;
    segcom_outputs *out = &m->out;
    const segcom_row *row = &scan->rows[!scan->fetching];
    const uint64_t now = m->state.osc.dclks;
    const uint64_t precharge = scan->row_dclk + scan->phase1;
    const uint64_t drive = precharge + scan->phase2;

    segcom_rows_read(m, edge);
    blank_pads(out);
    out->seg_oe = out->com_oe = 1;
    out->com_select[row->plan.com / 32] = (uint32_t)row->plan.selected << row->plan.com % 32;
    out->frame = row->plan.number == 0;
    out->banked = takes_brightness(m, row);
    out->phase = (uint8_t)(1 + (now >= precharge) + (now >= drive));
    scan->wave_edge = 0;
    if (now < precharge) {
        scan->wave_dclk = precharge;
    } else if (now < drive) {
        mark_wider(m, row, 0, out->seg_precharge);
        scan->wave_dclk = drive;
    } else if (now < drive + row->plan.phase3) {
        mark_wider(m, row, (unsigned)(now - drive), out->seg_drive);
        scan->wave_dclk = drive + next_width(row, (unsigned)(now - drive));
    } else {
        scan->wave_dclk = NEVER;
    }
}

static void show_stream(segcom_model *m, uint64_t edge, unsigned seg) {
    const segcom_row *row = &m->state.scan.rows[m->state.scan.fetching];
    segcom_outputs *out = &m->out;
    if (seg >= row->columns_read)
        segcom_rows_read(m, edge);
    out->scan_valid = 1;
    out->scan_com = row->plan.com;
    out->scan_seg = (uint8_t)seg;
    out->scan_banked = takes_brightness(m, row);
    for (unsigned colour = 0; colour < SEGCOM_COLOURS; colour++)
        out->scan_width[colour] = row->width[colour][seg];
}

void segcom_show_scan(segcom_model *m, uint64_t edge) {
    segcom_scan *scan = &m->state.scan;
    const segcom_oscillator *osc = &m->state.osc;
    const uint64_t stream_start = scan->fetch_edge + FIRST_COLUMN_STREAMED;
    osc_run(m, edge);
    m->out.osc = osc->pulsed;
    m->out.dclk = osc->clocked;
    m->out.row = edge == scan->fetch_edge && scan->showing;
    if (osc->dclks >= scan->wave_dclk)
        show_pads(m, edge);

    bool streaming = edge >= stream_start && (edge - stream_start) / 2 < m->config.chip->segs;
    if (streaming && (edge - stream_start) % 2 == 0)
        show_stream(m, edge, (unsigned)(edge - stream_start) / 2);
    else
        blank_stream(&m->out);

    if (streaming || osc->pulsed)
        scan->quiet_until = edge + 1;
    else
        scan->quiet_until = earlier(osc_next_pulse(m), edge < stream_start ? stream_start : NEVER);
}
