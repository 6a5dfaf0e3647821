/* What the parts of the traffic generator share.
 *
 * C leaves the order of a call's arguments open, so an expression rolls the dice at most once:
 * a seed must mean the same under every compiler. */
#ifndef SEGCOM_RANDOM_GENERATOR_H
#define SEGCOM_RANDOM_GENERATOR_H

#include <stddef.h>

#include "tb/vector/playback.h"

/* From docs/timing.md, in clocks. */
enum {
    LANDING_CLOCKS = 4,
    RESET_CLOCKS = 3,
    PARALLEL_GAP = 8,
    FIRST_SEG_READ = 8,
    FRAME_COUNT = 284,
    SHORTEST_ROW = 288,
    ROTATION_WAIT = 4096
};

enum { LONGEST_PAUSE = 100000 }; /* clocks; one scene does not use up a seed */

typedef struct generator {
    segcom_rng rng;
    vector *vector;
    playback *playback;
    const segcom_chip *chip;
    segcom_bus bus;
    const segcom_model *model;
    uint64_t period_ps;  /* of clk, rounded up */
    unsigned wildness;   /* the percentage of bytes that pay no heed to the datasheet */
    segcom_error *error; /* set if `failed` */
    bool failed;

    /* What the model last reported. */
    segcom_row_plan plan;
    uint64_t plan_edge, row_clocks; /* its edge S, and how long after the one before */
    uint64_t landed;                /* the edge of a transfer */
} generator;

typedef struct transfer {
    bool dc, read;
    uint32_t word;
} transfer;

typedef struct command_bytes {
    uint8_t bytes[1 + SEGCOM_MAX_PARAMETERS];
    unsigned count; /* 0 if the chip has no such command; sending that does nothing */
} command_bytes;

static inline uint32_t below(generator *g, uint32_t bound) {
    return segcom_rng_below(&g->rng, bound);
}

static inline uint32_t between(generator *g, uint32_t low, uint32_t high) {
    return segcom_rng_between(&g->rng, low, high);
}

static inline bool one_in(generator *g, uint32_t n) {
    return segcom_rng_one_in(&g->rng, n);
}

/* From 1 to `most`, with each power of two about as likely as the next. */
uint32_t any_scale(generator *g, uint32_t most);

static inline bool is_colour(const generator *g) {
    return g->chip->colours > 1;
}

static inline bool is_stopped(const generator *g) {
    return g->failed || segcom_sim_halted(g->playback->sim);
}

static inline bool can_access(const generator *g, segcom_access access) {
    return segcom_check_access(g->chip, g->bus, access, NULL);
}

/* emit.c: each adds to the vector and plays what it added. */
void emit(generator *g, vector_statement statement);
void emit_amount(generator *g, vector_kind kind, uint64_t amount);
void emit_words(generator *g, vector_statement statement, const uint32_t *words, size_t count);
void emit_changes(generator *g, const vector_change *changes, size_t count);
void emit_change(generator *g, unsigned after_clocks, segcom_pins mask, segcom_pins levels);
void pause_for(generator *g, uint64_t clocks);
void pause_until(generator *g, uint64_t edge); /* which is then the next to sample the pins */

/* commands.c */
#define REGISTER(member) offsetof(segcom_registers, member)
command_bytes any_command(generator *g);
command_bytes command_with_opcode(generator *g, uint8_t opcode); /* which the chip may lack */
command_bytes command_doing(generator *g, segcom_action action);
command_bytes command_loading(generator *g, size_t offset, unsigned code);
void set_field(const generator *g, command_bytes *c, size_t offset, unsigned code);
transfer command_transfer(const generator *g, const command_bytes *c, unsigned index);
void send_first(generator *g, const command_bytes *c, unsigned count);
void send_command(generator *g, command_bytes c);

/* wire.c: the pins themselves. */
void arm_transfer(generator *g, transfer t); /* all but the change that completes it */
void fire_transfer(generator *g);
void pulse_reset(generator *g);
void scene_broken_transfer(generator *g);
void scene_rush(generator *g);
void scene_noise(generator *g);
void scene_i2c(generator *g);

/* scenes.c */
uint32_t any_word(generator *g);
void make_ready(generator *g);
void light_up(generator *g);
void quicken(generator *g);
void shorten_frame(generator *g);
void start_scrolling(generator *g);
void point_at(generator *g, unsigned column, unsigned row);
void open_ram(generator *g, bool read);
command_bytes any_drawing(generator *g);
void run_cl(generator *g, uint64_t hz);
void scene_commands(generator *g);
void scene_junk(generator *g);
void scene_write(generator *g);
void scene_read(generator *g);
void scene_fill(generator *g);
void scene_watch(generator *g);
void scene_oscillator(generator *g);
void scene_show_ram(generator *g);
void scene_motion(generator *g);
void scene_draw(generator *g);
void scene_speed(generator *g);
void scene_reset(generator *g);

/* races.c */
void race_row(generator *g);
void race_seg(generator *g);
void race_step(generator *g);
void race_rotation_wait(generator *g);
void race_busy(generator *g);
void race_reset(generator *g);

#endif
