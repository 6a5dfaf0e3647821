/* The glass, fed with waveforms made here rather than by a chip. */
#include <string.h>

#include "greatest.h"
#include "tb/glass/glass.h"

enum { CLK_KHZ = 4000, PHASE1 = 2, PHASE2 = 3, ROWS = 4 };

typedef enum { BY_TICK, BY_HOLD, BY_ADVANCE } feeding;

/* Every row drives SEG n, on COM 0 to ROWS - 1, for (n + row) % (phase3 + 1) display clocks. */
static struct {
    segcom_glass glass;
    const segcom_chip *chip;
    segcom_outputs out;
    unsigned phase3, divide, clocks_per_osc, colour;
    feeding how;
    segcom_outputs before; /* with `owed`, what BY_ADVANCE has yet to pass on */
    segcom_span owed;
} bench;

static void start(const char *chip) {
    segcom_glass_free(&bench.glass);
    memset(&bench, 0, sizeof bench);
    bench.chip = segcom_chip_find(chip);
    segcom_glass_init(&bench.glass, bench.chip, CLK_KHZ);
    bench.out = (segcom_outputs){
        .seg_oe = 1, .com_oe = 1, .contrast = {0xFF, 0xFF, 0xFF}, .master_current = 0xF};
    bench.phase3 = bench.chip->longest_phase3;
    bench.divide = bench.clocks_per_osc = 1;
}

static void stop(void *unused) {
    (void)unused;
    segcom_glass_free(&bench.glass);
}

static void display_clock(void) {
    segcom_outputs out = bench.out;
    segcom_span span = {(uint64_t)bench.divide * bench.clocks_per_osc, bench.divide, 1};
    out.osc = out.dclk = 1;
    if (bench.how == BY_HOLD) {
        segcom_glass_hold(&bench.glass, &out, span);
    } else if (bench.how == BY_ADVANCE) {
        segcom_span passed = {bench.owed.clocks + 1, bench.owed.osc + 1, 1};
        segcom_glass_advance(&bench.glass, &bench.before, &out, passed);
        bench.before = out;
        bench.owed = (segcom_span){span.clocks - 1, span.osc - 1, 0};
    } else {
        for (uint64_t clock = 1; clock <= span.clocks; clock++) {
            segcom_glass_tick(&bench.glass, &out);
            out.row = out.dclk = 0;
            out.osc = clock % bench.clocks_per_osc == 0;
        }
    }
}

static unsigned width_of(unsigned seg, unsigned row) {
    return (seg + row) % (bench.phase3 + 1);
}

static void play_row(unsigned row) {
    segcom_outputs *out = &bench.out;
    out->frame = row == 0;
    out->com_select[0] = 1U << row;
    for (unsigned dclk = 0; dclk < PHASE1 + PHASE2 + bench.phase3; dclk++) {
        out->row = dclk == 0;
        out->phase = (uint8_t)(1 + (dclk >= PHASE1) + (dclk >= PHASE1 + PHASE2));
        memset(out->seg_precharge, out->phase == 2 ? 0xFF : 0, sizeof out->seg_precharge);
        memset(out->seg_drive, 0, sizeof out->seg_drive);
        for (unsigned seg = 0; seg < bench.chip->segs && out->phase == 3; seg++)
            if (dclk - PHASE1 - PHASE2 < width_of(seg, row))
                out->seg_drive[bench.colour][seg / 32] |= 1U << seg % 32;
        display_clock();
    }
}

/* From the middle of one frame, through a whole one, to just inside the next. */
static void play_frame(void) {
    for (unsigned row = ROWS / 2; row <= 2 * ROWS; row++)
        play_row(row % ROWS);
}

static unsigned level(unsigned x, unsigned channel) {
    return segcom_image_pixel(segcom_glass_picture(&bench.glass), x, 0)[channel];
}

TEST measures_the_same_however_it_is_fed(feeding how, unsigned clocks_per_osc) {
    start("spd0301");
    bench.how = how;
    bench.clocks_per_osc = clocks_per_osc;
    bench.divide = 3;
    play_frame();
    const segcom_frame *frame = segcom_glass_frame(&bench.glass);
    ASSERT(frame && bench.glass.frames == 1);
    ASSERT(frame->phase1 == 2 && frame->phase2 == 3 && frame->phase3 == 65);
    ASSERT(frame->divide == 3 && frame->rows == 4 && frame->osc_clocks == 840); /* 3 x 70 x 4 */
    ASSERT_EQ((uint64_t)420 * clocks_per_osc, frame->first_clock);
    ASSERT_IN_RANGE(4e6 / 840 / clocks_per_osc, frame->hz, 1e-6);
    for (unsigned com = 0; com < 64; com++)
        for (unsigned seg = 0; seg < 128; seg++)
            ASSERT_EQ_FMT(com < ROWS ? width_of(seg, com) : 0,
                          segcom_glass_pad_drive(&bench.glass, seg, com, 0), "%u");
    ASSERT_EQ(11, segcom_glass_drive(&bench.glass, 10, 2, 0)); /* line 2 is COM1 */
    ASSERT_EQ(0, segcom_glass_drive(&bench.glass, 128, 0, 0));
    ASSERT_EQ_FMT(114U, level(13, 1), "%u"); /* 255 x sqrt(13 / 65) */
    PASS();
}

TEST light_is_width_times_current(void) {
    start("spd0301");
    bench.out.contrast[0] = 0x3F;
    play_frame();
    ASSERT_EQ_FMT(57U, level(13, 0), "%u"); /* 255 x sqrt(13 / 65 x 64 / 256) */
    ASSERT_EQ(0, level(0, 0));
    PASS();
}

TEST the_least_current_shows_and_none_does_not(void) {
    start("ssd1339");
    bench.out.master_current = 0;
    bench.out.contrast[0] = 1;
    play_frame();
    ASSERT_EQ(1, level(1, 0));
    start("ssd1306"); /* its current is contrast / 256 */
    bench.out.contrast[0] = 0;
    play_frame();
    ASSERT(level(50, 0) == 0 && segcom_glass_drive(&bench.glass, 50, 0, 0) == 50);
    PASS();
}

TEST every_pulse_width_has_its_own_level(unsigned colour) {
    start("ssd1339");
    bench.colour = colour;
    play_frame();
    for (unsigned width = 1; width <= 125; width++)
        ASSERT_GT(level(width, colour), level(width - 1, colour));
    for (unsigned channel = 0; channel < 3; channel++)
        ASSERT_EQ(channel == colour ? 255 : 0, level(125, channel));
    PASS();
}

TEST floating_pads_give_no_light(void) {
    start("spd0301");
    bench.out.com_oe = 0;
    play_frame();
    ASSERT_EQ(0, level(65, 0));
    bench.out.com_oe = 1;
    bench.out.seg_oe = 0;
    play_frame();
    ASSERT_EQ(0, level(65, 0));
    PASS();
}

TEST a_line_scanned_twice_gets_both_pulses(void) {
    start("spd0301");
    static const unsigned rows[] = {0, 1, 2, 1, 0};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        play_row(rows[i]);
    ASSERT_EQ(2 * 65, segcom_glass_pad_drive(&bench.glass, 64, 1, 0));
    ASSERT_EQ(255, *segcom_image_pixel(segcom_glass_picture(&bench.glass), 64, 2));
    PASS();
}

TEST stopping_the_scan_forgets_the_frame(void) {
    static const segcom_outputs off = {0};
    start("spd0301");
    play_frame();
    ASSERT_EQ(255, level(65, 0));
    ASSERT_EQ(SEGCOM_GLASS_DARK, segcom_glass_tick(&bench.glass, &off));
    ASSERT_EQ(SEGCOM_GLASS_NOTHING, segcom_glass_tick(&bench.glass, &off));
    play_row(0);
    ASSERT(!segcom_glass_frame(&bench.glass) && level(65, 0) == 0);
    play_row(1);
    play_row(0);
    ASSERT_EQ(2, segcom_glass_frame(&bench.glass)->rows);
    ASSERT_EQ(65, segcom_glass_drive(&bench.glass, 65, 0, 0));
    PASS();
}

SUITE(glass) {
    SET_TEARDOWN(stop, NULL);
    for (feeding how = BY_TICK; how <= BY_ADVANCE; how++) {
        RUN_TESTp(measures_the_same_however_it_is_fed, how, 1);
        RUN_TESTp(measures_the_same_however_it_is_fed, how, 9);
    }
    RUN_TEST(light_is_width_times_current);
    RUN_TEST(the_least_current_shows_and_none_does_not);
    for (unsigned colour = 0; colour < 3; colour++)
        RUN_TEST1(every_pulse_width_has_its_own_level, colour);
    RUN_TEST(floating_pads_give_no_light);
    RUN_TEST(a_line_scanned_twice_gets_both_pulses);
    RUN_TEST(stopping_the_scan_forgets_the_frame);
}
