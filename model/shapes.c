/* What the SSD1339's graphic commands draw (section 10.2), on the sheet drawing.ink. */
#include <stdlib.h>

#include "internal.h"

enum { LAST = SEGCOM_MAX_SEGS - 1, DIM_FROM = 16, BLACK = INK | SEGCOM_CELL_WRITTEN };

static int lower(int a, int b) {
    return a < b ? a : b;
}

static int higher(int a, int b) {
    return a > b ? a : b;
}

static void span(segcom_drawing *d, int left, int right, int y, uint32_t ink) {
    if (y < 0 || y > LAST)
        return;
    for (int x = higher(left, 0); x <= lower(right, LAST); x++)
        d->ink[y][x] = ink;
}

static void plot(segcom_drawing *d, int x, int y, uint32_t ink) {
    span(d, x, x, y, ink);
}

/* Sets the box to a rectangle cut to the RAM, and covers it with `ink`. */
static void set_box(segcom_drawing *d, segcom_point from, segcom_point to, uint32_t ink) {
    d->corner = (segcom_point){higher(from.x, 0), higher(from.y, 0)};
    d->size =
        (segcom_point){lower(to.x, LAST) - d->corner.x + 1, lower(to.y, LAST) - d->corner.y + 1};
    if (d->size.x <= 0 || d->size.y <= 0)
        d->size = (segcom_point){0, 0};
    for (int y = from.y; y <= to.y; y++)
        span(d, from.x, to.x, y, ink);
}

/* Bresenham's algorithm. */
static void line(segcom_drawing *d, segcom_point at, segcom_point end, uint32_t ink) {
    const int across = abs(end.x - at.x);
    const int down = abs(end.y - at.y);
    const int longer = higher(across, down);
    const segcom_point step = {end.x < at.x ? -1 : 1, end.y < at.y ? -1 : 1};
    int error = longer;
    d->beats = (unsigned)longer + 1;
    for (int k = 0; k <= longer; k++) {
        d->path[k] = at;
        plot(d, at.x, at.y, ink);
        error += 2 * lower(across, down);
        bool diagonal = error >= 2 * longer;
        if (diagonal)
            error -= 2 * longer;
        if (diagonal || across == longer)
            at.x += step.x;
        if (diagonal || across != longer)
            at.y += step.y;
    }
}

static void rectangle(segcom_drawing *d, segcom_point from, segcom_point to, uint32_t outline,
                      uint32_t fill) {
    set_box(d, from, to, outline);
    for (int y = from.y + 1; y < to.y; y++)
        span(d, from.x + 1, to.x - 1, y, fill);
}

/* The points `x` either side of the centre and `y` above and below it, or all between them. */
static void mirror(segcom_drawing *d, segcom_point centre, int x, int y, uint32_t ink, bool solid) {
    for (int side = -1; side <= 1; side += 2) {
        plot(d, centre.x - x, centre.y + side * y, ink);
        span(d, centre.x + (solid ? -x : x), centre.x + x, centre.y + side * y, ink);
    }
}

/* The midpoint algorithm. */
static void circle(segcom_drawing *d, segcom_point centre, int radius, uint32_t ink, bool solid) {
    int decision = 1 - radius;
    for (int x = 0, y = radius; x <= y; x++) {
        mirror(d, centre, x, y, ink, solid);
        mirror(d, centre, y, x, ink, solid);
        if (decision < 0) {
            decision += 2 * x + 3;
        } else {
            decision += 2 * (x - y) + 5;
            y--;
        }
    }
}

/* Table 10-1. */
static uint32_t dimmed(uint32_t cell) {
    uint32_t result = cell & SEGCOM_CELL_WRITTEN;
    for (unsigned colour = 0; colour < SEGCOM_COLOURS; colour++) {
        unsigned level = level_of(cell, colour);
        result |= (level >= DIM_FROM ? level / 4 : level) << (LEVEL_BITS * colour);
    }
    return result;
}

/* Fills the box from the RAM, for a copy or a dim. */
static void lift(segcom_model *m, segcom_drawing *d) {
    uint32_t reversal = m->regs.copy_reverse ? SEGCOM_CELL_VALUE : 0;
    for (int y = d->corner.y; y < d->corner.y + d->size.y; y++) {
        for (int x = d->corner.x; x < d->corner.x + d->size.x; x++) {
            uint32_t cell = *segcom_ram_cell(m, (unsigned)x, (unsigned)y);
            d->ink[y][x] = INK | (d->action == SEGCOM_DO_DIM ? dimmed(cell) : cell ^ reversal);
        }
    }
}

static uint32_t colour_at(const segcom_model *m, const uint8_t *bytes) {
    return BLACK | segcom_pixel_from_65k(m, (uint32_t)bytes[0] << 8 | bytes[1]);
}

void segcom_shape_render(segcom_model *m) {
    segcom_drawing *d = &m->state.drawing;
    const uint8_t *p = m->list.parameters;
    const segcom_point start = {p[0], p[1]};
    const segcom_point from = {lower(p[0], p[2]), lower(p[1], p[3])};
    const segcom_point to = {higher(p[0], p[2]), higher(p[1], p[3])};
    d->move = (segcom_point){0, 0};
    switch (d->action) {
    case SEGCOM_DO_LINE:
        line(d, start, (segcom_point){p[2], p[3]}, colour_at(m, p + 4));
        break;
    case SEGCOM_DO_RECTANGLE:
        rectangle(d, from, to, colour_at(m, p + 4), m->regs.fill ? colour_at(m, p + 6) : 0);
        break;
    case SEGCOM_DO_CIRCLE:
        set_box(d, (segcom_point){p[0] - p[2], p[1] - p[2]},
                (segcom_point){p[0] + p[2], p[1] + p[2]}, 0);
        if (m->regs.fill)
            circle(d, start, p[2], colour_at(m, p + 5), true);
        circle(d, start, p[2], colour_at(m, p + 3), false);
        break;
    case SEGCOM_DO_CLEAR:
        set_box(d, from, to, BLACK);
        break;
    default:
        if (d->action == SEGCOM_DO_COPY)
            d->move = (segcom_point){p[4] - from.x, p[5] - from.y};
        set_box(d, from, to, 0);
        lift(m, d);
        break;
    }
}
