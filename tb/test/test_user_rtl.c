/* USER_RTL, through make itself, in a build folder of the test's own. */
#include "greatest.h"
#include "tb/test/scratch.h"

/* Nothing that the make above was told may reach this one's choice of chips or folders. */
static const program_result *make_with(const char *file, const char *arguments) {
    return scratch_shell(
        "unset MAKEFLAGS MAKELEVEL CHIP CHIPS VERILATED LIB; make BUILD=\"$SCRATCH/b\" APT=no "
        "CXXFLAGS=-Og USER_RTL=\"$SCRATCH/%s\" %s",
        file, arguments);
}

/* Starts from the objects that are already built, so that only the chip is compiled. */
static int borrow_objects(void) {
    return scratch_shell(
               "built=$(dirname \"%s\"); from=${VERILATED:-$built/verilated}; "
               "mkdir -p \"$SCRATCH/b/verilated\" && cp -a \"$built/obj\" \"$SCRATCH/b\" && "
               "cp -a \"$from\"/*.o \"$from/version\" \"$SCRATCH/b/verilated\"",
               program_path())
        ->status;
}

static const program_result *test_on(const char *bus) {
    scratch_shell(
        "printf 'chip ssd1306\\nbus %s\\ncmd A5 AF\\nexpect lit all\\n' > \"$SCRATCH/a.vec\"", bus);
    return make_with("mine.v", "test CHIPS=ssd1306 SUITES= VECTORS=\"$SCRATCH/a.vec\"");
}

/* This block inverts D/C# on 3-wire SPI, and is right on 4-wire SPI. */
TEST a_block_fails_only_where_it_is_wrong(void) {
    ASSERT_EQ(0, borrow_objects());
    ASSERT_EQ(0, scratch_shell("sed 's/? shift_q\\[7\\]/? !shift_q[7]/' rtl/segcom_spi.v > "
                               "\"$SCRATCH/mine.v\" && grep '!shift_q' \"$SCRATCH/mine.v\"")
                     ->status);
    const program_result *r = test_on("spi4");
    ASSERT(strstr(r->out, "1 passed, 0 failed"));
    ASSERT_EQ(0, r->status);
    r = test_on("spi3");
    ASSERT(r->status != 0 && strstr(r->out, "first mismatch"));
    r = scratch_shell("\"$SCRATCH/b/segcom\" random --chip all --out \"$SCRATCH\"");
    ASSERT_EQ(1, r->status);
    ASSERT(strstr(scratch_shell("cat \"$SCRATCH\"/random-ssd1306-*.vec")->out, "bus spi3"));
    PASS();
}

TEST a_module_chooses_the_chips_that_contain_it(void) {
    static const char show[] = "--eval='show: ; @echo $(CHIPS)' show";
    scratch_shell("cp rtl/sh1106.v \"$SCRATCH/chip.v\"; cp rtl/segcom_draw.v \"$SCRATCH/block.v\"");
    ASSERT_STR_EQ("sh1106\n", make_with("chip.v", show)->out);
    ASSERT_STR_EQ("ssd1339\n", make_with("block.v", show)->out);
    PASS();
}

TEST a_file_that_would_go_untested_is_refused(void) {
    static const char text[] = "// module ssd1306\nmodule my_oled;\nendmodule\n";
    scratch_write("other.v", text, sizeof text - 1);
    const program_result *r = make_with("other.v", "help");
    ASSERT(r->status == 2 && strstr(r->out, "USER_RTL would not be tested"));
    r = make_with("absent.v", "help");
    ASSERT(r->status == 2 && strstr(r->out, "there is no file"));
    PASS();
}

SUITE(user_rtl) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(a_block_fails_only_where_it_is_wrong);
    RUN_TEST(a_module_chooses_the_chips_that_contain_it);
    RUN_TEST(a_file_that_would_go_untested_is_refused);
}
