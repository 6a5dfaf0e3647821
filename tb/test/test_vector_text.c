/* The vector parser and writer. */
#include <stdlib.h>
#include <string.h>

#include "tb/test/scratch.h"
#include "tb/test/support.h"

#define SPI "chip spd0301\nbus spi4\n"
#define I2C "chip ssd1306\nbus i2c\n"
#define PARALLEL "chip spd0301\nbus 8080\n"

static vector parsed;
static segcom_error error;
static char *written;

static void clean_up(void *unused) {
    vector_free(&parsed);
    free(written);
    written = NULL;
    scratch_remove(unused);
}

static bool parse(const char *text) {
    vector_free(&parsed);
    return vector_read_text(&parsed, "t.vec", text, &error);
}

/* The vector as text, less its version line. */
static const char *as_text(void) {
    size_t size = 0;
    free(written);
    FILE *out = open_memstream(&written, &size);
    vector_write(out, &parsed);
    fclose(out);
    return strchr(written, '\n') + 1;
}

typedef struct {
    const char *text, *plain;
} spelling;

static const spelling spellings[] = {
    {"cmd 0xAE, 0xD5, 0x80,", "cmd AE D5 80\n"},
    {"cmd AEh D5H 80h", "cmd AE D5 80\n"},
    {"CMD ae\td5\xC2\xA0"
     "80 # off",
     "cmd AE D5 80\n"},
    {"cmd 0XAEu,0b11010101,0x80U;", "cmd AE D5 80\n"},
    {"cmd 0xAE, /* off, #1 */ 0xD5, 0x80 // clock", "cmd AE D5 80\n"},
    {"cmd {\n 0xAE, // off\n\n /* a\n b */ 0xD5,\n 0x80\n};\nreset", "cmd AE D5 80\nreset\n"},
    {"cmd 0xAE,\n  # clock\n  0xD5, 0x80,\ndata 0x00, 1,\n", "cmd AE D5 80\ndata 00 01\n"},
    {"data { {0x01, 0x02},\n{0x03, 4} }", "data 01 02 03 04\n"},
    {"data 00,\nFF*16, 0b", "data 00 FF*16 0B\n"},
    {"cmd AE, D5, 80", "cmd AE D5 80\n"},
    {"cmd 0xAE 80", "cmd AE 80\n"},
    {"\xEF\xBB\xBFwait 10 ms\r\nwait 1.50US\rwait 2\xC2\xB5s", "wait 10ms\nwait 1.5us\nwait 2us\n"},
    {"wait 1 frame\nwait 12frames\nwait 0.000001us", "wait 1 frames\nwait 12 frames\nwait 1ps\n"},
    {"speed 0.4 MHz\njitter 5", "speed 400kHz\njitter 5% seed=0\n"},
    {"pins WR=0 +1000ps rd=1 +1ns a0=1", "pins rw=0 +1ns e=1 + dc=1\n"},
    {"expect art 1 2 X. .*", "expect art 1 2\n| x.\n| .x\n"},
    {"expect art 1 2\n  |#.| # top\n  | .#\nreset", "expect art 1 2\n| x.\n| .x\nreset\n"},
    {"expect output contrast_a=7Fh", "expect output contrast=7F\n"},
};

TEST reads_like_the_plain_form(const spelling *s) {
    ASSERTm(s->text, parse(s->text));
    ASSERT_STR_EQ(s->plain, as_text());
    PASS();
}

TEST every_statement_is_written_as_it_was_read(void) {
    static const char text[] =
        "chip sh1106\nbus i2c\nstrap sa0=1 cls=0\npanel 128x64 seg=2\nclk 12.5MHz\n"
        "power-up no-reset slow noise=18446744073709551615\n"
        "reset\nreset 3us\ncmd AE 81 cut=11 hold\ndata 00 FF*16\ni2c 3C\ni2c 3D 80 AE hold\n"
        "i2c-read 3D 2\nread 3 cut=40\nstatus\nrelease\nwait 1.000000000001s\nwait 3 frames\n"
        "pins res=0 +62.5ns scl=1 sda=0 + d5=1 +0ps cl=1 +1us\npins +1ns d=AE\n"
        "speed minimum\nspeed default\nspeed 123.456kHz\njitter 20% seed=7\nphase 0ps\n"
        "cl 450kHz\ncl off\nexpect lit 1 2\nexpect dark all\nexpect only 0 0 1 1 4 4 2 2\n"
        "expect count 3 0 0 8 8\nexpect width 1 2 50\nexpect frame rows=64 hz=101.902000\n"
        "expect on\nexpect off\nexpect output contrast=7F vcomh=35\nexpect reads 00/00 12 40/C0\n"
        "expect status 40\nexpect ack\nexpect nack\n";
    ASSERT(parse(text));
    ASSERT(vector_check(&parsed, &error));
    ASSERT_STR_EQ(text, as_text());
    PASS();
}

typedef struct {
    const char *text;
    unsigned line;
    const char *cause;
} refusal;

static const refusal refusals[] = {
    {"bus spi4", 0, "no chip"},
    {"chip ssd1339", 0, "no bus: add a 'bus' line or --bus, with one of 6800, 8080, spi4, 6800x16"},
    {"\nchip ssd9999", 2, "unknown chip 'ssd9999'; the chips are spd0301, "},
    {"chip ssd0303\nbus spi3", 2, "the SSD0303 has no spi3 bus; it has 6800, 8080, spi4, i2c"},
    {"bus i2c\nchip ssd1339", 1, "the SSD1339 has no i2c bus"},
    {"bus usb", 1, "unknown bus"},
    {SPI "chip sh1106", 3, "already spd0301"},
    {SPI "bus i2c", 3, "already spi4"},
    {SPI "version 2", 3, "needs format version 2"},
    {I2C "strap ls=1", 3, "no LS pin"},
    {SPI "strap ls=2", 3, "from 0 to 1"},
    {SPI "strap ls=1\nstrap ls=0", 4, "already 1"},
    {SPI "panel 200x64", 3, "has 128 SEGs"},
    {SPI "clk 1MHz", 3, "from 4 to 131 MHz"},
    {SPI "clk 4.0005MHz", 3, "whole number of kHz"},
    {SPI "power-up fast", 3, "not 'fast'"},
    {SPI "comand AE", 3, "unknown statement 'comand'"},
    {SPI "cmd AE\n0xAF", 4, "put cmd or data before it"},
    {SPI "cmd", 3, "expected words"},
    {SPI "cmd AG", 3, "'AG' is not a hex number"},
    {SPI "cmd 0x", 3, "not a hex number"},
    {SPI "cmd -1", 3, "not a hex number"},
    {SPI "cmd 1FFFFFFFFFFFFFFFFF", 3, "too large"},
    {SPI "data {0x00,\n0x100}", 4, "100 is too wide: the SPD0301's spi4 bus carries 8 bits"},
    {"chip ssd1339\nbus 8080x16\ndata 40000", 3, "18 bits"},
    {SPI "cmd 0xA8,\n63,", 4, "'63' is decimal in C"},
    {SPI "data {1, 16, 32}", 3, "'16' is decimal in C"},
    {SPI "data FF*0", 3, "a repeat must be"},
    {SPI "data FF*10000001", 3, "from 1 to 10000000"},
    {SPI "data {0x00,\n0x01", 3, "'{' is never closed"},
    {SPI "cmd AE /* off\ncmd AF", 3, "comment is never closed"},
    {SPI "cmd AE hold AF", 3, "unexpected 'AF'"},
    {SPI "i2c 3C 00", 3, "needs the i2c bus"},
    {I2C "i2c 80", 3, "not a 7-bit address"},
    {SPI "read 1", 3, "nothing can be read over spi4"},
    {SPI "status", 3, "nothing can be read"},
    {I2C "read 1", 3, "only its status"},
    {PARALLEL "read 0", 3, "from 1 to"},
    {PARALLEL "cmd AE cut=3", 3, "serial clock pulses"},
    {SPI "wait 10", 3, "not a time"},
    {SPI "wait 1,5ms", 3, "not a time"},
    {SPI "wait 0.1ps", 3, "whole picoseconds"},
    {SPI "wait 99999999999999999999s", 3, "under 100 days"},
    {SPI "wait 1.5 frames", 3, "number of frames"},
    {SPI "reset 0us", 3, "cannot be empty"},
    {SPI "speed fast", 3, "not a speed"},
    {SPI "speed 100MHz", 3, "needs a clk of 200 MHz"},
    {SPI "jitter 1001%", 3, "from 0% to 1000%"},
    {SPI "clk 4MHz\ncl 3MHz", 4, "half as fast"},
    {SPI "pins mosi=1", 3, "unknown pin 'mosi'"},
    {SPI "pins cs=2", 3, "does not fit"},
    {SPI "pins + cs=0", 3, "none yet"},
    {SPI "pins d9=1", 3, "no data pin above D7"},
    {PARALLEL "pins sclk=1", 3, "no serial clock"},
    {SPI "include no-such.inc", 3, "no-such.inc"},
    {SPI "image no-such.png", 3, "no-such.png"},
    {SPI "expect magic", 3, "the forms are lit, dark"},
    {SPI "expect lit 1 2 3", 3, "X Y WIDTH HEIGHT"},
    {SPI "expect lit 128 0", 3, "not all on the 128x64 panel"},
    {SPI "expect only 0 0 1 1 0 60 1 5", 3, "1x5 at x=0 y=60"},
    {SPI "expect dark 0 0 0 1", 3, "at least 1"},
    {SPI "expect art 0 0\n| XX\n| X", 5, "this row has 1 pixels"},
    {SPI "expect art 0 0 XZ", 3, "pixel 2"},
    {SPI "expect art 0 0\nreset", 3, "expected rows"},
    {SPI "expect width 0 0 1 2 3", 3, "one width"},
    {SPI "expect frame k=69", 3, "not 'k=69'"},
    {SPI "expect output volume=11", 3, "not 'volume=11'"},
    {PARALLEL "expect status 41/40", 3, "outside its mask"},
    {SPI "expect ack", 3, "needs the i2c bus"},
};

TEST is_refused_with_its_line_and_cause(const refusal *r) {
    ASSERT_FALSEm(r->text, parse(r->text) && vector_check(&parsed, &error));
    if (!strstr(error.cause, r->cause))
        ASSERT_STR_EQ(r->cause, error.cause);
    ASSERT_STR_EQ("t.vec", error.file);
    ASSERT_EQm(r->text, r->line, error.line);
    PASS();
}

static const char *write_file(const char *name, const char *text) {
    return scratch_write(name, text, strlen(text));
}

TEST an_include_is_found_beside_its_file_and_keeps_its_lines(void) {
    const char *part = write_file("a \"b\", #1.inc", "bus spi4\n\ncmd 1AE\n");
    const char *top = write_file("top.vec", "chip spd0301\ninclude \"a \"\"b\"\", #1.inc\"\nreset");
    ASSERT(vector_read(&parsed, top, &error));
    ASSERT_STR_EQ("chip spd0301\nbus spi4\ncmd 1AE\nreset\n", as_text());
    ASSERT_FALSE(vector_check(&parsed, &error));
    ASSERT_STR_EQ(part, error.file);
    ASSERT_EQ(3, error.line);
    PASS();
}

TEST a_file_that_includes_itself_is_refused(void) {
    ASSERT_FALSE(vector_read(&parsed, write_file("loop.vec", "include loop.vec"), &error));
    ASSERT(strstr(error.cause, "more than 16 deep"));
    PASS();
}

TEST includes_that_multiply_are_refused(void) {
    const char *path = write_file("0", "");
    for (int level = 1; level <= 9; level++) {
        char name[] = {(char)('0' + level), '\0'};
        char text[64];
        snprintf(text, sizeof text, "include %d\ninclude %d\ninclude %d\n", level - 1, level - 1,
                 level - 1);
        path = write_file(name, text);
    }
    ASSERT_FALSE(vector_read(&parsed, path, &error));
    ASSERT(strstr(error.cause, "more than 10000 includes"));
    PASS();
}

SUITE(vector_text) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(clean_up, NULL);
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        RUN_TEST1(reads_like_the_plain_form, &spellings[i]);
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++)
        RUN_TEST1(is_refused_with_its_line_and_cause, &refusals[i]);
    RUN_TEST(every_statement_is_written_as_it_was_read);
    RUN_TEST(an_include_is_found_beside_its_file_and_keeps_its_lines);
    RUN_TEST(a_file_that_includes_itself_is_refused);
    RUN_TEST(includes_that_multiply_are_refused);
}
