#include "tb/vector/playback.h"

#include <stdlib.h>

#include "tb/bus/pixels.h"
#include "tb/vector/expect.h"
#include "tb/vector/pins.h"

/* Long enough for the chip to leave its own power-up reset, so that the pulse stands alone. */
#define BEFORE_RESET (2 * SEGCOM_US)

static void tick_rtl(void *rtl, segcom_pins pins, segcom_outputs *outputs) {
    rtl_tick(rtl, pins, outputs);
}

static bool attach_rtl(playback *p, segcom_sim_config *config, segcom_error *error) {
    const char *name = config->chip->name;
    if (!rtl_has(name))
        return segcom_fail(error, NULL, 0,
                           "this build has no RTL for the %s; rebuild it, or use --engine model",
                           config->chip->title);
    p->rtl = rtl_open(name, config->clk_khz, config->slow_start);
    config->rtl = (segcom_device){p->rtl, tick_rtl};
    return p->rtl || segcom_fail(error, NULL, 0, "out of memory");
}

bool playback_open(playback *p, const vector *v, playback_options options, segcom_error *error) {
    const vector_settings *settings = &v->settings;
    *p = (playback){.settings = settings, .source = v};
    segcom_panel panel;
    if (!vector_check(v, error) || !vector_panel(v, &panel, error))
        return false;
    segcom_sim_config config = {
        .chip = settings->chip,
        .bus = settings->bus,
        .ls = settings->ls,
        .sa0 = settings->sa0,
        .external_clock = settings->external_clock,
        .has_bus_straps = settings->has_bus_straps,
        .bus_straps = settings->bus_straps,
        .slow_start = settings->slow_start,
        .clk_khz = settings->clk_khz ? settings->clk_khz : vector_slowest_clk(v),
        .engine = options.engine,
        .rtl = options.device,
        .halt_at_mismatch = options.halt_at_mismatch,
    };
    if (config.engine != SEGCOM_ENGINE_MODEL && !config.rtl.tick && !attach_rtl(p, &config, error))
        return false;
    p->sim = segcom_sim_new(&config, error);
    p->checker = p->sim ? segcom_checker_new(p->sim, error) : NULL;
    if (!p->checker)
        return false;
    segcom_checker_waive(p->checker, settings->waived);
    segcom_glass_set_panel(&p->sim->glass, &panel);
    p->sim->now.file = v->name;
    p->host = segcom_host_on(p->sim);
    return true;
}

void playback_close(playback *p) {
    segcom_checker_free(p->checker);
    segcom_sim_free(p->sim);
    rtl_close(p->rtl);
    free(p->reads);
    *p = (playback){0};
}

bool playback_add_read(playback *p, uint32_t word, segcom_error *error) {
    uint32_t *room = vector_grow(p->reads, &p->read_capacity, p->read_count, sizeof word, error);
    if (!room)
        return false;
    p->reads = room;
    p->reads[p->read_count++] = word;
    return true;
}

void playback_fail(playback *p, const char *format, ...) {
    if (p->failed++ >= PLAYBACK_KEPT_FAILURES)
        return;
    playback_failure *failure = &p->failures[p->failed - 1];
    failure->origin = p->sim->now;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);
}

static void write_words(playback *p, const vector_statement *s) {
    for (size_t i = 0; i < s->count; i++) {
        const vector_word *word = &s->words[i];
        if (s->place.line)
            p->sim->now.line = s->place.line + word->lines;
        for (uint32_t left = word->repeat; left; left--)
            segcom_host_write_next(&p->host, word->value, left == 1 && i + 1 == s->count);
    }
}

static bool read_words(playback *p, uint64_t count, segcom_error *error) {
    uint32_t word = 0;
    for (; count && segcom_host_read(&p->host, count == 1, &word); count--)
        if (!playback_add_read(p, word, error))
            return false;
    return true;
}

static bool play_burst(playback *p, const vector_statement *s, segcom_error *error) {
    static const segcom_access accesses[] = {[VECTOR_CMD] = SEGCOM_WRITE_COMMAND,
                                             [VECTOR_DATA] = SEGCOM_WRITE_DATA,
                                             [VECTOR_READ] = SEGCOM_READ_DATA,
                                             [VECTOR_STATUS] = SEGCOM_READ_STATUS};
    segcom_host *host = &p->host;
    bool ok = true;
    host->cut = s->cut;
    if (s->kind == VECTOR_I2C || s->kind == VECTOR_I2C_READ)
        segcom_host_begin_i2c(host, s->address, s->kind == VECTOR_I2C_READ);
    else
        segcom_host_begin(host, accesses[s->kind]);
    if (s->kind <= VECTOR_I2C)
        write_words(p, s);
    else
        ok = read_words(p, s->kind == VECTOR_STATUS ? 1 : s->amount, error);
    if (s->hold)
        segcom_host_hold(host);
    else
        segcom_host_end(host);
    return ok;
}

static void play_changes(playback *p, const vector_statement *s) {
    for (size_t i = 0; i < s->count; i++) {
        vector_change change = vector_resolve_change(p->settings, s->changes[i]);
        segcom_sim_advance(p->sim, change.delay_ps);
        segcom_sim_set_pins(p->sim, change.mask, change.levels);
    }
}

bool playback_statement(playback *p, const vector_statement *s, segcom_error *error) {
    switch (s->kind) {
    case VECTOR_CMD:
    case VECTOR_DATA:
    case VECTOR_I2C:
    case VECTOR_I2C_READ:
    case VECTOR_READ:
    case VECTOR_STATUS:
        return play_burst(p, s, error);
    case VECTOR_IMAGE:
        segcom_host_write_image(&p->host, s->image);
        break;
    case VECTOR_RELEASE:
        segcom_host_end(&p->host);
        break;
    case VECTOR_RESET:
        segcom_host_reset(&p->host, s->amount ? s->amount : SEGCOM_RESET_PULSE);
        break;
    case VECTOR_WAIT:
        segcom_sim_advance(p->sim, s->amount);
        break;
    case VECTOR_WAIT_FRAMES:
        return segcom_sim_wait_frames(p->sim, s->amount, error);
    case VECTOR_PINS:
        play_changes(p, s);
        break;
    case VECTOR_SPEED:
        p->host.speed = (segcom_speed)s->amount;
        break;
    case VECTOR_JITTER:
        p->host.jitter = (unsigned)s->amount;
        p->host.rng = (segcom_rng){s->seed};
        break;
    case VECTOR_PHASE:
        segcom_host_align(&p->host, s->amount);
        break;
    case VECTOR_CL:
        segcom_sim_run_cl(p->sim, s->amount);
        break;
    case VECTOR_RESOLUTION:
        segcom_checker_set_resolution(p->checker, s->amount);
        break;
    case VECTOR_EXPECT:
        return expect_covers_run(s->expectation) || expect_judge(s->expectation, p, error);
    }
    return true;
}

static void power_up(playback *p) {
    if (p->settings->noise || !p->settings->no_reset)
        segcom_sim_advance(p->sim, BEFORE_RESET);
    if (p->settings->noise)
        segcom_host_write_noise(p->sim, p->settings->noise_seed);
    if (!p->settings->no_reset)
        segcom_host_reset(&p->host, SEGCOM_RESET_PULSE);
}

static bool check_time(const playback *p, segcom_error *error) {
    return p->sim->now.time_ps < SEGCOM_MAX_TIME ||
           segcom_fail(error, NULL, 0, "the run is longer than the limit of 100 days");
}

bool playback_play(playback *p, const vector *v, segcom_error *error) {
    segcom_origin *now = &p->sim->now;
    power_up(p);
    for (; p->played < v->count && !segcom_sim_halted(p->sim); p->played++) {
        const vector_statement *s = &v->statements[p->played];
        now->file = s->place.file ? s->place.file : v->name;
        now->line = s->place.line;
        if (!playback_statement(p, s, error) || !check_time(p, error))
            return segcom_fail_at(error, now->file, now->line);
    }
    return true;
}

bool playback_finish(playback *p, segcom_error *error) {
    segcom_origin *now = &p->sim->now;
    if (!segcom_sim_settle(p->sim, error))
        return segcom_fail_at(error, now->file, 0);
    segcom_checker_finish(p->checker);
    for (size_t i = 0; i < p->played; i++) {
        const vector_statement *s = &p->source->statements[i];
        if (s->kind != VECTOR_EXPECT || !expect_covers_run(s->expectation))
            continue;
        now->file = s->place.file;
        now->line = s->place.line;
        if (!expect_judge(s->expectation, p, error))
            return false;
    }
    return true;
}
