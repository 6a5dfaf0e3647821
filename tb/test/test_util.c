/* Errors, output files, escaping and random numbers. */
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "greatest.h"
#include "tb/test/scratch.h"
#include "tb/util/escape.h"
#include "tb/util/outfile.h"
#include "tb/util/rng.h"

#define BAD "\xEF\xBF\xBD"

TEST an_error_keeps_its_first_place(void) {
    segcom_error error;
    ASSERT_FALSE(segcom_fail(&error, NULL, 0, "bad %s", "\033[2J"));
    ASSERT_STR_EQ("bad ?[2J", segcom_error_describe(&error).text);
    ASSERT_FALSE(segcom_fail_at(&error, "inner", 7));
    segcom_fail_at(&error, "outer", 1);
    ASSERT_STR_EQ("inner:7: bad ?[2J", segcom_error_describe(&error).text);
    segcom_fail(&error, error.file, 0, "very %s", error.cause);
    ASSERT_STR_EQ("inner: very bad ?[2J", segcom_error_describe(&error).text);
    PASS();
}

static bool write_text(const char *path, const char *text, segcom_error *error) {
    segcom_outfile file;
    if (!segcom_outfile_open(&file, path, error))
        return false;
    (void)fputs(text, file.stream);
    return segcom_outfile_commit(&file, error);
}

TEST an_old_file_survives_until_the_commit(void) {
    const char *path = scratch_write("out.json", "old", 3);
    segcom_outfile file;
    ASSERT(segcom_outfile_open(&file, path, NULL));
    (void)fputs("half", file.stream);
    (void)fflush(file.stream);
    ASSERT_STR_EQ(".json", strrchr(segcom_outfile_name(&file), '.'));
    ASSERT_STR_EQ("half", scratch_read(segcom_outfile_name(&file), NULL));
    segcom_outfile_discard(&file);
    ASSERT_STR_EQ("old", scratch_read(path, NULL));
    ASSERT_EQ(1, scratch_count());
    ASSERT(write_text(path, "new", NULL));
    ASSERT_STR_EQ("new", scratch_read(path, NULL));
    ASSERT_EQ(1, scratch_count());
    PASS();
}

TEST an_old_file_survives_a_failed_write(void) {
    const char *path = scratch_write("out", "old", 3);
    segcom_outfile file;
    segcom_error error;
    ASSERT(segcom_outfile_open(&file, path, NULL));
    int read_only = open(path, O_RDONLY);
    ASSERT(dup2(read_only, fileno(file.stream)) >= 0 && close(read_only) == 0);
    (void)fputs("new", file.stream);
    ASSERT_FALSE(segcom_outfile_commit(&file, &error));
    ASSERT_STR_EQ(path, error.file);
    ASSERT_STR_EQ("old", scratch_read(path, NULL));
    ASSERT_EQ(1, scratch_count());
    PASS();
}

TEST links_and_permissions_are_kept(void) {
    const char *target = scratch_write("target", "old", 3);
    struct stat info;
    ASSERT(chmod(target, 0640) == 0 && symlink("target", scratch_path("link")) == 0);
    ASSERT(write_text(scratch_path("link"), "new", NULL));
    ASSERT_STR_EQ("new", scratch_read(target, NULL));
    ASSERT(stat(target, &info) == 0 && (info.st_mode & 0777) == 0640);
    PASS();
}

TEST a_pipe_is_written_in_place(void) {
    const char *path = scratch_path("pipe");
    char got[8] = "";
    ASSERT_EQ(0, mkfifo(path, 0600));
    int reader = open(path, O_RDONLY | O_NONBLOCK);
    ASSERT(write_text(path, "new", NULL));
    ASSERT(read(reader, got, sizeof got - 1) == 3 && close(reader) == 0);
    ASSERT_STR_EQ("new", got);
    PASS();
}

TEST redirected_standard_output_is_added_to(void) {
    const char *path = scratch_write("log", "old ", 4);
    (void)fflush(stdout);
    int saved = dup(STDOUT_FILENO);
    int log = open(path, O_WRONLY | O_APPEND);
    bool written = dup2(log, STDOUT_FILENO) >= 0 && write_text("/dev/stdout", "one ", NULL) &&
                   write_text("-", "two", NULL);
    ASSERT(dup2(saved, STDOUT_FILENO) >= 0 && close(saved) == 0 && close(log) == 0);
    ASSERT(written);
    ASSERT_STR_EQ("old one two", scratch_read(path, NULL));
    PASS();
}

TEST an_unusable_path_fails_at_once(void) {
    segcom_outfile file;
    segcom_error error;
    ASSERT_FALSE(segcom_outfile_open(&file, scratch_path("absent/out"), &error));
    ASSERT_STR_EQ("cannot write: No such file or directory", error.cause);
    ASSERT_FALSE(segcom_outfile_open(&file, scratch_path(""), &error));
    ASSERT_STR_EQ("cannot write: Is a directory", error.cause);
    ASSERT_FALSE(segcom_outfile_open(&file, "", &error));
    ASSERT_EQ(0, scratch_count());
    PASS();
}

static const char *escaped(void (*write)(FILE *, const char *), const char *text) {
    static char result[128];
    FILE *out = fmemopen(result, sizeof result, "w");
    write(out, text);
    (void)fclose(out);
    return result;
}

TEST any_bytes_become_json_and_xml_text(void) {
    static const struct {
        const char *text, *json, *xml;
    } cases[] = {
        {"a\"b\\c'", "\"a\\\"b\\\\c'\"", "a&quot;b\\c&apos;"},
        {"]]><a&b>", "\"]]><a&b>\"", "]]&gt;&lt;a&amp;b&gt;"},
        {"\n\r\t\033", "\"\\n\\u000d\\u0009\\u001b\"", "&#10;&#13;&#9;" BAD},
        {"\xC2\xB5\xF0\x9F\x98\x80", "\"\xC2\xB5\xF0\x9F\x98\x80\"", "\xC2\xB5\xF0\x9F\x98\x80"},
        {"\xB5s\xE2\x82", "\"" BAD "s" BAD BAD "\"", BAD "s" BAD BAD},    /* stray; cut short */
        {"\xC0\xA2", "\"" BAD BAD "\"", BAD BAD},                         /* an overlong quote */
        {"\xED\xA0\x80", "\"" BAD BAD BAD "\"", BAD BAD BAD},             /* a surrogate */
        {"\xF4\x90\x80\x80", "\"" BAD BAD BAD BAD "\"", BAD BAD BAD BAD}, /* past U+10FFFF */
        {"\xEF\xBF\xBF", "\"\xEF\xBF\xBF\"", BAD},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ASSERT_STR_EQ(cases[i].json, escaped(segcom_write_json_string, cases[i].text));
        ASSERT_STR_EQ(cases[i].xml, escaped(segcom_write_xml_text, cases[i].text));
    }
    PASS();
}

/* A seed must replay a failure on any machine, so the sequence is fixed: SplitMix64's from 0. */
TEST random_numbers_are_splitmix64(void) {
    segcom_rng rng = {0};
    ASSERT_EQ(0xE220A8397B1DCDAFU, segcom_rng_next(&rng));
    ASSERT_EQ(0x6E789E6AA1B965F4U, segcom_rng_next(&rng));
    PASS();
}

TEST random_ranges_include_both_ends(void) {
    segcom_rng rng = {1};
    uint32_t below = 0;
    uint32_t between = 0;
    uint32_t any = 0;
    unsigned hits = 0;
    for (int i = 0; i < 4000; i++) {
        below |= 1U << segcom_rng_below(&rng, 3);
        between |= 1U << segcom_rng_between(&rng, 4, 7);
        any |= segcom_rng_between(&rng, 0, UINT32_MAX);
        hits += segcom_rng_one_in(&rng, 4);
    }
    ASSERT_EQ(0x07, below);
    ASSERT_EQ(0xF0, between);
    ASSERT_EQ(UINT32_MAX, any);
    ASSERT(hits > 900 && hits < 1100);
    PASS();
}

SUITE(util) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(an_error_keeps_its_first_place);
    RUN_TEST(an_old_file_survives_until_the_commit);
    RUN_TEST(an_old_file_survives_a_failed_write);
    RUN_TEST(links_and_permissions_are_kept);
    RUN_TEST(a_pipe_is_written_in_place);
    RUN_TEST(redirected_standard_output_is_added_to);
    RUN_TEST(an_unusable_path_fails_at_once);
    RUN_TEST(any_bytes_become_json_and_xml_text);
    RUN_TEST(random_numbers_are_splitmix64);
    RUN_TEST(random_ranges_include_both_ends);
}
