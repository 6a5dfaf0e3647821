/* The Verilator binding, held to docs/timing.md and docs/ports.md without the model. */
#include "greatest.h"
#include "tb/rtl/rtl.h"

enum {
    CLK_KHZ = 16000,
    /* Selected on the 8080 bus, whose straps are 110 but 100 on the SSD1301. */
    IDLE = SEGCOM_PIN_RES | SEGCOM_PIN_RW | SEGCOM_PIN_E | SEGCOM_PIN_CS2 | SEGCOM_PIN_CLS |
           SEGCOM_PIN_BS2,
    DISPLAY_ON = 0xAF,
    LANDING_EDGES = 4
};

static segcom_pins idle_pins(const char *chip) {
    return strcmp(chip, "ssd1301") == 0 ? IDLE : IDLE | SEGCOM_PIN_BS1;
}

static segcom_outputs hold(rtl_chip *rtl, segcom_pins pins, int edges) {
    segcom_outputs outputs;
    memset(&outputs, 0xA5, sizeof outputs);
    for (int i = 0; i < edges; i++)
        rtl_tick(rtl, pins, &outputs);
    return outputs;
}

/* Leaves the chip just before the sample that completes AFh. */
static void begin_display_on(rtl_chip *rtl, segcom_pins idle) {
    hold(rtl, idle, 100);
    hold(rtl, (idle & ~(segcom_pins)SEGCOM_PIN_RW) | DISPLAY_ON, 8);
}

TEST a_tick_is_exactly_one_edge(const char *chip) {
    rtl_chip *rtl = rtl_open(chip, CLK_KHZ, false);
    ASSERT(rtl);
    begin_display_on(rtl, idle_pins(chip));
    segcom_outputs before = hold(rtl, idle_pins(chip), LANDING_EDGES);
    segcom_outputs landed = hold(rtl, idle_pins(chip), 1);
    rtl_close(rtl);
    ASSERT_EQ(0, before.on);
    ASSERT_EQ(1, landed.on);
    ASSERT_EQ(0, landed.reserved[0] | landed.reserved[1]);
    PASS();
}

TEST instances_are_apart_and_start_from_power_up(const char *chip) {
    rtl_chip *first = rtl_open(chip, CLK_KHZ, false);
    segcom_outputs power_up = hold(first, idle_pins(chip), 1);
    begin_display_on(first, idle_pins(chip));
    hold(first, idle_pins(chip), 1000);

    rtl_chip *beside = rtl_open(chip, CLK_KHZ, false);
    segcom_outputs of_beside = hold(beside, idle_pins(chip), 1);
    segcom_outputs of_first = hold(first, idle_pins(chip), 1);
    rtl_close(beside);
    rtl_close(first);

    rtl_chip *after = rtl_open(chip, CLK_KHZ, false);
    segcom_outputs of_after = hold(after, idle_pins(chip), 1);
    rtl_close(after);

    ASSERT_EQ(1, of_first.on);
    ASSERT_EQ(0, power_up.on);
    ASSERT_MEM_EQ(&power_up, &of_beside, sizeof power_up);
    ASSERT_MEM_EQ(&power_up, &of_after, sizeof power_up);
    PASS();
}

TEST an_unknown_chip_does_not_open(void) {
    ASSERT_FALSE(rtl_has("ssd9999"));
    ASSERT_EQ(NULL, rtl_open("ssd9999", CLK_KHZ, false));
    PASS();
}

SUITE(binding) {
    static const char *const chips[] = {"spd0301", "ssd1309", "ssd1306", "sh1106",
                                        "ssd0303", "ssd1300", "ssd1301", "ssd1339"};
    for (size_t i = 0; i < sizeof chips / sizeof *chips; i++) {
        if (!rtl_has(chips[i]))
            continue;
        greatest_set_test_suffix(chips[i]);
        RUN_TEST1(a_tick_is_exactly_one_edge, chips[i]);
        greatest_set_test_suffix(chips[i]);
        RUN_TEST1(instances_are_apart_and_start_from_power_up, chips[i]);
    }
    RUN_TEST(an_unknown_chip_does_not_open);
}
