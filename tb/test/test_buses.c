/* Every bus of every chip in lockstep: at each speed and phase, and broken off at each bit. */
#include <string.h>

#include "tb/bus/ac.h"
#include "tb/test/support.h"

typedef struct {
    const segcom_chip *chip;
    segcom_bus bus;
    char head[64];
    /* Statements that set the contrast in two steps, and what it is after reset. */
    const char *opcode, *parameter;
    unsigned contrast;
} board;

static const uint8_t pattern[] = {0x55, 0xAA, 0x00, 0xFF, 0x81, 0x7E};

/* Writes the pattern, and where the bus allows reads it back, with the status. */
static const char *traffic(const board *b) {
    static char text[512];
    bool colour = b->chip->colours > 1;
    const char *point = colour ? "cmd 15\ndata 00\n" : "cmd B0 00 10\n";
    int used = snprintf(text, sizeof text, "%s%sdata 55 AA 00 FF\ndata 81 7E\n", point,
                        colour ? "cmd A0\ndata 00\ncmd 5C\n" : "");
    if (segcom_check_access(b->chip, b->bus, SEGCOM_READ_DATA, NULL))
        used += snprintf(text + used, sizeof text - (size_t)used,
                         "%s%sread 4\nread 3\nexpect reads 55 AA 00 FF 81 7E\n", point,
                         colour ? "cmd 5D\n" : "");
    if (segcom_check_access(b->chip, b->bus, SEGCOM_READ_STATUS, NULL))
        snprintf(text + used, sizeof text - (size_t)used, "expect status %02X/%02X\n",
                 b->chip->status_off, b->chip->status_off);
    return text;
}

typedef struct {
    uint8_t bytes[2 * sizeof pattern];
    size_t count;
} writes;

static void note_write(void *context, const segcom_sim *sim, const segcom_event *event,
                       const segcom_origin *origin) {
    writes *seen = context;
    (void)sim, (void)origin;
    if (event->kind == SEGCOM_EVENT_DATA_WRITE && seen->count < sizeof seen->bytes)
        seen->bytes[seen->count++] = (uint8_t)event->value;
}

/* The traffic goes twice, since bursts at minimum timing take two shapes by turns. */
static enum greatest_test_res carries_the_pattern(const board *b, const char *timing) {
    writes seen = {0};
    segcom_listener listener = {.context = &seen, .event = note_write};
    const char *text = traffic(b);
    CHECK_CALL(vector_passes_with((play_options){.listener = &listener},
                                  "%s%s\n%scmd E3\n%sexpect no finding timing", b->head, timing,
                                  text, text));
    ASSERT_EQ(sizeof seen.bytes, seen.count);
    ASSERT_MEM_EQ(pattern, seen.bytes, sizeof pattern);
    ASSERT_MEM_EQ(pattern, seen.bytes + sizeof pattern, sizeof pattern);
    PASS();
}

TEST works_at_minimum_timing_at_any_phase(const board *b) {
    /* A period is 13333.3 ps. I2C's margins are many periods, and its bytes are slow. */
    static const unsigned phases[] = {0,    1,    6667, 13333, 1667, 3333,
                                      5000, 6666, 8333, 10000, 11667};
    size_t count = b->bus == SEGCOM_BUS_I2C ? 2 : sizeof phases / sizeof *phases;
    for (size_t i = 0; i < count; i++) {
        char timing[64];
        snprintf(timing, sizeof timing, "speed minimum\nphase %ups", phases[i]);
        CHECK_CALL(carries_the_pattern(b, timing));
        ASSERT_EQ(75000, played()->sim->config.clk_khz);
    }
    PASS();
}

TEST works_at_the_default_speed_on_the_lowest_clk(const board *b) {
    CHECK_CALL(carries_the_pattern(b, ""));
    ASSERT_EQ(b->chip->min_clk_khz, played()->sim->config.clk_khz);
    CHECK_CALL(carries_the_pattern(b, "phase 1ps\nstrap sa0=1"));
    CHECK_CALL(carries_the_pattern(b, "jitter 70% seed=1"));
    PASS();
}

TEST works_at_its_top_rate_and_with_jitter(const board *b) {
    char timing[64];
    snprintf(timing, sizeof timing, "speed %uHz",
             1000000000 / segcom_ac_table(b->chip, b->bus)->cycle);
    CHECK_CALL(carries_the_pattern(b, timing));
    if (b->bus != SEGCOM_BUS_I2C) {
        CHECK_CALL(carries_the_pattern(b, "speed minimum\njitter 40% seed=2"));
        CHECK_CALL(carries_the_pattern(b, "speed minimum\nclk 131MHz"));
    }
    PASS();
}

/* If data stayed valid for longer than the table says, a slower clk would get away with it. */
TEST minimum_timing_defeats_a_slower_clk(const char *setup) {
    char text[256];
    unsigned wrong = 0;
    for (unsigned phase = 0; phase < 50; phase += 2) {
        snprintf(text, sizeof text,
                 "chip spd0301\n%s\nspeed minimum\nphase %uns\ncmd 81\nwait 1us\nphase %uns\n"
                 "cmd 55\nexpect output contrast=55",
                 setup, phase, phase);
        ASSERT(play_text((play_options){0}, text, NULL));
        ASSERT_EQ(0, played()->sim->mismatches);
        wrong += played()->failed != 0;
    }
    ASSERT(wrong > 0 && wrong < 25);
    PASS();
}

/* The clock pulses of a statement's first word, after those of any address and control byte. */
static unsigned first_pulse(const board *b) {
    return b->bus == SEGCOM_BUS_I2C ? 19 : 1;
}

static unsigned whole_pulse(const board *b) {
    return first_pulse(b) + (b->bus == SEGCOM_BUS_SPI3 ? 8 : 7);
}

TEST cs_or_stop_drops_a_partial_byte_but_not_the_command(const board *b) {
    for (unsigned cut = 1; cut <= whole_pulse(b); cut++) {
        if (cut < whole_pulse(b))
            CHECK_CALL(vector_passes("%s%s\n%s 33 cut=%u\nexpect output contrast=%X\n%s 5A\n"
                                     "expect output contrast=5A",
                                     b->head, b->opcode, b->parameter, cut, b->contrast,
                                     b->parameter));
        else
            CHECK_CALL(vector_passes("%s%s\n%s 33 cut=%u\ncmd E3\nexpect output contrast=33",
                                     b->head, b->opcode, b->parameter, cut));
    }
    PASS();
}

TEST reset_drops_a_partial_byte_and_the_command(const board *b) {
    for (unsigned cut = first_pulse(b); cut < whole_pulse(b); cut++)
        CHECK_CALL(vector_passes("%s%s\n%s 33 cut=%u hold\nreset\ncmd AF\nexpect on\n"
                                 "expect output contrast=%X\ncmd AE",
                                 b->head, b->opcode, b->parameter, cut, b->contrast));
    PASS();
}

TEST a_command_survives_cs_but_not_a_reset(const board *b) {
    CHECK_CALL(vector_passes("%s%s\nwait 20us\n%s 33\nexpect output contrast=33\n"
                             "%s hold\n%s 44 hold\nrelease\nexpect output contrast=44\n"
                             "%s\nreset\ncmd AF\nexpect on\nexpect output contrast=%X\ncmd AE",
                             b->head, b->opcode, b->parameter, b->opcode, b->parameter, b->opcode,
                             b->contrast));
    PASS();
}

TEST a_reset_in_mid_strobe_loses_the_write(void) {
    CHECK_CALL(vector_passes("chip spd0301\nbus 8080\n"
                             "pins cs=0 dc=0 d=AF +1us wr=0 + res=0 + wr=1 +3us res=1 + cs=1\n"
                             "expect off\npins cs=0 +1us wr=0 + wr=1 + cs=1\nexpect on"));
    PASS();
}

TEST a_held_cs_joins_the_halves_of_a_byte(void) {
    CHECK_CALL(vector_passes("chip spd0301\nbus spi4\ncmd A0 cut=4 hold\ncmd F0 cut=4\nexpect on"));
    PASS();
}

TEST a_repeated_start_needs_a_new_control_byte(void) {
    CHECK_CALL(vector_passes("chip ssd0303\nbus i2c\n"
                             "i2c 3C 40 01 hold\ni2c 3C 00 AF cut=22 hold\ni2c-read 3C 2 hold\n"
                             "expect reads 40 40\ni2c 3C 80 AF C0 02\nexpect ack\n"
                             "expect art 0 0 X. .X\nexpect count 2"));
    PASS();
}

TEST only_the_strapped_address_answers(void) {
    CHECK_CALL(
        vector_passes("chip ssd1301\nbus i2c\nstrap sa0=1\n"
                      "i2c 3C 00 AF\nexpect nack\nexpect off\ni2c-read 3C 1\nexpect reads FF\n"
                      "i2c 3D 00 AF\nexpect ack\nexpect on"));
    PASS();
}

TEST the_bus_is_cleared_after_a_read_is_cut_off(void) {
    for (unsigned cut = 1; cut <= 18; cut++)
        CHECK_CALL(vector_passes("chip ssd1306\nbus i2c\ni2c-read 3C 2 cut=%u\ncmd 81 5A\n"
                                 "expect ack\nexpect output contrast=5A",
                                 cut));
    PASS();
}

static board board_of(const segcom_chip *chip, segcom_bus bus) {
    bool colour = chip->colours > 1;
    board b = {chip,
               bus,
               "",
               colour ? "cmd C1" : "cmd 81",
               colour ? "data" : "cmd",
               chip->reset.contrast[0]};
    snprintf(b.head, sizeof b.head, "chip %s\nbus %s\n", chip->name, segcom_bus_name(bus));
    return b;
}

SUITE(buses) {
    for (unsigned i = 0; i < SEGCOM_CHIP_COUNT * SEGCOM_BUS_COUNT; i++) {
        board b =
            board_of(segcom_chip_at(i / SEGCOM_BUS_COUNT), (segcom_bus)(i % SEGCOM_BUS_COUNT));
        if (!segcom_chip_has_bus(b.chip, b.bus))
            continue;
        RUN_TEST1(works_at_minimum_timing_at_any_phase, &b);
        RUN_TEST1(works_at_the_default_speed_on_the_lowest_clk, &b);
        RUN_TEST1(works_at_its_top_rate_and_with_jitter, &b);
        RUN_TEST1(a_command_survives_cs_but_not_a_reset, &b);
        if (segcom_bus_is_parallel(b.bus))
            continue;
        RUN_TEST1(cs_or_stop_drops_a_partial_byte_but_not_the_command, &b);
        RUN_TEST1(reset_drops_a_partial_byte_and_the_command, &b);
    }
    RUN_TEST1(minimum_timing_defeats_a_slower_clk, "bus spi4\nclk 55MHz");
    RUN_TEST1(minimum_timing_defeats_a_slower_clk, "bus 8080\nclk 20MHz");
    RUN_TEST(a_reset_in_mid_strobe_loses_the_write);
    RUN_TEST(a_held_cs_joins_the_halves_of_a_byte);
    RUN_TEST(a_repeated_start_needs_a_new_control_byte);
    RUN_TEST(only_the_strapped_address_answers);
    RUN_TEST(the_bus_is_cleared_after_a_read_is_cut_off);
}
