/* segcom run: a job for each file, and the reports that cover them all. */
#include <stdlib.h>
#include <unistd.h>

#include "tb/cli/job.h"
#include "tb/cli/viewer.h"
#include "tb/picture/picture.h"
#include "tb/report/junit.h"
#include "tb/report/report.h"

typedef struct {
    run_options options;
    segcom_outfile json;
    junit junit;
    int counts[CLI_BAD_INPUT + 1]; /* of files, by status */
} batch;

static bool has_many(const batch *b) {
    return b->options.file_count > 1;
}

static void print_summary(FILE *out, const job *j) {
    job_report_findings(out, j);
    report_summary(out, j->file, &j->playback);
    job_capture_summary(out, &j->capture);
}

static void print_preview(const batch *b, job *j) {
    const run_flags *flags = &b->options.flags;
    FILE *out = b->options.text;
    segcom_glass *glass = &j->playback.sim->glass;
    bool usual = !has_many(b) && !flags->quiet && isatty(fileno(out)) && segcom_glass_frame(glass);
    if (!flags->no_preview && (flags->preview || usual))
        picture_preview(out, segcom_glass_picture(glass), picture_terminal_of(out));
}

static void print_outcome(const batch *b, job *j) {
    const run_flags *flags = &b->options.flags;
    FILE *out = b->options.text;
    bool passed = job_passed(j);
    print_preview(b, j);
    if (!has_many(b) && !flags->quiet) {
        print_summary(out, j);
        if (flags->picture)
            (void)fprintf(out, "  picture   %s\n", flags->picture);
        if (flags->wave)
            (void)fprintf(out, "  waves     %s\n", flags->wave);
        if (flags->wave && !cli_is_stdout(flags->wave)) {
            (void)fputs("  view      ", out);
            viewer_write_command(out, flags->wave);
        }
    }
    job_report_failures(out, j);
    if (!passed || !flags->quiet)
        (void)fprintf(out, "%s %s\n", passed ? "PASS" : "FAIL", j->file);
    (void)fflush(out);
}

/* NULL if memory ran out. */
static char *text_from(void (*print)(FILE *out, const job *j), const job *j) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream) {
        print(stream, j);
        (void)fclose(stream);
    }
    return text;
}

static void add_junit_case(batch *b, const job *j, const segcom_error *error, double seconds) {
    const segcom_chip *chip = j->vector.settings.chip;
    junit_case result = {
        .group = chip ? chip->name : "segcom", .name = j->file, .seconds = seconds};
    if (error) {
        segcom_error_text cause = segcom_error_describe(error);
        result.verdict = JUNIT_ERROR;
        result.details = cause.text;
        junit_add(&b->junit, &result);
        return;
    }
    char *details = text_from(job_report_failures, j);
    char *summary = text_from(print_summary, j);
    result.verdict = job_passed(j) ? JUNIT_PASSED : JUNIT_FAILED;
    result.details = details ? details : "";
    result.output = summary;
    junit_add(&b->junit, &result);
    free(details);
    free(summary);
}

/* One file gives an object, and several an array of them. */
static void add_json(batch *b, const job *j, const segcom_error *error, int index) {
    FILE *out = b->json.stream;
    if (!has_many(b) && error) {
        segcom_outfile_discard(&b->json);
        return;
    }
    if (has_many(b))
        (void)fputs(index ? ",\n" : "[\n", out);
    if (error)
        report_json_error(out, j->file, error);
    else
        report_json(out, j->file, &j->playback, job_passed(j));
    if (index + 1 == b->options.file_count)
        (void)fputs(has_many(b) ? "\n]\n" : "\n", out);
}

static void run_file(batch *b, int index) {
    job j;
    segcom_error error;
    double start = progress_seconds();
    bool ran = job_run(&j, &b->options, b->options.files[index], &error);
    if (ran) {
        print_outcome(b, &j);
        b->counts[job_passed(&j) ? CLI_PASSED : CLI_FAILED]++;
    } else if (!progress_interrupted()) {
        /* Bad input does not hide a mismatch that came before it. */
        if (j.playback.sim)
            job_report_failures(b->options.text, &j);
        b->counts[cli_complain(&error)]++;
        if (has_many(b))
            (void)fprintf(b->options.text, "FAIL %s\n", j.file);
    }
    if (b->options.flags.junit)
        add_junit_case(b, &j, ran ? NULL : &error, progress_seconds() - start);
    if (b->options.flags.json)
        add_json(b, &j, ran ? NULL : &error, index);
    job_close(&j);
}

static bool run_batch(batch *b, segcom_error *error) {
    const run_flags *flags = &b->options.flags;
    if ((flags->json && !segcom_outfile_open(&b->json, flags->json, error)) ||
        (flags->junit && !junit_open(&b->junit, flags->junit, error)))
        return false;
    for (int i = 0; i < b->options.file_count && !progress_interrupted(); i++)
        run_file(b, i);
    if (progress_interrupted())
        return segcom_fail(error, NULL, 0, "interrupted");
    if (has_many(b))
        (void)fprintf(b->options.text, "%d passed, %d failed\n", b->counts[CLI_PASSED],
                      b->counts[CLI_FAILED] + b->counts[CLI_BAD_INPUT]);
    return (!b->json.stream || segcom_outfile_commit(&b->json, error)) &&
           junit_commit(&b->junit, "segcom run", error);
}

static cli_status run(int argc, char **argv) {
    batch b = {0};
    segcom_error error;
    progress_catch_signals();
    bool ok = run_options_parse(&b.options, argc, argv, &error) && run_batch(&b, &error);
    segcom_outfile_discard(&b.json);
    junit_discard(&b.junit);
    progress_release_signals();
    if (!ok)
        return cli_complain(&error);
    if (b.counts[CLI_BAD_INPUT])
        return CLI_BAD_INPUT;
    return b.counts[CLI_FAILED] ? CLI_FAILED : CLI_PASSED;
}

const cli_command cli_run = {"run", "FILE...", "play each file, and report what the chip did",
                             run_flag_table, run};
