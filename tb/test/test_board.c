/* The FPGA top, from a vector at its pins to the picture on a monitor. A level is
 * 60 x sqrt(pulse / longest x current), as docs/fpga.md says. */
#include <stdarg.h>

#include "greatest.h"
#include "tb/board/board.h"

static vector played_vector;
static board_bench *b;
static segcom_error error;

static void tear_down(void *unused) {
    (void)unused;
    board_free(b);
    b = NULL;
    vector_free(&played_vector);
    played_vector = (vector){0};
}

/* Plays the text, and holds the pins, the sync timing and the whole screen to the model. */
static enum greatest_test_res shows(const char *chip, const char *format, ...) SEGCOM_PRINTF(2, 3);
static enum greatest_test_res shows(const char *chip, const char *format, ...) {
    char text[2048];
    int length = snprintf(text, sizeof text, "chip %s\n", chip);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + length, sizeof text - (size_t)length, format, arguments);
    va_end(arguments);

    static segcom_error_text reason;
    if (vector_read_text(&played_vector, chip, text, &error))
        b = board_play(&played_vector, &error);
    if (b && board_check(b, &error) && board_check_picture(b, &error))
        PASS();
    reason = segcom_error_describe(&error);
    FAILm(reason.text);
}

static unsigned lit_pixels(void) {
    unsigned lit = 0;
    for (unsigned y = 0; y < b->panel.height; y++)
        for (unsigned x = 0; x < b->panel.width; x++)
            lit += board_level(b, x, y, 0) || board_level(b, x, y, 1) || board_level(b, x, y, 2);
    return lit;
}

/* Runs the board alone, and tells whether it scanned in the second half of that time. */
static bool scans_with(segcom_pins pins, unsigned clocks) {
    bool scanned = false;
    for (unsigned clock = 0; clock < clocks; clock++)
        scanned |= board_clock(b, pins).phase && clock >= clocks / 2;
    return scanned;
}

TEST mono_picture_at_full_spi_speed(void) {
    CHECK_CALL(shows("spd0301", "bus spi4\n speed minimum\n cmd 81 FF B0 00 10\n data 01 02\n"
                                "cmd B7 0F 17\n data 80\n cmd DC 03 AF"));
    ASSERT_EQ(3, lit_pixels());
    ASSERT_EQ(60, board_level(b, 0, 0, 0));
    ASSERT_EQ(60, board_level(b, 1, 1, 1));
    ASSERT_EQ(60, board_level(b, 127, 63, 2));
    /* 128 x 64 at four dots a pixel starts at 64,112. */
    ASSERT_EQ(0xFFF, b->monitor.screen[112][64]);
    ASSERT_EQ(0x222, b->monitor.screen[112][63]);
    ASSERT_EQ(0x222, b->monitor.screen[111][64]);
    PASS();
}

TEST mono_remap_offset_and_scroll_on_a_flipped_module(void) {
    CHECK_CALL(shows("spd0301", "bus i2c\n panel module-128x64\n cmd D5 F0 81 3F A1 C8 D3 05\n"
                                "data 01\n cmd AF 26 00 00 07 07 00 00 7F 2F\n wait 2 frames\n"
                                "cmd 2E\n expect status 00\n i2c 3D 00 AE\n expect nack"));
    ASSERT_EQ(1, lit_pixels());
    /* Column 0 is stored at SEG127, and two steps take it round to SEG1. A quarter of the light. */
    ASSERT_EQ(30, board_level(b, 126, 59, 0));
    PASS();
}

TEST rows_that_are_no_longer_scanned_go_dark(void) {
    CHECK_CALL(shows("spd0301", "bus 6800\n panel 128x64 wiring=sequential flip=y\n"
                                "cmd D5 F0 81 00 DA 02 DC 00 A5 AF\n wait 1 frames\n cmd A8 0F"));
    ASSERT_EQ(128 * 16, lit_pixels());
    ASSERT_EQ(4, board_level(b, 0, 48, 0));
    ASSERT_EQ(0, board_level(b, 0, 47, 0));
    PASS();
}

TEST a_display_that_is_turned_off_goes_dark(void) {
    CHECK_CALL(shows("spd0301", "bus 8080\n speed minimum\n data A5 5A\n cmd 00 A8 0F A5 AF\n"
                                "wait 1 frames\n cmd AE\n read 3\n expect reads xx A5 5A\n"
                                "expect status 40"));
    ASSERT_EQ(0, lit_pixels());
    PASS();
}

/* RES# is never pulsed, so the picture itself shows that the board's own reset ended. */
TEST the_board_resets_the_chip(segcom_pins upset) {
    CHECK_CALL(shows("spd0301", "bus spi3\n power-up no-reset\n cmd A8 0F A5 AF"));
    ASSERT_EQ(128 * 16, lit_pixels());
    segcom_pins idle = b->playback.sim->pins;
    ASSERT(scans_with(idle, 1000));
    ASSERT_FALSE(scans_with(idle ^ upset, 20));
    ASSERT_FALSE(scans_with(idle, 1000));
    PASS();
}

TEST colour_picture_on_the_widest_bus(void) {
    CHECK_CALL(shows("ssd1339",
                     "bus 8080x16\n speed minimum\n cmd A0\n data 88\n cmd C1\n data FF 40 10\n"
                     "cmd 5C\n data 0003F 00FC0 3F000 2A955\n cmd 15\n data 03\n cmd 5D\n read 2\n"
                     "expect reads xx 2A955\n cmd 86\n data 42 42 30 F8 1F 07 E0\n wait 1ms\n"
                     "cmd AF"));
    ASSERT_EQ(60, board_level(b, 0, 0, 0));
    ASSERT_EQ(30, board_level(b, 1, 0, 1));
    ASSERT_EQ(15, board_level(b, 2, 0, 2));
    ASSERT_EQ(0, board_level(b, 0, 0, 1) + board_level(b, 1, 0, 2) + board_level(b, 2, 0, 0));
    PASS();
}

/* PW63 is 32, so phase 3 cuts short every longer pulse: 60 x sqrt(32/125 x 255/256 x 4/16). */
TEST colour_levels_follow_the_gray_table_and_the_master_current(void) {
    char ramp[64 * 6 + 1];
    for (size_t level = 0; level < 64; level++)
        (void)snprintf(ramp + 6 * level, 7, " %05zX", level * 0x1041);
    CHECK_CALL(shows("ssd1339",
                     "bus 6800x16\n panel 132x132 wiring=interleaved flip=x\n cmd A0\n data A8\n"
                     "cmd C1\n data FF 80 01\n cmd C7\n data 03\n cmd CA\n data 1F\n"
                     "cmd B8\n data 01 02 04 08 10 18 7D*25 20\n cmd 5C\n data%s\n cmd AF",
                     ramp));
    ASSERT_EQ(63, lit_pixels());
    ASSERT_EQ(15, board_level(b, 131 - 40, 0, 0));
    ASSERT_EQ(1, board_level(b, 131 - 1, 0, 2));
    PASS();
}

typedef struct chip_case {
    const char *chip, *text;
    unsigned x, y, level; /* one pixel, worked out from the datasheet */
} chip_case;

/* What each of the others does differently on the way to the monitor. */
static const chip_case chip_cases[] = {
    {"ssd1309", "bus spi4\n cmd 81 3F\n data 02\n cmd AF", 0, 1, 30},
    {"ssd1306", "bus i2c\n cmd 81 10\n data 02\n cmd AF", 0, 1, 15},
    {"sh1106",
     "bus i2c\n cmd 81 40 03 18\n data 02\n cmd 03\n read 2\n expect reads xx 02\n cmd AF", 131, 1,
     30},
    {"ssd0303", "bus 8080\n cmd 91 3F 0F 3F 3F 82 3F D8 30\n data 02\n cmd B2\n data FF\n cmd AF",
     0, 1, 15},
    {"ssd1300", "bus 6800\n cmd 81 FF 91 0F 3F 3F 3F B5 07 16\n data 80\n cmd AF", 103, 47, 30},
    {"ssd1301", "bus i2c\n cmd 81 FF AA 43 D1 B8\n data 01\n cmd B3\n data F0\n cmd AF", 0, 64, 40},
};

TEST each_chip_lights_its_own_glass(const chip_case *each) {
    CHECK_CALL(shows(each->chip, "%s", each->text));
    ASSERT_EQ_FMT(each->level, board_level(b, each->x, each->y, 0), "%u");
    PASS();
}

/* 640 x 480 by the book, with these pins inverted on one clock. */
static bool monitor_accepts(unsigned line, unsigned dot, monitor_signals spoiled) {
    static monitor m;
    m = (monitor){.last = MONITOR_VSYNC};
    for (unsigned y = 0; y < 525; y++)
        for (unsigned clock = 0; clock < 800 * 3; clock++) {
            unsigned x = clock / 3;
            unsigned signals = (x < 96 ? 0 : MONITOR_HSYNC) | (y < 2 ? 0 : MONITOR_VSYNC) |
                               (x >= 144 && x < 784 && y >= 35 && y < 515 ? MONITOR_COLOURS : 0);
            monitor_clock(
                &m, (monitor_signals)(signals ^ (y == line && clock == 3 * dot ? spoiled : 0U)));
        }
    return monitor_check(&m, &error);
}

TEST the_monitor_refuses_one_wrong_clock(void) {
    ASSERT(monitor_accepts(0, 0, 0));
    ASSERT_FALSE(monitor_accepts(9, 96, MONITOR_HSYNC));
    ASSERT_FALSE(monitor_accepts(2, 0, MONITOR_VSYNC));
    ASSERT_FALSE(monitor_accepts(100, 784, 1));
    ASSERT_FALSE(monitor_accepts(515, 144, 1));
    PASS();
}

/* `make test BOARD_CHIPS=...` chooses the boards. */
SUITE(board) {
    SET_TEARDOWN(tear_down, NULL);
    RUN_TEST(the_monitor_refuses_one_wrong_clock);
    if (board_has("spd0301")) {
        RUN_TEST(mono_picture_at_full_spi_speed);
        RUN_TEST(mono_remap_offset_and_scroll_on_a_flipped_module);
        RUN_TEST(rows_that_are_no_longer_scanned_go_dark);
        RUN_TEST(a_display_that_is_turned_off_goes_dark);
        RUN_TEST1(the_board_resets_the_chip, BOARD_PIN_UNLOCKED);
        RUN_TEST1(the_board_resets_the_chip, SEGCOM_PIN_LS);
    }
    if (board_has("ssd1339")) {
        RUN_TEST(colour_picture_on_the_widest_bus);
        RUN_TEST(colour_levels_follow_the_gray_table_and_the_master_current);
    }
    for (size_t i = 0; i < sizeof chip_cases / sizeof *chip_cases; i++)
        if (board_has(chip_cases[i].chip))
            RUN_TEST1(each_chip_lights_its_own_glass, &chip_cases[i]);
}
