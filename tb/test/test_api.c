/* libsegcom, through its public header. */
#include "greatest.h"
#include "tb/api/segcom.h"
#include "tb/picture/picture.h"
#include "tb/test/scratch.h"

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define OK(call) ASSERT_EQ(SEGCOM_OLED_OK, call)

static segcom_oled *oled, *other;

static void close_all(void *unused) {
    segcom_oled_close(oled);
    segcom_oled_close(other);
    oled = other = NULL;
    scratch_remove(unused);
}

static segcom_oled *open_with(const char *chip, const char *bus, uint32_t flags) {
    segcom_oled_options options = {.size = sizeof options, .flags = flags};
    return segcom_oled_open(chip, bus, NULL, &options);
}

TEST two_chips_keep_their_own_pictures(const char *bus) {
    oled = open_with("ssd1306", bus, 0);
    other = open_with("ssd1306", bus, 0);
    OK(segcom_oled_command(oled, BYTES(0xAF)));
    OK(segcom_oled_command(other, BYTES(0xAF)));
    OK(segcom_oled_data(oled, BYTES(0x01)));
    OK(segcom_oled_data(other, BYTES(0x02)));
    ASSERT(segcom_oled_pixel(oled, 0, 0) > 0 && segcom_oled_pixel(oled, 0, 1) == 0);
    ASSERT(segcom_oled_pixel(other, 0, 0) == 0 && segcom_oled_pixel(other, 0, 1) > 0);
    uint64_t time = segcom_oled_time_ns(oled);
    ASSERT_EQ(128, segcom_oled_get_picture(oled)->width);
    ASSERT_EQ(time, segcom_oled_time_ns(oled));
    OK(segcom_oled_reset(oled));
    ASSERT_EQ(0, segcom_oled_pixel(oled, 0, 0));
    PASS();
}

/* The SSD1301 has its serial pins on D6 and D7. */
TEST pins_and_transfers_mix(const char *chip) {
    oled = open_with(chip, "spi4", 0);
    OK(segcom_oled_set_pins(oled, SEGCOM_OLED_PIN_CS | SEGCOM_OLED_PIN_DC, 0));
    OK(segcom_oled_spi_write(oled, BYTES(0x81)));
    for (unsigned half = 0; half < 16; half++) {
        uint32_t levels = (0x5A << half / 2 & 0x80 ? SEGCOM_OLED_PIN_SDIN : 0U) |
                          (half % 2 ? SEGCOM_OLED_PIN_SCLK : 0U);
        OK(segcom_oled_set_pins(oled, SEGCOM_OLED_PIN_SDIN | SEGCOM_OLED_PIN_SCLK, levels));
        OK(segcom_oled_advance(oled, 40));
    }
    ASSERT_EQ(0x5A, segcom_oled_get_outputs(oled)->contrast[0]);
    PASS();
}

/* As firmware does it, with no delay between its GPIO writes and the transfers. */
TEST gpio_around_spi_writes_keeps_the_timing(const char *chip) {
    oled = open_with(chip, "spi4", 0);
    static const uint8_t bytes[] = {0xAE, 0x5C, 0x00, 0x00};
    bool colour = strcmp(chip, "ssd1339") == 0;
    for (unsigned i = 0; i < 8; i++) {
        OK(segcom_oled_set_pins(oled, SEGCOM_OLED_PIN_DC, i % 2 ? SEGCOM_OLED_PIN_DC : 0));
        OK(segcom_oled_set_pins(oled, SEGCOM_OLED_PIN_CS, 0));
        OK(segcom_oled_spi_write(oled, bytes + i % 2 * 2, colour ? 2 : 1));
        OK(segcom_oled_set_pins(oled, SEGCOM_OLED_PIN_CS, SEGCOM_OLED_PIN_CS));
    }
    int count = segcom_oled_check(oled, SEGCOM_OLED_NOTE);
    ASSERT_STR_EQ("", count > 0 ? segcom_oled_get_finding(oled, 0)->message : "");
    ASSERT_EQ(0, count);
    PASS();
}

TEST advancing_equals_ticking(void) {
    oled = open_with("spd0301", "8080", 0);
    other = open_with("spd0301", "8080", 0);
    OK(segcom_oled_command(oled, BYTES(0xA5, 0xAF)));
    OK(segcom_oled_command(other, BYTES(0xA5, 0xAF)));
    uint64_t start = segcom_oled_get_outputs(oled)->clocks;
    for (unsigned i = 0; i < 50000; i++)
        OK(segcom_oled_tick(oled));
    OK(segcom_oled_advance(other, 50000));
    const segcom_oled_outputs *out = segcom_oled_get_outputs(oled);
    ASSERT(out->clocks == start + 50000 && out->on && out->phase);
    ASSERT_MEM_EQ(out, segcom_oled_get_outputs(other), sizeof *out);
    PASS();
}

TEST i2c_answers_only_at_its_address(void) {
    oled = open_with("sh1106", "i2c", SEGCOM_OLED_SA0);
    uint8_t status = 0;
    ASSERT_EQ(SEGCOM_OLED_NACK, segcom_oled_i2c_write(oled, 0x3C, NULL, 0));
    ASSERT(strstr(segcom_oled_error(oled), "3Dh"));
    OK(segcom_oled_i2c_read(oled, 0x3D, &status, 1));
    ASSERT_EQ(0x40, status & 0x40);
    OK(segcom_oled_i2c_write(oled, 0x3D, BYTES(0x00, 0xAF)));
    OK(segcom_oled_read_status(oled, &status));
    ASSERT_EQ(0, status & 0x40);
    ASSERT(segcom_oled_get_outputs(oled)->sda);
    PASS();
}

TEST ram_reads_back_after_a_dummy(void) {
    oled = open_with("ssd1309", "6800", 0);
    uint32_t words[3] = {0x12, 0x34, 0x100};
    ASSERT_EQ(SEGCOM_OLED_BAD_ARGUMENT, segcom_oled_data_words(oled, words, 3));
    OK(segcom_oled_data_words(oled, words, 2));
    OK(segcom_oled_command(oled, BYTES(0x00, 0x10)));
    OK(segcom_oled_read(oled, words, 3));
    ASSERT(words[1] == 0x12 && words[2] == 0x34);
    PASS();
}

TEST the_frame_follows_an_external_clock(void) {
    oled = open_with("spd0301", "spi4", SEGCOM_OLED_EXTERNAL_CLOCK);
    ASSERT_FALSE(segcom_oled_get_frame(oled));
    OK(segcom_oled_command(oled, BYTES(0xAF)));
    ASSERT_EQ(SEGCOM_OLED_NO_FRAME, segcom_oled_wait_frames(oled, 1));
    ASSERT_FALSE(segcom_oled_get_picture(oled));
    OK(segcom_oled_run_cl(oled, 69 * 64 * 100));
    OK(segcom_oled_wait_frames(oled, 1));
    const segcom_oled_frame *frame = segcom_oled_get_frame(oled);
    ASSERT(frame->phase1 == 2 && frame->phase2 == 2 && frame->phase3 == 65 && frame->rows == 64);
    ASSERT_IN_RANGE(100, frame->hz, 0.01);
    ASSERT_IN_RANGE(100, frame->formula_hz, 0.01);
    PASS();
}

TEST findings_name_the_mark_and_can_be_waived(void) {
    oled = open_with("ssd1306", "spi4", SEGCOM_OLED_NO_RESET);
    OK(segcom_oled_waive(oled, "no-reset"));
    OK(segcom_oled_command(oled, BYTES(0xE3)));
    ASSERT_EQ(0, segcom_oled_check(oled, SEGCOM_OLED_NOTE));
    OK(segcom_oled_mark(oled, "driver.c", 7));
    OK(segcom_oled_command(oled, BYTES(0xA8, 0x01)));
    ASSERT_EQ(1, segcom_oled_check(oled, SEGCOM_OLED_WARNING));
    const segcom_oled_finding *finding = segcom_oled_get_finding(oled, 0);
    ASSERT_STR_EQ("bad-parameter", finding->rule);
    ASSERT_STR_EQ("driver.c", finding->file);
    ASSERT(finding->line == 7 && !segcom_oled_get_finding(oled, 1));
    ASSERT_EQ(0, segcom_oled_check(oled, SEGCOM_OLED_ERROR));
    OK(segcom_oled_set_bus_speed(oled, 20000000));
    OK(segcom_oled_command(oled, BYTES(0xE3)));
    ASSERT(segcom_oled_check(oled, SEGCOM_OLED_WARNING) > 1);
    ASSERT_STR_EQ("timing", segcom_oled_get_finding(oled, 1)->rule);
    PASS();
}

TEST libpng_reads_a_saved_picture(void) {
    oled = open_with("ssd1339", "8080x16", SEGCOM_OLED_NOISE);
    OK(segcom_oled_command(oled, BYTES(0xAF)));
    OK(segcom_oled_save(oled, scratch_path("a.png"), 1));
    const segcom_oled_picture *picture = segcom_oled_get_picture(oled);
    segcom_image read;
    ASSERT(picture_read_png(&read, scratch_path("a.png"), NULL));
    bool same = read.width == 132 && read.height == 132 &&
                memcmp(read.rgb, picture->rgb, segcom_image_bytes(&read)) == 0;
    picture_free(&read);
    ASSERT(same && memcmp(picture->rgb, picture->rgb + 3 * 132, 3 * 132) != 0);
    ASSERT_EQ(SEGCOM_OLED_CANNOT_WRITE, segcom_oled_save(oled, scratch_path("no/a.ppm"), 1));
    ASSERT_EQ(SEGCOM_OLED_BAD_ARGUMENT, segcom_oled_save(oled, scratch_path("a.gif"), 1));
    PASS();
}

TEST a_failed_open_says_why(void) {
    ASSERT(!open_with("ssd9", "i2c", 0) && strstr(segcom_oled_error(NULL), "ssd1306"));
    ASSERT(!open_with("ssd1339", "i2c", 0) && strstr(segcom_oled_error(NULL), "no i2c"));
    ASSERT(!open_with(NULL, NULL, 0) && !open_with("ssd1306", "i2c", 1U << 31));
    ASSERT(!segcom_oled_open("ssd1306", "i2c", "200x64", NULL));
    ASSERT(!segcom_oled_open("ssd1306", "i2c", NULL, &(segcom_oled_options){0}));
    struct {
        segcom_oled_options known;
        uint32_t newer;
    } future = {{.size = sizeof future}, 1};
    ASSERT(!segcom_oled_open("ssd1306", "i2c", NULL, &future.known));
    future.newer = 0;
    oled = segcom_oled_open("ssd1306", "i2c", NULL, &future.known);
    ASSERT(oled);
    PASS();
}

TEST a_refused_call_takes_no_time(void) {
    oled = open_with("ssd1306", "spi4", 0);
    uint64_t time = segcom_oled_time_ns(oled);
    uint8_t status = 0;
    ASSERT_EQ(SEGCOM_OLED_UNSUPPORTED, segcom_oled_read_status(oled, &status));
    ASSERT_EQ(SEGCOM_OLED_UNSUPPORTED, segcom_oled_i2c_write(oled, 0x3C, NULL, 0));
    ASSERT_EQ(SEGCOM_OLED_UNSUPPORTED, segcom_oled_set_bus_speed(oled, 100000000));
    ASSERT_EQ(SEGCOM_OLED_BAD_ARGUMENT, segcom_oled_data(oled, NULL, 1));
    ASSERT_EQ(SEGCOM_OLED_BAD_ARGUMENT, segcom_oled_data(NULL, BYTES(0)));
    ASSERT_EQ(SEGCOM_OLED_BAD_ARGUMENT, segcom_oled_set_pins(oled, 1U << 30, 0));
    ASSERT_EQ(SEGCOM_OLED_BAD_ARGUMENT, segcom_oled_waive(oled, "nothing"));
    ASSERT_EQ(SEGCOM_OLED_TIME_LIMIT, segcom_oled_wait_ns(oled, UINT64_MAX));
    ASSERT_EQ(SEGCOM_OLED_TIME_LIMIT, segcom_oled_advance(oled, UINT64_MAX));
    ASSERT_EQ(-1, segcom_oled_pixel(oled, 128, 0));
    OK(segcom_oled_wait_ns(oled, 1234));
    ASSERT_EQ(time + 1234, segcom_oled_time_ns(oled));
    PASS();
}

SUITE(api) {
    static const char *const buses[] = {"i2c", "spi4", "spi3", "6800", "8080"};
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(close_all, NULL);
    for (size_t i = 0; i < sizeof buses / sizeof *buses; i++)
        RUN_TEST1(two_chips_keep_their_own_pictures, buses[i]);
    RUN_TEST1(pins_and_transfers_mix, "ssd1306");
    RUN_TEST1(pins_and_transfers_mix, "ssd1301");
    static const char *const chips[] = {"ssd1300", "ssd0303", "ssd1301", "spd0301",
                                        "ssd1339", "ssd1306", "ssd1309", "sh1106"};
    for (size_t i = 0; i < sizeof chips / sizeof *chips; i++)
        RUN_TEST1(gpio_around_spi_writes_keeps_the_timing, chips[i]);
    RUN_TEST(advancing_equals_ticking);
    RUN_TEST(i2c_answers_only_at_its_address);
    RUN_TEST(ram_reads_back_after_a_dummy);
    RUN_TEST(the_frame_follows_an_external_clock);
    RUN_TEST(findings_name_the_mark_and_can_be_waived);
    RUN_TEST(libpng_reads_a_saved_picture);
    RUN_TEST(a_failed_open_says_why);
    RUN_TEST(a_refused_call_takes_no_time);
}
