/* The pace of the SSD1339's drawing. shapes.c draws the whole shape at once on a sheet of its own;
 * here it goes into the RAM a pixel at a time. No command or rotation can come in between. */
#include "internal.h"

static bool reads_first(const segcom_drawing *d) {
    return d->action == SEGCOM_DO_COPY || d->action == SEGCOM_DO_DIM;
}

static unsigned beats_in_row(const segcom_drawing *d) {
    unsigned width = (unsigned)d->size.x;
    return reads_first(d) ? 2 * width + TURNAROUND_BEATS : width;
}

void segcom_draw_begin(segcom_model *m) {
    segcom_drawing *d = &m->state.drawing;
    d->action = m->list.command->action;
    d->first_beat = m->state.edge + FIRST_BEAT;
    d->beat = 0;
    segcom_shape_render(m);
    if (d->action != SEGCOM_DO_LINE)
        d->beats = beats_in_row(d) * (unsigned)d->size.y;
    m->out.busy = 1;
    m->state.busy_due = d->first_beat + UINT64_C(2) * d->beats;
}

/* The point of the sheet that a beat writes; false if it writes none. */
static bool point_of_beat(const segcom_drawing *d, segcom_point *point) {
    if (d->action == SEGCOM_DO_LINE) {
        *point = d->path[d->beat];
        return point->x < SEGCOM_MAX_SEGS && point->y < SEGCOM_MAX_COMS;
    }
    unsigned beats = beats_in_row(d);
    int row = (int)(d->beat / beats);
    int column = (int)(d->beat % beats) - ((int)beats - d->size.x);
    point->x = d->corner.x + column;
    point->y = d->corner.y + (d->move.y > 0 ? d->size.y - 1 - row : row);
    return column >= 0;
}

static void write_pixel(segcom_model *m, segcom_point from, uint64_t edge) {
    const segcom_drawing *d = &m->state.drawing;
    const segcom_row *rows = m->state.scan.rows;
    uint32_t ink = d->ink[from.y][from.x];
    unsigned column = (unsigned)(from.x + d->move.x);
    unsigned row = (unsigned)(from.y + d->move.y);
    if (d->action == SEGCOM_DO_COPY && m->regs.copy_wrap)
        column %= SEGCOM_MAX_SEGS;
    uint32_t *cell = segcom_ram_cell(m, column, row);
    if (!cell || !(ink & INK))
        return;
    if (row == rows[0].plan.ram_row || row == rows[1].plan.ram_row)
        segcom_rows_read(m, edge);
    *cell = ink & ~(uint32_t)INK;
}

void segcom_draw_beats(segcom_model *m, uint64_t edge) {
    segcom_drawing *d = &m->state.drawing;
    for (; d->beat < d->beats; d->beat++) {
        uint64_t beat_edge = d->first_beat + UINT64_C(2) * d->beat;
        segcom_point point;
        if (beat_edge > edge)
            return;
        if (point_of_beat(d, &point))
            write_pixel(m, point, beat_edge);
    }
}
