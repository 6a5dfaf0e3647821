/* Transfers and resets timed to the edges that docs/timing.md names, and to those either side. */
#include <stdlib.h>

#include "tb/random/generator.h"

enum { AIM_SPREAD = 2, POLL_CLOCKS = 4, LONGEST_AIM = 20000 };

/* What is to happen on the edge. */
typedef struct shot {
    bool reset;
    transfer transfer;
} shot;

static shot last_of(generator *g, command_bytes c) {
    if (!c.count)
        c = any_command(g);
    send_first(g, &c, c.count - 1);
    return (shot){.transfer = command_transfer(g, &c, c.count - 1)};
}

static shot ram_access(generator *g) {
    bool read = can_access(g, SEGCOM_READ_DATA) && one_in(g, 3);
    open_ram(g, read);
    /* A colour pixel takes up to three words. */
    for (unsigned before = is_colour(g) ? below(g, 3) : 0; before; before--) {
        uint32_t word = any_word(g);
        if (read)
            emit_amount(g, VECTOR_READ, 1);
        else
            emit_words(g, (vector_statement){.kind = VECTOR_DATA}, &word, 1);
    }
    return (shot){.transfer = {.dc = true, .read = read, .word = any_word(g)}};
}

/* Any byte of any command, since each takes effect as it arrives. */
static shot any_shot(generator *g) {
    if (one_in(g, 16))
        return (shot){.reset = true};
    if (one_in(g, 8))
        return ram_access(g);
    command_bytes c = any_command(g);
    if (one_in(g, 2))
        c.count = between(g, 1, c.count);
    return last_of(g, c);
}

static void arm(generator *g, shot s) {
    if (!s.reset)
        arm_transfer(g, s.transfer);
}

static void fire(generator *g, shot s, uint64_t edge) {
    uint64_t lead = s.reset ? RESET_CLOCKS : LANDING_CLOCKS;
    edge += one_in(g, 3) ? AIM_SPREAD : below(g, 2 * AIM_SPREAD + 1);
    if (edge > lead + AIM_SPREAD && edge < g->model->clock + LONGEST_AIM)
        pause_until(g, edge - lead - AIM_SPREAD);
    if (s.reset) {
        pulse_reset(g);
        return;
    }
    fire_transfer(g);
    pause_for(g, LANDING_CLOCKS);
    emit_amount(g, VECTOR_RELEASE, 0);
    if (s.transfer.read && can_access(g, SEGCOM_READ_DATA))
        emit_amount(g, VECTOR_READ, 1);
}

typedef enum row_choice { ANY_ROW, LAST_ROW, RAM_ROW } row_choice;

/* Runs until just after such a row is planned, if one comes soon. */
static void await_plan(generator *g, row_choice choice, unsigned ram_row) {
    uint64_t end = g->model->clock + LONGEST_AIM;
    uint64_t seen = g->plan_edge;
    while (g->model->out.on && g->model->clock < end && !is_stopped(g)) {
        pause_for(g, POLL_CLOCKS);
        bool wanted =
            choice == LAST_ROW ? g->plan.last : choice == ANY_ROW || g->plan.ram_row == ram_row;
        if (g->plan_edge != seen && wanted)
            return;
    }
}

static void watch_outcome(generator *g) {
    for (unsigned rows = below(g, 3); rows; rows--)
        await_plan(g, ANY_ROW, 0);
}

static void prepare_scan(generator *g) {
    if (g->row_clocks > 4 * SHORTEST_ROW || one_in(g, 8))
        quicken(g);
    light_up(g);
    if (g->model->regs.multiplex > 16 && one_in(g, 2))
        shorten_frame(g);
}

/* The next plan, the frame count, or any clock of the row. */
void race_row(generator *g) {
    prepare_scan(g);
    for (unsigned left = any_scale(g, 8); left; left--) {
        light_up(g);
        shot s = any_shot(g);
        arm(g, s);
        await_plan(g, one_in(g, 3) ? LAST_ROW : ANY_ROW, 0);
        uint64_t offset = one_in(g, 4) ? FRAME_COUNT : g->row_clocks;
        if (one_in(g, 4))
            offset = below(g, (uint32_t)g->row_clocks + 1);
        fire(g, s, g->plan_edge + offset);
        watch_outcome(g);
    }
}

/* The edge on which the scan reads an address's cell. */
static uint64_t read_edge(const generator *g, unsigned column) {
    unsigned hidden = g->model->ls ? 2 : 0;
    unsigned last = g->chip->segs + 2 * hidden - 1;
    unsigned seg = (g->model->regs.seg_remap ? last - column : column) - hidden;
    return g->plan_edge + FIRST_SEG_READ + 2 * (uint64_t)(seg % g->chip->segs);
}

/* The very cell that the scan is reading, or the table that gives its width. */
void race_seg(generator *g) {
    prepare_scan(g);
    for (unsigned left = any_scale(g, 4); left; left--) {
        unsigned column = below(g, g->chip->segs);
        unsigned ram_row = g->plan.ram_row;
        make_ready(g);
        point_at(g, column, is_colour(g) ? ram_row : ram_row / 8);
        shot s = one_in(g, 4) ? any_shot(g) : ram_access(g);
        arm(g, s);
        await_plan(g, RAM_ROW, ram_row);
        fire(g, s, read_edge(g, column));
    }
}

static shot motion_shot(generator *g) {
    const segcom_registers *regs = &g->model->regs;
    if (one_in(g, 2)) {
        unsigned column = one_in(g, 2) ? regs->scroll_column_start : regs->scroll_column_end;
        point_at(g, one_in(g, 2) ? column : below(g, g->chip->segs), regs->scroll_row_start);
        return ram_access(g);
    }
    if (one_in(g, 8))
        return (shot){.reset = true};
    command_bytes c = command_doing(
        g, (segcom_action)between(g, SEGCOM_DO_SCROLL_HORIZONTAL, SEGCOM_DO_SCROLL_STOP));
    if (!c.count)
        c = is_colour(g) ? any_drawing(g) : command_doing(g, SEGCOM_DO_FADE);
    if (c.count && one_in(g, 2))
        c.count = between(g, 1, c.count);
    return last_of(g, c);
}

/* A scroll step, and the clocks after it in which a real RAM is still being moved. */
void race_step(generator *g) {
    start_scrolling(g);
    for (unsigned left = any_scale(g, 16); left; left--) {
        light_up(g);
        shot s = motion_shot(g);
        arm(g, s);
        await_plan(g, LAST_ROW, 0);
        fire(g, s, g->plan_edge + FRAME_COUNT + (one_in(g, 3) ? any_scale(g, ROTATION_WAIT) : 0));
        if (one_in(g, 4))
            (one_in(g, 2) ? scene_write : scene_read)(g);
    }
}

/* Rotations about as far apart as they must be: by a pair of commands, or by tuning the frame. */
void race_rotation_wait(generator *g) {
    make_ready(g);
    command_bytes nudge = command_doing(g, SEGCOM_DO_SCROLL_CONTENT);
    if (nudge.count && !one_in(g, 4)) {
        send_command(g, nudge);
        pause_for(g, LANDING_CLOCKS + 1);
        uint64_t first = g->landed;
        if (one_in(g, 4))
            pulse_reset(g);
        shot s = last_of(g, command_doing(g, SEGCOM_DO_SCROLL_CONTENT));
        arm(g, s);
        fire(g, s, first + ROTATION_WAIT);
    } else if (g->vector->settings.external_clock && g->chip->scroll_frames[0]) {
        start_scrolling(g);
        segcom_frame_terms terms = segcom_model_frame_terms(g->model);
        uint64_t pulses = (uint64_t)terms.divide * (terms.phase1 + terms.phase2 + terms.phase3) *
                          terms.rows * g->chip->scroll_frames[g->model->regs.scroll_interval];
        uint64_t half_clocks = 2 * ROTATION_WAIT - below(g, 2);
        run_cl(g, 2000 * pulses * g->vector->settings.clk_khz / half_clocks);
        pause_for(g, 6 * ROTATION_WAIT);
    }
}

/* Found by running a copy of the model on. */
static uint64_t end_of_busy(generator *g) {
    segcom_model *scout = malloc(sizeof *scout);
    if (!scout) {
        g->failed = !segcom_fail(g->error, NULL, 0, "out of memory");
        return 0;
    }
    *scout = *g->model;
    scout->config.observer = NULL;
    while (scout->out.busy && scout->clock < g->model->clock + LONGEST_AIM)
        segcom_model_advance(scout, g->playback->sim->pins, LONGEST_AIM);
    uint64_t edge = scout->clock - 1;
    free(scout);
    return edge;
}

/* The end of a drawing or of a start-up, or a clock within it. */
void race_busy(generator *g) {
    make_ready(g);
    if (is_colour(g))
        send_command(g, any_drawing(g));
    else if (!g->chip->busy_after_reset)
        return;
    else if (one_in(g, 2))
        pulse_reset(g);
    else
        send_command(g, command_doing(g, SEGCOM_DO_SOFT_RESET));
    pause_for(g, LANDING_CLOCKS + 1);
    uint64_t now = g->model->clock;
    uint64_t end = end_of_busy(g);
    shot s = {.reset = one_in(g, 4)};
    s.transfer.word = any_command(g).bytes[0];
    s.transfer.read = can_access(g, SEGCOM_READ_STATUS) && one_in(g, 4);
    if (one_in(g, 2))
        s.transfer.word = g->model->regs.on ? 0xAE : 0xAF;
    arm(g, s);
    /* A transfer is refused by what busy_o was two edges before it would land. */
    bool within = end > now && one_in(g, 4);
    fire(g, s, within ? now + below(g, (uint32_t)(end - now)) : end + (s.reset ? 0 : 2));
}

/* A short reset on each clock of a transfer's way in, and of a read's way out. */
void race_reset(generator *g) {
    make_ready(g);
    shot s = one_in(g, 2) ? ram_access(g) : any_shot(g);
    arm(g, s);
    bool reset_first = one_in(g, 3);
    if (reset_first)
        pulse_reset(g);
    else if (!s.reset)
        fire_transfer(g);
    pause_for(g, any_scale(g, 16) - 1);
    if (!reset_first)
        pulse_reset(g);
    else if (!s.reset)
        fire_transfer(g);
    pause_for(g, 1);
    emit_amount(g, VECTOR_RELEASE, 0);
    if (can_access(g, SEGCOM_READ_DATA))
        emit_amount(g, VECTOR_READ, 2);
}
