/* The part of a job whose input is a recording. */
#ifndef SEGCOM_CLI_JOB_CAPTURE_H
#define SEGCOM_CLI_JOB_CAPTURE_H

#include "tb/capture/capture.h"
#include "tb/cli/run_options.h"
#include "tb/util/outfile.h"

/* All zero if the input is a vector, and then these functions do nothing. */
typedef struct job_capture {
    bool present;
    capture capture;
    segcom_outfile saved;
} job_capture;

/* Fails if `file` is no recording, but a flag needs one. */
bool job_capture_detect(job_capture *j, const run_options *options, const char *file,
                        segcom_error *error);
/* Adds to the error of a vector that may have been meant as a recording. Returns false. */
bool job_capture_explain(segcom_error *error);

/* `setup` holds --before and the flags' settings. */
bool job_capture_survey(job_capture *j, const run_options *options, const char *file, vector *setup,
                        segcom_error *error);
bool job_capture_replay(job_capture *j, playback *p, segcom_error *error);
bool job_capture_finish(job_capture *j, const playback *p, segcom_error *error);
void job_capture_summary(FILE *out, const job_capture *j);
void job_capture_close(job_capture *j);

#endif
