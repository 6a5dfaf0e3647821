/* The chip and command tables, and the text made from them. */
#include <string.h>

#include "greatest.h"
#include "model/model.h"

/* An opcode and its parameters, as far as they go. */
#define LIST(chip, ...)                                                                            \
    list_of(SEGCOM_##chip, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static segcom_list *list_of(segcom_chip_id id, const uint8_t *bytes, size_t size) {
    static segcom_list list;
    list = (segcom_list){.command = segcom_command_find(segcom_chip_at(id), bytes[0]),
                         .opcode = bytes[0],
                         .count = (uint8_t)(size - 1)};
    memcpy(list.parameters, bytes + 1, size - 1);
    return &list;
}

static const char *described(const segcom_list *list) {
    static char text[SEGCOM_DESCRIPTION_SIZE];
    segcom_list_describe(list, text, sizeof text);
    return text;
}

static segcom_fault fault_in(const segcom_list *list) {
    return segcom_list_check(list, NULL, 0);
}

TEST a_chip_agrees_with_its_own_table(const segcom_chip *chip) {
    static segcom_model m;
    ASSERT_EQ(chip, segcom_chip_find(chip->title));
    ASSERT_EQ(chip, segcom_chip_at(chip->id));
    ASSERT_FALSE(segcom_model_init(
        &m, &(segcom_model_config){.chip = chip, .clk_khz = chip->min_clk_khz - 1}));
    ASSERT(
        segcom_model_init(&m, &(segcom_model_config){.chip = chip, .clk_khz = SEGCOM_MAX_CLK_KHZ}));
    segcom_frame_terms terms = segcom_model_frame_terms(&m);
    ASSERT_EQ(chip->reset_k, terms.phase1 + terms.phase2 + terms.phase3);
    ASSERT_EQ(chip->osc_khz, terms.osc_khz);
    for (segcom_bus bus = SEGCOM_BUS_6800; bus < SEGCOM_BUS_COUNT; bus++) {
        ASSERT_EQ(bus, segcom_bus_find(segcom_bus_name(bus)));
        ASSERT_EQ(segcom_chip_has_bus(chip, bus),
                  segcom_chip_strapped_bus(chip, chip->pinout->straps[bus]) == bus);
    }
    PASS();
}

TEST commands_are_in_order_and_their_text_fits(const segcom_chip *chip) {
    int previous = -1;
    for (const segcom_command *const *c = chip->commands; *c; c++) {
        segcom_list list = {.command = *c, .opcode = (*c)->last, .count = (*c)->length};
        ASSERT(previous < (*c)->first && (*c)->first <= (*c)->last);
        ASSERT((*c)->length <= SEGCOM_MAX_PARAMETERS);
        memset(list.parameters, 0xFF, sizeof list.parameters);
        ASSERT(strlen(described(&list)) < SEGCOM_DESCRIPTION_SIZE - 1);
        previous = (*c)->last;
    }
    PASS();
}

TEST descriptions_decode_the_fields(void) {
    ASSERT_STR_EQ("Set Multiplex Ratio: ratio 64", described(LIST(SPD0301, 0xA8, 0x3F)));
    ASSERT_STR_EQ("Set Multiplex Ratio: ratio 65", described(LIST(SSD1301, 0xA8, 0x3F)));
    ASSERT_STR_EQ("Set Memory Addressing Mode: mode vertical", described(LIST(SSD1306, 0x20, 1)));
    ASSERT_STR_EQ("Set Memory Addressing Mode: mode 3", described(LIST(SSD1306, 0x20, 3)));
    ASSERT_STR_EQ("Set Pre-charge Period: phase 1 15, phase 2 1",
                  described(LIST(SH1106, 0xD9, 0xF1)));
    ASSERT_STR_EQ("Unknown command", described(LIST(SPD0301, 0x8D)));
    char cut[8];
    segcom_list_describe(LIST(SPD0301, 0x21, 0, 127), cut, sizeof cut);
    ASSERT_STR_EQ("Set Col", cut);
    PASS();
}

TEST faults_begin_at_the_datasheets_limits(void) {
    char why[SEGCOM_DESCRIPTION_SIZE];
    ASSERT_EQ(SEGCOM_FAULT_NONE, fault_in(LIST(SPD0301, 0xA8, 15)));
    ASSERT_EQ(SEGCOM_FAULT_RANGE, segcom_list_check(LIST(SPD0301, 0xA8, 14), why, sizeof why));
    ASSERT_STR_EQ("ratio is 15, outside 16 to 64", why);
    ASSERT_EQ(SEGCOM_FAULT_RANGE, fault_in(LIST(SSD1300, 0xB6)));
    ASSERT_EQ(SEGCOM_FAULT_CODE, fault_in(LIST(SSD1306, 0xDB, 0x40)));
    ASSERT_EQ(SEGCOM_FAULT_FIXED_BITS, fault_in(LIST(SPD0301, 0xDA, 0x10)));
    ASSERT_EQ(SEGCOM_FAULT_NONE, fault_in(LIST(SPD0301, 0x26, 0, 3, 0, 3)));
    ASSERT_EQ(SEGCOM_FAULT_ORDER, fault_in(LIST(SPD0301, 0x26, 0, 3, 0, 2)));
    ASSERT_EQ(SEGCOM_FAULT_NONE, fault_in(LIST(SSD1339, 0xB8, 1, 3)));
    ASSERT_EQ(SEGCOM_FAULT_ORDER, fault_in(LIST(SSD1339, 0xB8, 1, 2)));
    segcom_list *columns = LIST(SPD0301, 0x21, 131);
    ASSERT_EQ(SEGCOM_FAULT_RANGE, fault_in(columns));
    columns->ls = true;
    ASSERT_EQ(SEGCOM_FAULT_NONE, fault_in(columns));
    PASS();
}

TEST currents_and_frequencies_follow_the_datasheets(void) {
    const segcom_outputs out = {.contrast = {127, 64}, .master_current = 7};
    const segcom_outputs banked = {.contrast = {127}, .brightness = 63, .banked = 1};
    ASSERT_IN_RANGE(0.5, segcom_chip_current(segcom_chip_at(SEGCOM_SPD0301), &out, 0), 1e-9);
    ASSERT_IN_RANGE(127 / 256.0, segcom_chip_current(segcom_chip_at(SEGCOM_SH1106), &out, 0), 1e-9);
    ASSERT_IN_RANGE(0.225, segcom_chip_current(segcom_chip_at(SEGCOM_SSD1301), &out, 0), 1e-9);
    ASSERT_IN_RANGE(0.125, segcom_chip_current(segcom_chip_at(SEGCOM_SSD1339), &out, 1), 1e-9);
    ASSERT_IN_RANGE(0.25, segcom_chip_current(segcom_chip_at(SEGCOM_SSD0303), &banked, 0), 1e-9);
    ASSERT_EQ(338, segcom_chip_osc_khz(segcom_chip_at(SEGCOM_SPD0301), 1)); /* 450 x 279 / 372 */
    ASSERT_EQ(540, segcom_chip_osc_khz(segcom_chip_at(SEGCOM_SH1106), 15));
    PASS();
}

SUITE(model_tables) {
    for (unsigned i = 0; i < SEGCOM_CHIP_COUNT; i++) {
        RUN_TEST1(a_chip_agrees_with_its_own_table, segcom_chip_at(i));
        RUN_TEST1(commands_are_in_order_and_their_text_fits, segcom_chip_at(i));
    }
    RUN_TEST(descriptions_decode_the_fields);
    RUN_TEST(faults_begin_at_the_datasheets_limits);
    RUN_TEST(currents_and_frequencies_follow_the_datasheets);
}
