/* One pattern, recorded in every format and form, must reach the glass; a broken file must not. */
#include <stdlib.h>
#include <string.h>

#include "tb/test/program.h"
#include "tb/test/recording.h"
#include "tb/test/scratch.h"

static const char SPI_NAMES[] = "SCK,MOSI,DC,CS";
static const replay_setup PLAIN = {0};

static const char *write_text(const char *text) {
    return scratch_write("text", text, strlen(text));
}

TEST a_vcd_keeps_its_timescale(void) {
    static const struct {
        const char *text;
        uint64_t ps;
    } scales[] = {{"1us", 1000000},
                  {"100 ns", 100000},
                  {"\n 10\n ms\n", 10000000000},
                  {"62500 ps", 62500},
                  {"100000000 fs", 100000}};
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
        const recording *r = spi_pattern();
        CHECK_CALL(shows_pattern(write_vcd(r, SPI_NAMES, scales[i].text), PLAIN));
        ASSERT_EQ(r->count * scales[i].ps, last_replay.capture.duration_ps);
    }
    PASS();
}

TEST sessions_of_any_version_width_and_chunking(void) {
    static const session_form forms[] = {
        {"1", 1, 0, 0, 0},   {"2", 1, 40, 4, 0}, {"2", 2, 7, 6, 0},     {"2", 3, 100, 17, 0},
        {"2", 4, 64, 27, 0}, {"2", 8, 0, 59, 0}, {"2", 13, 999, 99, 0}, {"2", 128, 0, 1000, 0}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        recording *r = record(1 << SPI_CS);
        record_hold(r, 700 + i);
        record_spi_pattern(r);
        CHECK_CALL(shows_pattern(write_session(r, SPI_NAMES, forms[i]), PLAIN));
        ASSERT_EQ(r->count * SEGCOM_US, last_replay.capture.duration_ps);
        ASSERT_EQ(SEGCOM_US, last_replay.capture.sample_ps);
    }
    PASS();
}

/* Each at 16 MS/s, a period that nine decimals cannot hold. */
static void logic1_time(FILE *out, size_t sample) {
    fprintf(out, "%.15f", (double)sample / 16e6);
}

static void negative_time(FILE *out, size_t sample) {
    fprintf(out, "%.9f", ((double)sample - 200) / 16e6);
}

static void exponent_time(FILE *out, size_t sample) {
    fprintf(out, "%.6E", (double)sample / 16e6);
}

static void comma_time(FILE *out, size_t sample) {
    fprintf(out, "1700000000,%09zu", sample * 125 / 2);
}

static void new_year_time(FILE *out, size_t sample) {
    size_t ns = 999990000 + sample * 125 / 2;
    fprintf(out, "%s.%09zu+01:00", ns < 1000000000 ? "2024-12-31T23:59:59" : "2025-01-01T00:00:00",
            ns % 1000000000);
}

TEST saleae_levels_with_every_kind_of_time(void) {
    static const struct {
        const char *heading, *separator;
        void (*time)(FILE *out, size_t sample);
    } forms[] = {{"Time[s], SCK, MOSI, DC, CS", ", ", logic1_time},
                 {"Time [s],Clock,MOSI,D/C#,Enable", ",", negative_time},
                 {"\xEF\xBB\xBF\"Time [s]\",\"SCK\",\"MOSI\",\"DC\",\"CS\"", ",", exponent_time},
                 {"Time [s];SCK;MOSI;DC;CS", ";", comma_time},
                 {"Time [s],SCK,MOSI,DC,CS", ",", new_year_time}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        recording *r = spi_pattern();
        CHECK_CALL(shows_pattern(write_csv(r, forms[i].heading, forms[i].separator, forms[i].time),
                                 PLAIN));
        ASSERT_IN_RANGE((double)(r->count - 4) * 62500, (double)last_replay.capture.duration_ps,
                        1000);
        ASSERT_EQ(62500, last_replay.capture.sample_ps);
    }
    PASS();
}

TEST levels_may_be_written_as_reals(void) {
    const char *path = write_csv(spi_pattern(), "Time,SCK,MOSI,DC,CS", ",", logic1_time);
    ASSERT(run_in_scratch("sed 's/,0/,0.0/g;s/,1/,1.00e+00/g' '%s' >reals", path));
    return shows_pattern(scratch_path("reals"), PLAIN);
}

TEST a_whole_last_line_needs_no_ending(void) {
    recording *r = spi_pattern();
    record_set(r, SPI_CS, false);
    record_hold(r, 5);
    for (int csv = 0; csv < 2; csv++) {
        const char *path = csv ? write_csv(r, "Time,SCK,MOSI,DC,CS", ",", logic1_time)
                               : write_vcd(r, SPI_NAMES, "1us");
        ASSERT(run_in_scratch("head -c -1 '%s' >unended", path));
        CHECK_CALL(shows_pattern(scratch_path("unended"), PLAIN));
    }
    PASS();
}

TEST what_sigrok_cli_writes(void) {
    static const char *const formats[] = {"srzip",
                                          "vcd",
                                          "csv",
                                          "csv:time=true",
                                          "csv:label=channel",
                                          "csv:label=off:trigger=false",
                                          "csv:time=true:dedup=true:label=channel",
                                          "csv:trigger=true",
                                          "csv:time=true:label=off",
                                          "'csv:value=;'",
                                          "'csv:comment=#'"};
    if (!run_in_scratch("command -v sigrok-cli"))
        SKIPm("sigrok-cli is not installed");
    const recording *r = spi_pattern();
    uint8_t raw[RECORDING_SAMPLES];
    for (size_t i = 0; i < r->count; i++)
        raw[i] = (uint8_t)r->samples[i];
    scratch_write("raw", raw, r->count);
    ASSERT(run_in_scratch("sigrok-cli -I binary:numchannels=4:samplerate=24000000 -i raw "
                          "-C 0=SCK,1=MOSI,2=DC,3=CS -o in.sr"));
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        ASSERT(run_in_scratch("rm -f out; sigrok-cli -i in.sr -O %s -o out", formats[i]));
        CHECK_CALL(shows_pattern(scratch_path("out"), PLAIN));
        ASSERT_EQ(41667, last_replay.capture.sample_ps);
        ASSERT_IN_RANGE((double)r->count * 1e12 / 24e6, (double)last_replay.capture.duration_ps,
                        45000);
    }
    static const char *const resavings[] = {"s/,/;/g;s/^; [^;]*/\"&\"/", "s/[^,]*/\"&\"/g",
                                            "s/,/\\t/g"};
    for (size_t i = 0; i < sizeof resavings / sizeof *resavings; i++) {
        ASSERT(run_in_scratch("sigrok-cli -i in.sr -O csv | sed '%s' >out", resavings[i]));
        CHECK_CALL(shows_pattern(scratch_path("out"), PLAIN));
    }
    ASSERT(run_in_scratch(
        "sigrok-cli -i in.sr -O csv:header=false:time=true:label=channel | head -20 >out"));
    CHECK_CALL(is_refused(scratch_path("out"), PLAIN, "whole numbers with no unit"));
    ASSERT(run_in_scratch("sigrok-cli -i in.sr -O csv:header=false -o out"));
    replay_setup setup = {.map = "sclk=D0,sdin=D1,dc=D2,cs=D3"};
    CHECK_CALL(is_refused(scratch_path("out"), setup, "give --sample-rate"));
    setup.timebase.sample_hz = 24e6;
    CHECK_CALL(shows_pattern(scratch_path("out"), setup));
    PASS();
}

TEST analog_channels_are_passed_over(void) {
    if (!run_in_scratch("command -v sigrok-cli"))
        SKIPm("sigrok-cli is not installed");
    ASSERT(run_in_scratch("sigrok-cli -d demo --samples 50 -o a.sr && "
                          "sigrok-cli -i a.sr -O vcd >a.vcd && sigrok-cli -i a.sr -O csv >a.csv"));
    static const char *const files[] = {"a.sr", "a.vcd", "a.csv"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        CHECK_CALL(is_refused(scratch_path(files[i]), PLAIN, "edges).\nTry:"));
        ASSERT_FALSE(strstr(last_replay.error.cause, "A0"));
    }
    PASS();
}

/* An 8080 master with a vector for its bus, a clock and an active-high reset of its own, and
 * outputs that are x until that reset. */
static void write_master(const char *dump) {
    FILE *out = fopen(scratch_path("master.v"), "w");
    fputs("`timescale 1ns/1ps\n"
          "module master(input clk, input rst, output reg [7:0] db, output reg wr_n, dc, cs_n);\n"
          "  reg [5:0] count;\n"
          "  wire [103:0] bytes = 104'h",
          out);
    for (size_t i = PATTERN_BYTES; i--;)
        fprintf(out, "%02X", PATTERN[i]);
    fprintf(out,
            "AF;\n"
            "  always @(posedge clk)\n"
            "    if (rst) {count, wr_n, cs_n} <= 8'd3;\n"
            "    else if (count == 52) cs_n <= 1;\n"
            "    else begin\n"
            "      count <= count + 1; cs_n <= 0; wr_n <= count[1:0] != 1;\n"
            "      dc <= count > 3; db <= bytes[8 * count[5:2] +: 8];\n"
            "    end\n"
            "endmodule\n"
            "module bench;\n"
            "  reg clk = 0, rst = 1; real volts = 3.3;\n"
            "  wire [7:0] oled_db; wire oled_wr_n, oled_dc, oled_cs_n;\n"
            "  master master(clk, rst, oled_db, oled_wr_n, oled_dc, oled_cs_n);\n"
            "  always #62.5 clk = !clk;\n"
            "  initial begin $dumpfile(\"%s\"); $dumpvars; #300 rst = 0; #8000 $finish; end\n"
            "endmodule\n",
            dump);
    fclose(out);
}

TEST what_icarus_writes(void) {
    if (!run_in_scratch("command -v iverilog && command -v fst2vcd"))
        SKIPm("iverilog or gtkwave is not installed");
    write_master("dump.out");
    ASSERT(run_in_scratch("iverilog master.v"));
    static const char *const flags[] = {"", "-fst", "-fst-space"};
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        ASSERT(run_in_scratch("vvp a.out %s", flags[i]));
        CHECK_CALL(shows_pattern(scratch_path("dump.out"), PLAIN));
        ASSERT_EQ(SEGCOM_BUS_8080, last_replay.capture.probes.bus);
        ASSERT_EQ(0, last_replay.capture.sample_ps);
        ASSERT(last_replay.capture.ignores_reset);
        ASSERT_EQ(0, findings_of("unknown-level"));
    }
    PASS();
}

TEST our_own_waves_need_no_map(const char *name) {
    char vector_text[128] = "chip ssd1306\nbus 8080\ncmd AF\ndata";
    size_t length = strlen(vector_text);
    for (size_t i = 0; i < PATTERN_BYTES; i++)
        length += (size_t)snprintf(vector_text + length, 4, " %02X", PATTERN[i]);
    if (strstr(name, ".fst") && !run_in_scratch("command -v fst2vcd"))
        SKIPm("gtkwave is not installed");
    ASSERT_EQ(0, SEGCOM("run", write_text(vector_text), "--engine", "model", "--wave",
                        scratch_path(name), "--wave-to", "500us")
                     ->status);
    return shows_pattern(scratch_path(name), PLAIN);
}

TEST a_broken_binary_file_is_refused(void) {
    const char *path = write_session(spi_pattern(), SPI_NAMES, (session_form){"2", 1, 100, 0, 2});
    CHECK_CALL(is_refused(path, PLAIN, "cannot read its samples in 'logic-1-2'"));
    path = write_session(spi_pattern(), SPI_NAMES, (session_form){"3", 1, 0, 0, 0});
    CHECK_CALL(is_refused(path, PLAIN, "version '3' is not known"));

    size_t size = 0;
    char bytes[8192];
    path = write_session(spi_pattern(), SPI_NAMES, (session_form){"2", 2, 0, 0, 0});
    const char *whole = scratch_read(path, &size);
    memcpy(bytes, whole, size);
    CHECK_CALL(is_refused(scratch_write("cut", bytes, size - 30), PLAIN, "cut short or corrupt"));
    bytes[size / 2] ^= 0x10;
    CHECK_CALL(is_refused(scratch_write("flipped", bytes, size), PLAIN, "are corrupt"));
    PASS();
}

TEST a_broken_fst_is_refused(void) {
    write_vcd(spi_pattern(), SPI_NAMES, "1us");
    if (!run_in_scratch("vcd2fst recording.vcd whole.fst"))
        SKIPm("gtkwave is not installed");
    CHECK_CALL(shows_pattern(scratch_path("whole.fst"), PLAIN));
    size_t size = 0;
    char bytes[8192];
    const char *whole = scratch_read(scratch_path("whole.fst"), &size);
    memcpy(bytes, whole, size);
    for (size_t kept = 10; kept < size; kept += 40)
        CHECK_CALL(is_refused(scratch_write("cut", bytes, kept), PLAIN, "the FST is c"));
    enum { FIRST_BLOCK_BODY = 330 + 9 };
    memset(bytes + FIRST_BLOCK_BODY, 0x7F, 100);
    CHECK_CALL(is_refused(scratch_write("corrupt", bytes, size), PLAIN, "the FST is corrupt"));
    PASS();
}

#define VCD_HEAD                                                                                   \
    "$timescale 1us $end $var wire 1 c scl $end $var wire 1 d sda $end $enddefinitions $end\n"

TEST broken_text_gets_its_line_and_cause(void) {
    static const char *const cases[][2] = {
        {"$timescale 1us $end\n$var wire 1 c scl", ":2: the file is cut short: it ends before an"},
        {"$timescale 1us $end\n", ":1: the file is cut short: it ends before $enddefinitions"},
        {"$timescale 1 week $end\n", ":1: '1 week' is not a timescale"},
        {"$var wire 1 c scl $end $enddefinitions $end\n", "has no $timescale"},
        {"$version Icarus Verilog $end $timescale 1s $end $enddefinitions $end", "in seconds"},
        {"$var wire one c scl $end\n", ":1: a $var needs"},
        {"$upscope $end\n", ":1: an $upscope with no $scope"},
        {VCD_HEAD, "ends before its first sample"},
        {VCD_HEAD "$dumpvars 1c\n", ":2: the file is cut short: it ends inside a $dumpvars"},
        {VCD_HEAD "#0 1c 1d\n#20 0c\n#1", ":4: time goes back from #20 to #1: the file is cut"},
        {VCD_HEAD "#0 1c 1d\n#20 0", ":3: the file is cut short: it ends in a value"},
        {VCD_HEAD "#0 1c 1d\n#20 0d", ":3: the file is cut short: it ends inside a line"},
        {VCD_HEAD "#0 1c 1q\n", ":2: a value for 'q', which no $var declares"},
        {VCD_HEAD "#0 b10 c\n", ":2: 2 bits for a signal of 1"},
        {VCD_HEAD "#0 2c\n", ":2: '2c' is not a time, a value or a keyword"},
        {VCD_HEAD "#0 1c\n#1e3\n", ":3: '#1e3' is not a time"},
        {VCD_HEAD "#0 1c\n#999999999999 0c\n", "past the limit of 7 days"},
        {"Time [s],SCL,SDA\n0,1,1\n0.1,1",
         ":3: the file is cut short: this row has 2 fields, not 3"},
        {"Time [s],SCL,SDA\n0,1,1\n0.1,1,0,1\n", ":3: this row has 4 fields, not 3"},
        {"Time [s],SCL,SDA\n0,3.3,1\n", ":2: '3.3' in column 2 is not a level"},
        {"Time [s],SCL,SDA\n0.2,1,1\n0.1,1,0\n", ":3: time goes back, to 0.1"},
        {"Time [s],SCL,SDA\n2026-13-01T00:00:00,1,1\n", ":2: '2026-13-01T00:00:00' is not a time"},
        {"Time [s],SCL,SDA\n0,1,1\n#N/A,1,0\n", ":3: '#N/A' is not a time"},
        {"Time [s];SCL;SDA\n0;1;1\n;1;0\n", ":3: '' is not a time"},
        {"; CSV generated by libsigrok\n", ":1: the file ends before its first row"},
        {"name,type,start_time,duration,\"mosi\",\"miso\"\n",
         ":1: this table of decoded words lacks D/C#"},
        {"Time [s],Packet ID,MOSI,MISO\n", "Export the raw digital channels instead"},
        {"\x1F\x8B\x08", "gunzip it first"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        CHECK_CALL(is_refused(write_text(cases[i][0]), PLAIN, cases[i][1]));
    PASS();
}

TEST a_vector_is_not_taken_for_a_recording(void) {
    static const char *const texts[] = {"",
                                        "# Time, place\nchip ssd1306\n",
                                        "cmd 0xAE, 0xD5,\n",
                                        "cmd AF # on, time\n",
                                        "data 0, 1, 1\n",
                                        "; a comment\n",
                                        "# from sigrok, Samplerate: 1 MHz\n"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        ASSERT_FALSEm(texts[i], capture_recognise(write_text(texts[i])));
    PASS();
}

SUITE(capture_formats) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(a_vcd_keeps_its_timescale);
    RUN_TEST(sessions_of_any_version_width_and_chunking);
    RUN_TEST(saleae_levels_with_every_kind_of_time);
    RUN_TEST(levels_may_be_written_as_reals);
    RUN_TEST(a_whole_last_line_needs_no_ending);
    RUN_TEST(what_sigrok_cli_writes);
    RUN_TEST(analog_channels_are_passed_over);
    RUN_TEST(what_icarus_writes);
    RUN_TEST1(our_own_waves_need_no_map, "own.vcd");
    RUN_TEST1(our_own_waves_need_no_map, "own.fst");
    RUN_TEST(a_broken_binary_file_is_refused);
    RUN_TEST(a_broken_fst_is_refused);
    RUN_TEST(broken_text_gets_its_line_and_cause);
    RUN_TEST(a_vector_is_not_taken_for_a_recording);
}
