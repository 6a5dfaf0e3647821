/* Untidy recordings, the choice of clk, the recorded chip's answers, and saving as a vector. */
#include <string.h>

#include "tb/test/recording.h"
#include "tb/test/scratch.h"
#include "tb/test/support.h"
#include "tb/util/rng.h"

static const char SPI[] = "SCK,MOSI,DC,CS";
static const char SPI_WITH_RESET[] = "SCK,MOSI,DC,CS,RES";
static const char I2C[] = "SCL,SDA";
static const char PARALLEL[] = "D0,D1,D2,D3,D4,D5,D6,D7,WR,DC,CS,RD";
enum { I2C_IDLE = 3, PARALLEL_IDLE = 1 << PARALLEL_WR | 1 << PARALLEL_CS | 1 << PARALLEL_RD };
static const replay_setup PLAIN = {0};

static uint64_t transfers(void) {
    return last_replay.playback.sim->history.count;
}

static recording *idle(uint32_t levels, size_t samples) {
    recording *r = record(levels);
    record_hold(r, samples);
    return r;
}

TEST every_mono_chip_in_lockstep(void) {
    for (unsigned i = 0; i < SEGCOM_SSD1339; i++) {
        char text[32];
        snprintf(text, sizeof text, "chip %s", segcom_chip_at(i)->name);
        replay_setup setup = {.vector = text, .lockstep = true};
        CHECK_CALL(shows_pattern(write_vcd(spi_pattern(), SPI, "1us"), setup));
        recording *r = idle(I2C_IDLE, 5);
        record_i2c_pattern(r, 0x3C, true);
        CHECK_CALL(shows_pattern(write_vcd(r, I2C, "1us"), setup));
        ASSERT_EQ(0, findings_of("ack-differs"));
        record_8080_pattern(idle(PARALLEL_IDLE, 5));
        CHECK_CALL(shows_pattern(write_vcd(r, PARALLEL, "1us"), setup));
    }
    PASS();
}

TEST spi_may_begin_at_any_sample_of_a_byte(void) {
    static const uint8_t nops[] = {0xE3, 0xE3, 0xE3};
    for (size_t cut = 0; cut < 40; cut++) {
        recording *r = idle(1 << SPI_CS, 1);
        record_spi(r, false, nops, sizeof nops);
        record_spi_pattern(r);
        record_cut(r, cut);
        for (int has_cs = 0; has_cs < 2; has_cs++) {
            CHECK_CALL(shows_pattern(write_vcd(r, has_cs ? SPI : "SCK,MOSI,DC", "1us"), PLAIN));
            ASSERT_EQ(0, findings_of("partial-byte") + findings_of("unknown-command"));
            ASSERT_EQ(sizeof nops + 1 + PATTERN_BYTES - (cut + 27) / 32, transfers());
        }
    }
    PASS();
}

TEST spi_with_no_sign_of_its_words_says_so(void) {
    for (size_t lead = 1; lead <= 100; lead += 99) {
        recording *r = idle(0, lead);
        for (int i = 0; i < 4; i++)
            record_spi_bits(r, 0xE3, 9);
        CHECK_CALL(replays(write_vcd(r, "SCK,MOSI", "1us"),
                           (replay_setup){.vector = "chip ssd1306\nbus spi3"}));
        ASSERT_EQ(4, transfers());
        ASSERT_EQ(lead == 1, strstr(capture_describe(&last_replay.capture).text,
                                    "where a word begins") != NULL);
    }
    PASS();
}

TEST odd_bits_after_a_quiet_start_are_the_traffics_fault(void) {
    recording *r = idle(0, 100);
    record_spi_bits(r, 0xE3 << 3, 11);
    record_set(r, SPI_CS, true);
    record_hold(r, 4);
    record_spi_pattern(r);
    CHECK_CALL(shows_pattern(write_vcd(r, SPI, "1us"), PLAIN));
    ASSERT_EQ(1, findings_of("partial-byte"));
    PASS();
}

TEST i2c_may_begin_anywhere_and_end_anywhere(void) {
    for (size_t cut = 8; cut < 110; cut += 3) {
        recording *r = idle(I2C_IDLE, 1);
        record_i2c_start(r);
        for (int i = 0; i < 3; i++)
            record_i2c_byte(r, i ? 0x40 : 0x78, true);
        record_i2c_stop(r);
        record_i2c_pattern(r, 0x3C, true);
        record_i2c_start(r);
        record_spi_bits(r, 0x78, cut % 8);
        record_cut(r, cut);
        CHECK_CALL(shows_pattern(write_vcd(r, I2C, "1us"), PLAIN));
    }
    PASS();
}

TEST a_trigger_on_sda_falling_is_a_start(void) {
    recording *r = record(I2C_IDLE);
    record_i2c_pattern(r, 0x3C, true);
    record_cut(r, 4);
    CHECK_CALL(shows_pattern(write_vcd(r, I2C, "1us"), PLAIN));
    ASSERT(last_replay.capture.opening.implied_start);
    PASS();
}

TEST a_start_may_fall_between_two_samples(void) {
    recording *r = idle(I2C_IDLE, 200);
    record_i2c_pattern(r, 0x3C, true);
    r->samples[204] = r->samples[205] = I2C_IDLE;
    return shows_pattern(write_vcd(r, I2C, "1us"), PLAIN);
}

/* Every line is low, and then they rise in any order. */
TEST power_up_is_no_transfer(void) {
    segcom_rng rng = {8};
    for (int trial = 0; trial < 30; trial++) {
        static const uint32_t idle_levels[] = {1 << SPI_CLOCK | 1 << SPI_CS | 1 << SPI_RES,
                                               I2C_IDLE, PARALLEL_IDLE};
        static const char *const names[] = {SPI_WITH_RESET, I2C, PARALLEL};
        int bus = trial % 3;
        recording *r = idle(0, 100);
        while (r->levels != idle_levels[bus]) {
            r->levels |= (uint32_t)segcom_rng_next(&rng) & idle_levels[bus];
            record_hold(r, 1);
        }
        record_hold(r, 100);
        if (bus == 1)
            record_i2c_pattern(r, 0x3C, true);
        else
            (bus ? record_8080_pattern : record_spi_pattern)(r);
        CHECK_CALL(shows_pattern(write_vcd(r, names[bus], "1us"), PLAIN));
        ASSERT_EQ(1 + PATTERN_BYTES, transfers());
        ASSERT_EQ(0, findings_of("partial-byte") + findings_of("no-reset") + findings_of("timing"));
    }
    PASS();
}

TEST a_recorded_reset_line_speaks_for_itself(void) {
    CHECK_CALL(shows_pattern(write_vcd(spi_pattern(), SPI, "1us"), PLAIN));
    ASSERT_EQ(0, findings_of("no-reset"));
    CHECK_CALL(shows_pattern(write_vcd(spi_pattern(), SPI_WITH_RESET, "1us"), PLAIN));
    ASSERT(findings_of("no-reset"));
    CHECK_CALL(replays(scratch_path("recording.vcd"), (replay_setup){.map = "res=!RES"}));
    ASSERT_EQ(0, transfers());
    ASSERT(strstr(capture_describe(&last_replay.capture).text, "RES# is low in all the traffic"));
    PASS();
}

TEST a_vector_may_come_first(void) {
    recording *r = idle(1 << SPI_CS | 1 << SPI_RES, 5);
    record_spi(r, true, PATTERN + 2, PATTERN_BYTES - 2);
    replay_setup setup = {.vector = "chip ssd1306\nspeed minimum\ncmd AF\ndata 81 FF"};
    CHECK_CALL(shows_pattern(write_vcd(r, SPI_WITH_RESET, "1us"), setup));
    ASSERT_EQ(0, findings_of("no-reset"));
    PASS();
}

TEST clk_is_as_slow_as_the_recording_allows(void) {
    /* SCLK is high for 2 samples. A parallel cycle is 8 samples, and needs 8 clocks. */
    static const struct {
        const char *timescale;
        uint32_t spi_khz, parallel_khz;
    } cases[] = {{"1us", 4000, 4000},
                 {"50ns", 10000, 20000},
                 {"11ns", 46000, 91000},
                 {"8ns", 63000, 125000}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        recording *r = spi_pattern();
        CHECK_CALL(shows_pattern(write_vcd(r, SPI, cases[i].timescale), PLAIN));
        ASSERT_EQ(cases[i].spi_khz, last_replay.setup.settings.clk_khz);
        record_8080_pattern(idle(PARALLEL_IDLE, 5));
        CHECK_CALL(shows_pattern(write_vcd(r, PARALLEL, cases[i].timescale), PLAIN));
        ASSERT_EQ(cases[i].parallel_khz, last_replay.setup.settings.clk_khz);
    }
    const char *path = write_vcd(spi_pattern(), SPI, "50ns");
    return is_refused(path, (replay_setup){.vector = "chip ssd1306\nclk 9MHz"},
                      "needs clk at 10 MHz");
}

/* With 91h's widths at 2, a row is 6 display clocks: 17 us, in which 4 MHz cannot fetch it. */
TEST clk_allows_for_short_rows(void) {
    recording *r = idle(1 << SPI_CS, 5);
    record_spi(r, false, (const uint8_t[]){0x91, 1, 1, 1, 1}, 5);
    record_spi_pattern(r);
    CHECK_CALL(shows_pattern(write_vcd(r, SPI, "1us"), (replay_setup){.vector = "chip ssd0303"}));
    ASSERT_EQ(2, segcom_glass_frame(&last_replay.playback.sim->glass)->phase3);
    PASS();
}

TEST a_recorded_cl_clocks_the_scan(void) {
    recording *r = spi_pattern();
    for (size_t i = 0; i < r->count; i++)
        r->samples[i] = (r->samples[i] & 0xF) | (uint32_t)(i & 2) << 3;
    CHECK_CALL(
        shows_pattern(write_vcd(r, "SCK,MOSI,DC,CS,X", "125ns"), (replay_setup){.map = "cl=X"}));
    ASSERT_IN_RANGE(2e6 / (54 * 64), segcom_glass_frame(&last_replay.playback.sim->glass)->hz, 0.1);
    PASS();
}

TEST what_no_clk_can_follow_is_refused(void) {
    const char *path = write_vcd(spi_pattern(), SPI, "1ns");
    CHECK_CALL(is_refused(path, PLAIN, "too fast to replay"));
    return shows_pattern(path, (replay_setup){.timebase.timescale_ps = 1e6});
}

TEST a_glitch_keeps_its_place(void) {
    for (size_t phase = 0; phase < 8; phase++) {
        recording *r = idle(1 << SPI_CS, 100 + phase);
        record_set(r, SPI_CS, false);
        for (unsigned bit = 8; bit--;) {
            record_set(r, SPI_DATA, 0xAF >> bit & 1);
            record_hold(r, 100);
            r->levels ^= 1 << SPI_CLOCK;
            record_hold(r, bit == 4 ? 1 : 100);
            r->levels ^= 1 << SPI_CLOCK;
        }
        CHECK_CALL(replays(write_vcd(r, SPI, "1ns"), PLAIN));
        ASSERT(last_replay.playback.sim->out->on);
        ASSERT(findings_of("timing"));
        ASSERT(strstr(capture_describe(&last_replay.capture).text, "SCLK's high time is 1 ns"));
    }
    PASS();
}

/* The SSD1306 wants a cycle of 100 ns. Four samples of 21 ns may be that, but four of 19 cannot. */
TEST timing_allows_for_the_sample_period(void) {
    CHECK_CALL(shows_pattern(write_vcd(spi_pattern(), SPI, "21ns"), PLAIN));
    ASSERT_EQ(0, findings_of("timing"));
    CHECK_CALL(shows_pattern(write_vcd(spi_pattern(), SPI, "19ns"), PLAIN));
    ASSERT(findings_of("timing"));
    PASS();
}

TEST acks_are_compared_if_there_are_any(void) {
    for (int others_answer = 0; others_answer < 2; others_answer++) {
        recording *r = idle(I2C_IDLE, 5);
        for (unsigned address = 0x38; address < 0x3C; address++) {
            record_i2c_start(r);
            record_i2c_byte(r, address << 1, others_answer && address == 0x39);
            record_i2c_stop(r);
        }
        record_i2c_pattern(r, 0x3C, false);
        CHECK_CALL(shows_pattern(write_vcd(r, I2C, "1us"), PLAIN));
        ASSERT_EQ(others_answer ? 4 + PATTERN_BYTES : 0, findings_of("ack-differs"));
    }
    PASS();
}

TEST sa0_follows_the_traffic_unless_given(void) {
    recording *r = idle(I2C_IDLE, 5);
    record_i2c_pattern(r, 0x3D, true);
    CHECK_CALL(shows_pattern(write_vcd(r, I2C, "1us"), PLAIN));
    CHECK_CALL(replays(scratch_path("recording.vcd"), (replay_setup){.map = "sa0=low"}));
    ASSERT_EQ(0, transfers());
    ASSERT(findings_of("i2c-address"));
    PASS();
}

static recording *parallel_reads(void) {
    recording *r = idle(PARALLEL_IDLE, 5);
    record_8080_pattern(r);
    record_8080(r, PARALLEL_WR, false, 0x00);
    record_8080(r, PARALLEL_RD, true, 0x00);
    record_8080(r, PARALLEL_RD, true, PATTERN[0]);
    record_8080(r, PARALLEL_RD, true, PATTERN[1] ^ 0x10);
    record_8080(r, PARALLEL_RD, true, PATTERN[2]);
    return r;
}

TEST parallel_reads_are_compared(void) {
    CHECK_CALL(shows_pattern(write_vcd(parallel_reads(), PARALLEL, "50ns"),
                             (replay_setup){.lockstep = true}));
    const uint32_t expected[] = {0, PATTERN[0], PATTERN[1], PATTERN[2]};
    ASSERT_EQ(4, last_replay.playback.read_count);
    ASSERT_MEM_EQ(expected, last_replay.playback.reads, sizeof expected);
    ASSERT_EQ(1, findings_of("read-differs"));
    PASS();
}

TEST an_unknown_level_that_is_sampled_is_reported(void) {
    write_vcd(spi_pattern(), SPI, "1us");
    ASSERT(run_in_scratch("sed 's/^0\"$/x\"/' recording.vcd >x.vcd"));
    CHECK_CALL(replays(scratch_path("x.vcd"), PLAIN));
    unsigned zeros = 2; /* in AFh */
    for (unsigned bit = 0; bit < 8 * PATTERN_BYTES; bit++)
        zeros += !(PATTERN[bit / 8] >> bit % 8 & 1);
    ASSERT_EQ(zeros, findings_of("unknown-level"));
    PASS();
}

static enum greatest_test_res survives_saving(const char *path, const char *setup) {
    const char *saved_path = scratch_path("saved.vec");
    FILE *saved = fopen(saved_path, "w");
    CHECK_CALL(shows_pattern(path, (replay_setup){.vector = setup, .saved = saved}));
    capture_save_outcome(saved, &last_replay.playback);
    fclose(saved);
    CHECK_CALL(vector_passes("include %s", saved_path));
    ASSERT(played()->expectations >= 2);

    const segcom_history *first = &last_replay.playback.sim->history;
    const segcom_history *second = &played()->sim->history;
    ASSERT_EQ(first->count, second->count);
    for (size_t i = 0; i < SEGCOM_KEPT_TRANSFERS; i++)
        ASSERT_EQ(first->slots[i].origin.time_ps, second->slots[i].origin.time_ps);
    PASS();
}

TEST a_saved_vector_plays_the_same(void) {
    recording *r = spi_pattern();
    CHECK_CALL(survives_saving(write_vcd(r, SPI_WITH_RESET, "41667ps"), "chip ssd1301"));
    record_i2c_pattern(idle(I2C_IDLE, 5), 0x3D, true);
    CHECK_CALL(survives_saving(write_vcd(r, I2C, "1us"), "chip sh1106\ncmd 81 20\nwait 1ms"));
    return survives_saving(write_vcd(parallel_reads(), PARALLEL, "100ns"), NULL);
}

SUITE(capture_traffic) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(every_mono_chip_in_lockstep);
    RUN_TEST(spi_may_begin_at_any_sample_of_a_byte);
    RUN_TEST(spi_with_no_sign_of_its_words_says_so);
    RUN_TEST(odd_bits_after_a_quiet_start_are_the_traffics_fault);
    RUN_TEST(i2c_may_begin_anywhere_and_end_anywhere);
    RUN_TEST(a_trigger_on_sda_falling_is_a_start);
    RUN_TEST(a_start_may_fall_between_two_samples);
    RUN_TEST(power_up_is_no_transfer);
    RUN_TEST(a_recorded_reset_line_speaks_for_itself);
    RUN_TEST(a_vector_may_come_first);
    RUN_TEST(clk_is_as_slow_as_the_recording_allows);
    RUN_TEST(clk_allows_for_short_rows);
    RUN_TEST(a_recorded_cl_clocks_the_scan);
    RUN_TEST(what_no_clk_can_follow_is_refused);
    RUN_TEST(a_glitch_keeps_its_place);
    RUN_TEST(timing_allows_for_the_sample_period);
    RUN_TEST(acks_are_compared_if_there_are_any);
    RUN_TEST(sa0_follows_the_traffic_unless_given);
    RUN_TEST(parallel_reads_are_compared);
    RUN_TEST(an_unknown_level_that_is_sampled_is_reported);
    RUN_TEST(a_saved_vector_plays_the_same);
}
