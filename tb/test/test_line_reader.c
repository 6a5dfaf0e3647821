/* The line reader: encodings, line endings, limits and faults. */
#include <stdlib.h>
#include <string.h>

#include "greatest.h"
#include "tb/test/scratch.h"
#include "tb/util/lines.h"

#define BYTES(literal) literal, sizeof(literal) - 1

/* Every line followed by '|', or by '$' if it had no ending; then any error. Closes the reader. */
static const char *transcript(segcom_lines *lines) {
    static char text[8192];
    segcom_error error;
    segcom_line line;
    segcom_lines_result result;
    size_t used = 0;
    text[0] = '\0';
    while ((result = segcom_lines_next(lines, &line, &error)) == SEGCOM_LINES_LINE)
        used += (size_t)snprintf(text + used, sizeof text - used, "%.20s%c", line.text,
                                 line.ended ? '|' : '$');
    if (result == SEGCOM_LINES_ERROR)
        (void)snprintf(text + used, sizeof text - used, "%s", segcom_error_describe(&error).text);
    segcom_lines_close(lines);
    return text;
}

TEST reads_each_encoding_and_ending(void) {
    static const struct {
        const char *bytes;
        size_t size;
        const char *expected;
    } cases[] = {
        {BYTES(""), ""},
        {BYTES("\xEF\xBB\xBF"), ""},
        {BYTES("a\nb\r\nc\rd"), "a|b|c|d$"},
        {BYTES("\n\r\r\n\n"), "||||"},
        {BYTES("\xEF\xBB\xBFx\ty\n"), "x\ty|"},
        {BYTES("5 \xB5s\n"), "5 \xB5s|"},
        {BYTES("\xFF\xFEx\0\r\0\n\0\xB5\0"), "x|\xC2\xB5$"},
        {BYTES("\xFE\xFF\0x\0\r\x20\xAC"), "x|\xE2\x82\xAC$"},
        {BYTES("x\0y\0\n\0"), "xy|"},
        {BYTES("\0x\0y\0\n"), "xy|"},
        {BYTES("\xFF\xFE\x3D\xD8\x00\xDE"), "\xF0\x9F\x98\x80$"},
        {BYTES("one\ntwo\0three\n"), "one|f:2: a NUL byte: this is not UTF-8 or UTF-16 text"},
        {BYTES("\xFF\xFE\0\0x\0\0\0"), "f:1: a NUL byte: this is not UTF-8 or UTF-16 text"},
        {BYTES("\xFF\xFEx\0\n\0y"), "x|f:2: broken UTF-16: the file ends inside a character"},
        {BYTES("\xFF\xFE\x3D\xD8"), "f:1: broken UTF-16: the file ends inside a character"},
        {BYTES("\xFF\xFE\x3D\xD8x\0"), "f:1: broken UTF-16: half of a surrogate pair"},
        {BYTES("\xFF\xFE\n\0\x00\xDE"), "|f:2: broken UTF-16: half of a surrogate pair"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        ASSERT_STR_EQ(cases[i].expected, transcript(segcom_lines_from_memory("f", cases[i].bytes,
                                                                             cases[i].size, NULL)));
    PASS();
}

/* Repeats a unit of odd length, so that the reader's chunks end at every place within it. */
TEST joins_what_a_chunk_boundary_cuts(const char *unit, size_t unit_size, const char *expected) {
    enum { COPIES = 1 << 17 };
    static char bytes[COPIES * 16];
    for (size_t i = 0; i < COPIES; i++)
        memcpy(bytes + i * unit_size, unit, unit_size);
    segcom_lines *lines = segcom_lines_open(scratch_write("f", bytes, COPIES * unit_size), NULL);
    segcom_line line;
    uint64_t right = 0;
    while (segcom_lines_next(lines, &line, NULL) == SEGCOM_LINES_LINE)
        right += strcmp(line.text, expected) == 0 && line.length == strlen(expected);
    uint64_t offset = segcom_lines_offset(lines);
    segcom_lines_close(lines);
    ASSERT_EQ(COPIES, right);
    ASSERT_EQ(COPIES, line.number);
    ASSERT_EQ(COPIES * unit_size, offset);
    PASS();
}

TEST takes_a_line_at_the_limit_and_no_more(void) {
    static char bytes[SEGCOM_LINE_LIMIT + 1];
    memset(bytes, 'x', sizeof bytes);
    ASSERT_STR_EQ("f:1: the line is longer than the limit of 4 MiB",
                  transcript(segcom_lines_from_memory("f", bytes, sizeof bytes, NULL)));
    bytes[SEGCOM_LINE_LIMIT] = '\n';
    ASSERT_STR_EQ("xxxxxxxxxxxxxxxxxxxx|",
                  transcript(segcom_lines_from_memory("f", bytes, sizeof bytes, NULL)));
    PASS();
}

TEST reads_a_head_and_then_its_stream(void) {
    FILE *file = fopen(scratch_write("f", BYTES("\xBFone\ntwo\n")), "rb");
    const char *text = transcript(segcom_lines_from_stream("f", BYTES("\xEF\xBB"), file, NULL));
    ASSERT_EQ(0, fclose(file));
    ASSERT_STR_EQ("one|two|", text);
    PASS();
}

TEST gives_a_line_again_and_places_errors(void) {
    segcom_lines *lines = segcom_lines_from_memory("f", BYTES("a\nb\nc\n"), NULL);
    segcom_line line;
    segcom_error error;
    segcom_lines_next(lines, &line, NULL);
    segcom_lines_next(lines, &line, NULL);
    segcom_lines_fail(lines, &error, "bad %s", line.text);
    segcom_lines_unread(lines);
    ASSERT_STR_EQ("b|c|", transcript(lines));
    ASSERT_STR_EQ("f:2: bad b", segcom_error_describe(&error).text);
    PASS();
}

TEST says_why_a_file_cannot_be_read(void) {
    segcom_error error;
    ASSERT_EQ(NULL, segcom_lines_open(scratch_path("absent"), &error));
    ASSERT_STR_EQ("cannot open: No such file or directory", error.cause);
    ASSERT_STR_EQ(".: cannot read: Is a directory", transcript(segcom_lines_open(".", NULL)));
    PASS();
}

SUITE(line_reader) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(reads_each_encoding_and_ending);
    RUN_TESTp(joins_what_a_chunk_boundary_cuts, BYTES("xyz\r\n"), "xyz");
    RUN_TESTp(joins_what_a_chunk_boundary_cuts, BYTES("x\0\x3D\xD8\x00\xDE\r\0\n\0"),
              "x\xF0\x9F\x98\x80");
    RUN_TEST(takes_a_line_at_the_limit_and_no_more);
    RUN_TEST(reads_a_head_and_then_its_stream);
    RUN_TEST(gives_a_line_again_and_places_errors);
    RUN_TEST(says_why_a_file_cannot_be_read);
}
