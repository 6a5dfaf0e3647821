#include "tb/board/monitor.h"

#include "tb/picture/picture.h"

/* Sync pulse, back porch and whole period, in dots and in lines. Both pulses are low. */
enum { H_SYNC = 96, H_BACK = 48, H_TOTAL = 800, V_SYNC = 2, V_BACK = 33, V_TOTAL = 525 };

static const char *take(monitor *m, monitor_signals signals) {
    unsigned dot = m->place / MONITOR_DOT_CLOCKS;
    unsigned x = dot - (H_SYNC + H_BACK); /* wraps to a large number in the back porch */
    unsigned y = m->line - (V_SYNC + V_BACK);
    if (!(signals & MONITOR_HSYNC) != (dot < H_SYNC))
        return "HSYNC is wrong";
    if (!(signals & MONITOR_VSYNC) != (m->line < V_SYNC))
        return "VSYNC is wrong";
    if (x >= MONITOR_WIDTH || y >= MONITOR_HEIGHT)
        return signals & MONITOR_COLOURS ? "the colours are not blanked" : NULL;
    if (m->place % MONITOR_DOT_CLOCKS == 0)
        m->screen[y][x] = signals & MONITOR_COLOURS;
    else if (signals != m->last)
        m->split_at = m->clocks;
    return NULL;
}

void monitor_clock(monitor *m, monitor_signals signals) {
    bool found = m->clocks || (m->last & ~signals & MONITOR_VSYNC);
    if (found && !m->fault)
        m->fault = take(m, signals);
    m->last = signals;
    if (!found || m->fault)
        return;
    m->clocks++;
    if (++m->place == H_TOTAL * MONITOR_DOT_CLOCKS) {
        m->place = 0;
        m->line = (m->line + 1) % V_TOTAL;
    }
}

bool monitor_check(const monitor *m, segcom_error *error) {
    if (m->fault)
        return segcom_fail(error, NULL, 0, "%s on line %u at dot %u, counted from the sync pulses",
                           m->fault, m->line, m->place / MONITOR_DOT_CLOCKS);
    if (m->clocks < MONITOR_FRAME_CLOCKS)
        return segcom_fail(error, NULL, 0, "the monitor has not had a whole frame");
    return true;
}

bool monitor_picture(const monitor *m, segcom_image *image, segcom_error *error) {
    if (!picture_new(image, MONITOR_WIDTH, MONITOR_HEIGHT, error))
        return false;
    for (unsigned y = 0; y < MONITOR_HEIGHT; y++)
        for (unsigned x = 0; x < MONITOR_WIDTH; x++)
            for (unsigned colour = 0; colour < 3; colour++)
                segcom_image_pixel(image, x, y)[colour] =
                    (uint8_t)(monitor_dot(m, x, y, colour) * UINT8_MAX / MONITOR_FULL_DOT);
    return true;
}
