/* An installation, used from outside the checkout, and the examples against it. */
#include "greatest.h"
#include "tb/test/scratch.h"

/* The command runs in the scratch folder, with everything installed under $P. */
static const program_result *installed(const char *command) {
    return scratch_shell(
        "set -e; unset MAKEFLAGS MAKELEVEL; P=$SCRATCH/prefix; "
        "export PKG_CONFIG_LIBDIR=$P/lib/pkgconfig; "
        "[ -d $P ] || SEGCOM=${SEGCOM:-build/segcom} SEGCOM_LIB=${SEGCOM_LIB:-build/lib} PREFIX=$P "
        "LIBDIR= DESTDIR= LDCONFIG=true packaging/install all; "
        "cd $SCRATCH; E=$P/share/doc/segcom/examples; %s",
        command);
}

#define PASSES(result)                                                                             \
    do {                                                                                           \
        const program_result *ran = (result);                                                      \
        ASSERT_STR_EQ("", ran->status ? ran->out : "");                                            \
        ASSERT_EQ(0, ran->status);                                                                 \
    } while (0)

TEST fails_saying(const char *command, const char *words) {
    const program_result *result = installed(command);
    ASSERT(result->status != 0);
    ASSERT_STR_EQ(words, strstr(result->out, words) ? words : result->out);
    PASS();
}

TEST every_demo_runs(void) {
    PASSES(installed("$P/bin/segcom run --engine model "
                     "$(pkg-config --variable=vectordir segcom)/*/demo.vec"));
    PASS();
}

TEST the_gtkwave_command_names_installed_files(void) {
    PASSES(installed(
        "PATH=$P/bin:$PATH; segcom run --engine model $P/share/segcom/vectors/ssd1306/demo.vec "
        "--wave 'a b.fst' --wave-to 1ms > out; eval set -- $(sed -n 's/^  view *//p' out); "
        "[ $1 = gtkwave ]; ls $3 $5 \"$6\"; [ $7 -ef $P/share/segcom/waves/segcom.gtkw ]"));
    PASS();
}

TEST the_man_page_has_the_flags(void) {
    PASSES(installed("grep -Fx '.B \\-\\-picture FILE' $P/share/man/man1/segcom.1"));
    PASS();
}

TEST the_libraries_define_what_the_header_declares_and_no_more(void) {
    PASSES(installed(
        "cc -E -P $P/include/segcom.h | grep -o 'segcom_[a-z0-9_]*(' | tr -d '(' | sort > api; "
        "[ -s api ]; nm -g --defined-only $P/lib/libsegcom.a | awk 'NF == 3 { print $3 }' | "
        "sort | diff api -; nm -D --defined-only $P/lib/libsegcom.so | "
        "awk '$2 != \"A\" { sub(/@.*/, \"\"); print $3 }' | sort | diff api -; "
        "readelf -d $P/lib/libsegcom.so | grep -F '[libsegcom.so.0]'; "
        "! nm -uD $P/lib/libsegcom.so | grep -E ' _*(exit|abort|assert_fail|printf|puts)@'"));
    PASS();
}

TEST the_header_serves_c99_and_cxx(void) {
    PASSES(installed("for cc in 'gcc -std=c99' 'g++ -std=c++11 -x c++'; do "
                     "$cc -Wall -Wextra -pedantic -Werror $E/firmware/*.c -static -o static "
                     "$(pkg-config --static --cflags --libs segcom); ./static; done"));
    PASS();
}

TEST the_model_builds_alone(void) {
    PASSES(scratch_shell("cp -r model $SCRATCH && cd $SCRATCH && "
                         "cc -std=c11 -pedantic-errors -shared -fPIC -Wl,-z,defs model/*.c"));
    PASS();
}

/* Each of the tools that the rest of the build uses is a mock that leaves a trace. */
TEST the_library_installs_with_only_a_c_compiler(void) {
    PASSES(scratch_shell(
        "set -e; unset MAKEFLAGS MAKELEVEL LIB LIB_CFLAGS; mkdir $SCRATCH/bin; "
        "for tool in verilator g++ c++ apt-get dpkg-query; do "
        "printf '#!/bin/sh\\ntouch $SCRATCH/asked; exit 1\\n' > $SCRATCH/bin/$tool; done; "
        "chmod +x $SCRATCH/bin/*; PATH=$SCRATCH/bin:$PATH; D=\"$SCRATCH/a b\"; "
        "set -- BUILD=$SCRATCH/build CFLAGS=-O0 PREFIX=/opt/x DESTDIR=\"$D\"; "
        "make install-lib \"$@\"; [ ! -e $SCRATCH/asked ]; "
        "grep -x prefix=/opt/x \"$D/opt/x/lib/pkgconfig/segcom.pc\"; "
        "ls -L \"$D/opt/x/lib/libsegcom.so\"; ! make install-lib \"$@\" PREFIX=relative"));
    PASS();
}

TEST uninstalling_removes_only_its_own(void) {
    PASSES(installed("touch $P/lib/libother.so"));
    PASSES(
        scratch_shell("MAKEFLAGS= LDCONFIG=true make uninstall PREFIX=/prefix DESTDIR=$SCRATCH"));
    ASSERT_STR_EQ("libother.so\n",
                  scratch_shell("find $SCRATCH/prefix ! -type d -printf '%%f\\n'")->out);
    PASS();
}

TEST the_firmware_example_passes_and_can_fail(void) {
    PASSES(installed("make -C $E/firmware"));
    CHECK_CALL(fails_saying("cd $E/firmware; sed -i s/0xA1/0xA0/ display.c; make",
                            "FAIL: the glass shows"));
    return fails_saying("cd $E/firmware; sed -i s/0x14/0x10/ display.c; make", "charge-pump-off");
}

TEST the_verilog_example_passes_and_can_fail(void) {
    if (installed("$P/bin/segcom run $P/share/segcom/vectors/ssd1306/demo.vec 2>&1 | "
                  "grep 'no RTL'")
            ->status == 0)
        SKIPm("CHIPS leaves out the ssd1306");
    PASSES(installed("cd $E/verilog; make; ls build/glass.pbm build/glass.png"));
    return fails_saying("cd $E/verilog; sed -i s/_A1_/_A0_/ spi_master.v; make",
                        "8192 pixels are wrong");
}

TEST the_luma_example_passes_and_can_fail(void) {
    PASSES(installed("make -C $E/luma > out; [ $(grep -c ^PASS out) = 6 ]"));
    return fails_saying("cd $E/luma; sed -i s/module-sh1106/module-128x64/ *.py; make",
                        "FAIL sh1106 spi4");
}

SUITE(install) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(every_demo_runs);
    RUN_TEST(the_gtkwave_command_names_installed_files);
    RUN_TEST(the_man_page_has_the_flags);
    RUN_TEST(the_libraries_define_what_the_header_declares_and_no_more);
    RUN_TEST(the_header_serves_c99_and_cxx);
    RUN_TEST(the_model_builds_alone);
    RUN_TEST(the_library_installs_with_only_a_c_compiler);
    RUN_TEST(uninstalling_removes_only_its_own);
    RUN_TEST(the_firmware_example_passes_and_can_fail);
    RUN_TEST(the_verilog_example_passes_and_can_fail);
    RUN_TEST(the_luma_example_passes_and_can_fail);
}
