/* Plays one chip's opcode sweeps, random seeds and vectors in lockstep, in one process: the workers
 * of `segcom random` leave without saving gcov's counters.
 *
 *     measure FOLDER CHIP SEEDS [VECTOR...]
 *
 * FOLDER gets Verilator's counters, a file a run. The output has a line for each bus and opcode:
 * chip, bus, opcode, times obeyed, and the command's name. */
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

#include "tb/coverage/opcodes.h"
#include "tb/random/traffic.h"

enum { FIRST_VECTOR = 4 };

static const char *folder;
static opcode_counts counts;

/* Called by writer.sv. */
const char *coverage_path(void) {
    static char path[PATH_MAX];
    static unsigned runs;
    (void)snprintf(path, sizeof path, "%s/%u.dat", folder, runs++);
    return path;
}

/* A line that ran while the two differed is not covered. */
static bool passed(const playback *p, const char *name, segcom_error *error) {
    return playback_passed(p) || segcom_fail(error, name, 0, "failed; `make test` says more");
}

/* A seed's traffic, or with `sweep` the sweep of that seed's bus. */
static bool play_traffic(const segcom_chip *chip, uint64_t seed, bool sweep, segcom_error *error) {
    traffic t;
    segcom_listener listener = opcode_counter(&counts);
    const playback_options lockstep = {0};
    bool ok = sweep ? traffic_sweep(&t, chip, traffic_bus(chip, seed), lockstep, &listener, error)
                    : traffic_play(&t, chip, seed, lockstep, &listener, error);
    ok = ok && passed(&t.playback, t.vector.name, error);
    traffic_free(&t);
    return ok;
}

static bool play_vector(const char *path, segcom_error *error) {
    vector v = {0};
    playback p = {0};
    segcom_listener listener = opcode_counter(&counts);
    bool ok = vector_read(&v, path, error) && playback_open(&p, &v, (playback_options){0}, error);
    if (ok)
        segcom_sim_listen(p.sim, &listener);
    ok =
        ok && playback_play(&p, &v, error) && playback_finish(&p, error) && passed(&p, path, error);
    playback_close(&p);
    vector_free(&v);
    return ok;
}

static void print_counts(const segcom_chip *chip, segcom_bus bus) {
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        const segcom_command *command = segcom_command_find(chip, (uint8_t)opcode);
        printf("%s\t%s\t%02X\t%" PRIu64 "\t%s\n", chip->name, segcom_bus_name(bus), opcode,
               counts.times[bus][opcode], command ? command->name : "-");
    }
}

int main(int argc, char **argv) {
    const segcom_chip *chip = argc >= FIRST_VECTOR ? segcom_chip_find(argv[2]) : NULL;
    if (!chip) {
        fputs("usage: measure FOLDER CHIP SEEDS [VECTOR...]\n", stderr);
        return 2;
    }
    folder = argv[1];
    segcom_error error = {0};
    bool ok = true;
    uint64_t sweeps = 0;
    for (unsigned bus = 0; ok && bus < SEGCOM_BUS_COUNT; bus++)
        if (segcom_chip_has_bus(chip, (segcom_bus)bus))
            ok = play_traffic(chip, sweeps++, true, &error);
    for (uint64_t n = 0; ok && n < strtoull(argv[3], NULL, 10); n++)
        ok = play_traffic(chip, traffic_seed(1, n), false, &error);
    for (int i = FIRST_VECTOR; ok && i < argc; i++)
        ok = play_vector(argv[i], &error);
    if (!ok) {
        fprintf(stderr, "%s: %s\n", chip->name, segcom_error_describe(&error).text);
        return 1;
    }
    for (unsigned bus = 0; bus < SEGCOM_BUS_COUNT; bus++)
        if (segcom_chip_has_bus(chip, (segcom_bus)bus))
            print_counts(chip, (segcom_bus)bus);
    return fflush(stdout) == 0 ? 0 : 2;
}
