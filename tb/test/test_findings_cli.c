/* Findings as the command line reports them. */
#include <string.h>

#include "greatest.h"
#include "tb/check/rules.h"
#include "tb/test/program.h"
#include "tb/test/scratch.h"

#define NOTE "chip ssd1309\nbus spi4\ncmd DB 40\n"
#define TWO_WARNINGS NOTE "cmd D9 20 D9 20\ncmd FF\n"
#define RUN(text, ...) SEGCOM("run", vector_of(text), "--engine", "model", __VA_ARGS__)

static const char *vector_of(const char *text) {
    return scratch_write("in.vec", text, strlen(text));
}

TEST only_strict_fails_and_not_on_a_note(void) {
    const program_result *r = RUN(TWO_WARNINGS, "--no-preview");
    ASSERT_EQ(0, r->status);
    ASSERT(strstr(r->out, "in.vec:4: warning: bad-parameter") && strstr(r->out, "(2 times)"));
    ASSERT(strstr(r->out, "findings  2 warnings, 1 note\n"));
    r = RUN(TWO_WARNINGS, "--strict", "--quiet");
    ASSERT_EQ(1, r->status);
    ASSERT(strstr(r->out, "unknown-command") && !strstr(r->out, "note"));
    ASSERT_EQ(0, RUN(NOTE, "--strict")->status);
    PASS();
}

TEST waivers_add_up(void) {
    ASSERT_EQ(1, RUN(TWO_WARNINGS, "--strict", "--waive", "bad-parameter")->status);
    ASSERT_EQ(0, RUN(TWO_WARNINGS, "--strict", "--waive=bad-parameter,unknown-command")->status);
    ASSERT_EQ(
        0, RUN(TWO_WARNINGS, "--strict", "--waive", "bad-parameter", "--waive", "unknown-command")
               ->status);
    const program_result *r =
        RUN(TWO_WARNINGS "waive unknown-command", "--strict", "--waive", "bad-parameter");
    ASSERT_EQ(0, r->status);
    ASSERT(strstr(r->out, "none; waived: unknown-command, bad-parameter\n"));
    r = RUN(NOTE, "--waive", "snow");
    ASSERT_EQ(2, r->status);
    ASSERT(strstr(r->err, "--waive: there is no rule 'snow'"));
    PASS();
}

TEST the_reports_carry_them(void) {
    const char *const keys[] = {
        "\"line\": 4, \"time_ns\": ",
        "\"rule\": \"bad-parameter\", \"severity\": \"warning\", \"count\": 2",
        "\"message\": \"D9h 20h",
        "\"fix\": \"Send",
        "\"section\": \"SSD1309 datasheet, ",
        "\"waived\": [\"unknown-command\"]"};
    const program_result *r = RUN(TWO_WARNINGS, "--json", "-", "--waive", "unknown-command");
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        ASSERTm(keys[i], strstr(r->out, keys[i]));
    r = RUN(TWO_WARNINGS, "--junit", "-");
    ASSERT(strstr(r->out, "failures=\"0\"") && strstr(r->out, "bad-parameter"));
    r = RUN(TWO_WARNINGS, "--junit", "-", "--strict");
    ASSERT(strstr(r->out, "failures=\"1\"") && strstr(r->out, "warning: bad-parameter, at"));
    PASS();
}

TEST every_rule_is_listed(void) {
    const program_result *r = SEGCOM("rules");
    ASSERT_EQ(0, r->status);
    for (unsigned rule = 0; rule < SEGCOM_RULE_COUNT; rule++)
        ASSERT(strstr(r->out, segcom_rule_name((segcom_rule)rule)));
    PASS();
}

SUITE(findings_cli) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(only_strict_fails_and_not_on_a_note);
    RUN_TEST(waivers_add_up);
    RUN_TEST(the_reports_carry_them);
    RUN_TEST(every_rule_is_listed);
}
