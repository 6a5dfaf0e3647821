/* The flags of `segcom random`. */
#ifndef SEGCOM_CLI_RANDOM_OPTIONS_H
#define SEGCOM_CLI_RANDOM_OPTIONS_H

#include "model/chip.h"
#include "tb/cli/cli.h"

typedef struct random_flags {
    const char *chip, *seed, *clocks, *jobs, *shard, *out, *keep, *junit;
} random_flags;

typedef struct random_options {
    random_flags flags;
    const segcom_chip *chip; /* NULL for every chip in the build */
    uint64_t seed, clocks, jobs;
    uint64_t shard, shards; /* from 1 */
    FILE *text;             /* standard output, unless the JUnit report goes there */
} random_options;

extern const cli_flag random_flag_table[];

bool random_options_parse(random_options *options, int argc, char **argv, segcom_error *error);

#endif
