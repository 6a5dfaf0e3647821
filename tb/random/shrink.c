/* Greedy delta debugging. A race lives on the clock, so a stretch of statements that cannot simply
 * go is also tried as a wait of the same length. */
#include "tb/random/shrink.h"

#include <stdlib.h>
#include <string.h>

enum { SLACK_CLOCKS = 2000 }; /* how much later than the best a candidate's mismatch may come */

typedef struct shrinker {
    vector *best, trial;             /* `trial` borrows what its statements point to */
    uint64_t *starts, *trial_starts; /* the time of each statement, and of the end */
    uint64_t failing_clock, spent;
    shrink_opener *open;
    void *context;
    segcom_error *error;
    bool failed, improved;
} shrinker;

static bool is_over(const shrinker *s) {
    return s->failed || s->spent > SHRINK_CLOCKS;
}

/* Returns the number of statements up to the mismatch, or SIZE_MAX if there is none in time. */
static size_t play_trial(shrinker *s, playback *p) {
    vector power_up = {.name = s->trial.name};
    size_t played = 0;
    if (!playback_play(p, &power_up, NULL))
        return SIZE_MAX;
    for (; played < s->trial.count && !p->sim->mismatches; played++) {
        s->trial_starts[played] = p->sim->now.time_ps;
        if (p->sim->model.clock > s->failing_clock + SLACK_CLOCKS ||
            !playback_statement(p, &s->trial.statements[played], NULL))
            return SIZE_MAX;
    }
    s->trial_starts[played] = p->sim->now.time_ps;
    return p->sim->mismatches && p->sim->model.clock <= s->failing_clock + SLACK_CLOCKS ? played
                                                                                        : SIZE_MAX;
}

/* Keeps the trial if it still fails. */
static bool judge(shrinker *s) {
    playback p = {0};
    size_t count = SIZE_MAX;
    if (is_over(s) || !vector_check(&s->trial, NULL))
        return false;
    s->failed = !s->open(s->context, &p, &s->trial, s->error);
    if (!s->failed) {
        count = play_trial(s, &p);
        s->spent += p.sim->model.clock;
    }
    if (count != SIZE_MAX) {
        s->failing_clock = p.sim->model.clock;
        s->best->settings = s->trial.settings;
        s->best->count = count;
        if (count)
            memcpy(s->best->statements, s->trial.statements, count * sizeof *s->trial.statements);
        memcpy(s->starts, s->trial_starts, (count + 1) * sizeof *s->starts);
        s->improved = true;
    }
    playback_close(&p);
    return count != SIZE_MAX;
}

static void add_to_trial(shrinker *s, const vector_statement *statement) {
    vector *t = &s->trial;
    if (t->count && statement->kind == VECTOR_WAIT &&
        t->statements[t->count - 1].kind == VECTOR_WAIT)
        t->statements[t->count - 1].amount += statement->amount;
    else
        t->statements[t->count++] = *statement;
}

/* Tries the best with `count` statements from `first` replaced by one, or by none. */
static bool try_splice(shrinker *s, size_t first, size_t count, const vector_statement *with) {
    s->trial.count = 0;
    for (size_t i = 0; i < s->best->count; i++) {
        if (i == first && with)
            add_to_trial(s, with);
        if (i < first || i >= first + count)
            add_to_trial(s, &s->best->statements[i]);
    }
    bool kept = judge(s);
    s->trial.settings = s->best->settings;
    return kept;
}

static bool try_wait(shrinker *s, size_t first, size_t count) {
    const vector_statement wait = {.kind = VECTOR_WAIT,
                                   .amount = s->starts[first + count] - s->starts[first]};
    bool same = count == 1 && s->best->statements[first].kind == VECTOR_WAIT;
    return !same && wait.amount && try_splice(s, first, count, &wait);
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static void drop_statements(shrinker *s) {
    for (size_t chunk = s->best->count; chunk > 1 && !is_over(s);) {
        chunk = (chunk + 1) / 2;
        for (size_t first = 0; first < s->best->count && !is_over(s);) {
            size_t count = smaller(chunk, s->best->count - first);
            if (!try_splice(s, first, count, NULL) && !try_wait(s, first, count))
                first += count;
        }
    }
}

/* Tries a statement without some of its words or pin changes. */
static bool try_without(shrinker *s, size_t index, size_t first, size_t count) {
    vector_statement shorter = s->best->statements[index];
    bool pins = shorter.kind == VECTOR_PINS;
    size_t size = pins ? sizeof *shorter.changes : sizeof *shorter.words;
    const void *items = pins ? (const void *)shorter.changes : shorter.words;
    char *kept = vector_keep(s->best, items, shorter.count * size, s->error);
    s->failed |= !kept;
    if (!kept)
        return false;
    shorter.count -= count;
    memmove(kept + first * size, kept + (first + count) * size, (shorter.count - first) * size);
    if (pins)
        shorter.changes = (const void *)kept;
    else
        shorter.words = (const void *)kept;
    return try_splice(s, index, 1, &shorter);
}

static size_t items_in(const shrinker *s, size_t index) {
    return index < s->best->count ? s->best->statements[index].count : 0;
}

static void drop_items(shrinker *s, size_t index) {
    for (size_t chunk = items_in(s, index) / 2; chunk; chunk /= 2)
        for (size_t first = 0; first + chunk <= items_in(s, index) && !is_over(s);)
            if (chunk == items_in(s, index) || !try_without(s, index, first, chunk))
                first += chunk;
}

static bool try_simpler(shrinker *s, size_t index) {
    const vector_statement old = s->best->statements[index];
    vector_statement plain = old;
    plain.hold = false;
    plain.cut = 0;
    if ((old.hold || old.cut) && try_splice(s, index, 1, &plain))
        return true;
    vector_statement half = old;
    half.amount /= 2;
    bool is_long = old.kind == VECTOR_WAIT
                       ? old.amount > SEGCOM_US
                       : (old.kind == VECTOR_READ || old.kind == VECTOR_I2C_READ) && old.amount > 1;
    return is_long && try_splice(s, index, 1, &half);
}

static void simplify_settings(shrinker *s) {
    vector_settings *settings = &s->trial.settings;
    bool *const options[] = {&settings->ls,       &settings->sa0,        &settings->external_clock,
                             &settings->no_reset, &settings->slow_start, &settings->has_bus_straps};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        if (*options[i]) {
            *options[i] = false;
            try_splice(s, 0, 0, NULL);
        }
    }
}

static bool search(shrinker *s) {
    if (!try_splice(s, 0, 0, NULL))
        return !s->failed && segcom_fail(s->error, NULL, 0, "the mismatch does not come again");
    while (s->improved && !is_over(s)) {
        s->improved = false;
        drop_statements(s);
        simplify_settings(s);
        for (size_t i = 0; i < s->best->count; i++) {
            drop_items(s, i);
            while (i < s->best->count && try_simpler(s, i))
                continue;
        }
    }
    return !s->failed;
}

/* `segcom run` goes on for one more frame, and calls it bad input if CL has never run. */
static bool make_finishable(vector *v, segcom_error *error) {
    playback p;
    bool finishes = playback_open(&p, v, (playback_options){.engine = SEGCOM_ENGINE_MODEL}, NULL) &&
                    playback_play(&p, v, NULL) && playback_finish(&p, NULL);
    playback_close(&p);
    const vector_statement cl = {.kind = VECTOR_CL, .amount = UINT64_C(500) * v->settings.clk_khz};
    return finishes || vector_append(v, &cl, error);
}

bool shrink_vector(vector *v, shrink_opener *open, void *context, segcom_error *error) {
    shrinker s = {.best = v,
                  .trial = {.name = v->name, .settings = v->settings},
                  .starts = calloc(v->count + 1, sizeof *s.starts),
                  .trial_starts = calloc(v->count + 1, sizeof *s.starts),
                  .failing_clock = UINT64_MAX - SLACK_CLOCKS,
                  .open = open,
                  .context = context,
                  .error = error};
    s.trial.statements = calloc(v->count + 1, sizeof *v->statements);
    bool ok = s.starts && s.trial_starts && s.trial.statements
                  ? search(&s) && make_finishable(v, error)
                  : segcom_fail(error, NULL, 0, "out of memory");
    free(s.starts);
    free(s.trial_starts);
    free(s.trial.statements);
    return ok;
}
