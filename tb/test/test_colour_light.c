/* How bright the SSD1339's pixels are: the gray scale table at the pins, and the currents in the
 * picture. */
#include <math.h>
#include <string.h>

#include "tb/test/support.h"

enum { LEVELS = 64, ENTRIES = LEVELS / 2, LONGEST = 125, PHASE2 = 7, TEXT = 1024 };

/* Column n of the one row has GSn in colour A, GS(63 - n) in B, and GS(n + 32) in C. */
static unsigned level_at(unsigned x, unsigned colour) {
    const unsigned levels[SEGCOM_COLOURS] = {x, LEVELS - 1 - x, (x + LEVELS / 2) % LEVELS};
    return levels[colour];
}

/* The display clocks for which each SEG was pre-charged in the first row. */
static struct { unsigned rows, clocks[SEGCOM_COLOURS][LEVELS]; } precharged;

static void watch_precharge(void *unused, const segcom_sim *sim) {
    (void)unused;
    precharged.rows += sim->out->row;
    if (!sim->out->dclk || precharged.rows != 1)
        return;
    for (unsigned colour = 0; colour < SEGCOM_COLOURS; colour++)
        for (unsigned x = 0; x < LEVELS; x++)
            precharged.clocks[colour][x] += sim->out->seg_precharge[colour][x / 32] >> x % 32 & 1U;
}

TEST show_ramps(const char *statements) {
    char ramps[TEXT];
    char *end = ramps;
    for (unsigned x = 0; x < LEVELS; x++)
        end +=
            snprintf(end, sizeof " 3FFFF", " %02X",
                     (level_at(x, 2) << 12 | level_at(x, 1) << 6 | level_at(x, 0)) & SEGCOM_PIN_D);
    segcom_listener listener = {.clock = watch_precharge};
    memset(&precharged, 0, sizeof precharged);
    return vector_passes_with((play_options){.listener = &listener},
                              "chip ssd1339\n bus 8080x16\n cmd A0\n data 88\n cmd CA\n data 00\n"
                              "cmd 5C\n data%s\n %s\n cmd AF",
                              ramps, statements);
}

/* `odd` is PW1, PW3 ... PW63. An even entry is the mean of its neighbours (section 10.1.14), and
 * GS0 has neither pre-charge nor drive. */
TEST pulses_follow(const unsigned odd[ENTRIES], bool inverse) {
    const segcom_glass *glass = &played()->sim->glass;
    ASSERT_EQ_FMT(odd[ENTRIES - 1], segcom_glass_frame(glass)->phase3, "%u");
    for (unsigned colour = 0; colour < SEGCOM_COLOURS; colour++) {
        for (unsigned x = 0; x < LEVELS; x++) {
            unsigned level = inverse ? LEVELS - 1 - level_at(x, colour) : level_at(x, colour);
            unsigned width = level ? (odd[(level - 1) / 2] + odd[level / 2]) / 2 : 0;
            ASSERT_EQ_FMT(width, segcom_glass_drive(glass, x, 0, colour), "%u");
            ASSERT_EQ_FMT(level ? (unsigned)PHASE2 : 0, precharged.clocks[colour][x], "%u");
        }
    }
    PASS();
}

/* B8h with the first `count` entries, and then another command. */
TEST show_table(const unsigned *odd, unsigned count, const char *then) {
    char statements[TEXT] = "cmd B8\n data";
    char *end = strchr(statements, '\0');
    for (unsigned i = 0; i < count; i++)
        end += snprintf(end, sizeof " FF", " %02X", odd[i] & UINT8_MAX);
    (void)snprintf(end, sizeof "\n cmd FF", "\n cmd %s", then);
    return show_ramps(statements);
}

static void make_linear(unsigned odd[ENTRIES]) {
    for (unsigned i = 0; i < ENTRIES; i++)
        odd[i] = 4 * i + 1;
}

TEST the_built_in_table_is_linear(const char *statements) {
    unsigned odd[ENTRIES];
    make_linear(odd);
    CHECK_CALL(show_ramps(statements));
    return pulses_follow(odd, false);
}

/* Legal tables: PW1 > 0, each entry at least 2 above the last, and none above 125. Inverse swaps
 * the levels, not the widths. */
TEST any_legal_table_reaches_the_pins(void) {
    segcom_rng rng = {0xB8};
    for (unsigned trial = 0; trial < 24; trial++) {
        unsigned odd[ENTRIES];
        for (unsigned i = 0; i < ENTRIES; i++)
            odd[i] = 2 * i + 1;
        for (unsigned spare = trial * (LONGEST - odd[ENTRIES - 1]) / 23; spare; spare--)
            for (unsigned i = segcom_rng_below(&rng, ENTRIES); i < ENTRIES; i++)
                odd[i]++;
        CHECK_CALL(show_table(odd, ENTRIES, trial % 3 ? "A6" : "A7"));
        CHECK_CALL(pulses_follow(odd, trial % 3 == 0));
    }
    PASS();
}

/* PW1 and PW3 are the example of section 10.1.14. */
TEST a_short_list_keeps_the_other_entries(void) {
    unsigned odd[ENTRIES];
    make_linear(odd);
    odd[0] = 3;
    odd[1] = 7;
    CHECK_CALL(show_table(odd, 2, "E3"));
    ASSERT_EQ(5, segcom_glass_drive(&played()->sim->glass, 2, 0, 0));
    return pulses_follow(odd, false);
}

TEST entries_are_held_to_their_range(void) {
    unsigned odd[ENTRIES];
    make_linear(odd);
    odd[0] = 0;
    odd[ENTRIES - 2] = LONGEST + 1;
    odd[ENTRIES - 1] = 0x80;
    CHECK_CALL(show_table(odd, ENTRIES, "E3"));
    odd[0] = 1;
    odd[ENTRIES - 2] = odd[ENTRIES - 1] = LONGEST;
    return pulses_follow(odd, false);
}

/* Table 7-1 makes a SEG's current proportional to its contrast and to the master code + 1. The
 * picture has the square root of current x time, against the most that the chip can give. */
TEST currents_reach_the_picture(void) {
    for (unsigned master = 0; master < 16; master++) {
        const unsigned contrast[SEGCOM_COLOURS] = {17 * master, 255 - 17 * master,
                                                   (0x80 + 83 * master) % 256};
        char statements[TEXT];
        (void)snprintf(statements, sizeof statements,
                       "cmd C1\n data %02X %02X %02X\n cmd C7\n data %02X", contrast[0],
                       contrast[1], contrast[2], master);
        CHECK_CALL(show_ramps(statements));
        const segcom_image *picture = segcom_glass_picture(&played()->sim->glass);
        for (unsigned colour = 0; colour < SEGCOM_COLOURS; colour++) {
            for (unsigned x = 0; x < LEVELS; x++) {
                unsigned level = level_at(x, colour);
                double time = level ? (2.0 * level - 1) / LONGEST : 0;
                double light = time * contrast[colour] / 255 * (master + 1) / 16;
                uint8_t shown = segcom_image_pixel(picture, x, 0)[colour];
                ASSERT_IN_RANGE(255 * sqrt(light), shown, 1.0);
                ASSERT_EQ(light > 0, shown > 0);
            }
        }
    }
    PASS();
}

SUITE(colour_light) {
    RUN_TEST1(the_built_in_table_is_linear, "");
    greatest_set_test_suffix("after_B9h");
    RUN_TEST1(the_built_in_table_is_linear, "cmd B8\n data 40*32\n cmd B9");
    RUN_TEST(any_legal_table_reaches_the_pins);
    RUN_TEST(a_short_list_keeps_the_other_entries);
    RUN_TEST(entries_are_held_to_their_range);
    RUN_TEST(currents_reach_the_picture);
}
