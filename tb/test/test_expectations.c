/* Every form of `expect` holds when it should, and fails when it is just wrong. Images go in with
 * `image` and come out on the glass. */
#include <string.h>

#include "tb/picture/picture.h"
#include "tb/test/scratch.h"
#include "tb/test/support.h"

/* Lights x=2 y=0, x=2 y=1 and x=3 y=1. */
#define CORNER "chip spd0301\nbus 8080\ncmd 02 10\ndata 03 02\ncmd AF\n"
/* At 65k colours: full red, then the dimmest green with full blue. */
#define COLOURS "chip ssd1339\nbus 8080\ncmd 5C\ndata 00 1F F8 20\ncmd AF\n"
#define READS CORNER "cmd 02 10\nread 3\n"
#define I2C "chip ssd1306\nbus i2c\n"

typedef struct {
    const char *setup, *right, *wrong, *message;
} claim;

static const claim claims[] = {
    {CORNER, "lit 2 0", "lit 3 0", "1 pixel is wrong, first x=3 y=0, which is dark"},
    {CORNER, "lit 2 1 2 1", "lit 2 0 2 2", "first x=3 y=0"},
    {CORNER, "dark 0 2 128 62", "dark all", "3 pixels are wrong, first x=2 y=0, which is lit"},
    {CORNER "cmd A5\n", "lit all", "dark 127 63", "x=127 y=63"},
    {CORNER "cmd AE\n", "dark all", "lit 2 0", "the display is off"},
    {CORNER, "only 2 0 1 2, 3 1 1 1", "only 2 0 1 2", "x=3 y=1, which is lit"},
    {CORNER, "only 2 0 1 1, 2 1 2 1", "only 2 0 2 2", "x=3 y=0, which is dark"},
    {CORNER, "count 3", "count 4", "3 pixels are lit, not 4"},
    {CORNER, "count 2 0 1 9 9", "count 3 0 1 9 9", "2 pixels"},
    {CORNER, "width 2 0 65", "width 2 0 64", "driven for 65 clocks, not 64"},
    {CORNER, "art 1 0 .X.? ?XX.", "art 1 0 .X.. .X..", "x=3 y=1"},
    {CORNER, "frame phase1=2 phase2=2 phase3=65", "frame phase2=3", "phase2 is 2, not 3"},
    {CORNER, "frame divide=1 rows=64 osc_clocks=4416", "frame rows=63", "rows is 64"},
    {CORNER, "frame hz=101.9", "frame hz=102.1", "hz is 101.9"},
    {CORNER, "on", "off", "the display is on"},
    {CORNER "cmd AE\n", "off", "on", "the display is off"},
    {CORNER "cmd AE\n", "off", "frame rows=64", "there is none"},
    {CORNER "cmd 81 42\n", "output contrast=42 on=1", "output contrast=43", "is 42, not 43"},
    {READS, "reads xx 03 02", "reads 03 03", "word 2 of 2 is 02, not 03"},
    {READS, "reads 01/01 02", "reads xx xx xx xx", "3 words have been read"},
    {CORNER "cmd AE\n", "status 40", "status 00/40", "is 40, not 00"},
    {I2C "i2c 3C 00 E3\n", "ack", "nack", "3 of 3 bytes"},
    {I2C "i2c 3D 00 E3\n", "nack", "ack", "0 of 3 bytes"},
    {COLOURS, "art 0 0 rc.", "art 0 0 rb.", "x=1 y=0"},
    {COLOURS, "width 1 0 0 1 125", "width 1 0 0 1 124", "on SC"},
};

static enum greatest_test_res judged(const char *setup, const char *form, const char *message) {
    char text[512];
    snprintf(text, sizeof text, "%sexpect %s", setup, form);
    ASSERTm(form, play_text((play_options){.model_only = true}, text, NULL));
    ASSERT_EQ(1, played()->expectations);
    ASSERT_EQm(form, message != NULL, played()->failed);
    if (message && !strstr(played()->failures[0].message, message))
        ASSERT_STR_EQ(message, played()->failures[0].message);
    PASS();
}

TEST tells_right_from_wrong(const claim *c) {
    CHECK_CALL(judged(c->setup, c->right, NULL));
    CHECK_CALL(judged(c->setup, c->wrong, c->message));
    PASS();
}

static const char *save(const char *name, const segcom_image *image) {
    const char *path = scratch_path(name);
    FILE *out = fopen(path, "wb");
    picture_write_png(out, image, NULL);
    fclose(out);
    return path;
}

/* Odd each way, and not a whole number of pages. Each channel is off or full. */
enum { WIDTH = 21, HEIGHT = 19 };

static segcom_image noise_image(bool colour) {
    static uint8_t rgb[3 * WIDTH * HEIGHT];
    segcom_rng rng = {1};
    for (size_t i = 0; i < sizeof rgb; i++)
        rgb[i] = colour || i % 3 == 0 ? (uint8_t)(255 * segcom_rng_below(&rng, 2)) : rgb[i - 1];
    return (segcom_image){WIDTH, HEIGHT, rgb};
}

TEST a_picture_file_is_compared_by_lit_pixels_or_exactly(void) {
    uint8_t rgb[3 * 4 * 2] = {0};
    segcom_image image = {4, 2, rgb};
    memset(segcom_image_pixel(&image, 2, 0), 255, 3);
    memset(segcom_image_pixel(&image, 2, 1), 255, 6);
    char form[256];
    snprintf(form, sizeof form, "picture \"%s\" exact", save("a.png", &image));
    CHECK_CALL(judged(CORNER "panel 4x2\ncmd 81 FF\n", form, NULL));
    CHECK_CALL(judged(CORNER "panel 4x2\ncmd 81 7F\n", form, "3 pixels are wrong"));
    *strrchr(form, ' ') = '\0';
    CHECK_CALL(judged(CORNER "panel 4x2\ncmd 81 7F\n", form, NULL));
    CHECK_CALL(judged(CORNER "panel 4x2\ndata 01\ncmd 00\ndata 01\n", form, "first x=0 y=0"));
    PASS();
}

TEST an_image_reaches_a_mono_glass(const char *setup) {
    segcom_image image = noise_image(false);
    const char *path = save("mono.png", &image);
    CHECK_CALL(vector_passes("%s\npanel 21x19 seg=5 com=8\nimage \"%s\"\ncmd AF\n"
                             "expect picture \"%s\"",
                             setup, path, path));
    PASS();
}

typedef struct {
    const char *bus;
    unsigned a0; /* A0h's parameter */
} format;

static const format formats[] = {{"8080", 0x00},    {"spi4", 0x40},    {"6800", 0x41},
                                 {"8080x16", 0x40}, {"8080", 0x80},    {"6800", 0x88},
                                 {"8080x16", 0x80}, {"6800x16", 0xC0}, {"8080x16", 0x89}};

TEST an_image_reaches_the_colour_glass(const format *f) {
    segcom_image image = noise_image(true);
    const char *path = save("colour.png", &image);
    CHECK_CALL(vector_passes_with(
        (play_options){.model_only = true},
        "chip ssd1339\nbus %s\npanel 21x19\ncmd A0\ndata %02X\ncmd 15\ndata 00 14\n"
        "cmd 75\ndata 00 12\ncmd 5C\nimage \"%s\"\ncmd AF\nexpect picture \"%s\"",
        f->bus, f->a0, path, path));
    PASS();
}

/* 4, 128 and 200 have 1, 32 and 50 as their top six bits. */
TEST an_image_keeps_the_top_bits_of_each_colour(void) {
    uint8_t rgb[] = {4, 128, 200};
    const char *path = save("one.png", &(segcom_image){1, 1, rgb});
    CHECK_CALL(vector_passes("chip ssd1339\nbus 8080x16\ncmd A0\ndata 88\ncmd 5C\nimage \"%s\"\n"
                             "cmd 15\ndata 00\ncmd 75\ndata 00\ncmd 5D\nread 2\nexpect reads %X",
                             path, 50 << 12 | 32 << 6 | 1));
    PASS();
}

SUITE(expectations) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    for (size_t i = 0; i < sizeof claims / sizeof *claims; i++)
        RUN_TEST1(tells_right_from_wrong, &claims[i]);
    RUN_TEST(a_picture_file_is_compared_by_lit_pixels_or_exactly);
    RUN_TEST1(an_image_reaches_a_mono_glass, "chip sh1106\nbus i2c\ncmd B1 05 10");
    RUN_TEST1(an_image_reaches_a_mono_glass, "chip ssd1306\nbus spi3\ncmd 20 00 21 05 19 22 01 03");
    RUN_TEST1(an_image_reaches_a_mono_glass, "chip spd0301\nbus 6800\ncmd 20 01 21 05 19 22 01 03");
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        RUN_TEST1(an_image_reaches_the_colour_glass, &formats[i]);
    RUN_TEST(an_image_keeps_the_top_bits_of_each_colour);
}
