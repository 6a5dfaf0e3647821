/* The mono chips' timing generators: the frame formula, the oscillator and the SEG waveform, all
 * measured at the pins and held to the datasheets' figures. */
#include <string.h>

#include "tb/test/support.h"

typedef struct {
    const char *name;
    unsigned osc_khz, osc_code; /* typical, and the code for it */
    unsigned phase1, phase2, phase3, rows;
    bool discharge_is_high_nibble;
    bool off_grounds_segs;
} datasheet;

static const datasheet programmable[] = {
    {"spd0301", 450, 8, 2, 2, 65, 64, false, true},
    {"ssd1309", 450, 7, 2, 2, 65, 64, false, true},
    {"ssd1306", 370, 8, 2, 2, 50, 64, false, true},
    {"sh1106", 360, 5, 2, 2, 50, 64, true, false},
    {"ssd0303", 360, 7, 2, 2, 50, 64, false, false},
    {"ssd1300", 280, 7, 2, 2, 50, 48, false, false},
};
static const datasheet ssd1301 = {"ssd1301", 40, 0, 0, 0, 6, 65, false, false};

/* SSD1306 Figure 10-7, in kHz for each code. */
static const unsigned osc_curve[16] = {270, 279, 288, 298, 314, 326, 337, 351,
                                       372, 391, 409, 430, 451, 477, 505, 535};

/* The frame last played has these terms, and Fosc / (D x K x N) to within one clk. */
TEST frame_is(const datasheet *terms, unsigned divide) {
    const segcom_frame *frame = segcom_glass_frame(&played()->sim->glass);
    unsigned osc_clocks = divide * (terms->phase1 + terms->phase2 + terms->phase3) * terms->rows;
    double hz = 1000.0 * terms->osc_khz / osc_clocks;
    ASSERT(frame);
    ASSERT_EQ_FMT(terms->phase1, frame->phase1, "%u");
    ASSERT_EQ_FMT(terms->phase2, frame->phase2, "%u");
    ASSERT_EQ_FMT(terms->phase3, frame->phase3, "%u");
    ASSERT_EQ_FMT(terms->rows, frame->rows, "%u");
    ASSERT_EQ_FMT(divide, frame->divide, "%u");
    ASSERT_EQ_FMT(osc_clocks, (unsigned)frame->osc_clocks, "%u");
    ASSERT_IN_RANGE(hz, frame->hz, hz / (double)frame->clocks);
    ASSERT_IN_RANGE(hz, segcom_sim_formula_hz(played()->sim), hz * 1e-9);
    PASS();
}

TEST reset_frame(const datasheet *chip) {
    CHECK_CALL(vector_passes("chip %s\n bus spi4\n cmd AF", chip->name));
    return frame_is(chip, 1);
}

/* The divide ratio goes through all its values, and the phases and oscillator code with it in
 * other orders, so that no field can pass for another. */
TEST every_divider_phase_and_oscillator_code(const datasheet *chip) {
    for (unsigned i = 0; i < 16; i++) {
        unsigned code = (5 * i + 3) % 16;
        unsigned low = (7 * i + 1) % 16;
        unsigned high = (11 * i + 6) % 16;
        datasheet terms = *chip;
        terms.rows = 16;
        terms.phase1 = chip->discharge_is_high_nibble ? high : low;
        terms.phase2 = chip->discharge_is_high_nibble ? low : high;
        terms.phase1 = terms.phase1 ? terms.phase1 : 16;
        terms.phase2 = terms.phase2 ? terms.phase2 : 16;
        unsigned at_reset = osc_curve[chip->osc_code];
        terms.osc_khz = strcmp(chip->name, "sh1106") == 0
                            ? 270 + 18 * code
                            : (chip->osc_khz * osc_curve[code] + at_reset / 2) / at_reset;
        CHECK_CALL(vector_passes("chip %s\n bus spi4\n cmd A8 0F D5 %X%X D9 %X%X AF\n"
                                 "expect output osc_code=%X",
                                 chip->name, code, i, high, low, code));
        CHECK_CALL(frame_is(&terms, i + 1));
    }
    PASS();
}

/* Ratios below 16 are obeyed, and those above the number of COMs are cut to it. */
TEST every_multiplex_ratio(const datasheet *chip) {
    datasheet terms = *chip;
    unsigned icon_slot = chip == &ssd1301;
    for (unsigned ratio = 1; ratio <= 64; ratio++) {
        terms.rows = (ratio < chip->rows ? ratio : chip->rows) + icon_slot;
        CHECK_CALL(vector_passes("chip %s\n bus spi4\n cmd A8 %02X AF", chip->name,
                                 (ratio - 1) | (ratio % 4) << 6));
        CHECK_CALL(frame_is(&terms, 1));
    }
    PASS();
}

TEST k_follows_the_look_up_table(const datasheet *chip) {
    datasheet terms = *chip;
    terms.rows = 16;
    for (unsigned x = 0; x < 64; x += 9) {
        terms.phase3 = x + 1;
        CHECK_CALL(vector_passes("chip %s\n bus spi4\n cmd A8 0F D5 7F 91 %02X 3F 3F 3F AF",
                                 chip->name, x));
        CHECK_CALL(frame_is(&terms, 16));
    }
    PASS();
}

TEST ssd1301_frame_rates(void) {
    static const unsigned k_for_code[][2] = {{0x41, 4}, {0x5F, 6}, {0x43, 8}, {0xC1, 4}};
    datasheet terms = ssd1301;
    for (size_t i = 0; i < sizeof k_for_code / sizeof *k_for_code; i++) {
        terms.phase3 = k_for_code[i][1];
        CHECK_CALL(vector_passes("chip ssd1301\n bus spi4\n cmd AA 43 AA %02X AA 42 AF",
                                 k_for_code[i][0]));
        CHECK_CALL(frame_is(&terms, 1));
    }
    PASS();
}

TEST cl_replaces_the_oscillator(const datasheet *chip) {
    datasheet terms = *chip;
    terms.osc_khz = chip == &ssd1301 ? 50 : 625;
    CHECK_CALL(vector_passes("chip %s\n bus spi4\n strap cls=0\n cl %ukHz\n cmd %s AF", chip->name,
                             terms.osc_khz, chip == &ssd1301 ? "" : "D5 01"));
    return frame_is(&terms, chip == &ssd1301 ? 1 : 2);
}

TEST cl_is_ignored_with_cls_high(const datasheet *chip) {
    CHECK_CALL(vector_passes("chip %s\n bus spi4\n cl 100kHz\n cmd AF", chip->name));
    return frame_is(chip, 1);
}

TEST a_slow_start_takes_100_ms(const datasheet *chip) {
    return vector_passes("chip %s\n bus spi4\n power-up slow\n cmd AF\n"
                         "wait 99900us\n expect output on=1 com_oe=0 phase=0\n"
                         "wait 300us\n expect output com_oe=1 frame=1",
                         chip->name);
}

TEST off_states(const datasheet *chip) {
    return vector_passes("chip %s\n bus spi4\n"
                         "expect output on=0 com_oe=0 seg_oe=%d\n"
                         "cmd A5 AF\n wait 1ms\n expect output on=1 com_oe=1 seg_oe=1\n"
                         "cmd AE\n expect output on=0 com_oe=0 seg_oe=%d phase=0\n expect off",
                         chip->name, chip->off_grounds_segs, chip->off_grounds_segs);
}

enum { TRACE = 128 };

/* A character for each display clock of the first row: '_' discharged, 'p' pre-charged, 'D' driven.
 * SEG0 is lit and SEG1 is not. */
static struct {
    char seg[2][TRACE], phase[TRACE];
    size_t length, rows;
} trace;

static void watch_first_row(void *unused, const segcom_sim *sim) {
    (void)unused;
    const segcom_outputs *out = sim->out;
    trace.rows += out->row;
    if (!out->dclk || trace.rows != 1 || trace.length + 1 == TRACE)
        return;
    for (unsigned seg = 0; seg < 2; seg++)
        trace.seg[seg][trace.length] =
            "_pD!"[(out->seg_precharge[0][0] >> seg & 1) | (out->seg_drive[0][0] >> seg & 1) << 1];
    trace.phase[trace.length++] = (char)('0' + out->phase);
}

/* "2_ 3p" is "__ppp", and "2x1" is "11". */
static const char *spelled(const char *runs) {
    static char text[TRACE];
    size_t length = 0;
    for (char *end = NULL; *runs; runs = end + 1) {
        size_t count = strtoul(runs, &end, 10);
        end += *end == 'x';
        memset(text + length, *end, count);
        length += count;
    }
    text[length] = '\0';
    return text;
}

typedef struct {
    const char *chip, *commands, *phase, *lit;
} waveform;

/* SPD0301 section 7.5. In area colour the pulse ends before phase 3 does. */
static const waveform waveforms[] = {
    {"spd0301", "D9 53", "3x1 5x2 65x3", "3_ 5p 65D"},
    {"ssd1309", "D9 1F", "15x1 1x2 65x3", "15_ 1p 65D"},
    {"ssd1306", "D9 F1", "1x1 15x2 50x3", "1_ 15p 50D"},
    {"sh1106", "D9 F1", "15x1 1x2 50x3", "15_ 1p 50D"},
    {"ssd0303", "91 27 00 00 00", "2x1 2x2 40x3", "2_ 2p 40D"},
    {"ssd0303", "91 27 09 00 00 D8 30", "2x1 2x2 64x3", "2_ 2p 10D 54_"},
    {"ssd1300", "D9 43 91 27 00 00 00 D8 30", "3x1 4x2 64x3", "3_ 4p 1D 63_"},
    {"ssd1301", "AA 43", "8x3", "8D"},
};

TEST seg_waveform(const waveform *wanted) {
    segcom_listener listener = {.clock = watch_first_row};
    memset(&trace, 0, sizeof trace);
    CHECK_CALL(vector_passes_with((play_options){.listener = &listener},
                                  "chip %s\n bus spi4\n data 01 FE\n cmd %s AF", wanted->chip,
                                  wanted->commands));
    ASSERT_STR_EQ(spelled(wanted->phase), trace.phase);
    ASSERT_STR_EQ(spelled(wanted->lit), trace.seg[0]);
    ASSERT_EQ(trace.length, strspn(trace.seg[1], "_"));
    PASS();
}

#define RUN_FOR(name, test, argument)                                                              \
    do {                                                                                           \
        greatest_set_test_suffix(name);                                                            \
        RUN_TEST1(test, argument);                                                                 \
    } while (0)

static void run_common(const datasheet *chip) {
    RUN_FOR(chip->name, reset_frame, chip);
    RUN_FOR(chip->name, every_multiplex_ratio, chip);
    RUN_FOR(chip->name, cl_replaces_the_oscillator, chip);
    RUN_FOR(chip->name, cl_is_ignored_with_cls_high, chip);
    RUN_FOR(chip->name, a_slow_start_takes_100_ms, chip);
    RUN_FOR(chip->name, off_states, chip);
}

SUITE(frame_timing) {
    for (size_t i = 0; i < sizeof programmable / sizeof *programmable; i++) {
        const datasheet *chip = &programmable[i];
        run_common(chip);
        RUN_FOR(chip->name, every_divider_phase_and_oscillator_code, chip);
        if (segcom_chip_find(chip->name)->drive == SEGCOM_DRIVE_LUT)
            RUN_FOR(chip->name, k_follows_the_look_up_table, chip);
    }
    run_common(&ssd1301);
    RUN_TEST(ssd1301_frame_rates);
    for (size_t i = 0; i < sizeof waveforms / sizeof *waveforms; i++)
        RUN_FOR(waveforms[i].chip, seg_waveform, &waveforms[i]);
}
