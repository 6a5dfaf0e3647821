/* What the mono chips count in frames: every scroll interval, and the SSD1306's fade and blink. */
#include "tb/test/support.h"

enum { MOST_FRAMES = 300 };

/* For each frame from AFh on: where the one lit pixel was, and the contrast in its first row. */
static struct {
    unsigned x[MOST_FRAMES], contrast[MOST_FRAMES];
    unsigned ended, begun;
} seen;

static void watch_frames(void *unused, segcom_sim *sim, segcom_glass_event event) {
    (void)unused;
    if (event != SEGCOM_GLASS_FRAME || seen.ended == MOST_FRAMES)
        return;
    unsigned x = 0;
    while (x < SEGCOM_MAX_SEGS && !segcom_glass_drive(&sim->glass, x, 0, 0))
        x++;
    seen.x[seen.ended++] = x;
}

static void watch_contrast(void *unused, const segcom_sim *sim) {
    (void)unused;
    if (sim->out->row && sim->out->frame && seen.begun < MOST_FRAMES)
        seen.contrast[seen.begun++] = sim->out->contrast[0];
}

/* Eight rows keep frames short, yet longer than the 4096 clocks between rotations. */
TEST play_frames(const char *chip, const char *commands, unsigned frames) {
    segcom_listener listener = {.glass = watch_frames, .clock = watch_contrast};
    seen.ended = seen.begun = 0;
    CHECK_CALL(vector_passes_with((play_options){.listener = &listener},
                                  "chip %s\n bus spi4\n data 01\n cmd A8 07 %s AF\n wait %u frames",
                                  chip, commands, frames));
    ASSERT_GTE(seen.ended, frames);
    PASS();
}

typedef struct {
    const char *chip;
    const char *before, *after; /* the setup around its interval code */
    unsigned frames[8];         /* for each code; 0 past the last */
} scroll;

static const scroll scrolls[] = {
    {"spd0301", "26 00 00", "07 00 00 7F", {5, 64, 128, 256, 2, 3, 4, 1}},
    {"spd0301", "29 01 00", "07 00 00 7F", {5, 64, 128, 256, 2, 3, 4, 1}},
    {"ssd1309", "26 00 00", "07 00 00 7F", {5, 64, 128, 256, 2, 3, 4, 1}},
    {"ssd1309", "29 01 00", "07 00 00 7F", {5, 64, 128, 256, 2, 3, 4, 1}},
    {"ssd1306", "26 00 00", "07 00 FF", {5, 64, 128, 256, 3, 4, 25, 2}},
    {"ssd1306", "29 00 00", "07 00", {5, 64, 128, 256, 3, 4, 25, 2}},
    {"ssd0303", "26 01 00", "07", {12, 64, 128, 256}},
    {"ssd1300", "26 01 00", "05", {12, 64, 128, 256}},
};

TEST steps_come_at_every_interval(const scroll *table) {
    for (unsigned code = 0; code < 8 && table->frames[code]; code++) {
        unsigned interval = table->frames[code];
        unsigned frames = (interval < 64 ? 3 * interval : interval) + 1;
        char commands[64];
        (void)snprintf(commands, sizeof commands, "%s %02X %s 2F", table->before, code,
                       table->after);
        CHECK_CALL(play_frames(table->chip, commands, frames));
        for (unsigned frame = 0; frame < frames; frame++)
            ASSERT_EQ_FMT(frame / interval, seen.x[frame], "column %u");
    }
    PASS();
}

/* 23h's parameter, the frames in a step, and the contrast for each step from F0h. */
typedef struct {
    unsigned parameter, interval, steps;
    uint8_t contrast[20];
} fade;

static const fade fades[] = {
    {0x20, 8, 11, {0xF0, 0x78, 0x3C, 0x1E, 0x0F, 7, 3, 1, 0, 0, 0}},
    {0x30,
     8,
     19,
     {0xF0, 0x78, 0x3C, 0x1E, 0x0F, 7, 3, 1, 0, 1, 3, 7, 0x0F, 0x1E, 0x3C, 0x78, 0xF0, 0x78, 0x3C}},
    {0x25, 48, 3, {0xF0, 0x78, 0x3C}},
    {0x3F, 128, 2, {0xF0, 0x78}},
    {0x00, 8, 2, {0xF0, 0xF0}},
    {0x10, 8, 2, {0xF0, 0xF0}},
};

TEST ssd1306_fades_and_blinks(const fade *wanted) {
    char commands[32];
    (void)snprintf(commands, sizeof commands, "81 F0 23 %02X", wanted->parameter);
    CHECK_CALL(play_frames("ssd1306", commands, wanted->steps * wanted->interval));
    for (unsigned frame = 0; frame < wanted->steps * wanted->interval; frame++) {
        unsigned contrast = wanted->contrast[frame / wanted->interval];
        ASSERT_EQ_FMT(contrast, seen.contrast[frame], "%02Xh");
    }
    PASS();
}

SUITE(frame_counting) {
    for (size_t i = 0; i < sizeof scrolls / sizeof *scrolls; i++) {
        greatest_set_test_suffix(scrolls[i].chip);
        RUN_TEST1(steps_come_at_every_interval, &scrolls[i]);
    }
    for (size_t i = 0; i < sizeof fades / sizeof *fades; i++)
        RUN_TEST1(ssd1306_fades_and_blinks, &fades[i]);
}
