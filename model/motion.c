/* What moves with the frame count: scrolling, and the SSD1306's fade. */
#include <string.h>

#include "internal.h"

enum { FADE_OUT = 2, FADE_BLINK = 3, DARK_LEVEL = 8, FADE_FRAMES = 8, AREA_LINES = 64 };

unsigned segcom_fade_level(const segcom_model *m) {
    unsigned steps = m->state.motion.fade_steps;
    return steps <= DARK_LEVEL ? steps : 2 * DARK_LEVEL - steps;
}

static bool is_fading(const segcom_model *m) {
    return m->regs.fade_mode == FADE_BLINK ||
           (m->regs.fade_mode == FADE_OUT && m->state.motion.fade_steps < DARK_LEVEL);
}

bool segcom_is_still(const segcom_model *m) {
    return !m->regs.scrolling && !is_fading(m);
}

static unsigned area_rows(const segcom_model *m) {
    return smaller(m->regs.area_rows, AREA_LINES);
}

unsigned segcom_scrolled_row(const segcom_model *m, unsigned ram_row) {
    unsigned top = m->regs.area_top;
    unsigned rows = area_rows(m);
    unsigned shift = m->state.motion.shift;
    if (shift == 0 || ram_row < top || ram_row - top >= rows)
        return ram_row;
    return (top + (ram_row - top + shift) % rows) % AREA_LINES;
}

void segcom_count_frame(segcom_model *m) {
    const segcom_registers *r = &m->regs;
    segcom_motion *motion = &m->state.motion;
    if (is_fading(m) && ++motion->fade_frames >= FADE_FRAMES * (r->fade_interval + 1U)) {
        motion->fade_frames = 0;
        motion->fade_steps = (motion->fade_steps + 1) % (2 * DARK_LEVEL);
        segcom_show_settings(m);
    }
    if (r->scrolling &&
        ++motion->scroll_frames >= m->config.chip->scroll_frames[r->scroll_interval]) {
        unsigned rows = area_rows(m);
        motion->scroll_frames = 0;
        if (r->scroll_vertical < rows)
            motion->shift = (motion->shift + r->scroll_vertical) % rows;
        if (r->scroll_horizontal)
            motion->asked = SEGCOM_STEP;
    }
}

static void rotate_right(uint32_t *cells, unsigned count, unsigned by) {
    uint32_t old[SEGCOM_MAX_SEGS];
    memcpy(old, cells, count * sizeof *cells);
    memcpy(cells + by, old, (count - by) * sizeof *cells);
    memcpy(cells, old + count - by, by * sizeof *cells);
}

static void rotate_window(segcom_model *m, bool left) {
    const segcom_registers *r = &m->regs;
    unsigned end_column = smaller(r->scroll_column_end + 1U, m->state.columns);
    unsigned end_row =
        is_colour(m) ? (unsigned)r->scroll_row_start + r->scroll_row_count : r->scroll_row_end + 1U;
    if (end_column <= r->scroll_column_start)
        return;
    unsigned count = end_column - r->scroll_column_start;
    unsigned by = r->scroll_columns % count;
    for (unsigned row = r->scroll_row_start; row < smaller(end_row, segcom_ram_rows(m)); row++)
        rotate_right(&m->ram[row][r->scroll_column_start], count, left ? count - by : by);
}

/* The rotation that this edge asked for. */
void segcom_rotate(segcom_model *m) {
    segcom_state *s = &m->state;
    bool left =
        s->motion.asked == SEGCOM_STEP ? m->regs.scroll_left : s->motion.asked == SEGCOM_NUDGE_LEFT;
    s->motion.asked = SEGCOM_STILL;
    if (m->out.busy)
        return;
    if (s->edge < s->rotation_ready) {
        report(m, &(segcom_event){.kind = SEGCOM_EVENT_ROTATION_DROPPED});
        return;
    }
    s->rotation_ready = s->edge + ROTATION_WAIT;
    segcom_rows_read(m, s->edge);
    rotate_window(m, left);
}
