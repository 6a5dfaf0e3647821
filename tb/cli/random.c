/* segcom random: plays seeds until the clocks are used up or one has a mismatch. */
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tb/cli/progress.h"
#include "tb/cli/random_options.h"
#include "tb/random/shrink.h"
#include "tb/random/traffic.h"
#include "tb/report/junit.h"
#include "tb/report/report.h"
#include "tb/util/workers.h"

typedef struct seed_result {
    uint64_t clocks, transfers;
    double seconds;
    bool mismatch;
    char trouble[256]; /* why it could not be played, if so */
} seed_result;

typedef struct tally {
    uint64_t seeds, clocks, transfers;
    double seconds;
} tally;

/* One chip's run. */
typedef struct campaign {
    const random_options *options;
    const segcom_chip *chip;
    uint64_t tasks;
    seed_result result;
    tally total, buses[SEGCOM_BUS_COUNT];
    uint64_t last_seed;
    char died[48];
    bool broken; /* `error` says why */
    segcom_error *error;
} campaign;

static const playback_options lockstep = {.halt_at_mismatch = true};

static uint64_t seed_of(const campaign *c, uint64_t task) {
    const random_options *o = c->options;
    return traffic_seed(o->seed, task * o->shards + o->shard - 1);
}

static void play_seed(void *context, uint64_t task) {
    campaign *c = context;
    seed_result *result = &c->result;
    traffic t;
    segcom_error error;
    double start = progress_seconds();
    if (traffic_play(&t, c->chip, seed_of(c, task), lockstep, NULL, &error)) {
        const segcom_sim *sim = t.playback.sim;
        result->clocks = segcom_sim_clocks_compared(sim);
        result->transfers = sim->history.count;
        result->mismatch = sim->mismatches != 0;
    } else {
        (void)snprintf(result->trouble, sizeof result->trouble, "%.250s", error.cause);
    }
    result->seconds = progress_seconds() - start;
    traffic_free(&t);
}

typedef struct vector_path {
    char text[PATH_MAX + 64];
} vector_path;

static vector_path path_of(const campaign *c) {
    vector_path path;
    const char *folder = c->options->flags.out;
    (void)snprintf(path.text, sizeof path.text, "%s%srandom-%s-%" PRIu64 ".vec",
                   folder ? folder : "", folder ? "/" : "", c->chip->name, c->last_seed);
    return path;
}

static bool save(const campaign *c, const vector *v, const char *how) {
    segcom_outfile file;
    if (!segcom_outfile_open(&file, path_of(c).text, c->error))
        return false;
    (void)fprintf(file.stream, "# %s: segcom random --chip %s --seed %" PRIu64 " --clocks 1\n", how,
                  c->chip->name, c->last_seed);
    vector_write(file.stream, v);
    return segcom_outfile_commit(&file, c->error);
}

/* The model alone makes the same traffic again. */
static bool save_whole(const campaign *c) {
    traffic t;
    bool saved = traffic_play(&t, c->chip, c->last_seed,
                              (playback_options){.engine = SEGCOM_ENGINE_MODEL}, NULL, c->error) &&
                 save(c, &t.vector, "The traffic of");
    traffic_free(&t);
    return saved;
}

static void add_result(tally *to, const seed_result *result) {
    to->seeds++;
    to->clocks += result->clocks;
    to->transfers += result->transfers;
    to->seconds += result->seconds;
}

static bool take_result(void *context, uint64_t task, const char *died) {
    campaign *c = context;
    c->last_seed = seed_of(c, task);
    if (died) {
        c->result = (seed_result){0};
        (void)snprintf(c->died, sizeof c->died, "%s", died);
    }
    add_result(&c->total, &c->result);
    add_result(&c->buses[traffic_bus(c->chip, c->last_seed)], &c->result);
    if (isatty(STDERR_FILENO))
        (void)fprintf(stderr, "%s: seed %" PRIu64 " of %" PRIu64 "\r", c->chip->name, task + 1,
                      c->tasks);
    if (progress_interrupted())
        c->broken = !segcom_fail(c->error, NULL, 0, "interrupted");
    else if (c->result.trouble[0])
        c->broken = !segcom_fail(c->error, NULL, 0, "seed %" PRIu64 ": %s", c->last_seed,
                                 c->result.trouble);
    else if (died || (c->options->flags.keep && !c->result.mismatch))
        c->broken = !save_whole(c);
    return !c->broken && !c->result.mismatch;
}

static bool open_lockstep(void *context, playback *p, const vector *v, segcom_error *error) {
    (void)context;
    return progress_interrupted() ? segcom_fail(error, NULL, 0, "interrupted")
                                  : playback_open(p, v, lockstep, error);
}

/* From the file, so that the report has its line numbers and shows that it replays. */
static bool replay(const campaign *c, FILE *out) {
    vector v = {0};
    playback p = {0};
    bool played = vector_read(&v, path_of(c).text, c->error) &&
                  playback_open(&p, &v, lockstep, c->error) && playback_play(&p, &v, c->error);
    if (played)
        report_failures(out, &p);
    playback_close(&p);
    vector_free(&v);
    return played;
}

static bool explain_mismatch(const campaign *c, FILE *out) {
    traffic t;
    bool ok = traffic_play(&t, c->chip, c->last_seed, lockstep, NULL, c->error);
    size_t whole = t.vector.count;
    if (ok) {
        (void)fprintf(out, "%s, seed %" PRIu64 ": %s differs at clock %" PRIu64 "\n", c->chip->name,
                      c->last_seed, report_first_difference(&t.playback.sim->first_mismatch).signal,
                      t.playback.sim->first_mismatch.clock);
        ok = shrink_vector(&t.vector, open_lockstep, NULL, c->error) &&
             save(c, &t.vector, "Shrunk from") && replay(c, out);
    }
    if (ok)
        (void)fprintf(out, "shrunk from %zu statements to %zu\n", whole, t.vector.count);
    traffic_free(&t);
    return ok;
}

/* The caller frees the text. NULL on failure. */
static char *explain(const campaign *c) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out) {
        segcom_fail(c->error, NULL, 0, "out of memory");
        return NULL;
    }
    bool ok = true;
    if (c->died[0])
        (void)fprintf(out, "%s, seed %" PRIu64 ": the simulation ended with %s\n", c->chip->name,
                      c->last_seed, c->died);
    else
        ok = explain_mismatch(c, out);
    (void)fputs("replay: ", out);
    cli_write_quoted(out, cli_program);
    (void)fputs(path_of(c).text[0] == '-' ? " run ./" : " run ", out);
    cli_write_quoted(out, path_of(c).text);
    (void)fputc('\n', out);
    if (fclose(out) == 0 ? ok : segcom_fail(c->error, NULL, 0, "out of memory"))
        return text;
    free(text);
    return NULL;
}

typedef struct tally_text {
    char text[96];
} tally_text;

static tally_text describe_tally(const tally *t) {
    tally_text line;
    (void)snprintf(line.text, sizeof line.text,
                   "%" PRIu64 " seed%s, %" PRIu64 " clocks, %" PRIu64 " transfers", t->seeds,
                   t->seeds == 1 ? "" : "s", t->clocks, t->transfers);
    return line;
}

static void report_campaign(const campaign *c, const char *failure, junit *report) {
    (void)fprintf(c->options->text, "%s%s %s: %s\n", failure ? failure : "",
                  failure ? "FAIL" : "PASS", c->chip->name, describe_tally(&c->total).text);
    (void)fflush(c->options->text);
    for (unsigned bus = 0; bus < SEGCOM_BUS_COUNT; bus++) {
        bool failed = failure && bus == traffic_bus(c->chip, c->last_seed);
        tally_text line = describe_tally(&c->buses[bus]);
        if (c->buses[bus].seeds)
            junit_add(report, &(junit_case){.group = c->chip->name,
                                            .name = segcom_bus_name((segcom_bus)bus),
                                            .seconds = c->buses[bus].seconds,
                                            .verdict = failed ? JUNIT_FAILED : JUNIT_PASSED,
                                            .details = failure,
                                            .output = line.text});
    }
}

static cli_status run_campaign(const random_options *o, const segcom_chip *chip, junit *report,
                               segcom_error *error) {
    /* A shard with nothing to do would pass without having checked anything. */
    uint64_t seeds = (o->clocks + TRAFFIC_CLOCKS - 1) / TRAFFIC_CLOCKS;
    seeds = seeds < o->shards ? o->shards : seeds;
    campaign c = {
        .options = o, .chip = chip, .tasks = (seeds - o->shard) / o->shards + 1, .error = error};
    const workers_plan plan = {c.tasks,         (unsigned)o->jobs, &c,         &c.result,
                               sizeof c.result, play_seed,         take_result};
    bool ran = workers_run(&plan, error) && !c.broken;
    if (isatty(STDERR_FILENO))
        (void)fputs("\033[K", stderr);
    bool failed = c.result.mismatch || c.died[0];
    char *failure = ran && failed ? explain(&c) : NULL;
    if (!ran || (failed && !failure))
        return CLI_BAD_INPUT;
    report_campaign(&c, failure, report);
    free(failure);
    return failed ? CLI_FAILED : CLI_PASSED;
}

static cli_status run_chips(const random_options *o, junit *report, segcom_error *error) {
    cli_status worst = CLI_PASSED;
    for (unsigned i = 0; segcom_chip_at(i) && worst != CLI_BAD_INPUT; i++) {
        const segcom_chip *chip = segcom_chip_at(i);
        if (o->chip ? chip != o->chip : !rtl_has(chip->name))
            continue;
        cli_status status = run_campaign(o, chip, report, error);
        worst = status > worst ? status : worst;
    }
    return worst == CLI_BAD_INPUT || junit_commit(report, "segcom random", error) ? worst
                                                                                  : CLI_BAD_INPUT;
}

static cli_status run_random(int argc, char **argv) {
    random_options options;
    junit report = {0};
    segcom_error error;
    cli_status status = CLI_BAD_INPUT;
    progress_catch_signals();
    if (random_options_parse(&options, argc, argv, &error) &&
        (!options.flags.junit || junit_open(&report, options.flags.junit, &error)))
        status = run_chips(&options, &report, &error);
    junit_discard(&report);
    progress_release_signals();
    return status == CLI_BAD_INPUT ? cli_complain(&error) : status;
}

const cli_command cli_random = {"random", "", "compare the RTL and the model on random traffic",
                                random_flag_table, run_random};
