#include "tb/cli/run_options.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "tb/capture/units.h"
#include "tb/picture/picture.h"
#include "tb/report/report.h"
#include "tb/vector/units.h"

#define AT(member) offsetof(run_flags, member)

/* Those before --picture change what is simulated. */
const cli_flag run_flag_table[] = {
    {"--chip", "NAME", "the chip; see 'segcom chips'", AT(chip)},
    {"--bus", "NAME", "6800, 8080, spi4, spi3, i2c, 6800x16 or 8080x16", AT(bus)},
    {"--panel", "SPEC", "the glass, such as \"128x64 flip=xy\"", AT(panel)},
    {"--engine", "NAME", "both (the default), model or rtl", AT(engine)},
    {"--clk", "FREQUENCY", "such as 75MHz; by default the slowest that will do", AT(clk)},
    {"--speed", "SPEED", "of the bus: default, minimum or a rate such as 1MHz", AT(speed)},
    {"--jitter", "PERCENT", "lengthen each bus interval at random by up to this", AT(jitter)},
    {"--phase", "TIME", "start this long after an edge of clk", AT(phase)},
    {"--noise", "SEED", "power up with noise in the RAM", AT(noise)},
    {"--slow-start", NULL, "take 100 ms from AFh to light", AT(slow_start)},
    {"--map", "PIN=SIGNAL,...", "a recording's signals, where their names do not say", AT(map)},
    {"--before", "VECTOR", "play this vector before a recording", AT(before)},
    {"--sample-rate", "RATE", "of a recording that lacks one, such as 24MHz", AT(sample_rate)},
    {"--timescale", "TIME", "one step of a recording's time, in place of its own", AT(timescale)},
    {"--picture", "FILE", "the last frame as .png or .ppm, or the run as .gif", AT(picture)},
    {"--scale", "N", "image pixels for each of the panel's", AT(scale)},
    {"--preview", NULL, "draw the last frame as text, as on a terminal", AT(preview)},
    {"--no-preview", NULL, "never draw it", AT(no_preview)},
    {"--wave", "FILE", "waves as .fst or .vcd", AT(wave)},
    {"--wave-from", "TIME", "start the waves at this time, such as 1.5ms", AT(wave_from)},
    {"--wave-to", "TIME", "end them at this time", AT(wave_to)},
    {"--save-vector", "FILE", "a recording as a vector", AT(save_vector)},
    {"--json", "FILE", "the report as JSON; - is standard output", AT(json)},
    {"--junit", "FILE", "a JUnit test case for each input file", AT(junit)},
    {"--strict", NULL, "fail on a finding that is a warning or an error", AT(strict)},
    {"--waive", "RULE,...", "leave these rules out; see 'segcom rules'", AT(waive)},
    {"--log", NULL, "list each transfer and what it means", AT(log)},
    {"--quiet", NULL, "print only what fails", AT(quiet)},
    {NULL, NULL, NULL, 0},
};

static bool parse_engine(const char *name, segcom_engine *engine, segcom_error *error) {
    for (*engine = SEGCOM_ENGINE_BOTH; *engine <= SEGCOM_ENGINE_RTL; ++*engine)
        if (strcmp(name, report_engine_name(*engine)) == 0)
            return true;
    return segcom_fail(error, NULL, 0, "'%.40s' is not both, model or rtl", name);
}

static bool parse_timebase(const run_flags *f, capture_timebase *timebase, segcom_error *error) {
    if (f->sample_rate && (timebase->sample_hz = capture_parse_hz(f->sample_rate)) == 0)
        return segcom_fail(error, NULL, 0, "--sample-rate: '%.40s' is not a rate such as 24MHz",
                           f->sample_rate);
    if (f->timescale && (timebase->timescale_ps = capture_parse_ps(f->timescale)) == 0)
        return segcom_fail(error, NULL, 0, "--timescale: '%.40s' is not a time such as 10ns",
                           f->timescale);
    return true;
}

static bool parse_values(run_options *o, segcom_error *error) {
    const run_flags *f = &o->flags;
    vector_settings *s = &o->settings;
    return OPTIONAL(chip, "--chip", segcom_choose_chip(&s->chip, f->chip, error)) &&
           OPTIONAL(bus, "--bus", segcom_choose_bus(&s->bus, f->bus, error)) &&
           OPTIONAL(engine, "--engine", parse_engine(f->engine, &o->engine, error)) &&
           OPTIONAL(clk, "--clk", parse_clk(f->clk, &s->clk_khz, error)) &&
           OPTIONAL(speed, "--speed", parse_speed(f->speed, &o->speed, error)) &&
           OPTIONAL(jitter, "--jitter", parse_jitter(f->jitter, &o->jitter, error)) &&
           OPTIONAL(phase, "--phase", parse_time(f->phase, &o->phase_ps, error)) &&
           OPTIONAL(noise, "--noise",
                    parse_decimal(f->noise, "the seed", 0, UINT64_MAX, &s->noise_seed, error)) &&
           parse_timebase(f, &o->timebase, error) &&
           OPTIONAL(scale, "--scale",
                    parse_decimal(f->scale, "the scale", 1, PICTURE_MAX_SCALE, &o->scale, error)) &&
           OPTIONAL(wave_from, "--wave-from", parse_time(f->wave_from, &o->wave_from_ps, error)) &&
           OPTIONAL(wave_to, "--wave-to", parse_time(f->wave_to, &o->wave_to_ps, error));
}

static bool same_file(const char *a, const char *b) {
    struct stat one;
    struct stat other;
    if (cli_is_stdout(a) || cli_is_stdout(b))
        return cli_is_stdout(a) && cli_is_stdout(b);
    if (stat(a, &one) != 0 || stat(b, &other) != 0)
        return strcmp(a, b) == 0;
    return S_ISREG(one.st_mode) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

static bool check_outputs(run_options *o, segcom_error *error) {
    const run_flags *f = &o->flags;
    const char *paths[] = {f->picture, f->wave, f->json, f->junit, f->save_vector};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        if (!paths[i])
            continue;
        if (cli_is_stdout(paths[i]))
            o->text = stderr;
        for (size_t j = 0; j < i; j++)
            if (paths[j] && same_file(paths[i], paths[j]))
                return segcom_fail(error, paths[i], 0, "two outputs cannot go to one file");
        if (f->before && same_file(paths[i], f->before))
            return segcom_fail(error, paths[i], 0, "an output would overwrite this input");
        for (int j = 0; j < o->file_count && !cli_is_stdout(paths[i]); j++)
            if (same_file(paths[i], o->files[j]))
                return segcom_fail(error, paths[i], 0, "an output would overwrite this input");
    }
    return true;
}

/* A name with no ending, such as a pipe's, gets FST. */
static bool is_wave_name(const char *path) {
    const char *dot = strrchr(path, '.');
    return !dot || strchr(dot, '/') || strcasecmp(dot, ".fst") == 0 || strcasecmp(dot, ".vcd") == 0;
}

static bool check_combination(const run_options *o, segcom_error *error) {
    const run_flags *f = &o->flags;
    if (!o->file_count)
        return segcom_fail(error, NULL, 0, "run needs a file; see 'segcom run --help'");
    if (o->file_count > 1 && (f->picture || f->wave || f->save_vector))
        return segcom_fail(error, NULL, 0, "%s takes one input file, and there are %d",
                           f->picture ? "--picture"
                           : f->wave  ? "--wave"
                                      : "--save-vector",
                           o->file_count);
    if (f->wave && !is_wave_name(f->wave))
        return segcom_fail(error, f->wave, 0, "the waves' name must end in .fst or .vcd");
    if (!f->wave && (f->wave_from || f->wave_to))
        return segcom_fail(error, NULL, 0, "--wave-from and --wave-to need --wave");
    return o->wave_from_ps < o->wave_to_ps ||
           segcom_fail(error, NULL, 0, "--wave-to must be later than --wave-from");
}

/* Unlike other flags, each --waive adds to the last. */
static bool gather_waivers(run_options *o, int argc, char **argv, segcom_error *error) {
    static const char joined[] = "--waive=";
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++) {
        const char *names = NULL;
        if (strncmp(argv[i], joined, strlen(joined)) == 0)
            names = argv[i] + strlen(joined);
        else if (strcmp(argv[i], "--waive") == 0 && i + 1 < argc)
            names = argv[++i];
        if (names && !segcom_choose_rules(&o->settings.waived, names, error))
            return cli_blame("--waive", error);
    }
    return true;
}

bool run_options_parse(run_options *options, int argc, char **argv, segcom_error *error) {
    *options = (run_options){
        .files = argv, .text = stdout, .scale = PICTURE_DEFAULT_SCALE, .wave_to_ps = UINT64_MAX};
    if (!gather_waivers(options, argc, argv, error))
        return false;
    options->file_count = cli_parse(&cli_run, argc, argv, &options->flags, error);
    return options->file_count >= 0 && parse_values(options, error) &&
           check_combination(options, error) && check_outputs(options, error);
}

static void apply_settings(const run_options *options, vector_settings *to) {
    const run_flags *f = &options->flags;
    const vector_settings *from = &options->settings;
    const vector_place nowhere = {NULL, 0};
    if (f->chip)
        to->chip = from->chip;
    if (f->bus) {
        to->bus = from->bus;
        to->has_bus = true;
        to->bus_place = nowhere;
    }
    if (f->panel) {
        to->panel = f->panel;
        to->panel_place = nowhere;
    }
    if (f->clk) {
        to->clk_khz = from->clk_khz;
        to->clk_place = nowhere;
    }
    if (f->noise) {
        to->noise = true;
        to->noise_seed = from->noise_seed;
    }
    to->waived |= from->waived;
    to->slow_start |= f->slow_start != NULL;
}

/* Starts the vector with such a statement, and gives its own ones the same amount. */
static bool impose(vector *v, vector_kind kind, uint64_t amount, segcom_error *error) {
    const vector_statement first = {.kind = kind, .amount = amount};
    for (size_t i = 0; i < v->count; i++)
        if (v->statements[i].kind == kind)
            v->statements[i].amount = amount;
    if (!vector_append(v, &first, error))
        return false;
    memmove(v->statements + 1, v->statements, (v->count - 1) * sizeof first);
    v->statements[0] = first;
    return true;
}

bool run_options_apply(const run_options *options, vector *v, segcom_error *error) {
    const run_flags *f = &options->flags;
    apply_settings(options, &v->settings);
    return (!f->phase || impose(v, VECTOR_PHASE, options->phase_ps, error)) &&
           (!f->jitter || impose(v, VECTOR_JITTER, options->jitter, error)) &&
           (!f->speed || impose(v, VECTOR_SPEED, options->speed, error));
}

void run_options_write_command(FILE *out, const run_options *options, const char *file) {
    cli_write_quoted(out, cli_program);
    (void)fputs(file[0] == '-' && file[1] ? " run ./" : " run ", out);
    cli_write_quoted(out, file);
    for (const cli_flag *flag = run_flag_table; flag->offset != AT(picture); flag++) {
        const char *value = cli_flag_value(flag, &options->flags);
        if (value)
            (void)fprintf(out, " %s%s", flag->name, flag->value ? " " : "");
        if (value && flag->value)
            cli_write_quoted(out, value);
    }
}
