/* The model against latencies worked out by hand from docs/timing.md. */
#include "greatest.h"
#include "model/model.h"

/* The 6800 bus with the chip selected and E low. */
enum { IDLE = SEGCOM_PIN_RES, DATA = SEGCOM_PIN_DC, READ = SEGCOM_PIN_RW };

static segcom_model m;

/* Ticks until `edge` has been, and gives the outputs just after it. */
static const segcom_outputs *after(uint64_t edge, segcom_pins pins) {
    while (m.clock <= edge)
        segcom_model_tick(&m, pins);
    return &m.out;
}

static void power_up(segcom_chip_id id, uint32_t clk_khz, segcom_pins straps, bool slow_start) {
    const segcom_chip *chip = segcom_chip_at(id);
    segcom_model_init(
        &m, &(segcom_model_config){.chip = chip,
                                   .straps = chip->pinout->straps[SEGCOM_BUS_6800] | straps,
                                   .clk_khz = clk_khz,
                                   .slow_start = slow_start});
    after(99, IDLE);
}

/* A transfer that completes `samples` after the last did. Returns that sample, n. */
static uint64_t transfer_after(unsigned samples, segcom_pins word) {
    after(m.clock + samples - 2, IDLE | SEGCOM_PIN_E | word);
    after(m.clock, IDLE);
    return m.clock - 1;
}

static uint64_t transfer(segcom_pins word) {
    return transfer_after(8, word);
}

TEST a_setting_shows_four_edges_after_its_sample(void) {
    power_up(SEGCOM_SPD0301, 4500, SEGCOM_PIN_CLS, false);
    transfer(0x81);
    uint64_t n = transfer(0x33);
    ASSERT_EQ(0x7F, after(n + 3, IDLE)->contrast[0]);
    ASSERT_EQ(0x33, after(n + 4, IDLE)->contrast[0]);
    n = m.clock;
    after(n, 0);
    ASSERT_EQ(0x33, after(n + 2, IDLE)->contrast[0]);
    ASSERT_EQ(0x7F, after(n + 3, IDLE)->contrast[0]);
    PASS();
}

TEST a_transfer_seven_samples_after_the_last_is_lost(void) {
    power_up(SEGCOM_SPD0301, 4500, SEGCOM_PIN_CLS, false);
    transfer(0x81);
    transfer_after(7, 0x11);
    uint64_t n = transfer_after(2, 0x22);
    ASSERT_EQ(0x22, after(n + 4, IDLE)->contrast[0]);
    PASS();
}

TEST the_latch_reaches_the_pins_eight_edges_after_the_landing(void) {
    power_up(SEGCOM_SPD0301, 4500, SEGCOM_PIN_CLS, false);
    transfer(DATA | 0x5A);
    transfer(0x00);
    uint64_t n = transfer(DATA | READ);
    const segcom_pins reading = IDLE | SEGCOM_PIN_E | DATA | READ;
    ASSERT_EQ(0, after(n + 2, reading)->d_oe);
    ASSERT_EQ(0xFF, after(n + 3, reading)->d_oe);
    ASSERT_EQ(0x00, after(n + 11, reading)->d);
    ASSERT_EQ(0x5A, after(n + 12, reading)->d);
    PASS();
}

/* At 4500 kHz there is a display clock every 10 edges from the start. */
TEST the_first_row_waits_for_its_fetch(bool slow_start) {
    power_up(SEGCOM_SPD0301, 4500, SEGCOM_PIN_CLS, slow_start);
    transfer(DATA | 1);
    uint64_t start = transfer(0xAF) + 5 + (slow_start ? 450000 : 0);
    ASSERT_EQ(0, after(start + 9, IDLE)->osc);
    ASSERT_EQ(1, after(start + 10, IDLE)->dclk);
    ASSERT_EQ(0, after(start + 19, IDLE)->scan_valid);
    ASSERT_EQ(65, after(start + 20, IDLE)->scan_width[0]);
    ASSERT_EQ(127, after(start + 274, IDLE)->scan_seg);
    ASSERT_EQ(0, after(start + 289, IDLE)->com_oe);
    ASSERT_EQ(1, after(start + 290, IDLE)->row);
    ASSERT_EQ(1, after(start + 309, IDLE)->phase);
    ASSERT_EQ(1, after(start + 310, IDLE)->seg_precharge[0][0]);
    ASSERT_EQ(1, after(start + 330, IDLE)->seg_drive[0][0]);
    ASSERT_EQ(1, after(start + 979, IDLE)->frame);
    ASSERT_EQ(1, after(start + 980, IDLE)->com_select[1]); /* row 1 is on COM32 */
    PASS();
}

/* SEG 0 is read at S + 8 and SEG 1 at S + 10, each before a write that lands on that edge. */
TEST a_write_races_the_column_reads(void) {
    for (unsigned column = 0; column < 2; column++) {
        power_up(SEGCOM_SPD0301, 4500, SEGCOM_PIN_CLS, false);
        transfer(column);
        uint64_t start = transfer(0xAF) + 5;
        ASSERT_EQ(start + 8, transfer_after(9, DATA | 1) + 4);
        ASSERT_EQ(column ? 65 : 0, after(start + 20 + UINT64_C(2) * column, IDLE)->scan_width[0]);
    }
    PASS();
}

TEST cl_pulses_the_oscillator_three_edges_later(void) {
    power_up(SEGCOM_SSD1306, 4000, 0, false);
    uint64_t n = transfer(0xAF) + 20;
    after(n - 1, IDLE);
    ASSERT_EQ(0, after(n + 2, IDLE | SEGCOM_PIN_CL)->osc);
    ASSERT_EQ(1, after(n + 3, IDLE | SEGCOM_PIN_CL)->osc);
    ASSERT_EQ(0, after(n + 4, IDLE | SEGCOM_PIN_CL)->osc);
    PASS();
}

/* 75000 / 1024 + 1 is 74, and edge 2 is the last reset edge. */
TEST start_up_is_busy_for_a_microsecond(void) {
    power_up(SEGCOM_SH1106, 75000, SEGCOM_PIN_CLS, false);
    segcom_model_init(&m, &m.config);
    ASSERT_EQ(1, after(75, IDLE)->busy);
    ASSERT_EQ(0, after(76, IDLE)->busy);
    PASS();
}

TEST a_full_screen_copy_takes_71824_clocks(void) {
    static const segcom_pins parameters[] = {0, 0, 131, 131, 0, 0};
    power_up(SEGCOM_SSD1339, 16000, SEGCOM_PIN_CLS, false);
    uint64_t landing = transfer(0x8A);
    for (unsigned i = 0; i < 6; i++)
        landing = transfer(DATA | parameters[i]) + 4;
    ASSERT_EQ(0, after(landing - 1, IDLE)->busy);
    ASSERT_EQ(1, after(landing, IDLE)->busy);
    ASSERT_EQ(1, after(landing + 71823, IDLE)->busy);
    ASSERT_EQ(0, after(landing + 71824, IDLE)->busy);
    PASS();
}

/* A day of 450 kHz, in one call. */
TEST skip_counts_a_long_gap_exactly(void) {
    const uint64_t pulses = UINT64_C(450000) * 86400;
    power_up(SEGCOM_SPD0301, 4500, SEGCOM_PIN_CLS, false);
    after(transfer(0xAF) + 5, IDLE);
    segcom_span span = segcom_model_skip(&m, IDLE, 10 * pulses, SEGCOM_STOP_NEVER);
    ASSERT_EQ(pulses, span.osc);
    /* Row 0 began on pulse 29, and a frame has 4416. */
    span = segcom_model_skip(&m, IDLE, UINT64_MAX, SEGCOM_STOP_AT_FRAME);
    ASSERT_EQ(4416 - (pulses - 29) % 4416, span.dclk);
    PASS();
}

SUITE(model_timing) {
    RUN_TEST(a_setting_shows_four_edges_after_its_sample);
    RUN_TEST(a_transfer_seven_samples_after_the_last_is_lost);
    RUN_TEST(the_latch_reaches_the_pins_eight_edges_after_the_landing);
    RUN_TEST1(the_first_row_waits_for_its_fetch, false);
    RUN_TEST1(the_first_row_waits_for_its_fetch, true);
    RUN_TEST(a_write_races_the_column_reads);
    RUN_TEST(cl_pulses_the_oscillator_three_edges_later);
    RUN_TEST(start_up_is_busy_for_a_microsecond);
    RUN_TEST(a_full_screen_copy_takes_71824_clocks);
    RUN_TEST(skip_counts_a_long_gap_exactly);
}
