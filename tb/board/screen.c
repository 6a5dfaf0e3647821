/* Finds the glass on the monitor's screen, as docs/fpga.md lays it out. */
#include <stdlib.h>

#include "tb/board/board.h"

enum { MARGIN = 8, SURROUND = 0x222 };

typedef struct layout {
    unsigned scale, left, top;
} layout;

static layout layout_of(const segcom_panel *panel) {
    unsigned across = (MONITOR_WIDTH - 2 * MARGIN) / panel->width;
    unsigned down = (MONITOR_HEIGHT - 2 * MARGIN) / panel->height;
    unsigned scale = across < down ? across : down;
    return (layout){scale, (MONITOR_WIDTH - scale * panel->width) / 2,
                    (MONITOR_HEIGHT - scale * panel->height) / 2};
}

unsigned board_level(const board_bench *b, unsigned x, unsigned y, unsigned colour) {
    layout at = layout_of(&b->panel);
    unsigned level = 0;
    for (unsigned dot = 0; dot < 4; dot++)
        level += monitor_dot(&b->monitor, at.left + at.scale * x + dot % 2,
                             at.top + at.scale * y + dot / 2, colour);
    return level;
}

/* What a dot must be, given that each pixel repeats its first 2 x 2 square. */
static unsigned repeated_dot(const board_bench *b, layout at, unsigned x, unsigned y) {
    if (x - at.left >= at.scale * b->panel.width || y - at.top >= at.scale * b->panel.height)
        return SURROUND;
    unsigned right = (x - at.left) % at.scale;
    unsigned below = (y - at.top) % at.scale;
    return b->monitor.screen[y - below + below % 2][x - right + right % 2];
}

static bool check_dots(const board_bench *b, segcom_error *error) {
    layout at = layout_of(&b->panel);
    if (b->monitor.split_at + MONITOR_FRAME_CLOCKS > b->monitor.clocks)
        return segcom_fail(error, NULL, 0, "the colour changed within a dot");
    for (unsigned y = 0; y < MONITOR_HEIGHT; y++)
        for (unsigned x = 0; x < MONITOR_WIDTH; x++)
            if (b->monitor.screen[y][x] != repeated_dot(b, at, x, y))
                return segcom_fail(error, NULL, 0, "dot %u,%u is %03X, not %03X", x, y,
                                   b->monitor.screen[y][x], repeated_dot(b, at, x, y));
    return true;
}

/* The board multiplies rounded square roots, so a level can be one off; dark or lit is exact. */
static bool level_fits(unsigned level, unsigned glass) {
    int nearest = (int)((glass * BOARD_FULL_LEVEL + UINT8_MAX / 2) / UINT8_MAX);
    return !level == !glass && abs((int)level - nearest) <= 1;
}

bool board_check_picture(board_bench *b, segcom_error *error) {
    const segcom_image *glass = segcom_glass_picture(&b->playback.sim->glass);
    for (unsigned y = 0; y < glass->height; y++)
        for (unsigned x = 0; x < glass->width; x++)
            for (unsigned colour = 0; colour < 3; colour++) {
                unsigned level = board_level(b, x, y, colour);
                unsigned expected = segcom_image_pixel(glass, x, y)[colour];
                if (!level_fits(level, expected))
                    return segcom_fail(error, NULL, 0,
                                       "colour %u of pixel %u,%u is %u/60, but %u/255 on the glass",
                                       colour, x, y, level, expected);
            }
    return check_dots(b, error);
}
