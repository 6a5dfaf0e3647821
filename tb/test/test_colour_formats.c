/* The SSD1339's pixel formats on every bus, against the figures of section 8.7: what a write
 * drives at the pins, what a read returns, and what `image` sends. */
#include <string.h>

#include "tb/picture/picture.h"
#include "tb/test/scratch.h"
#include "tb/test/support.h"

enum { WIDTH = 64, HEIGHT = 2, PIXELS = WIDTH * HEIGHT, MOST_WORDS = 3, TEXT = 4096 };

/* For colours A, B and C: the input bit that fills each of the RAM's, from bit 5 down. */
typedef const char *const expansion[SEGCOM_COLOURS];
static expansion none = {"543210", "543210", "543210"};
static expansion figure_8_12 = {"432104", "543210", "432104"};
static expansion figure_8_14 = {"101111", "210222", "210222"};

/* Each word from its top bit down. ".." is don't care, and lower case is a second pixel. */
typedef struct {
    expansion *fill;
    unsigned pixels;
    const char *words[MOST_WORDS];
} figure;

static const figure figure_8_5 = {&none, 1, {"C5C4C3C2C1C0B5B4B3B2B1B0A5A4A3A2A1A0"}};
static const figure figure_8_6 = {
    &none, 1, {"....................C5C4C3C2C1C0", "....B5B4B3B2B1B0....A5A4A3A2A1A0"}};
static const figure figure_8_7 = {&none,
                                  2,
                                  {"....C5C4C3C2C1C0....B5B4B3B2B1B0",
                                   "....A5A4A3A2A1A0....c5c4c3c2c1c0",
                                   "....b5b4b3b2b1b0....a5a4a3a2a1a0"}};
static const figure figure_8_8 = {&none, 1, {"C5C4C3C2C1C0B5B4B3", "B2B1B0A5A4A3A2A1A0"}};
static const figure figure_8_9 = {
    &none, 1, {"....C5C4C3C2C1C0", "....B5B4B3B2B1B0", "....A5A4A3A2A1A0"}};
static const figure figure_8_10 = {&figure_8_12, 1, {"C4C3C2C1C0B5B4B3B2B1B0A4A3A2A1A0"}};
static const figure figure_8_11 = {&figure_8_12, 1, {"C4C3C2C1C0B5B4B3", "B2B1B0A4A3A2A1A0"}};
static const figure figure_8_13 = {&figure_8_14, 1, {"C2C1C0B2B1B0A1A0"}};

enum { VERTICAL = 0x01, SWAP = 0x04, WIDE = 0x08, DEPTH_SHIFT = 6, DEPTHS = 4 };

/* Table 7-2 and section 10.1.5: the figure for each of A0h's four depths. */
typedef struct {
    const char *buses[2];
    unsigned wide, pins;
    const figure *at_depth[DEPTHS];
} interface;

static const interface interfaces[] = {
    {{"spi4"}, 0, 8, {&figure_8_13, &figure_8_11, &figure_8_9, &figure_8_9}},
    {{"spi4"}, WIDE, 8, {&figure_8_13, &figure_8_11, &figure_8_9, &figure_8_9}},
    {{"6800", "8080"}, 0, 8, {&figure_8_13, &figure_8_11, &figure_8_9, &figure_8_9}},
    {{"6800", "8080"}, WIDE, 9, {&figure_8_13, &figure_8_11, &figure_8_8, &figure_8_8}},
    {{"6800x16", "8080x16"}, 0, 16, {&figure_8_13, &figure_8_10, &figure_8_6, &figure_8_7}},
    {{"6800x16", "8080x16"}, WIDE, 18, {&figure_8_13, &figure_8_10, &figure_8_5, &figure_8_5}},
};

typedef struct {
    const char *bus;
    unsigned pins, remap; /* A0h's parameter */
    const figure *format;
} setup;

static uint8_t rgb[3 * PIXELS];
static const segcom_image picture = {WIDTH, HEIGHT, rgb};

/* The first row takes each colour through all 64 levels, each in its own order. */
static void paint(void) {
    segcom_rng rng = {1339};
    for (unsigned i = 0; i < sizeof rgb; i++) {
        rgb[i] = (uint8_t)segcom_rng_next(&rng);
        if (i < 3 * WIDTH)
            rgb[i] = (uint8_t)((i / 3 * (6 * (i % 3) + 1) + 21 * (i % 3)) << 2 | (rgb[i] & 3U));
    }
}

/* A colour's input is the top bits of the picture's eight. */
static unsigned input_bit(const figure *format, unsigned pixel, unsigned colour, char digit) {
    char top = (*format->fill)[colour][0];
    return (unsigned)rgb[3 * pixel + colour] >> (7 - (top - digit)) & 1U;
}

/* The word, with `noise` in every bit that the figure does not use. */
static uint32_t word_of(const figure *format, const char *bits, unsigned pixel, uint32_t noise) {
    uint32_t word = noise;
    for (size_t position = strlen(bits) / 2; position--; bits += 2) {
        if (*bits == '.')
            continue;
        bool second = *bits >= 'a';
        unsigned colour = (unsigned)(*bits - (second ? 'a' : 'A'));
        word &= ~(1U << position);
        word |= input_bit(format, pixel + second, colour, bits[1]) << position;
    }
    return word;
}

/* The picture as a list for a vector. It returns the number of words. */
static unsigned spell(char text[TEXT], const figure *format, uint32_t noisy_bits) {
    segcom_rng rng = {noisy_bits};
    unsigned count = 0;
    for (unsigned pixel = 0; pixel < PIXELS; pixel += format->pixels) {
        for (unsigned i = 0; i < MOST_WORDS && format->words[i]; i++, count++) {
            uint32_t noise = (uint32_t)segcom_rng_next(&rng) & noisy_bits;
            text += snprintf(text, sizeof " 3FFFF", " %02X",
                             word_of(format, format->words[i], pixel, noise) & SEGCOM_PIN_D);
        }
    }
    return count;
}

/* By the built-in table, GS0 is not driven and GSn is for 2n - 1 display clocks. */
TEST pins_show_the_picture(const setup *s) {
    const segcom_glass *glass = &played()->sim->glass;
    for (unsigned pixel = 0; pixel < PIXELS; pixel++) {
        for (unsigned colour = 0; colour < SEGCOM_COLOURS; colour++) {
            unsigned level = 0;
            for (const char *digit = (*s->format->fill)[colour]; *digit; digit++)
                level = level << 1 | input_bit(s->format, pixel, colour, *digit);
            unsigned seg = s->remap & SWAP ? 2 - colour : colour;
            ASSERT_EQ_FMT(level ? 2 * level - 1 : 0,
                          segcom_glass_drive(glass, pixel % WIDTH, pixel / WIDTH, seg), "%u");
        }
    }
    PASS();
}

TEST play(const setup *s, const char *writes, const char *then) {
    CHECK_CALL(vector_passes("chip ssd1339\n bus %s\n cmd CA\n data %02X\n cmd A0\n data %02X\n"
                             "cmd 15\n data 00 %02X\n cmd 75\n data 00 %02X\n cmd 5C\n %s\n %s\n"
                             "cmd AF\n expect dark %d 0 68 %d",
                             s->bus, HEIGHT - 1, s->remap, WIDTH - 1, HEIGHT - 1, writes, then,
                             WIDTH, HEIGHT));
    return pins_show_the_picture(s);
}

/* The window is exactly the picture, so the writes leave the pointer at its start. */
TEST words_are_written_and_read_as_the_figure_says(const setup *s) {
    char words[TEXT];
    char writes[TEXT + 8];
    char reads[TEXT + 64] = "";
    spell(words, s->format, (1U << s->pins) - 1);
    (void)snprintf(writes, sizeof writes, "data%s", words);
    unsigned count = spell(words, s->format, 0);
    if (strcmp(s->bus, "spi4") != 0)
        (void)snprintf(reads, sizeof reads, "cmd 5D\n read %u\n expect reads%s", count + 1, words);
    return play(s, writes, reads);
}

TEST image_is_sent_in_the_format(const setup *s) {
    char statement[TEXT];
    FILE *file = fopen(scratch_path("picture.png"), "wb");
    ASSERT(file);
    bool written = picture_write_png(file, &picture, NULL);
    ASSERT(fclose(file) == 0 && written);
    (void)snprintf(statement, sizeof statement, "image \"%s\"", scratch_path("picture.png"));
    return play(s, statement, "");
}

static void name_test(const setup *s) {
    static char suffix[32];
    (void)snprintf(suffix, sizeof suffix, "%s_%02X", s->bus, s->remap);
    greatest_set_test_suffix(suffix);
}

/* The colour swap and the increment take turns between the two families of bus. */
static void run_interface(const interface *in) {
    for (unsigned depth = 0; depth < DEPTHS; depth++) {
        for (unsigned i = 0; i < 2 && in->buses[i]; i++) {
            setup s = {in->buses[i], in->pins, depth << DEPTH_SHIFT | in->wide,
                       in->at_depth[depth]};
            s.remap |= i ? SWAP : 0;
            name_test(&s);
            RUN_TEST1(words_are_written_and_read_as_the_figure_says, &s);
            s.remap ^= i ? SWAP | VERTICAL : 0;
            name_test(&s);
            RUN_TEST1(image_is_sent_in_the_format, &s);
        }
    }
}

SUITE(colour_formats) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    paint();
    for (size_t i = 0; i < sizeof interfaces / sizeof *interfaces; i++)
        run_interface(&interfaces[i]);
}
