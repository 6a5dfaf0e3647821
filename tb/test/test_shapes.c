/* The SSD1339's lines, rectangles and circles, held to geometry. Nothing here rasterises. */
#include <stdlib.h>

#include "tb/test/canvas.h"

enum { PAPER = '.', OUTLINE = 'o', FILL = 'f', OTHER = '?', MIDDLE = 66, FARTHEST = 255 };

/* Each colour's two bytes, and the 18 bits that Figure 8-12 makes of them. */
#define PAPER_BYTES 0x08, 0x43
#define OUTLINE_BYTES 0xAD, 0x4C
#define FILL_BYTES 0x52, 0xB3
enum { PAPER_BITS = 0020206, OUTLINE_BITS = 0535230, FILL_BITS = 0242547 };

/* What one shape left on the RAM. */
typedef struct {
    canvas_box box; /* all else is paper */
    char at[CANVAS_SIDE][CANVAS_SIDE];
} sketch;

static char ink_at(const sketch *s, int x, int y) {
    return (char)(canvas_contains(s->box, x, y) ? s->at[y][x] : PAPER);
}

static void lay_paper(canvas_box box) {
    CANVAS_SEND(DRAW_OPTIONS, OPTION_FILL);
    CANVAS_SEND(DRAW_RECTANGLE, box.left, box.top, box.right, box.bottom, PAPER_BYTES, PAPER_BYTES);
}

/* Reads back the shape within `bounds`, and covers it. Anything further out stays on the RAM, for
 * a later shape's test or for `finish` to find. */
static void lift(sketch *s, canvas_box bounds) {
    static canvas_pixels pixels;
    s->box = canvas_around(bounds);
    canvas_read(s->box, &pixels);
    FOR_EACH_PIXEL (x, y, s->box) {
        uint32_t bits = pixels.at[y][x];
        s->at[y][x] = (char)(bits == PAPER_BITS     ? PAPER
                             : bits == OUTLINE_BITS ? OUTLINE
                             : bits == FILL_BITS    ? FILL
                                                    : OTHER);
    }
    lay_paper(s->box);
}

TEST start(bool shown) {
    CHECK_CALL(canvas_open("16MHz", shown));
    lay_paper(CANVAS_ALL);
    PASS();
}

TEST finish(void) {
    sketch rest;
    lift(&rest, CANVAS_ALL);
    FOR_EACH_PIXEL (x, y, rest.box)
        ASSERT_EQ_FMTm("a pixel strayed from its shape", PAPER, rest.at[y][x], "%c");
    return canvas_close();
}

typedef struct {
    int x1, y1, x2, y2;
} ends;

static void draw_line(sketch *s, ends e) {
    CANVAS_SEND(DRAW_LINE, e.x1, e.y1, e.x2, e.y2, OUTLINE_BYTES);
    lift(s, canvas_between(e.x1, e.y1, e.x2, e.y2));
}

static void draw_rectangle(sketch *s, ends e, bool filled) {
    CANVAS_SEND(DRAW_OPTIONS, filled);
    CANVAS_SEND(DRAW_RECTANGLE, e.x1, e.y1, e.x2, e.y2, OUTLINE_BYTES, FILL_BYTES);
    lift(s, canvas_between(e.x1, e.y1, e.x2, e.y2));
}

static void draw_circle(sketch *s, int x, int y, int radius, bool filled) {
    CANVAS_SEND(DRAW_OPTIONS, filled);
    CANVAS_SEND(DRAW_CIRCLE, x, y, radius, OUTLINE_BYTES, FILL_BYTES);
    lift(s, (canvas_box){x - radius, y - radius, x + radius, y + radius});
}

static ends random_ends(int reach) {
    int x = canvas_random(reach, CANVAS_LAST - reach);
    int y = canvas_random(reach, CANVAS_LAST - reach);
    return (ends){x, y, x + canvas_random(-reach, reach), y + canvas_random(-reach, reach)};
}

/* Each step of the longer axis has one pixel, within half a pixel of the true line; which leaves
 * no gaps, and puts the ends where they were asked for. Only off the RAM may a step have none. */
TEST line_is_true(ends e) {
    sketch s;
    draw_line(&s, e);
    int dx = e.x2 - e.x1;
    int dy = e.y2 - e.y1;
    bool steep = abs(dy) > abs(dx);
    int length = abs(steep ? dy : dx);
    canvas_box bounds = canvas_between(e.x1, e.y1, e.x2, e.y2);
    int pixels_in_step[CANVAS_SIDE] = {0};
    FOR_EACH_PIXEL (x, y, s.box) {
        if (s.at[y][x] == PAPER)
            continue;
        ASSERT_EQ_FMT(OUTLINE, s.at[y][x], "%c");
        ASSERT(canvas_contains(bounds, x, y));
        ASSERT_LTE(2 * abs((x - e.x1) * dy - (y - e.y1) * dx), length);
        pixels_in_step[steep ? y : x]++;
        ASSERT_EQ(1, pixels_in_step[steep ? y : x]);
    }
    for (int k = 0; k <= length; k++) {
        double x = e.x1 + (length ? (double)(k * dx) / length : 0);
        double y = e.y1 + (length ? (double)(k * dy) / length : 0);
        if (x < CANVAS_LAST + 0.5 && y < CANVAS_LAST + 0.5)
            ASSERT_EQ(1, pixels_in_step[(int)(steep ? y : x)]);
    }
    ASSERT(!canvas_contains(CANVAS_ALL, e.x1, e.y1) || ink_at(&s, e.x1, e.y1) == OUTLINE);
    ASSERT(!canvas_contains(CANVAS_ALL, e.x2, e.y2) || ink_at(&s, e.x2, e.y2) == OUTLINE);
    PASS();
}

TEST lines_follow_the_true_line(bool shown) {
    const canvas_box near = {-4, -4, 4, 4};
    CHECK_CALL(start(shown));
    FOR_EACH_PIXEL (dx, dy, near)
        CHECK_CALL(line_is_true((ends){MIDDLE, MIDDLE, MIDDLE + dx, MIDDLE + dy}));
    for (int i = 0; i < 40; i++)
        CHECK_CALL(line_is_true(random_ends(30)));
    CHECK_CALL(line_is_true((ends){CANVAS_LAST, 0, 0, canvas_random(1, 20)}));
    CHECK_CALL(line_is_true((ends){canvas_random(0, 20), FARTHEST, 3, 0}));
    CHECK_CALL(line_is_true(shown ? (ends){FARTHEST, 254, 0, 0} : (ends){0, FARTHEST, 250, 0}));
    return finish();
}

/* Mirrors a point about the middle: bit 0 in x, bit 1 in y, and bit 2 in the diagonal. */
static void mirror(int how, int *x, int *y) {
    int new_x = how & 1 ? 2 * MIDDLE - *x : *x;
    int new_y = how & 2 ? 2 * MIDDLE - *y : *y;
    *x = how & 4 ? new_y : new_x;
    *y = how & 4 ? new_x : new_y;
}

TEST is_mirror_image(const sketch *s, const sketch *image, int how) {
    FOR_EACH_PIXEL (x, y, s->box) {
        int image_x = x;
        int image_y = y;
        mirror(how, &image_x, &image_y);
        ASSERT_EQ_FMT(s->at[y][x], ink_at(image, image_x, image_y), "%c");
    }
    PASS();
}

TEST lines_are_alike_in_all_eight_octants(bool shown) {
    sketch first;
    sketch image;
    CHECK_CALL(start(shown));
    for (int i = 0; i < 10; i++) {
        /* An even length and an odd rise put the middle point on a half. */
        ends e = {MIDDLE, MIDDLE, MIDDLE + 2 * canvas_random(6, 12), MIDDLE + canvas_random(1, 11)};
        draw_line(&first, e);
        ASSERT_EQ(OUTLINE, ink_at(&first, e.x2, e.y2));
        for (int how = 1; how < 8; how++) {
            ends turned = e;
            mirror(how, &turned.x2, &turned.y2);
            draw_line(&image, turned);
            CHECK_CALL(is_mirror_image(&first, &image, how));
        }
    }
    return finish();
}

TEST rectangle_is_true(ends e, bool filled) {
    sketch s;
    draw_rectangle(&s, e, filled);
    canvas_box outer = canvas_between(e.x1, e.y1, e.x2, e.y2);
    canvas_box inner = {outer.left + 1, outer.top + 1, outer.right - 1, outer.bottom - 1};
    FOR_EACH_PIXEL (x, y, s.box) {
        int wanted = canvas_contains(outer, x, y) ? OUTLINE : PAPER;
        if (canvas_contains(inner, x, y))
            wanted = filled ? FILL : PAPER;
        ASSERT_EQ_FMT(wanted, s.at[y][x], "%c");
    }
    PASS();
}

TEST rectangles_have_their_fill_inside_their_outline(bool shown) {
    const canvas_box near = {-2, -2, 2, 2};
    CHECK_CALL(start(shown));
    FOR_EACH_PIXEL (dx, dy, near)
        CHECK_CALL(rectangle_is_true((ends){2, 2, 2 + dx, 2 + dy}, true));
    for (int i = 0; i < 40; i++)
        CHECK_CALL(rectangle_is_true(random_ends(20), i % 2));
    CHECK_CALL(rectangle_is_true((ends){0, 125, FARTHEST, CANVAS_LAST}, shown));
    CHECK_CALL(rectangle_is_true((ends){CANVAS_LAST, FARTHEST, 125, 0}, !shown));
    return finish();
}

static int neighbours(const sketch *s, int x, int y, char ink) {
    return (ink_at(s, x - 1, y) == ink) + (ink_at(s, x + 1, y) == ink) +
           (ink_at(s, x, y - 1) == ink) + (ink_at(s, x, y + 1) == ink);
}

/* Of a filled circle: the outline is within half a pixel of the true one, and one pixel thick.
 * All else is fill within the radius and paper beyond, and the two never touch: no gaps. */
TEST circle_is_true(const sketch *s, int centre_x, int centre_y, int radius) {
    const canvas_box off_the_edge = {1, 1, CANVAS_LAST - 1, CANVAS_LAST - 1};
    FOR_EACH_PIXEL (x, y, s->box) {
        int square = (x - centre_x) * (x - centre_x) + (y - centre_y) * (y - centre_y);
        if (s->at[y][x] == OUTLINE) {
            ASSERT_LT(4 * square, (2 * radius + 1) * (2 * radius + 1));
            ASSERT(!radius || 4 * square > (2 * radius - 1) * (2 * radius - 1));
            ASSERT(neighbours(s, x, y, PAPER) || !canvas_contains(off_the_edge, x, y));
            continue;
        }
        ASSERT_NEQ(radius * radius, square);
        ASSERT_EQ_FMT(square < radius * radius ? FILL : PAPER, s->at[y][x], "%c");
        ASSERT(s->at[y][x] == FILL || !neighbours(s, x, y, FILL));
    }
    PASS();
}

TEST circles_are_round_closed_and_symmetric(bool shown) {
    sketch filled;
    sketch empty;
    CHECK_CALL(start(shown));
    for (int i = 0; i < 16; i++) {
        int radius = i < 14 ? i : canvas_random(14, 44);
        draw_circle(&filled, MIDDLE, MIDDLE, radius, true);
        CHECK_CALL(circle_is_true(&filled, MIDDLE, MIDDLE, radius));
        for (int how = 1; how < 8; how++)
            CHECK_CALL(is_mirror_image(&filled, &filled, how));
        draw_circle(&empty, MIDDLE, MIDDLE, radius, false);
        FOR_EACH_PIXEL (x, y, filled.box)
            ASSERT_EQ_FMT(filled.at[y][x] == FILL ? PAPER : filled.at[y][x], empty.at[y][x], "%c");
    }
    return finish();
}

/* The largest that fits, and arcs from the ends of the parameters' range. */
TEST large_circles_are_true(bool shown) {
    static const int circles[2][2][3] = {{{65, 66, 65}, {FARTHEST, FARTHEST, FARTHEST}},
                                         {{0, 0, 150}, {40, 250, 200}}};
    sketch s;
    CHECK_CALL(start(shown));
    for (int i = 0; i < 2; i++) {
        const int *circle = circles[shown][i];
        draw_circle(&s, circle[0], circle[1], circle[2], true);
        CHECK_CALL(circle_is_true(&s, circle[0], circle[1], circle[2]));
    }
    return canvas_close();
}

enum { REACH = 9 };

/* A line or rectangle from one side of (x, y) to the other, or a circle about it. */
static void draw_about(sketch *s, int opcode, int x, int y, int dx, int dy, bool filled) {
    ends e = {x - dx, y - dy, x + dx, y + dy};
    if (opcode == DRAW_LINE)
        draw_line(s, e);
    else if (opcode == DRAW_RECTANGLE)
        draw_rectangle(s, e, filled);
    else
        draw_circle(s, x, y, abs(dx), filled);
}

/* A place at the low edge, in the middle or about the high edge. Coordinates have no sign, so
 * only a circle can cross a low edge; the others touch it. */
static int place(int side, int opcode, int reach) {
    if (side < 0)
        return opcode == DRAW_CIRCLE ? canvas_random(0, REACH / 2) : abs(reach);
    return side ? CANVAS_LAST + canvas_random(-REACH / 2, REACH) : MIDDLE;
}

TEST clipping_only_crops(bool shown) {
    static const int opcodes[] = {DRAW_LINE, DRAW_RECTANGLE, DRAW_CIRCLE};
    const canvas_box sides = {-1, -1, 1, 1};
    sketch whole;
    sketch cut;
    CHECK_CALL(start(shown));
    for (int i = 0; i < 18; i++) {
        int opcode = opcodes[i % 3];
        int dx = canvas_random(REACH / 2 + 1, REACH) * (i % 4 < 2 ? 1 : -1);
        int dy = canvas_random(-REACH, REACH);
        draw_about(&whole, opcode, MIDDLE, MIDDLE, dx, dy, i % 2);
        ASSERT_EQ(OUTLINE, ink_at(&whole, MIDDLE + dx, MIDDLE + (opcode == DRAW_CIRCLE ? 0 : dy)));
        FOR_EACH_PIXEL (side_x, side_y, sides) {
            int at_x = place(side_x, opcode, dx);
            int at_y = place(side_y, opcode, dy);
            draw_about(&cut, opcode, at_x, at_y, dx, dy, i % 2);
            FOR_EACH_PIXEL (x, y, cut.box)
                ASSERT_EQ_FMT(ink_at(&whole, x - at_x + MIDDLE, y - at_y + MIDDLE), cut.at[y][x],
                              "%c");
        }
    }
    return finish();
}

SUITE(shapes) {
    RUN_ON_CANVAS(lines_follow_the_true_line);
    RUN_ON_CANVAS(lines_are_alike_in_all_eight_octants);
    RUN_ON_CANVAS(rectangles_have_their_fill_inside_their_outline);
    RUN_ON_CANVAS(circles_are_round_closed_and_symmetric);
    RUN_ON_CANVAS(large_circles_are_true);
    RUN_ON_CANVAS(clipping_only_crops);
}
