/* segcom random, and the traffic behind it. */
#include "greatest.h"
#include "tb/coverage/opcodes.h"
#include "tb/random/traffic.h"
#include "tb/test/scratch.h"

static const segcom_chip *some_chip(void) {
    unsigned i = 0;
    while (!rtl_has(segcom_chip_at(i)->name))
        i++;
    return segcom_chip_at(i);
}

/* Keeps each seed's traffic in a folder of the scratch folder, and the report beside it. */
static int keep(const char *folder, const char *flags) {
    return scratch_shell("\"%s\" random --chip %s --keep --out \"$SCRATCH/%s\" %s "
                         "> \"$SCRATCH/%s.txt\"",
                         program_path(), some_chip()->name, folder, flags, folder)
        ->status;
}

static unsigned occurrences(const char *text, const char *part) {
    unsigned count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part))
        count++;
    return count;
}

TEST a_seed_on_every_bus_passes(const segcom_chip *chip) {
    unsigned buses = 0;
    for (unsigned bus = 0; bus < SEGCOM_BUS_COUNT; bus++)
        buses += segcom_chip_has_bus(chip, (segcom_bus)bus);
    const program_result *r = scratch_shell(
        "\"%s\" random --chip %s --jobs 1 --clocks %u --out \"$SCRATCH\" --junit \"$SCRATCH/j\" "
        "|| { cat \"$SCRATCH\"/*.vec; exit 1; }",
        program_path(), chip->name, buses * TRAFFIC_CLOCKS);
    if (r->status)
        fputs(r->out, stdout);
    ASSERT_EQm(chip->name, 0, r->status);
    const char *junit = scratch_read(scratch_path("j"), NULL);
    ASSERT_EQ(buses, occurrences(junit, "<testcase"));
    ASSERT(strstr(junit, "failures=\"0\""));
    const char *clocks = strstr(r->out, "seeds, ");
    ASSERT(clocks && strtoul(clocks + strlen("seeds, "), NULL, 10) >= 1UL * buses * TRAFFIC_CLOCKS);
    PASS();
}

TEST sweep_passes(const segcom_chip *chip, segcom_bus bus) {
    opcode_counts counts = {0};
    segcom_listener listener = opcode_counter(&counts);
    traffic t;
    bool passed = traffic_sweep(&t, chip, bus, (playback_options){0}, &listener, NULL) &&
                  playback_passed(&t.playback);
    traffic_free(&t);
    ASSERTm(chip->name, passed);
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++)
        ASSERTm(chip->name, counts.times[bus][opcode]);
    PASS();
}

TEST every_opcode_passes(const segcom_chip *chip) {
    for (unsigned bus = 0; bus < SEGCOM_BUS_COUNT; bus++)
        if (segcom_chip_has_bus(chip, (segcom_bus)bus))
            CHECK_CALL(sweep_passes(chip, (segcom_bus)bus));
    PASS();
}

TEST jobs_change_nothing(void) {
    ASSERT_EQ(0, keep("one", "--clocks 15e5 --jobs 1"));
    ASSERT_EQ(0, keep("three", "--clocks 15e5 --jobs 3"));
    ASSERT_STR_EQ("3\n", scratch_shell("cd \"$SCRATCH\" && diff -r one three && diff one.txt "
                                       "three.txt && cksum one/* | cut -d' ' -f2 | sort -u | wc -l")
                             ->out);
    PASS();
}

TEST shards_partition_the_seeds(void) {
    ASSERT_EQ(0, keep("all", "--clocks 15e5 --seed 7"));
    ASSERT_EQ(0, keep("a", "--clocks 15e5 --seed 7 --shard 1/2"));
    ASSERT_EQ(0, keep("b", "--clocks 15e5 --seed 7 --shard 2/2"));
    ASSERT_STR_EQ("2\n1\n", scratch_shell("cd \"$SCRATCH\"; ls a | wc -l; ls b | wc -l")->out);
    ASSERT_EQ(0, scratch_shell("cd \"$SCRATCH\" && mv b/* a && diff -r a all")->status);
    PASS();
}

TEST no_shard_is_empty(void) {
    ASSERT_EQ(0, keep("last", "--clocks 1 --shard 9/9"));
    ASSERT(strstr(scratch_read(scratch_path("last.txt"), NULL), ": 1 seed, "));
    ASSERT_EQ(0, scratch_shell("\"%s\" run \"$SCRATCH\"/last/*.vec", program_path())->status);
    PASS();
}

/* The fault of mk/broken.mk needs one command: D5h with 9 in its parameter's high digit. */
TEST a_failure_is_shrunk_and_replays(void) {
    if (!rtl_has("spd0301") || !getenv("SEGCOM_BROKEN"))
        SKIPm("needs the SPD0301, and `make test`");
    const program_result *r = scratch_shell(
        "\"$SEGCOM_BROKEN\" random --chip spd0301 --out \"$SCRATCH/it's here\" --junit "
        "\"$SCRATCH/j\" > \"$SCRATCH/said\"");
    ASSERT_EQ_FMT(1, r->status, "%d");
    ASSERT(strstr(scratch_read(scratch_path("said"), NULL), "FAIL spd0301"));
    const char *junit = scratch_read(scratch_path("j"), NULL);
    ASSERT(strstr(junit, "failures=\"1\"") && strstr(junit, "replay: "));

    r = scratch_shell("cat \"$SCRATCH\"/it*/*.vec");
    ASSERT(occurrences(r->out, "\n") <= 20);
    ASSERT(strstr(r->out, "D5"));
    r = scratch_shell("eval \"$(sed -n 's/^replay: //p' \"$SCRATCH/said\")\"");
    ASSERT_EQ_FMT(1, r->status, "%d");
    ASSERT(strstr(r->out, "first mismatch"));
    ASSERT_EQ(0, scratch_shell("\"$SEGCOM\" run \"$SCRATCH\"/it*/*.vec")->status);
    PASS();
}

TEST bad_flags_are_refused(void) {
    static const char *const bad[][3] = {
        {"--seed", "-1", "--seed"},
        {"--seed", "18446744073709551616", "--seed"},
        {"--clocks", "0", "--clocks"},
        {"--clocks", "1e16", "--clocks"},
        {"--clocks", "1.25e1", "--clocks"},
        {"--jobs", "0", "--jobs"},
        {"--shard", "0/4", "--shard"},
        {"--shard", "5/4", "--shard"},
        {"--shard", "2", "I/N"},
        {"--out", "Makefile", "not a folder"},
        {"--junit", "no/such/j", "no/such"},
        {"--sead", "1", "--sead"},
    };
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        const program_result *r = SEGCOM("random", "--chip", "all", bad[i][0], bad[i][1]);
        ASSERT_EQm(bad[i][1], 2, r->status);
        ASSERTm(bad[i][1], strstr(r->err, bad[i][2]));
        ASSERT_STR_EQ("", r->out);
    }
    ASSERT_EQ(2, SEGCOM("random")->status);
    ASSERT_EQ(2, SEGCOM("random", "--chip", "ssd9999")->status);
    PASS();
}

SUITE(random_traffic) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    for (unsigned i = 0; segcom_chip_at(i); i++) {
        const segcom_chip *chip = segcom_chip_at(i);
        if (!rtl_has(chip->name))
            continue;
        RUN_TEST1(a_seed_on_every_bus_passes, chip);
        RUN_TEST1(every_opcode_passes, chip);
    }
    RUN_TEST(jobs_change_nothing);
    RUN_TEST(shards_partition_the_seeds);
    RUN_TEST(no_shard_is_empty);
    RUN_TEST(a_failure_is_shrunk_and_replays);
    RUN_TEST(bad_flags_are_refused);
}
