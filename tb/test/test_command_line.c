/* The segcom program from outside: exit codes, reports and output files. */
#include <string.h>

#include "greatest.h"
#include "tb/rtl/rtl.h"
#include "tb/test/program.h"
#include "tb/test/scratch.h"

#define GOOD "chip spd0301\nbus 6800\ndata 12 34\ncmd 00 10\nread 3\ncmd A8 0F AF\n"
#define RUN(...) SEGCOM("run", "--engine", "model", __VA_ARGS__)
#define ASSERT_HAS(text, part) ASSERTm(part, (text) && strstr(text, part))

static const char *file(const char *name, const char *text) {
    return scratch_write(name, text, strlen(text));
}

TEST the_summary_and_json_describe_the_run(void) {
    if (!rtl_has("spd0301"))
        SKIPm("this build lacks the SPD0301's RTL");
    const char *path = scratch_path("r.json");
    const program_result *r = SEGCOM("run", file("a.vec", GOOD), "--json", path, "--clk=4.5MHz");
    ASSERT_EQ(0, r->status);
    ASSERT_STR_EQ("", r->err);
    ASSERT_HAS(r->out, "RTL against model: 0 mismatches");
    ASSERT_HAS(r->out, "407.609 Hz at the pins");
    ASSERT_HAS(r->out, "407.609 Hz = Fosc / (D x K x N) = 450 kHz / (1 x 69 x 16)");
    const char *json = scratch_read(path, NULL);
    ASSERT_HAS(json, "\"chip\": \"spd0301\", \"bus\": \"6800\"");
    ASSERT_HAS(json, "\"mismatches\": 0");
    ASSERT_FALSE(strstr(json, "\"clocks\": 0"));
    ASSERT_HAS(json,
               "\"frame\": {\"phase1\": 2, \"phase2\": 2, \"phase3\": 65, \"divide\": 1, "
               "\"rows\": 16, \"osc_clocks\": 1104, \"hz\": 407.609, \"formula_hz\": 407.609}");
    ASSERT_HAS(json, "\"reads\": [0, 18, 52]");
    PASS();
}

TEST one_engine_compares_nothing(const char *engine) {
    if (!rtl_has("spd0301"))
        SKIPm("this build lacks the SPD0301's RTL");
    const char *input = file("a.vec", GOOD "expect count 5\ncmd AE");
    const program_result *r = SEGCOM("run", input, "--engine", engine, "--json", "-");
    ASSERT_EQ(0, r->status);
    ASSERT_EQ('{', r->out[0]);
    ASSERT_HAS(r->out, "\"clocks\": 0,");
    ASSERT_HAS(r->out, "\"frame\": null");
    ASSERT_HAS(r->err, "compared  nothing");
    PASS();
}

TEST flags_override_the_file(void) {
    const char *input = file("a.vec", "chip spd0301\nbus 6800\npanel 8x8\nspeed 1MHz\nclk 8MHz\n"
                                      "cmd AF\nexpect no finding timing");
    const program_result *r =
        RUN(input, "--chip", "SH1106", "--bus", "i2c", "--panel", "64x32", "--speed", "100kHz",
            "--clk", "5MHz", "--jitter", "10%", "--phase", "3ns", "--noise", "4", "--json", "-");
    ASSERT_EQ(0, r->status);
    ASSERT_HAS(r->out, "\"chip\": \"sh1106\", \"bus\": \"i2c\", \"panel\": \"64x32\"");
    ASSERT_HAS(r->out, "\"clk_khz\": 5000");
    ASSERT_HAS(RUN(input, "--clk", "4MHz")->err, "this input needs 8 MHz");
    PASS();
}

TEST the_log_names_commands_and_their_lines(void) {
    const program_result *r =
        RUN(file("a.vec", "chip ssd1306\nbus i2c\ncmd 0x21,\n0x02,\n0x7F\ndata 55"), "--log");
    ASSERT_HAS(r->out, "i2c    3C    address, to write\n");
    ASSERT_HAS(r->out, "a.vec:5             cmd    7F    Set Column Address: start 2, end 127\n");
    ASSERT_HAS(r->out, "a.vec:6             data   55    RAM column 2, page 0\n");
    PASS();
}

TEST a_failed_expectation_exits_1_and_keeps_the_picture(void) {
    const char *picture = scratch_path("p.ppm");
    const char *input = file("a.vec", GOOD "expect count 4");
    const program_result *r = RUN(input, "--picture", picture, "--scale", "1", "--quiet");
    ASSERT_EQ(1, r->status);
    ASSERT_HAS(r->out, "a.vec:7: expect count: 5 pixels are lit, not 4\nFAIL ");
    ASSERT_HAS(scratch_read(picture, NULL), "128 64");
    ASSERT_STR_EQ("", RUN(file("b.vec", GOOD), "--quiet")->out);
    PASS();
}

TEST bad_usage_exits_2(void) {
    const char *input = file("a.vec", GOOD);
    const char *const cases[][5] = {
        {"unknown flag '--fast'", "--fast"},
        {"--chip needs a value", "--chip"},
        {"--json needs a value", "--json", "--log"},
        {"--log takes no value", "--log=yes"},
        {"--engine: 'fast'", "--engine", "fast"},
        {"--scale: ", "--scale", "0"},
        {"it has 6800, 8080, spi4, spi3, i2c", "--bus", "8080x16"},
        {"from 4 to 131 MHz", "--clk", "200MHz"},
        {"need --wave", "--wave-to", "1ms"},
        {"p.bmp", "--picture", scratch_path("p.bmp")},
        {"must end in .fst or .vcd", "--wave", scratch_path("w.txt")},
        {"--map needs a recording", "--map", "scl=D0"},
        {"r.json", "--json", scratch_path("no/r.json")},
        {"overwrite this input", "--json", input},
        {"one file", "--json", "-", "--junit=-"},
        {"takes one input file", input, "--picture", scratch_path("p.png")},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const program_result *r = RUN(input, cases[i][1], cases[i][2], cases[i][3]);
        ASSERT_EQm(cases[i][0], 2, r->status);
        ASSERT_HAS(r->err, cases[i][0]);
    }
    ASSERT_EQ(2, SEGCOM("run")->status);
    ASSERT_EQ(2, SEGCOM("walk")->status);
    ASSERT_EQ(2, SEGCOM("chips", "all")->status);
    ASSERT_EQ(2, RUN(scratch_path("missing.vec"))->status);
    ASSERT_EQ(1, scratch_count());
    PASS();
}

static enum greatest_test_res old_files_are_intact(void) {
    ASSERT_STR_EQ("old", scratch_read(scratch_path("p.gif"), NULL));
    ASSERT_STR_EQ("old", scratch_read(scratch_path("w.vcd"), NULL));
    ASSERT_STR_EQ("old", scratch_read(scratch_path("r.json"), NULL));
    ASSERT_EQ(4, scratch_count());
    PASS();
}

#define OLD_FILES                                                                                  \
    "--picture", file("p.gif", "old"), "--wave", file("w.vcd", "old"), "--wave-to", "20us",        \
        "--json", file("r.json", "old")

TEST bad_input_leaves_older_outputs_alone(const char *text) {
    const program_result *r = RUN(file("a.vec", text), OLD_FILES);
    ASSERT_EQ(2, r->status);
    ASSERT_HAS(r->err, "a.vec:8: ");
    CHECK_CALL(old_files_are_intact());
    PASS();
}

/* The log is far longer than a pipe holds, so the signal comes in mid-run. */
TEST a_signal_leaves_older_outputs_alone(void) {
    const char *input = file("a.vec", GOOD "data 00*100000\nwait 1000000 frames");
    const program_result *r = program_run((const char *const[]){
        "sh", "-c", "(\"$@\"; echo \"status $?\" >&2) | head -n 1", "sh", program_path(), "run",
        input, "--engine", "model", "--log", OLD_FILES, NULL});
    ASSERT_HAS(r->err, "status ");
    ASSERT_FALSE(strstr(r->err, "status 0"));
    CHECK_CALL(old_files_are_intact());
    PASS();
}

TEST many_files_all_run_and_the_worst_sets_the_status(void) {
    const char *good = file("<a>&\".vec", GOOD);
    const char *failing = file("b.vec", GOOD "expect off");
    const char *xml = scratch_path("r.xml");
    const char *json = scratch_path("r.json");
    ASSERT_EQ(0, RUN(good, good)->status);
    ASSERT_EQ(1, RUN(failing, good)->status);
    const program_result *r =
        RUN(file("c.vec", "<x>"), failing, good, "--junit", xml, "--json", json);
    ASSERT_EQ(2, r->status);
    ASSERT_HAS(r->out, "\n1 passed, 2 failed\n");
    const char *text = scratch_read(xml, NULL);
    ASSERT_HAS(text, "tests=\"3\" failures=\"1\" errors=\"1\"");
    ASSERT_HAS(text, "&lt;a&gt;&amp;&quot;.vec");
    ASSERT_HAS(text, "b.vec:7: expect off: the display is on\">");
    ASSERT_FALSE(strstr(text, "<x>"));
    text = scratch_read(json, NULL);
    ASSERT_EQ('[', text[0]);
    ASSERT_HAS(text, "\"passed\": false, \"error\": ");
    ASSERT_HAS(text, "<a>&\\\".vec\", \"passed\": true");
    PASS();
}

TEST what_is_no_vector_is_explained(void) {
    const program_result *r = RUN(file("empty.vcd", ""), "--chip", "ssd1306", "--bus", "i2c");
    ASSERT_EQ(2, r->status);
    ASSERT_HAS(r->err, "empty.vcd: the file is empty");
    r = program_run(
        (const char *const[]){"sh", "-c", "echo '$date' | \"$0\" run -", program_path(), NULL});
    ASSERT_EQ(2, r->status);
    ASSERT_HAS(r->err,
               "stdin:1: unknown statement '$date'\nA recording must be a file, not a pipe");
    ASSERT_HAS(SEGCOM(file("a.vec", GOOD))->err, "use 'segcom run FILE'");
    PASS();
}

TEST a_wave_window_keeps_the_file_small(void) {
    const char *input = file("a.vec", GOOD);
    const char *wave = scratch_path("w.vcd");
    size_t whole = 0;
    size_t part = 0;
    ASSERT_EQ(0, RUN(input, "--wave", wave)->status);
    ASSERT(scratch_read(wave, &whole));
    ASSERT_EQ(0, RUN(input, "--wave", wave, "--wave-from", "1ms", "--wave-to", "1.1ms")->status);
    ASSERT(scratch_read(wave, &part));
    ASSERT(part < whole / 5);
    PASS();
}

TEST help_chips_and_preview(void) {
    ASSERT_HAS(SEGCOM("--help")->out, "segcom run");
    ASSERT_HAS(SEGCOM("run", "--help")->out, "--wave-from TIME");
    ASSERT_HAS(SEGCOM("help", "run")->out, "--junit FILE");
    ASSERT_HAS(SEGCOM("--version")->out, "segcom ");
    ASSERT_HAS(SEGCOM("chips")->out,
               "ssd1339  132RGBx132  2000 kHz  136  6800, 8080, spi4, 6800x16");
    const char *input = file("a.vec", GOOD "cmd A5");
    ASSERT_HAS(RUN(input, "--preview")->out, "\xE2");
    ASSERT_FALSE(strstr(RUN(input)->out, "\xE2"));
    PASS();
}

SUITE(command_line) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(the_summary_and_json_describe_the_run);
    RUN_TEST1(one_engine_compares_nothing, "model");
    RUN_TEST1(one_engine_compares_nothing, "rtl");
    RUN_TEST(flags_override_the_file);
    RUN_TEST(the_log_names_commands_and_their_lines);
    RUN_TEST(a_failed_expectation_exits_1_and_keeps_the_picture);
    RUN_TEST(bad_usage_exits_2);
    RUN_TEST1(bad_input_leaves_older_outputs_alone, GOOD "wait 2 frames\ncmd GG");
    RUN_TEST1(bad_input_leaves_older_outputs_alone, GOOD "cmd AE\nwait 2 frames");
    RUN_TEST(a_signal_leaves_older_outputs_alone);
    RUN_TEST(many_files_all_run_and_the_worst_sets_the_status);
    RUN_TEST(what_is_no_vector_is_explained);
    RUN_TEST(a_wave_window_keeps_the_file_small);
    RUN_TEST(help_chips_and_preview);
}
