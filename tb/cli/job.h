/* One input file of segcom run: read, simulated, and recorded as the flags ask. */
#ifndef SEGCOM_CLI_JOB_H
#define SEGCOM_CLI_JOB_H

#include "tb/cli/job_capture.h"
#include "tb/cli/progress.h"
#include "tb/cli/run_options.h"
#include "tb/picture/recorder.h"
#include "tb/vector/playback.h"
#include "tb/waves/waves.h"

typedef struct job {
    const run_options *options;
    const char *file;
    vector vector;
    job_capture capture;
    playback playback;
    recorder *recorder;
    waves *waves;
    progress progress;
    segcom_listener log_listener, picture_listener, wave_listener;
} job;

/* Runs the file to its last frame, and writes the picture and the waves. False on bad input or an
 * interruption. Close the job whatever the result. */
bool job_run(job *j, const run_options *options, const char *file, segcom_error *error);
void job_close(job *j);

/* Of a job that ran. */
bool job_passed(const job *j);

/* The findings, less those that --strict makes failures. */
void job_report_findings(FILE *out, const job *j);

/* Why it did not pass, and for a mismatch the commands that show it in GTKWave. */
void job_report_failures(FILE *out, const job *j);

#endif
