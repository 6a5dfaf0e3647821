/* A VGA monitor that takes only 640 x 480, with three clocks to a dot. It finds the raster from the
 * first fall of VSYNC, and from then on holds every clock to the standard's timing. */
#ifndef SEGCOM_BOARD_MONITOR_H
#define SEGCOM_BOARD_MONITOR_H

#include "tb/glass/image.h"
#include "tb/util/error.h"

enum {
    MONITOR_WIDTH = 640,
    MONITOR_HEIGHT = 480,
    MONITOR_DOT_CLOCKS = 3,
    MONITOR_FRAME_CLOCKS = 800 * 525 * MONITOR_DOT_CLOCKS,
    MONITOR_FULL_DOT = 15
};

/* The pins: four bits each of red, green and blue from bit 0 up, then the syncs' levels. */
typedef uint16_t monitor_signals;
enum { MONITOR_COLOURS = 0xFFF, MONITOR_HSYNC = 1 << 12, MONITOR_VSYNC = 1 << 13 };

typedef struct monitor {
    uint64_t clocks;      /* since it found the raster */
    unsigned line, place; /* from the start of each sync pulse; the place is in clocks */
    uint64_t split_at;    /* when the colour last changed within a dot, as only a moving one may */
    monitor_signals last;
    const char *fault; /* the first; it takes nothing more after that */
    uint16_t screen[MONITOR_HEIGHT][MONITOR_WIDTH];
} monitor;

/* Start from a zeroed monitor. */
void monitor_clock(monitor *m, monitor_signals signals);

/* Fails on a fault, or if there has not been a whole frame. */
bool monitor_check(const monitor *m, segcom_error *error);

/* From 0 to MONITOR_FULL_DOT. Colour 0 is red. */
static inline unsigned monitor_dot(const monitor *m, unsigned x, unsigned y, unsigned colour) {
    return (unsigned)(m->screen[y][x] >> 4 * colour) & MONITOR_FULL_DOT;
}

/* The screen, for picture_free. */
bool monitor_picture(const monitor *m, segcom_image *image, segcom_error *error);

#endif
