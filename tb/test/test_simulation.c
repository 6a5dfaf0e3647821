/* The core: time, the engines, the comparison, the choice of clk and of the last frame. */
#include <string.h>

#include "tb/report/report.h"
#include "tb/test/support.h"

#define SPI "chip spd0301\nbus spi4\n"

static const play_options model_only = {.model_only = true};

TEST edges_do_not_drift(void) {
    /* At 75 MHz every third edge is on a whole 40 ns. */
    const uint64_t day = 86400 * SEGCOM_SECOND;
    ASSERT_EQ(UINT64_C(75000000) * 86400, segcom_clocks_before(75000, day));
    ASSERT_EQ(UINT64_C(75000000) * 86400 + 1, segcom_clocks_before(75000, day + 1));
    ASSERT_EQ(day + 26666, segcom_clock_time(75000, UINT64_C(75000000) * 86400 + 2));
    for (uint64_t seconds = 1; seconds < 1000; seconds++)
        ASSERT_EQ(seconds * 131000000, segcom_clocks_before(131000, seconds * SEGCOM_SECOND - 1));
    CHECK_CALL(vector_passes_with(model_only, SPI "clk 75MHz\npower-up no-reset\nwait 86400s"));
    ASSERT_EQ(UINT64_C(75000000) * 86400, played()->sim->model.clock);
    PASS();
}

/* At 4 MHz the edges are exactly 250 ns apart. */
TEST an_edge_samples_a_change_at_its_own_time(void) {
    const char *pulse = SPI "clk 4MHz\npower-up no-reset\ncmd AF\nwait 1us\nphase 0ps\n";
    CHECK_CALL(vector_passes("%spins res=0 +1ps res=1\nexpect off", pulse));
    CHECK_CALL(vector_passes("%spins +1ps res=0 +249999ps res=1\nexpect on", pulse));
    PASS();
}

typedef struct {
    uint8_t rgb[3 * 132 * 132];
    uint32_t reads[4];
    uint64_t osc_clocks, clocks;
} outcome;

static enum greatest_test_res outcome_of(play_options options, const char *text, const char *more,
                                         outcome *o) {
    CHECK_CALL(vector_passes_with(options, "%s\n%s", text, more));
    segcom_sim *sim = played()->sim;
    const segcom_image *picture = segcom_glass_picture(&sim->glass);
    ASSERT(segcom_glass_frame(&sim->glass));
    *o = (outcome){.osc_clocks = segcom_glass_frame(&sim->glass)->osc_clocks,
                   .clocks = sim->model.clock};
    memcpy(o->rgb, picture->rgb, segcom_image_bytes(picture));
    for (size_t i = 0; i < played()->read_count; i++)
        o->reads[i] = played()->reads[i];
    PASS();
}

static void ignore_frame(void *context, segcom_sim *sim, segcom_glass_event event) {
    (void)context, (void)sim, (void)event;
}

static const char *const scenes[] = {
    ("chip ssd1306\nbus i2c\ndata 0F*9 F0\ncmd A8 0F AF 26 00 00 07 01 00 FF 2F\nstatus\n"
     "wait 5 frames"),
    "chip sh1106\nbus i2c\ndata 12 34 56\ncmd 00 10\nread 4\ncmd A8 0F AF\nwait 1ms\ncmd A7",
    "chip ssd0303\nbus 6800\ndata FF 81\ncmd 91 04 3F 3F 3F D9 11 AF",
    "chip ssd1301\nbus spi4\nstrap cls=0\ncl 300kHz\ndata 3C*20\ncmd AF",
    "chip ssd1339\nbus 8080\ncmd CA\ndata 0F\ncmd AF 84\ndata 01 01 7F 0E FF FF 00 00",
};

TEST the_result_depends_on_neither_engine_nor_clk(const char *scene) {
    static outcome lockstep;
    static outcome other;
    segcom_listener watcher = {.glass = ignore_frame};
    CHECK_CALL(outcome_of((play_options){0}, scene, "", &lockstep));
    CHECK_CALL(outcome_of(model_only, scene, "", &other));
    ASSERT_MEM_EQ(&lockstep, &other, sizeof other);
    CHECK_CALL(outcome_of((play_options){true, &watcher}, scene, "", &other));
    ASSERT_MEM_EQ(&lockstep, &other, sizeof other);
    static const char *const clks[] = {"clk 33.333MHz", "clk 75MHz", "clk 131MHz"};
    for (size_t i = 0; i < sizeof clks / sizeof *clks; i++) {
        CHECK_CALL(outcome_of(model_only, scene, clks[i], &other));
        other.clocks = lockstep.clocks;
        ASSERT_MEM_EQ(&lockstep, &other, sizeof other);
    }
    PASS();
}

typedef struct {
    const char *text;
    uint32_t khz;
} need;

static const need needs[] = {
    {SPI "speed 10MHz", 20000},
    {"chip spd0301\nbus 8080\nspeed 1MHz", 8000},
    {"chip spd0301\nbus i2c\nspeed 1MHz", 7693}, /* 4 clocks in 520 ns */
    {SPI "pins cs=0 +100ns sclk=1\nwait 40ns\npins sclk=0", 25000},
    {SPI "reset 100ns", 10000},
    /* 290 clocks in a row: of 1 + 1 + 1 at 360 kHz, and of 69 at 2 MHz. */
    {"chip ssd0303\nbus spi4\ncmd AF D9 11 91 00 3F 3F 3F\nexpect frame phase3=1 hz=1875", 34800},
    {SPI "strap cls=0\ncl 2MHz\ncmd AF\nexpect frame phase3=65 hz=452.9", 8406},
    {"chip ssd0303\nbus spi4\ncmd 91 00 3F 3F 3F 91 31 3F 3F 3F AF", 4000},
};

TEST the_slowest_clk_is_chosen(const need *n) {
    CHECK_CALL(vector_passes("%s", n->text));
    ASSERT_EQ_FMT(n->khz, played()->sim->config.clk_khz, "%u");
    PASS();
}

/* A frame of 16 rows lasts 2453 us, and row 0 is fetched in the last 153 us of the one before. */
TEST the_last_frame_is_fetched_after_the_last_transfer(void) {
    for (unsigned us = 2200; us < 2500; us += 7)
        CHECK_CALL(vector_passes_with(model_only,
                                      SPI "cmd A8 0F AF\nwait 1 frames\nwait %uus\ndata 01\n"
                                          "expect only 0 0 1 1",
                                      us));
    CHECK_CALL(vector_passes(SPI "cmd A8 00 AF\nwait 1ms\ncmd A7\nexpect count 128"));
    PASS();
}

TEST the_last_frame_follows_the_drawing(void) {
    for (unsigned us = 0; us < 1200; us += 100)
        CHECK_CALL(vector_passes_with(model_only,
                                      "chip ssd1339\nbus 8080\ncmd CA\ndata 0F\ncmd A1\ndata 74\n"
                                      "cmd 92\ndata 01\ncmd AF\nwait %uus\n"
                                      "cmd 84\ndata 00 00 83 83 FF FF FF FF\nexpect count %d",
                                      us, 16 * 132));
    PASS();
}

/* Interval code 7 is a step every two frames. */
TEST frames_are_counted_exactly(void) {
    CHECK_CALL(vector_passes("chip ssd1306\nbus spi4\ndata 01\n"
                             "cmd A8 0F 26 00 00 07 00 00 FF 2F AF\nwait 1 frames\n"
                             "expect lit 0 0\nexpect count 1\nexpect lit 0 0\n"
                             "wait 3 frames\nexpect lit 2 0\nwait 1ns\nwait 0 frames\ncmd 2E"));
    PASS();
}

TEST slow_start_delays_the_first_frame(void) {
    CHECK_CALL(vector_passes_with(model_only, SPI "power-up slow\ncmd AF\nwait 99.9ms\n"
                                                  "expect output on=1 com_oe=0\nwait 0.3ms\n"
                                                  "expect output com_oe=1"));
    PASS();
}

static enum greatest_test_res stops_with(const char *text, unsigned line, const char *cause) {
    segcom_error error;
    ASSERT_FALSEm(text, play_text(model_only, text, &error));
    ASSERTm(cause, strstr(error.cause, cause));
    ASSERT_EQ(line, error.line);
    PASS();
}

TEST a_frame_that_cannot_come_is_an_error(void) {
    CHECK_CALL(stops_with(SPI "wait 1 frames", 3, "the display is off"));
    CHECK_CALL(stops_with(SPI "cmd AF\npins res=0\nwait 1 frames", 5, "the display is off"));
    CHECK_CALL(stops_with(SPI "strap cls=0\ncmd AF\nwait 1 frames", 5, "no clock on CL"));
    CHECK_CALL(stops_with(SPI "strap cls=0\ncmd AF", 0, "no clock on CL"));
    CHECK_CALL(stops_with(SPI "wait 8000000s\nwait 8000000s", 4, "100 days"));
    CHECK_CALL(vector_passes(SPI "strap cls=0\ncl 450kHz\ncmd AF\nwait 1ms\ncl off"));
    ASSERT_EQ(NULL, segcom_glass_frame(&played()->sim->glass));
    PASS();
}

static unsigned lit_pixels(void) {
    const segcom_image *picture = segcom_glass_picture(&played()->sim->glass);
    unsigned lit = 0;
    for (size_t i = 0; i < segcom_image_bytes(picture); i += 3)
        lit += picture->rgb[i] != 0;
    return lit;
}

TEST noise_is_seeded_and_unseen(void) {
    CHECK_CALL(vector_passes(SPI "power-up noise=1\ncmd AF\nexpect finding unwritten-ram-shown"));
    ASSERT_EQ(1, played()->sim->history.count);
    unsigned lit = lit_pixels();
    ASSERT_IN_RANGE(4096, (int)lit, 300); /* over six standard deviations */
    CHECK_CALL(vector_passes("chip spd0301\nbus i2c\npower-up noise=1\ncmd AF"));
    ASSERT_EQ(lit, lit_pixels());
    CHECK_CALL(vector_passes(SPI "power-up noise=2\ncmd AF"));
    ASSERT(lit != lit_pixels());
    /* 63 of 64 levels of red are lit. */
    CHECK_CALL(
        vector_passes_with(model_only, "chip ssd1339\nbus 8080x16\npower-up noise=1\ncmd AF"));
    ASSERT_IN_RANGE(132 * 132 * 63 / 64.0, (double)lit_pixels(), 100.0);
    PASS();
}

/* A second model, which gets one bit of its outputs wrong on one clock. */
static struct twin {
    segcom_model model;
    uint64_t clock;
    size_t byte;
} twin;

static void tick_twin(void *context, segcom_pins pins, segcom_outputs *outputs) {
    (void)context;
    segcom_model_tick(&twin.model, pins);
    *outputs = twin.model.out;
    ((uint8_t *)outputs)[twin.byte] ^= twin.model.clock == twin.clock + 1 ? 0x10 : 0;
}

static enum greatest_test_res play_twin(playback *p, vector *v, playback_options options) {
    options.device.tick = tick_twin;
    ASSERT(vector_read_text(v, "twin.vec", SPI "cmd 81 42\nwait 100us", NULL));
    ASSERT(playback_open(p, v, options, NULL));
    segcom_model_config config = p->sim->model.config;
    config.observer = NULL;
    ASSERT(segcom_model_init(&twin.model, &config));
    ASSERT(playback_play(p, v, NULL) && playback_finish(p, NULL));
    PASS();
}

TEST one_wrong_bit_on_one_clock_is_caught_and_named(void) {
    twin.clock = 200;
    for (twin.byte = 0; twin.byte < sizeof(segcom_outputs); twin.byte++) {
        vector v = {0};
        playback p;
        CHECK_CALL(play_twin(&p, &v, (playback_options){.halt_at_mismatch = twin.byte % 2}));
        report_difference difference = report_first_difference(&p.sim->first_mismatch);
        ASSERT_EQ(1, p.sim->mismatches);
        ASSERT_EQ(twin.byte % 2, p.sim->model.clock == 201);
        ASSERT(difference.model != difference.rtl);
        playback_close(&p);
        vector_free(&v);
    }
    PASS();
}

TEST a_mismatch_is_reported_with_its_context(void) {
    vector v = {0};
    playback p;
    char text[1024] = "";
    twin.clock = 200;
    twin.byte = offsetof(segcom_outputs, seg_drive) + sizeof(uint32_t);
    CHECK_CALL(play_twin(&p, &v, (playback_options){0}));
    FILE *out = fmemopen(text, sizeof text, "w");
    report_failures(out, &p);
    fclose(out);
    playback_close(&p);
    vector_free(&v);
    ASSERT(strstr(text, "twin.vec:4: first mismatch at 50.000 us, clock 200\n"));
    ASSERT(strstr(text, ": model 0, RTL 1\n") && strstr(text, "seg_drive[SEG"));
    ASSERT(strstr(text, "twin.vec:3") && strstr(text, "cmd    42"));
    PASS();
}

SUITE(simulation) {
    RUN_TEST(edges_do_not_drift);
    RUN_TEST(an_edge_samples_a_change_at_its_own_time);
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++)
        RUN_TEST1(the_result_depends_on_neither_engine_nor_clk, scenes[i]);
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++)
        RUN_TEST1(the_slowest_clk_is_chosen, &needs[i]);
    RUN_TEST(the_last_frame_is_fetched_after_the_last_transfer);
    RUN_TEST(the_last_frame_follows_the_drawing);
    RUN_TEST(frames_are_counted_exactly);
    RUN_TEST(slow_start_delays_the_first_frame);
    RUN_TEST(a_frame_that_cannot_come_is_an_error);
    RUN_TEST(noise_is_seeded_and_unseen);
    RUN_TEST(one_wrong_bit_on_one_clock_is_caught_and_named);
    RUN_TEST(a_mismatch_is_reported_with_its_context);
}
