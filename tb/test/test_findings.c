/* Every rule but the AC tables' part of `timing`: traffic that raises it, and the nearest traffic
 * that does not. */
#include <string.h>

#include "tb/test/support.h"

#define SPD0301 "chip spd0301\nbus spi4\n"
#define SSD1309 "chip ssd1309\nbus spi4\n"
#define SSD1306 "chip ssd1306\nbus spi4\n"
#define SSD1306_I2C "chip ssd1306\nbus i2c\n"
#define SH1106 "chip sh1106\nbus spi4\n"
#define SSD1339 "chip ssd1339\nbus 8080\n"
#define CLEARED "cmd 20 00\ndata 00*1024\n"
#define PUMPED SSD1306 CLEARED "cmd 8D 14\n"
#define ANY_WIRING PUMPED "waive com-wiring\n"
#define PAGE(n, width) "cmd B" #n " 02 10\ndata 00*" #width "\n"
#define PAGES_FROM_2(w)                                                                            \
    PAGE(0, w) PAGE(1, w) PAGE(2, w) PAGE(3, w) PAGE(4, w) PAGE(5, w) PAGE(6, w) PAGE(7, w)
#define SH1106_MODULE SH1106 "panel module-sh1106\ncmd A1 C8\n"
#define COLOUR_CLEARED SSD1339 "cmd 8E\ndata 00 00 83 83\nwait 5ms\n"
#define SCROLL "cmd 26 00 00 00 07 00 00 7F "
#define RISE "29 00 00 00 07 08 00 7F " /* 8 rows a step */
#define NUDGE "cmd 2C 00 00 01 07 00 00 7F\n"

enum { SEEDS = 3 };

typedef struct pair {
    const char *prelude, *bad, *good;
    const char *rule;
    segcom_severity severity;
    const char *words; /* in the message or the fix */
} pair;

static const pair pairs[] = {
    {SSD1309, "cmd 8D 14", "cmd 81 14", "unknown-command", SEGCOM_NOTE,
     "Charge Pump Setting on the SSD1306. It was ignored, and its parameter ran as a command: 14h"},
    {SSD1309, "cmd 8D 14\ndata 01", "cmd 14\ndata 01", "unknown-command", SEGCOM_WARNING,
     "went to column 64 of page 0"},
    {SSD1309, "cmd 8D 14 10\ndata 01", "", "unknown-command", SEGCOM_NOTE, "SSD1306"},
    {SH1106, "cmd 21 00 7F", "cmd 00 7F", "unknown-command", SEGCOM_ERROR, "Start Line: line 63"},
    {SH1106, "cmd 20 81 7F", "cmd 81 7F", "unknown-command", SEGCOM_ERROR, "takes what follows"},
    {SSD1306, "cmd AD 30", "cmd 81 30", "unknown-command", SEGCOM_NOTE, "SSD1306B"},
    {SSD1306, "cmd FF", "cmd E3", "unknown-command", SEGCOM_WARNING, "any chip"},
    {"chip ssd1300\nbus spi4\n", "cmd 70", "cmd 6F", "unknown-command", SEGCOM_WARNING, "70h"},
    {SSD1339, "cmd 81\ndata 7F", "cmd C7\ndata 0F", "unknown-command", SEGCOM_WARNING, "Contrast"},

    {SPD0301, "cmd D9 20", "cmd D9 21", "bad-parameter", SEGCOM_WARNING, "phase 1 is 0"},
    {SSD1306, "cmd A8 0E", "cmd A8 0F", "bad-parameter", SEGCOM_WARNING, "ratio less 1"},
    {SSD1306, "cmd 20 03", "cmd 20 02", "bad-parameter", SEGCOM_WARNING, "not a listed code"},
    {SSD1306, "cmd DA 10", "cmd DA 12", "bad-parameter", SEGCOM_WARNING, "should be 12h"},
    {SSD1306, "cmd DB 40", "cmd DB 30", "bad-parameter", SEGCOM_NOTE, "20h, the value at reset"},
    {SPD0301, "cmd DB 40", "cmd DB 3C", "bad-parameter", SEGCOM_NOTE, "34h, the value at reset"},
    {SSD1306 "cmd 20 00\n", "cmd 22 00 FF", "cmd 22 00 07", "bad-parameter", SEGCOM_NOTE, "as 7"},
    {SSD1306 "cmd 20 00\n", "cmd 22 00 08", "", "bad-parameter", SEGCOM_WARNING, "takes it as 0"},
    {SSD1306 "cmd 20 00\n", "cmd 21 00 80", "cmd 21 00 7F", "bad-parameter", SEGCOM_WARNING, "128"},
    {SPD0301 "strap ls=1\ncmd 20 00\n", "cmd 21 00 84", "cmd 21 00 83", "bad-parameter",
     SEGCOM_WARNING, "0 to 131"},
    {SSD1306, "cmd 18", "cmd 17", "bad-parameter", SEGCOM_WARNING, "the last is 127"},
    {SH1106, "cmd 19", "cmd 18", "bad-parameter", SEGCOM_WARNING, "the last is 131"},
    {SH1106, "cmd B8", "cmd B7", "bad-parameter", SEGCOM_WARNING, "page is 8"},
    {SSD1306, "cmd 26 00 03 00 02 00 FF", "cmd 26 00 03 00 03 00 FF", "bad-parameter",
     SEGCOM_WARNING, "at least 3"},
    {SSD1306, "cmd A3 01 40", "cmd A3 01 3F", "bad-parameter", SEGCOM_WARNING, "ratio, 64"},
    {SSD1306 "cmd A3 00 10 29 00 00 00 07\n", "cmd 10 2F", "cmd 0F 2F", "bad-parameter",
     SEGCOM_WARNING, "vertical step, 16"},
    {SSD1306 "cmd A3 00 10 29 00 00 00 07 01\n", "cmd 50 2F", "cmd 4F 2F", "bad-parameter",
     SEGCOM_WARNING, "start line, 16"},
    {SPD0301 "cmd A8 1F " RISE "\n", "cmd 2F", "cmd A3 00 20 2F", "bad-parameter", SEGCOM_WARNING,
     "64 scrolled rows are more than the multiplex ratio, 32"},
    {SPD0301 "cmd A3 00 20 " RISE "2F\n", "cmd A8 1E", "cmd A8 1F", "bad-parameter", SEGCOM_WARNING,
     "ratio, 31"},
    {SPD0301 "cmd A3 00 10 " RISE "2F\n", "cmd 50", "cmd 4F", "bad-parameter", SEGCOM_WARNING,
     "start line, 16"},
    {SPD0301 "cmd " RISE "2F\n", "cmd A3 00 08", "cmd A3 00 09", "bad-parameter", SEGCOM_WARNING,
     "vertical step, 8"},
    {SPD0301 "cmd A3 00 10 " RISE "2F\n", "cmd 50", "cmd 2E 50", "bad-parameter", SEGCOM_WARNING,
     "enlarge the area"},
    {SPD0301, "cmd 2C 00 00 01 07 00 05 05", "cmd 2C 00 00 01 07 00 05 06", "bad-parameter",
     SEGCOM_WARNING, "at least 6"},
    {ANY_WIRING "cmd DA 02 D6 01\n", "cmd AF", "cmd DA 12 AF", "bad-parameter", SEGCOM_WARNING,
     "zoom"},
    {ANY_WIRING "cmd DA 02 AF\n", "cmd D6 01", "cmd D6 00", "bad-parameter", SEGCOM_WARNING,
     "zoom"},
    {ANY_WIRING "cmd D6 01 AF\n", "cmd DA 22", "cmd DA 32", "bad-parameter", SEGCOM_WARNING,
     "zoom"},
    {SPD0301, "cmd 2F", SCROLL "2F", "incomplete-command", SEGCOM_WARNING, "no scroll setup"},
    {SPD0301 SCROLL "\n", "reset\ncmd 2F", "cmd 2E 2F", "incomplete-command", SEGCOM_WARNING,
     "since the reset"},
    {"chip ssd0303\nbus spi4\n", "cmd 26 05 00 00 07", "cmd 26 04 00 00 07", "bad-parameter",
     SEGCOM_WARNING, "1 to 4"},
    {"chip ssd1301\nbus spi4\n", "cmd AA 42", "cmd AA 43", "bad-parameter", SEGCOM_WARNING, "AAh"},
    {SSD1339 "cmd CA\n", "data 84", "data 83", "bad-parameter", SEGCOM_WARNING, "16 to 132"},
    {SSD1339 "cmd 96\n", "data 01 04 81 00 01", "data 01 04 80 00 01", "bad-parameter",
     SEGCOM_WARNING, "129 rows from row 4"},

    {SSD1306, "cmd 20 00 B3", "cmd 20 02 B3", "wrong-addressing-mode", SEGCOM_NOTE, "horizontal"},
    {SPD0301, "cmd 21 00 7F", "cmd 20 01 21 00 7F", "wrong-addressing-mode", SEGCOM_NOTE, "21h"},
    {SSD1306, "cmd 22 00 07\ndata 00*128", "", "wrong-addressing-mode", SEGCOM_NOTE, "page mode"},
    {SSD1306, "cmd 22 00 07\ndata 00*129", "data 00*129", "wrong-addressing-mode", SEGCOM_WARNING,
     "overwrote page 0"},

    {SPD0301 SCROLL "2F\n", "data FF", "cmd 2E\ndata FF", "ram-access-while-scrolling",
     SEGCOM_ERROR, "FFh is written"},
    {"chip ssd0303\nbus 6800\ncmd 26 01 00 00 07 2F\n", "read 1", "status",
     "ram-access-while-scrolling", SEGCOM_ERROR, "is read"},
    {SSD1339, "cmd 9F 8E\ndata 00 00 01 01", "cmd 9F 9E 8E\ndata 00 00 01 01",
     "ram-access-while-scrolling", SEGCOM_ERROR, "with 9Eh"},
    {SPD0301 SCROLL "2F\n", SCROLL, "cmd 2E\n" SCROLL, "scroll-setup-while-scrolling",
     SEGCOM_WARNING, "Send 2Eh"},
    {SSD1339 "cmd 9F\n", "cmd 96\ndata 01 00 10 00 01", "cmd 9E 96\ndata 01 00 10 00 01",
     "scroll-setup-while-scrolling", SEGCOM_WARNING, "Send 9Eh"},

    {SSD1306 "cmd 8D 14 20 00\ndata 00*1023\n", "cmd AF", "data 00\ncmd AF", "unwritten-ram-shown",
     SEGCOM_WARNING, "column 127 and rows 56 to 63"},
    {SSD1309, "cmd AF", "cmd A5 AF", "unwritten-ram-shown", SEGCOM_WARNING, "columns 0 to 127"},
    {SSD1309 "cmd AF\n", "wait 85ms\n" CLEARED, NULL, "unwritten-ram-shown", SEGCOM_NOTE, "flash"},
    {SSD1309 "cmd AF\n", "wait 1s\n" CLEARED, NULL, "unwritten-ram-shown", SEGCOM_WARNING, "snow"},
    {SSD1309 "cmd 20 00\ndata 00*512\ncmd A8 1F\n", "cmd 41 AF", "cmd AF", "unwritten-ram-shown",
     SEGCOM_WARNING, "row 31"},
    {SH1106_MODULE, PAGES_FROM_2(126) "cmd AF", PAGES_FROM_2(128) "cmd AF", "unwritten-ram-shown",
     SEGCOM_WARNING, "start each page at column 2"},
    {SSD1309 "panel 127x64\ncmd 20 00 21 00 7E\ndata 00*1016\n", SCROLL "2F AF\nwait 6 frames",
     "cmd AF\nwait 6 frames", "unwritten-ram-shown", SEGCOM_WARNING, "column 0 and"},
    {SSD1339 "cmd 8E\ndata 00 00 83\n", "data 82\nwait 5ms\ncmd AF", "data 83\nwait 5ms\ncmd AF",
     "unwritten-ram-shown", SEGCOM_WARNING, "row 131"},

    {PUMPED "panel module-128x32\n", "cmd A8 1F AF", "cmd A8 1F DA 02 AF", "com-wiring",
     SEGCOM_ERROR, "Send DAh 02h"},
    {PUMPED "panel module-128x32\ncmd DA 12\n", "cmd AF", "cmd D6 01 AF", "com-wiring",
     SEGCOM_ERROR, "every other row"},
    {PUMPED "panel module-128x64\n", "cmd DA 32 AF", "cmd DA 12 AF", "com-wiring", SEGCOM_ERROR,
     "in pairs"},
    {PUMPED "panel 128x64 wiring=sequential\n", "cmd DA 22 AF", "cmd DA 22 D3 20 AF", "com-wiring",
     SEGCOM_ERROR, "halves"},
    {SH1106, "cmd DA 02", "cmd DA 02 DA 12", "com-wiring", SEGCOM_WARNING, "name the panel"},
    {COLOUR_CLEARED "panel 128x128 wiring=interleaved\n", "cmd AF", "cmd A0\ndata 60\ncmd AF",
     "com-wiring", SEGCOM_ERROR, "Set bit 5"},

    {SH1106_MODULE PAGES_FROM_2(128), "cmd 01 10\ndata 01\ncmd AF", "cmd 02 10\ndata 01\ncmd AF",
     "off-glass", SEGCOM_WARNING, "RAM column 1: the panel shows columns 2 to 129"},
    {SH1106_MODULE PAGES_FROM_2(128), "cmd 00 10\ndata FF*132\ncmd AF",
     "cmd 00 10\ndata 00*132\ncmd A7 AF", "off-glass", SEGCOM_NOTE, "130 to 131"},
    {SPD0301 "strap ls=1\ncmd A1\n" PAGES_FROM_2(128), "cmd 00 10\ndata 80\ncmd AF",
     "cmd 01 18\ndata 80\ncmd AF", "off-glass", SEGCOM_WARNING, "RAM column 0:"},
    {PUMPED "panel 128x48\n", "cmd 22 06 06\ndata 01\ncmd AF", "cmd 22 05 05\ndata 80\ncmd AF",
     "off-glass", SEGCOM_WARNING, "RAM row 48"},
    {SH1106, "cmd 04 18\ndata 01", "cmd 03 18\ndata 01", "off-glass", SEGCOM_WARNING, "column 132"},

    {SSD1306 CLEARED, "cmd AF", "cmd 8D 14 AF AE 8D 10", "charge-pump-off", SEGCOM_WARNING, "8Dh"},
    {SSD1306 CLEARED, "cmd AF 8D 14", "cmd 8D 14 AF", "charge-pump-off", SEGCOM_NOTE, "a moment"},
    {PUMPED, "reset\ncmd AF", "cmd AF", "charge-pump-off", SEGCOM_WARNING, "stays dark"},

    {SSD1306_I2C, "i2c 3C AE E3", "i2c 3C 00 AE E3", "i2c-control-byte", SEGCOM_ERROR, "AEh came"},
    {SSD1306_I2C, "i2c 3C 80 AE A6", "i2c 3C 80 AE C0 00 40 00", "i2c-control-byte", SEGCOM_ERROR,
     "one byte only"},
    {SSD1306_I2C, "i2c 3D 00 AE", "strap sa0=1\ni2c 3D 00 AE", "i2c-address", SEGCOM_ERROR,
     "tie SA0 high"},
    {SSD1306_I2C "i2c 50 00\ni2c 50 01\ni2c 78 00 AE\n", "", "cmd AE", "i2c-address", SEGCOM_ERROR,
     "addressed 78h"},
    {SSD1306_I2C "i2c 3C\ni2c 3D\n", "i2c 3D 00 AE", "", "i2c-address", SEGCOM_ERROR, "at 3Ch"},

    {SSD1306, "cmd E3 cut=7", "cmd E3 cut=8", "partial-byte", SEGCOM_WARNING, "CS# rose after 7"},
    {"chip ssd1306\nbus spi3\n", "cmd E3 cut=8", "cmd E3", "partial-byte", SEGCOM_WARNING, "ninth"},
    {SSD1306_I2C, "cmd E3 cut=19", "cmd E3 cut=18", "partial-byte", SEGCOM_WARNING, "STOP came"},
    {SSD1306, "cmd E3 cut=3 hold", "cmd E3 hold", "partial-byte", SEGCOM_WARNING, "ended after 3"},
    {SSD1306_I2C, "cmd E3 cut=20 hold", "cmd E3 hold", "partial-byte", SEGCOM_WARNING, "after 2"},

    {SSD1306_I2C "cmd 81\n", "", "cmd 7F", "incomplete-command", SEGCOM_WARNING, "input ended"},
    {SSD1306 "cmd 81\n", "reset", "cmd 7F\nreset", "incomplete-command", SEGCOM_WARNING, "a reset"},
    {SSD1306 "cmd 81\n", "data 7F\ncmd E3", "cmd 7F", "incomplete-command", SEGCOM_ERROR, "low"},
    {SSD1339 "cmd C1\ndata 01 02\n", "cmd E3", "data 03", "incomplete-command", SEGCOM_WARNING,
     "takes 3 parameters, but had 2"},
    {SSD1339 "cmd 15\ndata 01\n", "cmd 5C", "data 02", "incomplete-command", SEGCOM_NOTE, "keep"},
    {SSD1339 "cmd 5C\ndata 01\n", "cmd E3", "data 02", "incomplete-command", SEGCOM_WARNING,
     "1 word into a pixel"},

    {SSD1306 "power-up no-reset\n", "cmd AE", "reset\ncmd AE", "no-reset", SEGCOM_WARNING, "AEh"},
    {SPD0301 "cmd FD 16\n", "data 01", "cmd FD 12\ndata 01", "locked", SEGCOM_WARNING, "FDh 12h"},
    {SSD1339 "cmd 8E\ndata 00 00 83 83\n", "cmd E3", "wait 5ms\ncmd E3", "busy", SEGCOM_ERROR,
     "still drawing"},
    {"chip sh1106\nbus 8080\nspeed minimum\npins res=0 +10us res=1\n", "cmd E3", "wait 2us\ncmd E3",
     "busy", SEGCOM_ERROR, "still resetting"},
    {SSD1306 "pins res=0\n", "cmd E3", "wait 3us\npins res=1\nwait 3us\ncmd E3", "busy",
     SEGCOM_WARNING, "RES# is low"},
    {SSD1306_I2C "pins res=0\n", "cmd E3", "i2c 50 00", "busy", SEGCOM_WARNING, "RES# is low"},
    {SSD1339, "data 12 34", "cmd 5C\ndata 12 34", "stray-data", SEGCOM_WARNING, "Send 5Ch"},

    {SPD0301 NUDGE, "wait 19ms\n" NUDGE, "wait 20ms\n" NUDGE, "timing", SEGCOM_WARNING, "19.63 ms"},
    {SPD0301 CLEARED "cmd AF\nwait 1 frames\n" NUDGE, "wait 1 frames\n" NUDGE,
     "wait 2 frames\n" NUDGE, "timing", SEGCOM_WARNING, "two frames"},
};

static const segcom_findings *found(void) {
    return segcom_checker_findings(played()->checker);
}

static enum greatest_test_res plays(const char *first, const char *second) {
    return vector_passes_with((play_options){.model_only = true}, "%s%s\n", first, second);
}

/* Everything that was found, as text. */
static const char *digest(char *text, size_t size) {
    text[0] = '\0';
    for (size_t i = 0, used = 0; i < found()->count; i++, used = strlen(text)) {
        const segcom_finding *f = &found()->items[i];
        (void)snprintf(text + used, size - used, "%s %d line %u at %llu x%u: %s %s\n",
                       segcom_rule_name(f->rule), (int)f->severity, (unsigned)f->origin.line,
                       (unsigned long long)f->origin.time_ps, (unsigned)f->count, f->message,
                       f->fix);
    }
    return text;
}

TEST is_raised_alone_and_only_past_the_limit(const pair *p) {
    static char seen[4096];
    CHECK_CALL(plays(p->prelude, p->bad));
    digest(seen, sizeof seen);
    ASSERT_EQm(*seen ? seen : p->words, 1, found()->count);
    const segcom_finding *f = found()->items;
    ASSERT_STR_EQ(p->rule, segcom_rule_name(f->rule));
    ASSERT_EQm(seen, p->severity, f->severity);
    ASSERTm(seen, strstr(seen, p->words));
    ASSERT(f->origin.line > 2 && f->origin.time_ps > 0);
    ASSERT(strstr(f->section, played()->sim->config.chip->title) == f->section);
    ASSERTm(seen, *f->fix && f->fix[strlen(f->fix) - 1] == '.');
    ASSERTm(seen, f->message[strlen(f->message) - 1] == '.');
    if (p->good) {
        CHECK_CALL(plays(p->prelude, p->good));
        ASSERT_STR_EQ("", digest(seen, sizeof seen));
    }
    PASS();
}

TEST a_plain_start_up_is_clean(const segcom_chip *chip) {
    char text[1024] = "cmd 8E\ndata 00 00 83 83\nwait 5ms\n";
    for (size_t page = 0, used = 0; chip->colours == 1 && page < chip->coms / 8; page++)
        used += (size_t)snprintf(text + used, sizeof text - used, "cmd B%zu 00 10\ndata 5A*%u\n",
                                 page, chip->segs);
    for (segcom_bus bus = 0; bus < SEGCOM_BUS_COUNT; bus++)
        if (segcom_chip_has_bus(chip, bus))
            CHECK_CALL(vector_passes_with(
                (play_options){.model_only = true}, "chip %s\nbus %s\n%scmd %s AF\n%s", chip->name,
                segcom_bus_name(bus), text, chip->id == SEGCOM_SSD1306 ? "8D 14" : "",
                "expect no findings"));
    PASS();
}

TEST every_message_fits_for_every_opcode(const segcom_chip *chip) {
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        CHECK_CALL(vector_passes_with((play_options){.model_only = true},
                                      "chip %s\nbus spi4\ncmd %02X\n%s FF*6 D5\nreset", chip->name,
                                      opcode, chip->colours > 1 ? "data" : "cmd"));
        for (size_t i = 0; i < found()->count; i++) {
            const segcom_finding *f = &found()->items[i];
            ASSERT(strlen(f->message) + 1 < sizeof f->message && *f->message);
            ASSERT(strlen(f->fix) + 1 < sizeof f->fix && *f->fix);
            ASSERT(strlen(f->section) + 1 < sizeof f->section && *f->section);
        }
    }
    PASS();
}

TEST repeats_fold_and_the_list_is_in_order_of_time(void) {
    CHECK_CALL(plays(SSD1306, "cmd AF\ncmd D9 20\ncmd FF\ncmd D9 02 D9 00"));
    const struct {
        segcom_rule rule;
        uint64_t line, count;
    } wanted[] = {{SEGCOM_RULE_UNWRITTEN_RAM_SHOWN, 3, 1},
                  {SEGCOM_RULE_CHARGE_PUMP_OFF, 3, 1},
                  {SEGCOM_RULE_BAD_PARAMETER, 4, 3},
                  {SEGCOM_RULE_UNKNOWN_COMMAND, 5, 1}};
    for (int pass = 0; pass < 2; pass++, segcom_checker_finish(played()->checker)) {
        ASSERT_EQ(4, found()->count);
        ASSERT_EQ(4, segcom_findings_serious(found()));
        for (size_t i = 0; i < 4; i++) {
            ASSERT_EQ(wanted[i].rule, found()->items[i].rule);
            ASSERT_EQ(wanted[i].line, found()->items[i].origin.line);
            ASSERT_EQ(wanted[i].count, found()->items[i].count);
        }
    }
    PASS();
}

TEST a_shift_is_put_down_to_the_write(void) {
    CHECK_CALL(plays(SH1106 "panel 4x8 seg=2\n", "data 00\ndata 01\ndata 01*4\ncmd AF"));
    ASSERT_EQ(1, found()->count);
    ASSERT_EQ(5, found()->items[0].origin.line);
    PASS();
}

TEST memory_is_bounded_and_nothing_goes_uncounted(void) {
    char opcodes[256] = "cmd";
    for (unsigned opcode = 0x40, used = 3; opcode < 0x70; opcode++)
        used += (unsigned)snprintf(opcodes + used, sizeof opcodes - used, " %02X", opcode);
    CHECK_CALL(plays(SSD1339, opcodes));
    ASSERT_EQ(SEGCOM_FINDINGS_PER_RULE + 1, found()->count);
    uint64_t total = 0;
    for (size_t i = 0; i < found()->count; i++)
        total += found()->items[i].count;
    ASSERT_EQ(0x30 - 2, total); /* the chip has 5Ch and 5Dh */
    PASS();
}

TEST a_waived_rule_is_left_out(void) {
    CHECK_CALL(plays(SSD1306 "cmd AF FF\n", "waive Charge-Pump-Off, unwritten-ram-shown timing"));
    ASSERT_EQ(1, found()->count);
    ASSERT_EQ(segcom_rule_bit(SEGCOM_RULE_CHARGE_PUMP_OFF) |
                  segcom_rule_bit(SEGCOM_RULE_UNWRITTEN_RAM_SHOWN),
              found()->waived);
    segcom_error error;
    ASSERT_FALSE(play_text((play_options){0}, SSD1306 "waive snow", &error));
    ASSERT(error.line == 3 && strstr(error.cause, "no rule 'snow'"));
    ASSERT_FALSE(play_text((play_options){0}, SSD1306 "waive", &error));
    PASS();
}

TEST expectations_can_fail(void) {
    const struct {
        const char *text;
        uint64_t failed;
    } cases[] = {{"finding bad-parameter", 0},
                 {"finding bad-parameter warning", 0},
                 {"finding bad-parameter note", 1},
                 {"finding timing", 1},
                 {"no finding timing", 0},
                 {"no finding bad-parameter", 1},
                 {"no findings", 1}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[128];
        (void)snprintf(text, sizeof text, SSD1306 "expect %s\ncmd D9 00", cases[i].text);
        ASSERT(play_text((play_options){.model_only = true}, text, NULL));
        ASSERT_EQm(cases[i].text, cases[i].failed, played()->failed);
        ASSERT(!cases[i].failed || played()->failures[0].origin.line == 3);
    }
    PASS();
}

TEST engine_and_clk_change_nothing(void) {
    static const char traffic[] =
        SSD1306 "panel 100x40 seg=3\ncmd D5 F0 AF\nwait 25ms\n" CLEARED "wait 150ms\n"
                "cmd B1 DB 40 8D 14 DA 02\ndata FF*20\nwait 30ms\ncmd DA 12 AE AF 81 cut=27\n";
    static char lockstep[4096];
    static char other[4096];
    CHECK_CALL(vector_passes("%s", traffic));
    ASSERT(found()->count >= 7);
    digest(lockstep, sizeof lockstep);
    const char *const clks[] = {"", "clk 9973kHz", "clk 131MHz"};
    for (size_t i = 0; i < sizeof clks / sizeof *clks; i++) {
        CHECK_CALL(plays(traffic, clks[i]));
        ASSERT_STR_EQ(lockstep, digest(other, sizeof other));
    }
    PASS();
}

static void write_random_traffic(char *text, size_t size, const segcom_chip *chip, uint64_t seed) {
    segcom_rng rng = {seed};
    const char *parameters = chip->colours > 1 ? "data" : "cmd";
    size_t used =
        (size_t)snprintf(text, size, "chip %s\nbus 8080\npanel 60x20 seg=2\ncmd AF\n", chip->name);
    for (unsigned step = 0; step < 12; step++) {
        uint64_t bits = segcom_rng_next(&rng);
        const segcom_command *command = NULL;
        while (!command || command->action == SEGCOM_DO_LOCK)
            command = segcom_command_find(chip, (uint8_t)(segcom_rng_next(&rng) >> 8));
        used += (size_t)snprintf(text + used, size - used, "cmd %02X\n", command->last);
        if (command->length)
            used += (size_t)snprintf(text + used, size - used, "%s %02X*%u\n", parameters,
                                     (unsigned)(bits >> 8 & 0x1F), command->length);
        used += (size_t)snprintf(text + used, size - used, "data %02X*%u\nwait %ums\n",
                                 bits & 1U ? 0xFFU : 0, (unsigned)(bits >> 16 & 0x7F) + 1,
                                 bits & 6U ? 1U : 45U);
    }
}

static void hear_clock(void *context, const segcom_sim *sim) {
    (void)context;
    (void)sim;
}

/* A listener to every clock keeps the model from skipping. */
TEST skipping_frames_changes_nothing(const segcom_chip *chip) {
    static char text[2048];
    static char ticked[16384];
    static char skipped[16384];
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        segcom_listener listener = {.clock = hear_clock};
        write_random_traffic(text, sizeof text, chip, seed * SEGCOM_CHIP_COUNT + chip->id);
        CHECK_CALL(vector_passes_with((play_options){.model_only = true, .listener = &listener},
                                      "%s", text));
        ASSERT(*digest(ticked, sizeof ticked));
        CHECK_CALL(plays(text, ""));
        ASSERT_STR_EQ(ticked, digest(skipped, sizeof skipped));
    }
    PASS();
}

TEST a_reader_can_add_its_own(void) {
    CHECK_CALL(plays(SSD1306_I2C, ""));
    for (unsigned line = 7; line < 10; line++)
        segcom_checker_raise(played()->checker, SEGCOM_RULE_ACK_DIFFERS,
                             &(segcom_origin){.line = line}, "NAK %u", line);
    ASSERT_EQ(1, segcom_findings_serious(found()));
    ASSERT_EQ(3, found()->items[0].count);
    ASSERT_STR_EQ("NAK 7", found()->items[0].message);
    PASS();
}

TEST the_statements_are_written_as_they_are_read(void) {
    static const char text[] =
        "version 1\n" SSD1306 "waive off-glass\nwaive timing\nresolution none\n"
        "resolution 100ns\nexpect finding busy\nexpect finding locked note\n"
        "expect no finding no-reset\nexpect no findings\n";
    char written[sizeof text + 64] = "";
    vector v = {0};
    FILE *out = fmemopen(written, sizeof written, "w");
    ASSERT(out);
    if (vector_read_text(&v, "text", text, NULL))
        vector_write(out, &v);
    (void)fclose(out);
    vector_free(&v);
    ASSERT_STR_EQ(text, written);
    PASS();
}

SUITE(findings) {
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        RUN_TEST1(is_raised_alone_and_only_past_the_limit, &pairs[i]);
    for (unsigned i = 0; segcom_chip_at(i); i++) {
        RUN_TEST1(a_plain_start_up_is_clean, segcom_chip_at(i));
        RUN_TEST1(skipping_frames_changes_nothing, segcom_chip_at(i));
        RUN_TEST1(every_message_fits_for_every_opcode, segcom_chip_at(i));
    }
    RUN_TEST(repeats_fold_and_the_list_is_in_order_of_time);
    RUN_TEST(a_shift_is_put_down_to_the_write);
    RUN_TEST(memory_is_bounded_and_nothing_goes_uncounted);
    RUN_TEST(a_waived_rule_is_left_out);
    RUN_TEST(expectations_can_fail);
    RUN_TEST(a_reader_can_add_its_own);
    RUN_TEST(the_statements_are_written_as_they_are_read);
    RUN_TEST(engine_and_clk_change_nothing);
}
