/* The SSD1339's drawing engine, driven and read back over an 18-bit bus, for property tests.
 * It carries on from vector_passes, so it runs in lockstep and the pixels are the RTL's. */
#ifndef SEGCOM_TEST_CANVAS_H
#define SEGCOM_TEST_CANVAS_H

#include "tb/test/support.h"

enum { CANVAS_SIDE = 132, CANVAS_LAST = CANVAS_SIDE - 1 };

/* Table 9-2. */
enum {
    DRAW_LINE = 0x83,
    DRAW_RECTANGLE = 0x84,
    DRAW_CIRCLE = 0x86,
    DRAW_COPY = 0x8A,
    DRAW_DIM = 0x8C,
    DRAW_CLEAR = 0x8E,
    DRAW_OPTIONS = 0x92
};
enum { OPTION_FILL = 0x01, OPTION_REVERSE = 0x10, OPTION_WRAP = 0x20 };

/* Both corners are included. */
typedef struct canvas_box {
    int left, top, right, bottom;
} canvas_box;

#define CANVAS_ALL ((canvas_box){0, 0, CANVAS_LAST, CANVAS_LAST})

/* As in Figure 8-5. */
typedef struct canvas_pixels {
    uint32_t at[CANVAS_SIDE][CANVAS_SIDE]; /* row, then column */
} canvas_pixels;

/* Runs the test twice: plainly with the display off, then with it on and the column remap and
 * colour swap set. No property may depend on those. */
#define RUN_ON_CANVAS(test)                                                                        \
    do {                                                                                           \
        RUN_TEST1(test, false);                                                                    \
        greatest_set_test_suffix("shown");                                                         \
        RUN_TEST1(test, true);                                                                     \
    } while (0)

/* Powers up, and seeds canvas_random. */
enum greatest_test_res canvas_open(const char *clk, bool shown);

/* Fails if the RTL and the model have differed, or a command was busy for over 5 ms. */
enum greatest_test_res canvas_close(void);

/* An opcode and its parameters. It returns when the chip is no longer busy. */
#define CANVAS_SEND(...)                                                                           \
    canvas_send((const int[]){__VA_ARGS__}, sizeof((const int[]){__VA_ARGS__}) / sizeof(int))
void canvas_send(const int *bytes, size_t count);

/* The box must be on the RAM. */
void canvas_write(canvas_box box, const canvas_pixels *pixels);
void canvas_read(canvas_box box, canvas_pixels *pixels);

/* From `low` to `high`, both included. */
int canvas_random(int low, int high);

/* The box with these two corners, in any order. */
canvas_box canvas_between(int x1, int y1, int x2, int y2);

/* The box with a margin to catch stray pixels, moved onto the RAM where it leaves it. */
canvas_box canvas_around(canvas_box box);

static inline bool canvas_contains(canvas_box box, int x, int y) {
    return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): x and y are names being declared */
#define FOR_EACH_PIXEL(x, y, box)                                                                  \
    for (int y = (box).top; (y) <= (box).bottom; (y)++)                                            \
        for (int x = (box).left; (x) <= (box).right; (x)++)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
