#include "tb/cli/random_options.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tb/rtl/rtl.h"
#include "tb/sim/wiring.h"
#include "tb/util/workers.h"
#include "tb/vector/units.h"

enum { DEFAULT_CLOCKS = 10000000, MAX_SHARDS = 10000, MAX_EXPONENT = 15 };
#define MAX_CLOCKS UINT64_C(1000000000000000)

#define AT(member) offsetof(random_flags, member)

const cli_flag random_flag_table[] = {
    {"--chip", "NAME", "the chip, or all", AT(chip)},
    {"--seed", "N", "the first seed; 1 by default", AT(seed)},
    {"--clocks", "N", "at least this many for each chip, such as 1e9; 1e7 by default", AT(clocks)},
    {"--jobs", "N", "processes; one for each core by default", AT(jobs)},
    {"--shard", "I/N", "run part I, from 1, of N parts of the seeds", AT(shard)},
    {"--out", "FOLDER", "where vectors are saved; the current folder by default", AT(out)},
    {"--keep", NULL, "also save the traffic of each seed that passes", AT(keep)},
    {"--junit", "FILE", "a JUnit test case for each chip and bus", AT(junit)},
    {NULL, NULL, NULL, 0},
};

static bool parse_chip(random_options *o, segcom_error *error) {
    if (!o->flags.chip)
        return segcom_fail(error, NULL, 0, "random needs --chip, with all or one of %s",
                           segcom_chip_names().text);
    if (strcasecmp(o->flags.chip, "all") != 0 &&
        !segcom_choose_chip(&o->chip, o->flags.chip, error))
        return cli_blame("--chip", error);
    for (unsigned i = 0; segcom_chip_at(i); i++)
        if ((!o->chip || o->chip == segcom_chip_at(i)) && rtl_has(segcom_chip_at(i)->name))
            return true;
    return segcom_fail(error, NULL, 0,
                       "this build has no RTL for %s; rebuild it with that in CHIPS",
                       o->chip ? o->chip->name : "any chip");
}

/* Copies what comes before the first of `marks`. Returns what follows; NULL if there is no mark. */
static const char *split(const char *text, const char *marks, char *head, size_t size) {
    size_t length = strcspn(text, marks);
    if (!text[length] || length >= size)
        return NULL;
    memcpy(head, text, length);
    head[length] = '\0';
    return text + length + 1;
}

static bool parse_clocks(const char *text, uint64_t *clocks, segcom_error *error) {
    char mantissa[24];
    const char *exponent = split(text, "eE", mantissa, sizeof mantissa);
    uint64_t digits = 0;
    if (!exponent)
        return parse_decimal(text, "the count", 1, MAX_CLOCKS, clocks, error);
    return (parse_decimal(exponent, "", 0, MAX_EXPONENT, &digits, NULL) &&
            parse_fixed(mantissa, (unsigned)digits, clocks) && *clocks && *clocks <= MAX_CLOCKS) ||
           segcom_fail(error, NULL, 0, "'%.40s' is not a whole number from 1 to 1e15", text);
}

static bool parse_shard(random_options *o, segcom_error *error) {
    char part[24];
    const char *parts = split(o->flags.shard, "/", part, sizeof part);
    if (!parts)
        return segcom_fail(error, NULL, 0, "expected I/N, such as 1/4, not '%.40s'",
                           o->flags.shard);
    return parse_decimal(parts, "N", 1, MAX_SHARDS, &o->shards, error) &&
           parse_decimal(part, "I", 1, o->shards, &o->shard, error);
}

/* Now, rather than after a long run has found something to save. */
static bool prepare_folder(const char *path, segcom_error *error) {
    struct stat status;
    if ((mkdir(path, 0777) != 0 && errno != EEXIST) || stat(path, &status) != 0)
        return segcom_fail(error, path, 0, "cannot make this folder: %s", strerror(errno));
    if (!S_ISDIR(status.st_mode))
        return segcom_fail(error, path, 0, "this is not a folder");
    return access(path, W_OK) == 0 || segcom_fail(error, path, 0, "%s", strerror(errno));
}

bool random_options_parse(random_options *o, int argc, char **argv, segcom_error *error) {
    *o = (random_options){
        .seed = 1, .clocks = DEFAULT_CLOCKS, .jobs = workers_cores(), .shard = 1, .shards = 1};
    const random_flags *f = &o->flags;
    if (cli_parse(&cli_random, argc, argv, &o->flags, error) < 0 || !parse_chip(o, error))
        return false;
    o->text = f->junit && cli_is_stdout(f->junit) ? stderr : stdout;
    return OPTIONAL(seed, "--seed",
                    parse_decimal(f->seed, "the seed", 0, UINT64_MAX, &o->seed, error)) &&
           OPTIONAL(clocks, "--clocks", parse_clocks(f->clocks, &o->clocks, error)) &&
           OPTIONAL(jobs, "--jobs",
                    parse_decimal(f->jobs, "the count", 1, WORKERS_MAX, &o->jobs, error)) &&
           OPTIONAL(shard, "--shard", parse_shard(o, error)) &&
           (!f->out || prepare_folder(f->out, error));
}
