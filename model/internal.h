/* What the model's files ask of each other. "Now" is the edge in state.edge.
 *
 * Nothing runs clock by clock. Each part keeps the edge at which it next has work, and model.c
 * goes from one such edge to the next. The oscillator, the column reads and the drawing engine
 * lag behind, and are brought up to date only when something could tell. */
#ifndef SEGCOM_INTERNAL_H
#define SEGCOM_INTERNAL_H

#include "model.h"

#define NEVER ((uint64_t)INT64_MAX)

/* docs/timing.md, in edges. */
enum {
    BUS_LATENCY = 2,     /* from a sample to the bus logic */
    CONTROL_LATENCY = 3, /* and to RES# or CL acting */
    LANDING_LATENCY = 2, /* from the bus logic */
    MONO_LATCH_LATENCY = 7,
    COLOUR_LATCH_LATENCY = 9,
    RETUNE_LATENCY = 2, /* to the last edge at the old frequency */
    PARALLEL_CYCLE = 8,
    SLOW_START_MS = 100,
    FIRST_COLUMN_READ = 8,
    FIRST_COLUMN_STREAMED = 20,
    FRAME_COUNTED = 284,
    SHORTEST_ROW = 288,
    ROTATION_WAIT = 4096,
    FIRST_BEAT = 16,
    TURNAROUND_BEATS = 8
};

/* A transfer's flags. */
enum { TRANSFER_DC = 1, TRANSFER_READ = 2, TRANSFER_TOO_FAST = 4, TRANSFER_REFUSED = 8 };

/* A colour cell has six bits for each of A, B and C, from the bottom. */
enum { LEVEL_BITS = 6, LEVEL_MAX = 63 };

static inline uint64_t earlier(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static inline unsigned smaller(unsigned a, unsigned b) {
    return a < b ? a : b;
}

static inline bool is_colour(const segcom_model *m) {
    return m->config.chip->colours > 1;
}

static inline bool is_parallel(const segcom_model *m) {
    return m->bus == SEGCOM_BUS_6800 || m->bus == SEGCOM_BUS_8080 || m->bus == SEGCOM_BUS_6800X16 ||
           m->bus == SEGCOM_BUS_8080X16;
}

static inline bool is_16_bit(const segcom_model *m) {
    return m->bus == SEGCOM_BUS_6800X16 || m->bus == SEGCOM_BUS_8080X16;
}

static inline unsigned level_of(uint32_t cell, unsigned colour) {
    return (cell >> (LEVEL_BITS * colour)) & LEVEL_MAX;
}

static inline void delay_put(segcom_delay *delay, uint64_t due, uint32_t before, uint32_t now) {
    delay->slots[delay->put++ % SEGCOM_DELAY_SLOTS] = (struct segcom_delayed){due, before, now};
    delay->due = earlier(delay->due, due);
}

static inline struct segcom_delayed delay_take(segcom_delay *delay) {
    struct segcom_delayed oldest = delay->slots[delay->taken++ % SEGCOM_DELAY_SLOTS];
    delay->due =
        delay->taken == delay->put ? NEVER : delay->slots[delay->taken % SEGCOM_DELAY_SLOTS].due;
    return oldest;
}

static inline void report(const segcom_model *m, segcom_event *event) {
    if (m->config.observer) {
        event->clock = m->state.edge;
        m->config.observer(m->config.context, event);
    }
}

/* bus.c and i2c.c */
void segcom_bus_watch(segcom_model *m);
void segcom_bus_sample(segcom_model *m, segcom_pins before, segcom_pins now);
void segcom_bus_take_word(segcom_model *m, uint32_t word);
void segcom_bus_drive(segcom_model *m, uint32_t d, uint32_t d_oe);
void segcom_bus_refresh(segcom_model *m);
void segcom_bus_complete(segcom_model *m, uint32_t word, unsigned flags);
uint8_t segcom_status_byte(const segcom_model *m);
void segcom_i2c_sample(segcom_model *m, segcom_pins before, segcom_pins now);

/* decoder.c and execute.c */
void segcom_land(segcom_model *m, uint32_t word, unsigned flags);
void segcom_cut_list(segcom_model *m);
void segcom_execute(segcom_model *m);
void segcom_show_settings(segcom_model *m);
void segcom_begin_start_up(segcom_model *m, uint64_t from);

/* ram.c and pixel.c. The accesses fill in the event. */
unsigned segcom_ram_rows(const segcom_model *m);
uint32_t *segcom_ram_cell(segcom_model *m, unsigned column, unsigned row);
void segcom_ram_write(segcom_model *m, uint32_t word, segcom_event *event);
void segcom_ram_read(segcom_model *m, segcom_event *event);
bool segcom_pixel_from_word(segcom_model *m, uint32_t word, uint32_t *pixel);
bool segcom_pixel_to_word(segcom_model *m, uint32_t pixel, uint32_t *word);
uint32_t segcom_pixel_from_65k(const segcom_model *m, uint32_t word);

/* oscillator.c */
void segcom_osc_start(segcom_model *m);
void segcom_osc_count(segcom_model *m, uint64_t pulses, bool last_is_now);
void segcom_osc_retune(segcom_model *m);
uint64_t segcom_osc_edge_of(const segcom_model *m, uint64_t dclk);

/* Brings a running oscillator up to `edge`. */
static inline void osc_run(segcom_model *m, uint64_t edge) {
    segcom_oscillator *osc = &m->state.osc;
    if (edge == osc->at)
        return;
    uint64_t sum = osc->sum + (edge - osc->at) * osc->khz;
    uint64_t clk = m->config.clk_khz;
    osc->at = edge;
    if (sum < clk) {
        osc->sum = (uint32_t)sum;
        osc->pulsed = osc->clocked = false;
        return;
    }
    uint64_t pulses = sum < 2 * clk ? 1 : sum / clk;
    osc->sum = (uint32_t)(sum - pulses * clk);
    segcom_osc_count(m, pulses, osc->sum < osc->khz);
}

static inline uint64_t osc_next_pulse(const segcom_model *m) {
    const segcom_oscillator *osc = &m->state.osc;
    return osc->khz ? osc->at + 1 + (m->config.clk_khz - 1 - osc->sum) / osc->khz : NEVER;
}

/* scan.c, row.c and waveform.c */
void segcom_scan_edge(segcom_model *m, bool cl_rose);
void segcom_scan_stop(segcom_model *m);
void segcom_scan_retime(segcom_model *m);
bool segcom_scan_leap(segcom_model *m, uint64_t last_edge);
void segcom_row_plan_next(const segcom_model *m, unsigned number, segcom_row_plan *plan);
void segcom_rows_read(segcom_model *m, uint64_t edge);
void segcom_show_scan(segcom_model *m, uint64_t edge);
void segcom_show_off_state(segcom_model *m);

/* motion.c */
void segcom_count_frame(segcom_model *m);
void segcom_rotate(segcom_model *m);
bool segcom_is_still(const segcom_model *m);
unsigned segcom_scrolled_row(const segcom_model *m, unsigned ram_row);
unsigned segcom_fade_level(const segcom_model *m);

/* draw.c and shapes.c */
void segcom_draw_begin(segcom_model *m);
void segcom_draw_beats(segcom_model *m, uint64_t edge);
void segcom_shape_render(segcom_model *m);

enum { INK = SEGCOM_CELL_WRITTEN << 1 }; /* marks the cells of drawing.ink that are drawn */

/* Draws every beat up to `edge`. */
static inline void draw_run(segcom_model *m, uint64_t edge) {
    if (m->state.drawing.beat < m->state.drawing.beats)
        segcom_draw_beats(m, edge);
}

#endif
