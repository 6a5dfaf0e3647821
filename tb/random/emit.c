/* Adds statements to the vector, and plays each at once. */
#include <stdlib.h>

#include "tb/random/generator.h"

uint32_t any_scale(generator *g, uint32_t most) {
    unsigned bits = 0;
    while (most >> bits)
        bits++;
    return between(g, 1, most >> below(g, bits));
}

void emit(generator *g, vector_statement statement) {
    if (!is_stopped(g))
        g->failed = !vector_append(g->vector, &statement, g->error) ||
                    !playback_statement(g->playback, &statement, g->error);
}

void emit_amount(generator *g, vector_kind kind, uint64_t amount) {
    emit(g, (vector_statement){.kind = kind, .amount = amount});
}

static const void *keep(generator *g, const void *bytes, size_t size) {
    const void *kept = is_stopped(g) ? NULL : vector_keep(g->vector, bytes, size, g->error);
    g->failed |= !kept && !is_stopped(g);
    return kept;
}

void emit_words(generator *g, vector_statement statement, const uint32_t *words, size_t count) {
    vector_word *runs = count ? calloc(count, sizeof *runs) : NULL;
    if (!runs) {
        g->failed |= count && !segcom_fail(g->error, NULL, 0, "out of memory");
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (!i || words[i] != words[i - 1])
            runs[statement.count++].value = words[i];
        runs[statement.count - 1].repeat++;
    }
    statement.words = keep(g, runs, statement.count * sizeof *runs);
    free(runs);
    emit(g, statement);
}

void emit_changes(generator *g, const vector_change *changes, size_t count) {
    const vector_change *kept = keep(g, changes, count * sizeof *changes);
    emit(g, (vector_statement){.kind = VECTOR_PINS, .changes = kept, .count = count});
}

void emit_change(generator *g, unsigned after_clocks, segcom_pins mask, segcom_pins levels) {
    emit_changes(g, &(vector_change){after_clocks * g->period_ps, mask, levels & mask}, 1);
}

/* A wait that follows a wait lengthens it. */
static void pause_ps(generator *g, uint64_t ps) {
    vector *v = g->vector;
    if (!ps || is_stopped(g))
        return;
    if (v->count && v->statements[v->count - 1].kind == VECTOR_WAIT) {
        v->statements[v->count - 1].amount += ps;
        segcom_sim_advance(g->playback->sim, ps);
    } else {
        emit_amount(g, VECTOR_WAIT, ps);
    }
}

void pause_for(generator *g, uint64_t clocks) {
    pause_ps(g, clocks * g->period_ps);
}

void pause_until(generator *g, uint64_t edge) {
    const segcom_sim *sim = g->playback->sim;
    if (edge > g->model->clock)
        pause_ps(g, segcom_clock_time(sim->config.clk_khz, edge) - g->period_ps / 2 -
                        sim->now.time_ps);
}
