/* The SSD1339's copy, dim and clear on a RAM full of noise, and how long drawing takes. */
#include "tb/test/canvas.h"

enum { WHITE = 0x3FFFF, GS63 = 63, COLOUR_BITS = 6, FARTHEST = 255 };

static canvas_pixels wanted;

TEST ram_is_as_wanted(canvas_box box) {
    static canvas_pixels found;
    canvas_read(box, &found);
    FOR_EACH_PIXEL (x, y, box)
        ASSERT_EQ_FMT(wanted.at[y][x], found.at[y][x], "%06o");
    PASS();
}

TEST start(bool shown) {
    CHECK_CALL(canvas_open("16MHz", shown));
    FOR_EACH_PIXEL (x, y, CANVAS_ALL)
        wanted.at[y][x] = (uint32_t)canvas_random(0, WHITE);
    canvas_write(CANVAS_ALL, &wanted);
    PASS();
}

TEST finish(void) {
    CHECK_CALL(ram_is_as_wanted(CANVAS_ALL));
    return canvas_close();
}

/* It may cross the right or bottom edge, or lie beyond. */
static canvas_box random_window(void) {
    int left = canvas_random(0, 3) ? canvas_random(0, CANVAS_LAST) : canvas_random(120, 134);
    int top = canvas_random(0, 3) ? canvas_random(0, CANVAS_LAST) : canvas_random(120, 134);
    int right = left + canvas_random(0, 15);
    return (canvas_box){left, top, right, top + canvas_random(0, 15)};
}

/* The corners in any of their four orders. */
static canvas_box shuffled(canvas_box box) {
    if (canvas_random(0, 1))
        box = (canvas_box){box.right, box.top, box.left, box.bottom};
    if (canvas_random(0, 1))
        box = (canvas_box){box.left, box.bottom, box.right, box.top};
    return box;
}

/* Every pixel arrives as it was before the copy began. */
TEST copy_is_true(canvas_box from, int to_x, int to_y, int options) {
    static canvas_pixels before;
    before = wanted;
    canvas_box corners = shuffled(from);
    CANVAS_SEND(DRAW_OPTIONS, options);
    CANVAS_SEND(DRAW_COPY, corners.left, corners.top, corners.right, corners.bottom, to_x, to_y);
    FOR_EACH_PIXEL (x, y, from) {
        int new_x = to_x + x - from.left;
        int new_y = to_y + y - from.top;
        if (options & OPTION_WRAP)
            new_x %= CANVAS_SIDE;
        if (canvas_contains(CANVAS_ALL, x, y) && canvas_contains(CANVAS_ALL, new_x, new_y))
            wanted.at[new_y][new_x] = before.at[y][x] ^ (options & OPTION_REVERSE ? WHITE : 0U);
    }
    canvas_box to = {to_x, to_y, to_x + from.right - from.left, to_y + from.bottom - from.top};
    CHECK_CALL(ram_is_as_wanted(canvas_around(to)));
    if (to.right < CANVAS_SIDE)
        PASS();
    return ram_is_as_wanted(
        canvas_around((canvas_box){0, to.top, to.right % CANVAS_SIDE, to.bottom}));
}

TEST copies_overlap_in_every_direction(bool shown) {
    const canvas_box shifts = {-2, -2, 2, 2};
    CHECK_CALL(start(shown));
    for (int options = 0; options <= OPTION_REVERSE; options += OPTION_REVERSE) {
        FOR_EACH_PIXEL (dx, dy, shifts) {
            int x = canvas_random(2, 115);
            int y = canvas_random(2, 115);
            canvas_box from = {x, y, x + canvas_random(3, 14), y + canvas_random(3, 14)};
            CHECK_CALL(copy_is_true(from, x + dx, y + dy, options));
        }
    }
    return finish();
}

TEST copies_clip_wrap_and_reverse(bool shown) {
    CHECK_CALL(start(shown));
    for (int i = 0; i < 80; i++) {
        canvas_box to = random_window();
        int options = (i & 1 ? OPTION_WRAP : 0) | (i & 2 ? OPTION_REVERSE : 0) | (i >> 2 & 1);
        CHECK_CALL(copy_is_true(random_window(), to.left, to.top, options));
    }
    /* Whole rows wrap onto themselves; and the farthest column wraps twice. */
    for (int dy = -1; dy <= 1; dy++)
        CHECK_CALL(copy_is_true((canvas_box){0, 9, CANVAS_LAST, 11}, canvas_random(1, CANVAS_LAST),
                                9 + dy, OPTION_WRAP));
    CHECK_CALL(copy_is_true((canvas_box){0, 20, FARTHEST, 21}, FARTHEST, 30, OPTION_WRAP));
    CHECK_CALL(copy_is_true((canvas_box){0, 20, 20, FARTHEST}, FARTHEST, FARTHEST, 0));
    return finish();
}

/* Table 10-1, for each colour. */
static uint32_t dimmed(uint32_t pixel) {
    uint32_t result = 0;
    for (int shift = 0; shift < SEGCOM_COLOURS * COLOUR_BITS; shift += COLOUR_BITS) {
        uint32_t level = pixel >> shift & GS63;
        result |= (level <= 15 ? level : 4 + (level - 16) / 4) << shift;
    }
    return result;
}

TEST window_changes(int opcode, canvas_box window) {
    canvas_box corners = shuffled(window);
    canvas_box around = canvas_around(window);
    FOR_EACH_PIXEL (x, y, around)
        if (canvas_contains(window, x, y))
            wanted.at[y][x] = opcode == DRAW_DIM ? dimmed(wanted.at[y][x]) : 0;
    /* The options belong to other commands, and a second time changes nothing more. */
    for (int time = 0; time < 2; time++) {
        CANVAS_SEND(DRAW_OPTIONS, canvas_random(0, 0x3F));
        CANVAS_SEND(opcode, corners.left, corners.top, corners.right, corners.bottom);
        CHECK_CALL(ram_is_as_wanted(around));
    }
    PASS();
}

TEST dim_and_clear_keep_to_their_window(bool shown) {
    CHECK_CALL(start(shown));
    for (int i = 0; i < 60; i++)
        CHECK_CALL(window_changes(i % 3 ? DRAW_DIM : DRAW_CLEAR, random_window()));
    CHECK_CALL(window_changes(DRAW_DIM, (canvas_box){0, 0, FARTHEST, 1}));
    CHECK_CALL(window_changes(DRAW_CLEAR, (canvas_box){0, 0, 1, FARTHEST}));
    return finish();
}

/* Each command at its largest, with parameters that reach far beyond the RAM. */
TEST every_command_ends_within_5_ms(const char *clk) {
    CHECK_CALL(canvas_open(clk, false));
    CANVAS_SEND(DRAW_OPTIONS, OPTION_FILL | OPTION_REVERSE | OPTION_WRAP);
    CANVAS_SEND(DRAW_LINE, 0, 0, FARTHEST, FARTHEST, 0xFF, 0xFF);
    CANVAS_SEND(DRAW_RECTANGLE, 0, 0, FARTHEST, FARTHEST, 0xFF, 0xFF, 0xFF, 0xFF);
    CANVAS_SEND(DRAW_CIRCLE, 66, 66, FARTHEST, 0xFF, 0xFF, 0xFF, 0xFF);
    CANVAS_SEND(DRAW_COPY, 0, 0, FARTHEST, FARTHEST, 1, 1);
    CANVAS_SEND(DRAW_DIM, 0, 0, FARTHEST, FARTHEST);
    CANVAS_SEND(DRAW_CLEAR, 0, 0, FARTHEST, FARTHEST);
    /* Lest the chip was never busy at all: 17,424 pixels take more than a clock each. */
    ASSERT_GT(played()->sim->model.clock, 5U * CANVAS_SIDE * CANVAS_SIDE);
    return canvas_close();
}

SUITE(shapes_windows) {
    RUN_ON_CANVAS(copies_overlap_in_every_direction);
    RUN_ON_CANVAS(copies_clip_wrap_and_reverse);
    RUN_ON_CANVAS(dim_and_clear_keep_to_their_window);
    RUN_TEST1(every_command_ends_within_5_ms, "16MHz");
    RUN_TEST1(every_command_ends_within_5_ms, "131MHz");
}
