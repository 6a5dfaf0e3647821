/* The panel spec, and the pads behind each pixel. */
#include "greatest.h"
#include "model/chip.h"
#include "tb/glass/panel.h"

/* The spec in its plain form, or the error. */
static segcom_error_text reading(const char *chip_name, const char *spec) {
    const segcom_chip *chip = segcom_chip_find(chip_name);
    segcom_panel panel;
    segcom_error error;
    if (segcom_panel_parse(&panel, chip, spec, &error))
        segcom_fail(&error, NULL, 0, "%s", segcom_panel_describe(&panel, chip).text);
    return segcom_error_describe(&error);
}

TEST specs_are_read_or_refused_with_a_cause(void) {
    static const char *const cases[][3] = {
        {"ssd1306", "module-128x64", "128x64 flip=xy"},
        {"ssd1306", "Module-128x32", "128x32 wiring=sequential flip=xy"},
        {"sh1106", "module-sh1106 flip=none", "128x64 seg=2"},
        {"ssd1306", " 96 X 16,\tFLIP = yx, com=8 seg=032 ", "96x16 seg=32 com=8 flip=xy"},
        {"ssd1306", "64\u00D748 wiring=interleaved flip=y", "64x48 flip=y"},
        {"ssd1339", "128x128 wiring=interleaved flip=x", "128x128 wiring=interleaved flip=x"},
        {"ssd1301", "132x65", "132x65"},
        {"ssd1301", "132x66",
         "panel: it needs lines 0 to 65, but the SSD1301 has 64 COMs and an icon row"},
        {"ssd1300", "96x16 com=33", "panel: it needs lines 33 to 48, but the SSD1300 has 48 COMs"},
        {"ssd1306", "module-sh1106",
         "panel: it needs SEG2 to SEG129, but the SSD1306 has 128 SEGs"},
        {"ssd1306", "0x64", "panel: 0x64 has no pixels"},
        {"ssd1306", "8x8 seg=-1", "panel: seg takes a decimal number, not '-1'"},
        {"ssd1306", "8x8 com=2a", "panel: com takes a decimal number, not '2a'"},
        {"ssd1306", "8x8 seg=4294967296", "panel: seg takes a decimal number, not '4294967296'"},
        {"ssd1306", "8x8 flip=", "panel: flip takes x, y, xy or none, not ''"},
        {"ssd1306", "8x8 wiring=odd", "panel: wiring takes interleaved or sequential, not 'odd'"},
        {"ssd1306", "8x8 flip=x flip=y", "panel: flip is given twice"},
        {"ssd1306", "8x8 flip", "panel: expected seg=, com=, wiring= or flip=, not 'flip'"},
        {"ssd1306", "8x8 =1", "panel: expected seg=, com=, wiring= or flip=, not '='"},
        {"ssd1306", "8x8x8",
         "panel: '8x8x8' is neither a size, such as 128x64, nor a module (module-128x64, "
         "module-128x32, module-sh1106)"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        ASSERT_STR_EQ(cases[i][2], reading(cases[i][0], cases[i][1]).text);
    PASS();
}

/* The modules' pads are those of their makers' drawings; the rest follow the dies' pad lists. */
TEST pixels_sit_on_the_right_pads(void) {
    static const struct {
        const char *chip, *spec;
        unsigned x, y, seg, com;
    } cases[] = {
        {"spd0301", "module-128x64", 0, 0, 127, 63},
        {"spd0301", "module-128x64", 1, 1, 126, 31},
        {"spd0301", "module-128x64", 127, 62, 0, 32},
        {"ssd1306", "module-128x32", 0, 0, 127, 31},
        {"ssd1306", "module-128x32", 127, 31, 0, 0},
        {"sh1106", "module-sh1106", 0, 1, 129, 62},
        {"sh1106", "128x32 seg=2 com=16 flip=xy", 127, 0, 2, 47},
        {"ssd0303", "132x64 wiring=sequential", 0, 31, 0, 62},
        {"ssd0303", "132x64 wiring=sequential", 0, 32, 0, 1},
        {"ssd1300", "104x48", 103, 1, 103, 24},
        {"ssd1301", "132x65", 5, 64, 5, 64},
        {"ssd1301", "132x65 flip=y", 5, 0, 5, 64},
        {"ssd1339", "132x132", 0, 67, 0, 67},
        {"ssd1339", "128x128 wiring=interleaved", 0, 3, 0, 67},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const segcom_chip *chip = segcom_chip_find(cases[i].chip);
        segcom_panel panel;
        ASSERT(segcom_panel_parse(&panel, chip, cases[i].spec, NULL));
        ASSERT_EQ_FMT(cases[i].seg, segcom_panel_seg(&panel, cases[i].x), "%u");
        ASSERT_EQ_FMT(cases[i].com, segcom_panel_com(&panel, chip, cases[i].y), "%u");
    }
    PASS();
}

SUITE(panel) {
    RUN_TEST(specs_are_read_or_refused_with_a_cause);
    RUN_TEST(pixels_sit_on_the_right_pads);
}
