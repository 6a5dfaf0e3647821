#include "tb/cli/job.h"

#include <string.h>

#include "tb/cli/viewer.h"
#include "tb/picture/picture.h"
#include "tb/report/describe.h"
#include "tb/report/report.h"
#include "tb/vector/units.h"

static bool read_vector(job *j, segcom_error *error) {
    if (strcmp(j->file, "-") != 0)
        return vector_read(&j->vector, j->file, error);
    segcom_lines *lines = segcom_lines_from_stream("stdin", "", 0, stdin, error);
    bool ok = lines && vector_read_lines(&j->vector, lines, error);
    segcom_lines_close(lines);
    return ok;
}

static bool read_input(job *j, segcom_error *error) {
    const char *before = j->options->flags.before;
    if (!job_capture_detect(&j->capture, j->options, j->file, error))
        return false;
    if (j->capture.present)
        return !before || vector_read(&j->vector, before, error);
    return read_vector(j, error) || job_capture_explain(error);
}

static uint64_t now_ns(const segcom_sim *sim) {
    return segcom_clock_time(sim->config.clk_khz, sim->model.clock) / SEGCOM_NS;
}

static void record_frame(void *context, segcom_sim *sim, segcom_glass_event event) {
    (void)event;
    recorder_event(context, &sim->glass, now_ns(sim));
}

static bool open_picture(job *j, segcom_error *error) {
    const char *path = j->options->flags.picture;
    picture_format format = PICTURE_PNG;
    if (!picture_format_of(path, &format, error))
        return false;
    j->recorder = recorder_open(path, (unsigned)j->options->scale, error);
    j->picture_listener = (segcom_listener){.context = j->recorder, .glass = record_frame};
    if (j->recorder && format == PICTURE_GIF)
        segcom_sim_listen(j->playback.sim, &j->picture_listener);
    return j->recorder != NULL;
}

static void record_clock(void *context, const segcom_sim *sim) {
    const segcom_outputs *rtl = sim->config.engine == SEGCOM_ENGINE_MODEL ? NULL : sim->out;
    const segcom_outputs *model = sim->config.engine == SEGCOM_ENGINE_RTL ? NULL : &sim->model.out;
    waves_clock(context, sim->model.clock - 1, sim->sample, rtl, model);
}

static void record_event(void *context, const segcom_sim *sim, const segcom_event *event,
                         const segcom_origin *origin) {
    (void)origin;
    if (event->kind != SEGCOM_EVENT_ROW)
        waves_command(context, describe_event(sim->config.chip, event).text);
}

static bool open_waves(job *j, segcom_error *error) {
    const run_options *options = j->options;
    segcom_sim *sim = j->playback.sim;
    bool endless = options->wave_to_ps == UINT64_MAX;
    waves_config config = {.path = options->flags.wave,
                           .chip = sim->config.chip,
                           .bus = sim->config.bus,
                           .clk_khz = sim->config.clk_khz,
                           .from_ns = options->wave_from_ps / SEGCOM_NS,
                           .to_ns = endless ? UINT64_MAX : options->wave_to_ps / SEGCOM_NS,
                           .rtl = j->playback.rtl};
    j->waves = waves_open(&config, error);
    j->wave_listener = (segcom_listener){
        .context = j->waves,
        .event = record_event,
        .clock = record_clock,
        .first_clock = segcom_clocks_before(config.clk_khz, config.from_ns * SEGCOM_NS),
        .end_clock = endless ? 0 : segcom_clocks_before(config.clk_khz, options->wave_to_ps) + 1};
    if (j->waves)
        segcom_sim_listen(sim, &j->wave_listener);
    return j->waves != NULL;
}

static bool open_outputs(job *j, segcom_error *error) {
    const run_flags *flags = &j->options->flags;
    if (flags->log) {
        j->log_listener = log_listener(j->options->text);
        segcom_sim_listen(j->playback.sim, &j->log_listener);
    }
    progress_follow(&j->progress, j->playback.sim, !flags->log && !flags->quiet);
    return (!flags->picture || open_picture(j, error)) && (!flags->wave || open_waves(j, error));
}

static bool finish_outputs(job *j, segcom_error *error) {
    segcom_sim *sim = j->playback.sim;
    waves *finished_waves = j->waves;
    j->waves = NULL;
    if (finished_waves && !waves_close(finished_waves, error))
        return false;
    recorder *finished_recorder = j->recorder;
    j->recorder = NULL;
    return recorder_finish(finished_recorder, &sim->glass, now_ns(sim), error);
}

/* Too slow a clk is a fair thing to test, but seldom what is meant. */
static void warn_of_slow_clk(const job *j) {
    uint32_t khz = j->vector.settings.clk_khz;
    uint32_t needed = j->options->flags.clk ? vector_slowest_clk(&j->vector) : 0;
    if (khz < needed)
        (void)fprintf(stderr, "%s: warning: clk is %g MHz, and this input needs %g MHz\n", j->file,
                      khz / 1e3, needed / 1e3);
}

bool job_run(job *j, const run_options *options, const char *file, segcom_error *error) {
    *j = (job){.options = options, .file = file};
    if (!read_input(j, error) || !run_options_apply(options, &j->vector, error) ||
        !job_capture_survey(&j->capture, options, file, &j->vector, error) ||
        !playback_open(&j->playback, &j->vector, (playback_options){.engine = options->engine},
                       error))
        return false;
    warn_of_slow_clk(j);
    bool ok = open_outputs(j, error) && playback_play(&j->playback, &j->vector, error) &&
              job_capture_replay(&j->capture, &j->playback, error) &&
              playback_finish(&j->playback, error);
    progress_clear(&j->progress);
    if (progress_interrupted())
        return segcom_fail(error, NULL, 0, "interrupted");
    return ok && finish_outputs(j, error) && job_capture_finish(&j->capture, &j->playback, error);
}

void job_close(job *j) {
    recorder_discard(j->recorder);
    waves_discard(j->waves);
    job_capture_close(&j->capture);
    playback_close(&j->playback);
    vector_free(&j->vector);
}

static bool fails_strict(const job *j) {
    return j->options->flags.strict && j->playback.checker &&
           segcom_findings_serious(segcom_checker_findings(j->playback.checker));
}

bool job_passed(const job *j) {
    return playback_passed(&j->playback) && !fails_strict(j);
}

static void print_wave_commands(FILE *out, const job *j) {
    enum { CLOCKS_BEFORE = 2000, CLOCKS_AFTER = 200 };
    const run_options *options = j->options;
    const segcom_sim *sim = j->playback.sim;
    const segcom_mismatch *mismatch = &sim->first_mismatch;
    const char *wave = options->flags.wave;
    (void)fputs("to see the mismatch in GTKWave:\n", out);
    if (!wave || mismatch->origin.time_ps < options->wave_from_ps ||
        mismatch->origin.time_ps > options->wave_to_ps) {
        uint64_t first = mismatch->clock > CLOCKS_BEFORE ? mismatch->clock - CLOCKS_BEFORE : 0;
        uint64_t from = segcom_clock_time(sim->config.clk_khz, first);
        uint64_t to = segcom_clock_time(sim->config.clk_khz, mismatch->clock + CLOCKS_AFTER);
        wave = "mismatch.fst";
        (void)fputs("  ", out);
        run_options_write_command(out, options, j->file);
        (void)fprintf(out, " --wave %s --wave-from %s --wave-to %s\n", wave,
                      format_time(from - from % SEGCOM_US).text,
                      format_time(to - to % SEGCOM_US + SEGCOM_US).text);
    }
    (void)fputs("  ", out);
    viewer_write_command(out, wave);
}

void job_report_findings(FILE *out, const job *j) {
    report_findings(out, segcom_checker_findings(j->playback.checker), SEGCOM_NOTE,
                    fails_strict(j) ? SEGCOM_NOTE : SEGCOM_ERROR);
}

void job_report_failures(FILE *out, const job *j) {
    report_failures(out, &j->playback);
    if (j->playback.sim->mismatches)
        print_wave_commands(out, j);
    if (fails_strict(j))
        report_findings(out, segcom_checker_findings(j->playback.checker), SEGCOM_WARNING,
                        SEGCOM_ERROR);
}
