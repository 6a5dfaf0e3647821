/* Saleae's decoded I2C tables. */
#include <ctype.h>
#include <string.h>

#include "tb/test/recording.h"
#include "tb/test/scratch.h"

#define LOGIC1 "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define LOGIC2 "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n"

typedef enum { HEX, DECIMAL, BINARY, ASCII, ASCII_AND_HEX, LOGIC2_ASCII } radix;

static const replay_setup PLAIN = {0};

static void print_ascii(FILE *out, unsigned byte) {
    if (byte == ',' || byte == ' ' || byte == '\n')
        fputs(byte == ',' ? "COMMA" : byte == ' ' ? "' '" : "\\n", out);
    else
        fprintf(out, isprint((int)byte) ? "%c" : "'%u'", byte);
}

static void print_byte(FILE *out, radix form, unsigned byte) {
    if (form == HEX || form == DECIMAL)
        fprintf(out, form == HEX ? "0x%02X" : "%u", byte);
    for (unsigned bit = 8; form == BINARY && bit--;)
        fprintf(out, "%s%u", bit == 7 ? "0b  " : bit == 3 ? "  " : "", byte >> bit & 1);
    if (form == ASCII || form == ASCII_AND_HEX)
        print_ascii(out, byte);
    if (form == ASCII_AND_HEX)
        fprintf(out, " (0x%02X)", byte);
    if (form == LOGIC2_ASCII && byte == '"')
        fputs("\"\"\"\"", out);
    else if (form == LOGIC2_ASCII)
        fprintf(out, !byte ? "\"\\0\"" : isprint((int)byte) ? "\"%c\"" : "\"\\x%02X\"", byte);
}

typedef struct {
    FILE *out;
    bool logic2, wide;
    radix form;
    double seconds, byte_seconds;
    unsigned packet;
} table;

static void print_row(table *t, const char *type, bool acked, unsigned address,
                      const uint8_t *byte) {
    if (t->logic2)
        fprintf(t->out, "\"I2C\",\"%s\",%.9g,8e-06,%s,", type, t->seconds,
                acked ? "true" : "false");
    else
        fprintf(t->out, byte ? "%.9f,%u," : "%.9f,,", t->seconds, t->packet);
    if (!t->logic2 || !byte)
        print_byte(t->out, t->form, address << t->wide);
    fputs(t->logic2 && !byte ? ",false," : t->logic2 ? ",," : ",", t->out);
    if (byte)
        print_byte(t->out, t->form, *byte);
    fputs(t->logic2 ? "\n" : acked ? ",Write,ACK\n" : ",Write,NAK\n", t->out);
}

static void print_transfer(table *t, unsigned address, bool acked, const uint8_t *bytes,
                           size_t count) {
    if (t->logic2)
        fprintf(t->out, "\"I2C\",\"start\",%.9g,1e-08,,,,\n", t->seconds);
    t->seconds += t->byte_seconds / 4;
    if (t->logic2 || !acked)
        print_row(t, "address", acked, address, NULL);
    for (size_t i = 0; t->seconds += t->byte_seconds, i < count; i++)
        print_row(t, "data", acked, address, &bytes[i]);
    if (t->logic2)
        fprintf(t->out, "\"I2C\",\"stop\",%.9g,1e-08,,,,\n\"UART\",\"data\",0,1e-05,,,,0x55\n",
                t->seconds);
    t->seconds += t->byte_seconds / 4;
    t->packet++;
}

/* A scan that finds nothing, a sensor, and then the display. */
static const char *write_table(table t, bool acked) {
    const char *path = scratch_path("table.csv");
    uint8_t data[1 + PATTERN_BYTES] = {0x40};
    memcpy(data + 1, PATTERN, PATTERN_BYTES);
    t.out = fopen(path, "w");
    t.seconds = -0.0001;
    fputs(t.logic2 ? LOGIC2 : LOGIC1, t.out);
    print_transfer(&t, 0x3B, false, NULL, 0);
    print_transfer(&t, 0x1E, acked, (const uint8_t[]){0x40, 0xFF}, 2);
    print_transfer(&t, 0x3C, acked, (const uint8_t[]){0x00, 0xAF}, 2);
    print_transfer(&t, 0x3C, acked, data, sizeof data);
    fclose(t.out);
    return path;
}

TEST every_radix_and_address_width(void) {
    for (radix form = HEX; form <= ASCII_AND_HEX; form++)
        for (int wide = 0; wide < 2; wide++)
            CHECK_CALL(shows_pattern(
                write_table((table){.wide = wide, .form = form, .byte_seconds = 9e-5}, true),
                PLAIN));
    static const radix forms[] = {HEX, DECIMAL, BINARY, LOGIC2_ASCII};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        CHECK_CALL(shows_pattern(
            write_table((table){.logic2 = true, .form = forms[i], .byte_seconds = 9e-5}, true),
            PLAIN));
    PASS();
}

TEST bytes_keep_their_times_at_any_speed_with_or_without_acks(void) {
    static const double byte_seconds[] = {1e-2, 9e-5, 9e-6, 3e-6};
    for (unsigned i = 0; i < 4 * sizeof byte_seconds / sizeof *byte_seconds; i++) {
        table t = {.logic2 = i & 1, .byte_seconds = byte_seconds[i / 4]};
        CHECK_CALL(shows_pattern(write_table(t, i & 2), (replay_setup){.lockstep = i >= 4}));
        ASSERT_EQ(0,
                  findings_of("timing") + findings_of("ack-differs") + findings_of("partial-byte"));
        const segcom_history *history = &last_replay.playback.sim->history;
        uint64_t last = history->slots[(history->count - 1) % SEGCOM_KEPT_TRANSFERS].origin.time_ps;
        uint64_t earlier =
            history->slots[(history->count - 6) % SEGCOM_KEPT_TRANSFERS].origin.time_ps;
        ASSERT_IN_RANGE(5e12 * t.byte_seconds, (double)(last - earlier), 1e4);
    }
    PASS();
}

static const char *write_text(const char *text) {
    return scratch_write("text", text, strlen(text));
}

TEST reads_and_acks_are_compared(void) {
    /* The display is off, so the status is 40h. */
    CHECK_CALL(replays(write_text(LOGIC1 "0.001,0,0x79,0x40,Read,ACK\n0.002,0,0x79,0x43,Read,NAK\n"
                                         "0.003,1,0x78,0x00,Write,NAK\n"),
                       PLAIN));
    ASSERT_EQ(2, last_replay.playback.read_count);
    ASSERT_EQ(0x40, last_replay.playback.reads[1]);
    ASSERT_EQ(1, findings_of("read-differs"));
    ASSERT_EQ(1, findings_of("ack-differs"));
    PASS();
}

TEST a_table_that_cannot_be_replayed_says_why(void) {
    static const char *const cases[][2] = {
        {LOGIC1, "the table has no transfers"},
        {LOGIC1 "0,0,0x3C,0x100,Write,ACK\n", ":2: '0x100' is not a byte"},
        {LOGIC1 "0,0,0x3C,0x00,Write,AC", ":2: 'AC' does not say ACK or NAK"},
        {LOGIC1 "0,0,0x3C,0x0", ":2: the file is cut short"},
        {LOGIC2 "I2C,address,0,1,true,0x3C,false,\nI2C,data,1,1,true,,,0x4",
         ":3: the file is cut short"},
        {LOGIC2 "I2C,address,0,1,true,0x3C,false,\nI2C,dat,1,1,true,,,0x40\n",
         ":3: 'dat' is not start, address"},
        {"Time [s],Packet ID,Address,Read/Write,ACK/NAK\n", ":1: an I2C table needs columns"},
        {LOGIC2 "A,address,0,1,true,0x3C,false,\nB,address,1,1,true,0x3C,false,\n",
         ":3: a second I2C"},
        {LOGIC1 "0.0001,0,0x3C,0x00,Write,ACK\n0.0002,0,0x3C,0xAF,Write,ACK\n"
                "0.0005,0,0x3C,0x40,Write,ACK\n",
         "the Packet ID never changes"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        CHECK_CALL(is_refused(write_text(cases[i][0]), PLAIN, cases[i][1]));
    CHECK_CALL(is_refused(write_text(LOGIC1 "0,0,0x3C,0x00,Write,ACK\n"),
                          (replay_setup){.vector = "chip ssd1306\nbus spi4"}, "not of spi4"));
    PASS();
}

SUITE(capture_tables) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(every_radix_and_address_width);
    RUN_TEST(bytes_keep_their_times_at_any_speed_with_or_without_acks);
    RUN_TEST(reads_and_acks_are_compared);
    RUN_TEST(a_table_that_cannot_be_replayed_says_why);
}
