/* What each datasheet says of its chip as a whole, with the registers after reset. */
#include "chip.h"
#include "table.h"

#define BUS(name) (1U << SEGCOM_BUS_##name)
#define D(n) (UINT32_C(1) << (n))

enum { BS0 = SEGCOM_PIN_BS0, BS1 = SEGCOM_PIN_BS1, BS2 = SEGCOM_PIN_BS2 };

#define USUAL_PINS                                                                                 \
    .straps = {[SEGCOM_BUS_SPI3] = BS0,          [SEGCOM_BUS_I2C] = BS1,                           \
               [SEGCOM_BUS_6800] = BS2,          [SEGCOM_BUS_8080] = BS2 | BS1,                    \
               [SEGCOM_BUS_6800X16] = BS2 | BS0, [SEGCOM_BUS_8080X16] = BS2 | BS1 | BS0},          \
    .sclk = D(0), .sdin = D(1), .scl = D(0), .sda_in = D(1), .sa0 = SEGCOM_PIN_DC

static const segcom_pinout usual_pins = {USUAL_PINS, .sda_out = D(2)};
static const segcom_pinout sh1106_pins = {USUAL_PINS, .sda_out = D(1)};

/* BS2 is P/S#, BS1 is C68/80# and BS0 is SP#. */
static const segcom_pinout ssd1301_pins = {
    .straps = {[SEGCOM_BUS_I2C] = BS0, [SEGCOM_BUS_6800] = BS2 | BS1, [SEGCOM_BUS_8080] = BS2},
    .ignored = {[SEGCOM_BUS_SPI4] = BS1,
                [SEGCOM_BUS_I2C] = BS1,
                [SEGCOM_BUS_6800] = BS0,
                [SEGCOM_BUS_8080] = BS0},
    .sclk = D(6),
    .sdin = D(7),
    .scl = D(4),
    .sda_in = D(1),
    .sda_out = D(0),
    .sa0 = D(5),
    .cs2 = SEGCOM_PIN_CS2};

#define MONO(width, height)                                                                        \
    .segs = (width), .coms = (height), .colours = 1, .interleaved = true, .min_clk_khz = 4000
#define MONO_RESET(width, height)                                                                  \
    .addressing = SEGCOM_ADDRESS_PAGE, .column_end = (width)-1, .row_end = (height) / 8 - 1,       \
    .multiplex = (height)-1, .com_alternative = 1, .phase1 = 2, .phase2 = 2
#define FOUR_BUSES (BUS(6800) | BUS(8080) | BUS(SPI4) | BUS(I2C))

/* The SPD0301 and its two Solomon relatives. */
#define FAMILY_0301                                                                                \
    MONO(128, 64), .buses = FOUR_BUSES | BUS(SPI3), .pinout = &usual_pins, .status_off = 0x40,     \
                   .off_grounds_segs = true
#define RESET_0301                                                                                 \
    MONO_RESET(128, 64), .contrast = {0x7F}, .scroll_columns = 1, .scroll_column_end = 127,        \
                         .area_rows = 64
#define TIMING_0301                                                                                \
    .osc_khz = 450, .reset_k = 69, .longest_phase3 = 65,                                           \
    .scroll_frames = {5, 64, 128, 256, 2, 3, 4, 1}

/* The two chips with area colour. */
#define FAMILY_0303                                                                                \
    .buses = FOUR_BUSES, .pinout = &usual_pins, .reset_k = 54, .longest_phase3 = 64,               \
    .drive = SEGCOM_DRIVE_LUT, .scroll_frames = {12, 64, 128, 256}, .status_off = 0x40,            \
    .remap_on_scan = true
#define RESET_0303 .contrast = {0x80}, .osc_code = 7, .lut = {49, 63, 63, 63}, .dcdc = 1

#define CHIP(lower, upper) .id = SEGCOM_##upper, .name = #lower, .title = #upper

static const segcom_chip chips[SEGCOM_CHIP_COUNT] = {
    {CHIP(spd0301, SPD0301), .commands = segcom_spd0301_commands, FAMILY_0301, TIMING_0301,
     .has_ls = true, .has_gpio = true,
     .reset = {RESET_0301, .osc_code = 8, .vcomh = 0x34 >> 2, .gpio = 2}},

    {CHIP(ssd1309, SSD1309), .commands = segcom_spd0301_commands, FAMILY_0301, TIMING_0301,
     .reset = {RESET_0301, .osc_code = 7, .vcomh = 0x34 >> 2, .gpio = 2}},

    {CHIP(ssd1306, SSD1306), .commands = segcom_ssd1306_commands, FAMILY_0301, .osc_khz = 370,
     .reset_k = 54, .longest_phase3 = 50, .scroll_frames = {5, 64, 128, 256, 3, 4, 25, 2},
     .diagonal_only = true, .dark_at_zero = true,
     .reset = {RESET_0301, .osc_code = 8, .vcomh = 0x20 >> 4}},

    {CHIP(sh1106, SH1106), .commands = segcom_sh1106_commands, MONO(132, 64), .even_bank = true,
     .buses = FOUR_BUSES | BUS(SPI3), .pinout = &sh1106_pins, .osc_khz = 360, .osc_step_khz = 18,
     .reset_k = 54, .longest_phase3 = 50, .status_off = 0x40, .status_busy = 0x80,
     .remap_on_scan = true, .column_stops = true, .busy_after_reset = true,
     .refuses_when_busy = true, .i2c_reads_ram = true, .dark_at_zero = true,
     .reset = {MONO_RESET(132, 64), .contrast = {0x80}, .osc_code = 5, .vcomh = 0x35, .dcdc = 1,
               .supply = 2}},

    {CHIP(ssd0303, SSD0303), .commands = segcom_ssd0303_commands, MONO(132, 64), FAMILY_0303,
     .even_bank = true, .osc_khz = 360, .has_brightness = true,
     .reset = {MONO_RESET(132, 64), RESET_0303, .brightness = 0x80, .vcomh = 0x35,
               .scroll_column_end = 127}},

    {CHIP(ssd1300, SSD1300), .commands = segcom_ssd1300_commands, MONO(104, 48), FAMILY_0303,
     .osc_khz = 280, .mirrors_all_lines = true,
     .reset = {MONO_RESET(104, 48), RESET_0303, .vcomh = 0x3F, .supply = 1,
               .scroll_column_end = 95}},

    {CHIP(ssd1301, SSD1301),
     .commands = segcom_ssd1301_commands,
     MONO(132, 64),
     .icon_row = true,
     .even_bank = true,
     .buses = FOUR_BUSES,
     .pinout = &ssd1301_pins,
     .osc_khz = 40,
     .reset_k = 6,
     .longest_phase3 = 8,
     .drive = SEGCOM_DRIVE_WHOLE_ROW,
     .status_off = 0x20,
     .status_busy = 0x90,
     .status_unmapped = 0x40,
     .remap_on_scan = true,
     .column_stops = true,
     .busy_after_reset = true,
     .has_sleep = true,
     .has_half_range = true,
     .reset = {MONO_RESET(132, 64), .contrast = {0x80}, .row_clocks = 6}},

    {CHIP(ssd1339, SSD1339), .commands = segcom_ssd1339_commands, .segs = 132, .coms = 132,
     .colours = 3, .buses = BUS(6800) | BUS(8080) | BUS(SPI4) | BUS(6800X16) | BUS(8080X16),
     .pinout = &usual_pins, .min_clk_khz = 16000, .osc_khz = 2000, .reset_k = 136,
     .longest_phase3 = 125, .drive = SEGCOM_DRIVE_GRAY, .scroll_frames = {1, 6, 10, 100},
     .status_off = 0x40, .status_locked = 0x80, .refuses_when_busy = true, .dark_at_zero = true,
     .reset = {.column_end = 131,
               .row_end = 131,
               .colour_depth = 1,
               .multiplex = 131,
               .osc_code = 9,
               .phase1 = 4,
               .phase2 = 7,
               .gray = {1,  5,  9,  13, 17, 21, 25, 29, 33, 37,  41,  45,  49,  53,  57,  61,
                        65, 69, 73, 77, 81, 85, 89, 93, 97, 101, 105, 109, 113, 117, 121, 125},
               .contrast = {0x80, 0x80, 0x80},
               .precharge = {0x1C, 0x1C, 0x1C},
               .master_current = 15,
               .vcomh = 0x1F,
               .dcdc = 1,
               .supply = 3,
               .scroll_horizontal = 1,
               .scroll_column_end = 131}},
};

const segcom_chip *segcom_chip_at(unsigned index) {
    return index < SEGCOM_CHIP_COUNT ? &chips[index] : NULL;
}
