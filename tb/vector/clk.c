/* The slowest clk for a vector: it must follow the bus, and fetch a row while one is shown. */
#include "tb/vector/playback.h"

enum { FETCH_CLOCKS = 288 }; /* docs/timing.md */

typedef struct {
    uint64_t khz;
    uint64_t shortest_gap, shortest_cl_half; /* between raw changes */
    uint64_t since_change, since_cl;
    bool may_shorten_rows;
} needs;

static void need_khz(needs *n, uint64_t khz) {
    if (khz > n->khz)
        n->khz = khz;
}

static void pass_time(uint64_t *since, uint64_t ps) {
    *since = ps < SEGCOM_SECOND && *since < SEGCOM_SECOND ? *since + ps : SEGCOM_SECOND;
}

static void note_gap(uint64_t *shortest, uint64_t *since) {
    if (*since && *since < *shortest)
        *shortest = *since;
    *since = 0;
}

static void note_changes(needs *n, const vector_statement *s) {
    for (size_t i = 0; i < s->count; i++) {
        pass_time(&n->since_change, s->changes[i].delay_ps);
        pass_time(&n->since_cl, s->changes[i].delay_ps);
        if (s->changes[i].mask & SEGCOM_PIN_CL)
            note_gap(&n->shortest_cl_half, &n->since_cl);
        if (s->changes[i].mask & ~(segcom_pins)SEGCOM_PIN_CL)
            note_gap(&n->shortest_gap, &n->since_change);
    }
}

/* Only these two commands can make a row too short for the lowest clk. */
bool vector_sets_pulse_widths(const segcom_chip *chip, uint32_t opcode) {
    return (chip->drive == SEGCOM_DRIVE_LUT && (opcode & UINT8_MAX) == 0x91) ||
           (chip->drive == SEGCOM_DRIVE_GRAY && (opcode & UINT8_MAX) == 0xB8);
}

static bool may_set_pulse_widths(const segcom_chip *chip, const vector_statement *s) {
    if (chip->drive != SEGCOM_DRIVE_LUT && chip->drive != SEGCOM_DRIVE_GRAY)
        return false;
    for (size_t i = 0; (s->kind == VECTOR_CMD || s->kind == VECTOR_I2C) && i < s->count; i++)
        if (vector_sets_pulse_widths(chip, s->words[i].value))
            return true;
    return s->kind == VECTOR_PINS || s->cut;
}

static void note_statement(needs *n, const vector_settings *settings, const vector_statement *s) {
    n->may_shorten_rows |= may_set_pulse_widths(settings->chip, s);
    if (s->kind == VECTOR_SPEED)
        need_khz(n, segcom_clk_for_speed(settings->chip, settings->bus, (segcom_speed)s->amount));
    else if (s->kind == VECTOR_CL)
        need_khz(n, (2 * s->amount + 999) / 1000);
    else if (s->kind == VECTOR_RESET && s->amount)
        need_khz(n, (SEGCOM_MS + s->amount - 1) / s->amount);
    else if (s->kind == VECTOR_PINS)
        note_changes(n, s);
    else if (s->kind == VECTOR_WAIT || s->kind == VECTOR_WAIT_FRAMES) {
        uint64_t ps = s->kind == VECTOR_WAIT ? s->amount : SEGCOM_SECOND;
        pass_time(&n->since_change, ps);
        pass_time(&n->since_cl, ps);
    }
}

static uint32_t in_range(uint64_t khz) {
    return khz > SEGCOM_MAX_CLK_KHZ ? SEGCOM_MAX_CLK_KHZ : (uint32_t)khz;
}

uint32_t vector_clk_for_row(const segcom_sim *sim, uint64_t cl_hz) {
    if (!sim->model.out.on && !sim->model.regs.on)
        return 0;
    segcom_frame_terms terms = segcom_model_frame_terms(&sim->model);
    uint64_t fosc = UINT64_C(1000) * terms.osc_khz;
    if (sim->config.external_clock)
        fosc = sim->cl_hz > cl_hz ? sim->cl_hz : cl_hz;
    /* Two clocks more allow for where the display clocks fall between edges of clk. */
    uint64_t row = (uint64_t)terms.divide * (terms.phase1 + terms.phase2 + terms.phase3);
    return in_range(((FETCH_CLOCKS + 2) * fosc + 1000 * row - 1) / (1000 * row));
}

static void note_row(needs *n, const segcom_sim *sim) {
    need_khz(n, vector_clk_for_row(sim, SEGCOM_SECOND / (2 * n->shortest_cl_half)));
}

static void on_event(void *context, const segcom_sim *sim, const segcom_event *event,
                     const segcom_origin *origin) {
    (void)origin;
    if (event->kind == SEGCOM_EVENT_ROW || event->kind == SEGCOM_EVENT_PARAMETER)
        note_row(context, sim);
}

/* Plays the vector on the model alone, to see the settings that it goes through. Its errors will
 * come again in the real run. */
static void rehearse(needs *n, const vector *v) {
    vector copy = *v;
    copy.settings.clk_khz = in_range(n->khz);
    copy.settings.noise = false;
    segcom_listener listener = {.context = n, .event = on_event};
    playback p;
    if (playback_open(&p, &copy, (playback_options){.engine = SEGCOM_ENGINE_MODEL}, NULL)) {
        segcom_sim_listen(p.sim, &listener);
        (void)playback_play(&p, &copy, NULL);
        segcom_sim_land(p.sim);
        note_row(n, p.sim);
    }
    playback_close(&p);
}

uint32_t vector_slowest_clk(const vector *v) {
    const vector_settings *settings = &v->settings;
    needs n = {
        settings->chip->min_clk_khz, SEGCOM_SECOND, SEGCOM_SECOND, SEGCOM_SECOND, SEGCOM_SECOND,
        settings->external_clock};
    for (size_t i = 0; i < v->count; i++)
        note_statement(&n, settings, &v->statements[i]);
    need_khz(&n, segcom_clk_for_gap(settings->chip, settings->bus, n.shortest_gap));
    need_khz(&n, (SEGCOM_MS + n.shortest_cl_half - 1) / n.shortest_cl_half);
    if (n.may_shorten_rows)
        rehearse(&n, v);
    return in_range(n.khz);
}
