/* The flags of segcom run. */
#ifndef SEGCOM_CLI_RUN_OPTIONS_H
#define SEGCOM_CLI_RUN_OPTIONS_H

#include "tb/bus/speed.h"
#include "tb/capture/reader.h"
#include "tb/cli/cli.h"
#include "tb/vector/vector.h"

/* As given; NULL if absent. */
typedef struct run_flags {
    const char *chip, *bus, *panel, *engine;
    const char *clk, *speed, *jitter, *phase, *noise, *slow_start;
    const char *map, *before, *sample_rate, *timescale, *save_vector;
    const char *picture, *scale, *preview, *no_preview;
    const char *wave, *wave_from, *wave_to;
    const char *json, *junit, *log, *quiet;
    const char *strict, *waive;
} run_flags;

typedef struct run_options {
    run_flags flags;
    char **files;
    int file_count;
    FILE *text; /* stdout, unless an output file is going there */

    vector_settings settings; /* those that flags give */
    segcom_engine engine;
    segcom_speed speed;
    uint64_t jitter, phase_ps;
    capture_timebase timebase;
    uint64_t scale;
    uint64_t wave_from_ps, wave_to_ps;
} run_options;

extern const cli_flag run_flag_table[];

bool run_options_parse(run_options *options, int argc, char **argv, segcom_error *error);

/* Lets the flags override the vector's own lines. */
bool run_options_apply(const run_options *options, vector *v, segcom_error *error);

/* Writes the command that simulates `file` the same way again, less its outputs. */
void run_options_write_command(FILE *out, const run_options *options, const char *file);

#endif
