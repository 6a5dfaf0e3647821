#include "tb/cli/job_capture.h"

#include <string.h>
#include <sys/stat.h>

#include "tb/cli/progress.h"

#define RECORDINGS "a file, not a pipe, of VCD, FST, sigrok's .sr, or sigrok's or Saleae's CSV"

bool job_capture_detect(job_capture *j, const run_options *options, const char *file,
                        segcom_error *error) {
    const run_flags *f = &options->flags;
    struct stat status;
    if (strcmp(file, "-") != 0 && stat(file, &status) == 0 && S_ISREG(status.st_mode) &&
        !status.st_size)
        return segcom_fail(error, file, 0, "the file is empty");
    j->present = strcmp(file, "-") != 0 && capture_recognise(file);
    if (j->present)
        return f->before || !(f->speed || f->jitter || f->phase) ||
               segcom_fail(error, file, 0,
                           "a recording keeps its own timing: --speed, --jitter and --phase "
                           "apply only to a vector");
    if (!f->map && !f->before && !f->sample_rate && !f->timescale && !f->save_vector)
        return true;
    segcom_lines *lines = strcmp(file, "-") == 0 ? NULL : segcom_lines_open(file, error);
    if (!lines && strcmp(file, "-") != 0)
        return false;
    segcom_lines_close(lines);
    return segcom_fail(error, file, 0, "%s needs a recording: " RECORDINGS,
                       f->map           ? "--map"
                       : f->before      ? "--before"
                       : f->sample_rate ? "--sample-rate"
                       : f->timescale   ? "--timescale"
                                        : "--save-vector");
}

bool job_capture_explain(segcom_error *error) {
    if (error->line == 1 && strstr(error->cause, "unknown statement"))
        segcom_fail(error, error->file, 1, "%s\nA recording must be " RECORDINGS, error->cause);
    return false;
}

bool job_capture_survey(job_capture *j, const run_options *options, const char *file, vector *setup,
                        segcom_error *error) {
    const run_flags *f = &options->flags;
    capture_options asked = {f->map, options->timebase, progress_interrupted};
    if (!j->present)
        return true;
    if (!capture_survey(&j->capture, file, asked, setup, error))
        return false;
    if (!f->save_vector)
        return true;
    if (!segcom_outfile_open(&j->saved, f->save_vector, error))
        return false;
    vector_write(j->saved.stream, setup);
    return true;
}

bool job_capture_replay(job_capture *j, playback *p, segcom_error *error) {
    return !j->present || capture_replay(&j->capture, p, j->saved.stream, error);
}

bool job_capture_finish(job_capture *j, const playback *p, segcom_error *error) {
    if (!j->saved.stream)
        return true;
    capture_save_outcome(j->saved.stream, p);
    return segcom_outfile_commit(&j->saved, error);
}

void job_capture_summary(FILE *out, const job_capture *j) {
    if (!j->present)
        return;
    capture_text text = capture_describe(&j->capture);
    const char *label = "recorded";
    char *rest = NULL;
    for (char *line = strtok_r(text.text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        (void)fprintf(out, "  %-9s %s\n", label, line);
        label = "";
    }
}

void job_capture_close(job_capture *j) {
    segcom_outfile_discard(&j->saved);
}
