/* The build's scripts, against mocks of the programs that they call. */
#include <sys/stat.h>

#include "greatest.h"
#include "tb/test/scratch.h"

static void mock(const char *name, const char *body) {
    char script[512];
    int length = snprintf(script, sizeof script, "#!/bin/sh\n%s\n", body);
    chmod(scratch_write(name, script, (size_t)length), 0755);
}

/* An ordinary user on a system that has the package `one`. */
static void mock_debian(void) {
    mock("dpkg-query", "echo 'installed:one config-files:two '; exit 1");
    mock("id", "echo 1000");
    mock("sudo", "echo \"sudo $*\"");
    mock("apt-get", "exit 1");
}

/* Only the mocks are on the path, so nothing can really be installed. */
static const program_result *need(const char *apt, const char *packages) {
    return scratch_shell("PATH=\"$SCRATCH\" APT=%s scripts/need-packages %s", apt, packages);
}

TEST present_packages_pass_in_silence(void) {
    mock_debian();
    mock("three", "");
    const program_result *result = need("ask", "one three");
    ASSERT_EQ(0, result->status);
    ASSERT_STR_EQ("", result->out);
    PASS();
}

TEST missing_packages_are_named_and_installed_through_sudo(void) {
    mock_debian();
    const program_result *result = need("ask", "one two on");
    ASSERT_EQ(0, result->status);
    ASSERT(strstr(result->out, "missing: two on\nsudo "));
    ASSERT(strstr(result->out, "install -y --no-install-recommends two on\n"));
    PASS();
}

TEST declining_only_lists_them(void) {
    mock_debian();
    const program_result *result = need("no", "two");
    ASSERT_EQ(0, result->status);
    ASSERT_STR_EQ("segcom needs these packages, which are missing: two\n", result->out);
    ASSERT_EQ(2, need("nope", "two")->status);
    PASS();
}

TEST a_failed_install_gives_the_command(void) {
    mock_debian();
    mock("sudo", "exit 100");
    const program_result *result = need("yes", "two");
    ASSERT_EQ(1, result->status);
    ASSERT(strstr(result->out, "As root, run: apt-get install two\n"));
    PASS();
}

TEST other_systems_get_the_list(void) {
    const program_result *result = need("ask", "one two");
    ASSERT_EQ(0, result->status);
    ASSERT(strstr(result->out, "Debian packages: one two\n"));
    PASS();
}

static enum greatest_test_res runner_ends(const char *jobs, int status, const char *last_line) {
    mock("suites", "case $3 in\n"
                   "good) echo 'Pass: 5, fail: 0, skip: 1.' ;;\n"
                   "bad) echo 'Pass: 1, fail: 2, skip: 0.'; exit 1 ;;\n"
                   "leaks) echo 'Pass: 3, fail: 0, skip: 0.'; exit 99 ;;\n"
                   "crashes) exit 139 ;;\n"
                   "quits) exit 0 ;;\n"
                   "esac");
    mock("segcom", "[ \"$2\" = 'a b.vec' ]");
    const program_result *result = scratch_shell(
        "SEGCOM=\"$SCRATCH/segcom\" JOBS=2 scripts/run-tests \"$SCRATCH/suites\" %s", jobs);
    ASSERT_EQ(status, result->status);
    ASSERT_GTE(strlen(result->out), strlen(last_line));
    ASSERT_STR_EQ(last_line, result->out + strlen(result->out) - strlen(last_line));
    PASS();
}

TEST the_runner_counts_every_kind_of_failure(void) {
    CHECK_CALL(runner_ends("good 'a b.vec'", 0, "\n1 skipped\n6 passed, 0 failed\n"));
    CHECK_CALL(runner_ends("good bad", 1, "\n6 passed, 2 failed\n"));
    CHECK_CALL(runner_ends("leaks crashes quits c.vec", 1, "\n3 passed, 4 failed\n"));
    CHECK_CALL(runner_ends("", 2, "nothing to run\n"));
    PASS();
}

static const char *chips_using(const char *verilog) {
    scratch_write("mine.v", verilog, strlen(verilog));
    return scratch_shell("scripts/chips-using \"$SCRATCH/mine.v\"")->out;
}

TEST a_users_module_finds_its_chips(void) {
    ASSERT_STR_EQ("rtl/sh1106.f\n", chips_using("module sh1106(\r\n"));
    ASSERT_STR_EQ("rtl/sh1106.f\n", chips_using("\xEF\xBB\xBF(* keep *) module\n  sh1106 (\n"));
    ASSERT_STR_EQ("rtl/ssd1339.f\n", chips_using("module helper;\n  module segcom_draw #(\n"));
    ASSERT_STR_EQ("", chips_using("// module sh1106\n/*\nmodule ssd1306\n*/ module my_sh1106;\n"));
    PASS();
}

SUITE(scripts) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(present_packages_pass_in_silence);
    RUN_TEST(missing_packages_are_named_and_installed_through_sudo);
    RUN_TEST(declining_only_lists_them);
    RUN_TEST(a_failed_install_gives_the_command);
    RUN_TEST(other_systems_get_the_list);
    RUN_TEST(the_runner_counts_every_kind_of_failure);
    RUN_TEST(a_users_module_finds_its_chips);
}
