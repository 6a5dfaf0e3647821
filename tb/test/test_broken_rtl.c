/* The comparison must catch the fault that mk/broken.mk plants: an SPD0301 whose oscillator code 9
 * gives 474 kHz where the datasheet's curve gives 473. */
#include "greatest.h"
#include "tb/rtl/rtl.h"
#include "tb/test/scratch.h"

static const program_result *run(const char *program, unsigned oscillator_code, const char *flags) {
    return scratch_shell(
        "printf 'chip spd0301\\nbus spi4\\ncmd D5 %X0\\ncmd A5 AF\\nexpect lit all\\n' "
        "> \"$SCRATCH/a.vec\" && \"$%s\" run \"$SCRATCH/a.vec\" %s",
        oscillator_code, program, flags);
}

#define NEED_BROKEN_BUILD()                                                                        \
    if (!rtl_has("spd0301") || !getenv("SEGCOM_BROKEN"))                                           \
    SKIPm("needs the SPD0301, and `make test`")

TEST the_comparison_catches_it(void) {
    NEED_BROKEN_BUILD();
    const program_result *result = run("SEGCOM_BROKEN", 9, "");
    ASSERT_EQ_FMT(1, result->status, "%d");
    ASSERT(strstr(result->out, "first mismatch"));
    ASSERT(strstr(result->out, "osc"));
    PASS();
}

TEST the_picture_alone_would_not(void) {
    NEED_BROKEN_BUILD();
    ASSERT_EQ(0, run("SEGCOM_BROKEN", 9, "--engine rtl")->status);
    PASS();
}

TEST nothing_but_the_fault_fails(void) {
    NEED_BROKEN_BUILD();
    ASSERT_EQ(0, run("SEGCOM_BROKEN", 8, "")->status);
    ASSERT_EQ(0, run("SEGCOM", 9, "")->status);
    PASS();
}

SUITE(broken_rtl) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(the_comparison_catches_it);
    RUN_TEST(the_picture_alone_would_not);
    RUN_TEST(nothing_but_the_fault_fails);
}
