/* Traffic through the bus drivers: what changes the chip's state, and what brings it to the pins.
 */
#include "tb/random/generator.h"

enum { DISPLAY_ON = 0xAF, COLUMN_HIGH = 0x10, LONGEST_BURST = 1024, BUSY_POLL = 16 };

uint32_t any_word(generator *g) {
    return below(g, 1U << segcom_bus_bits(g->chip, g->bus));
}

static void send_opcode(generator *g, unsigned opcode) {
    send_command(g, (command_bytes){{(uint8_t)opcode}, 1});
}

static void wait_while_busy(generator *g) {
    pause_for(g, LANDING_CLOCKS + 1);
    while (g->model->out.busy && !is_stopped(g))
        pause_for(g, BUSY_POLL);
}

/* Undoes whatever would keep the next command from being obeyed. */
void make_ready(generator *g) {
    const segcom_list *list = &g->model->list;
    emit_amount(g, VECTOR_RELEASE, 0);
    wait_while_busy(g);
    for (int left = is_colour(g) ? 0 : list->length - list->count; left; left--)
        send_opcode(g, below(g, 256));
    pause_for(g, LANDING_CLOCKS + 1);
    if (g->model->regs.locked)
        send_command(g, command_loading(g, REGISTER(locked), 0));
}

void run_cl(generator *g, uint64_t hz) {
    uint64_t fastest = UINT64_C(500) * g->vector->settings.clk_khz;
    emit_amount(g, VECTOR_CL, hz < fastest ? hz : fastest);
}

static void run_any_cl(generator *g, unsigned slowest_divide) {
    uint32_t khz = g->vector->settings.clk_khz;
    uint32_t hz = 500 * khz / any_scale(g, slowest_divide / 2);
    run_cl(g, one_in(g, 2) ? hz : between(g, hz / 2, hz));
}

/* A display that is on, has a clock and, most times, shows the RAM. */
void light_up(generator *g) {
    make_ready(g);
    const segcom_registers *regs = &g->model->regs;
    if ((regs->entire_on || regs->entire_off) && !one_in(g, 4))
        send_opcode(g, is_colour(g) ? between(g, 0xA6, 0xA7) : 0xA4);
    if (!regs->on)
        send_opcode(g, DISPLAY_ON);
    if (g->vector->settings.external_clock && !g->playback->sim->cl_hz)
        run_any_cl(g, 8);
}

/* Makes rows short, often so short that they must stretch. */
void quicken(generator *g) {
    make_ready(g);
    command_bytes clock = command_loading(g, REGISTER(divide), one_in(g, 8));
    if (!one_in(g, 3))
        set_field(g, &clock, REGISTER(osc_code), 15);
    send_command(g, clock);
    if (one_in(g, 2)) {
        command_bytes phases = command_loading(g, REGISTER(phase1), between(g, 1, 2));
        set_field(g, &phases, REGISTER(phase2), between(g, 1, 2));
        send_command(g, phases);
    }
    size_t phase3 = is_colour(g) ? REGISTER(gray[SEGCOM_GRAY_ENTRIES - 1]) : REGISTER(lut[0]);
    if (one_in(g, 2))
        send_command(g, command_loading(g, phase3, any_scale(g, 32) - 1));
    if (g->vector->settings.external_clock)
        run_any_cl(g, 4);
}

void shorten_frame(generator *g) {
    send_command(g, command_loading(g, REGISTER(multiplex), any_scale(g, 16) - 1));
}

/* On the mono chips the row is a page. */
void point_at(generator *g, unsigned column, unsigned row) {
    command_bytes columns = command_loading(g, REGISTER(column_start), column);
    if (columns.count && (is_colour(g) || one_in(g, 2))) {
        send_command(g, columns);
        send_command(g, command_loading(g, REGISTER(row_start), row));
    } else {
        send_opcode(g, column & 15U);
        send_opcode(g, COLUMN_HIGH | (column >> 4 & 15U));
        send_command(g, command_loading(g, REGISTER(row), row));
    }
}

void open_ram(generator *g, bool read) {
    send_command(g, command_doing(g, read ? SEGCOM_DO_READ_RAM : SEGCOM_DO_WRITE_RAM));
}

/* Anywhere, or just short of the right or bottom edge so as to run over it. */
static void point_anywhere(generator *g) {
    unsigned rows = is_colour(g) ? g->chip->coms : g->chip->coms / 8;
    unsigned column = one_in(g, 3) ? g->chip->segs + 4 - any_scale(g, 16) : below(g, g->chip->segs);
    unsigned row = one_in(g, 4) ? rows + 1 - any_scale(g, 4) : below(g, rows);
    point_at(g, one_in(g, 32) ? UINT8_MAX - below(g, 4) : column, row);
}

void scene_commands(generator *g) {
    if (!one_in(g, 4))
        make_ready(g);
    for (unsigned left = any_scale(g, 8); left; left--)
        send_command(g, any_command(g));
}

/* Any opcode at all, lists that end early, and whatever a lock should keep out. */
void scene_junk(generator *g) {
    if (one_in(g, 4))
        send_command(g, command_loading(g, REGISTER(locked), 1));
    for (unsigned left = any_scale(g, 16); left; left--) {
        command_bytes c = any_command(g);
        if (one_in(g, 2))
            send_opcode(g, one_in(g, 2) ? below(g, 256) : c.bytes[0] ^ 1U << below(g, 8));
        else
            send_first(g, &c, between(g, 1, c.count));
    }
    if (one_in(g, 2))
        (one_in(g, 2) ? scene_write : scene_read)(g);
}

static void write_words(generator *g, unsigned count) {
    uint32_t words[LONGEST_BURST];
    unsigned run = one_in(g, 8) ? any_scale(g, 64) : 1;
    for (unsigned i = 0; i < count; i++)
        words[i] = i % run ? words[i - 1] : any_word(g);
    emit_words(g, (vector_statement){.kind = VECTOR_DATA, .hold = one_in(g, 4)}, words, count);
}

static void read_words(generator *g, unsigned count) {
    if (can_access(g, SEGCOM_READ_DATA))
        emit(g, (vector_statement){.kind = VECTOR_READ, .amount = count, .hold = one_in(g, 4)});
}

static void prepare_access(generator *g, bool read) {
    if (one_in(g, 4))
        return;
    make_ready(g);
    if (one_in(g, 4))
        send_command(g, command_doing(g, is_colour(g) ? SEGCOM_DO_COM_PINS : SEGCOM_DO_ADDRESSING));
    if (one_in(g, 8))
        send_command(g, command_doing(g, SEGCOM_DO_MODIFY_BEGIN));
    if (!one_in(g, 4))
        point_anywhere(g);
    open_ram(g, read);
}

void scene_write(generator *g) {
    prepare_access(g, false);
    unsigned column = g->model->regs.column;
    unsigned row = g->model->regs.row;
    unsigned count = any_scale(g, 300);
    write_words(g, count);
    if (one_in(g, 2) || !can_access(g, SEGCOM_READ_DATA))
        return;
    point_at(g, column, row);
    open_ram(g, true);
    read_words(g, count + 1);
}

void scene_read(generator *g) {
    if (can_access(g, SEGCOM_READ_STATUS))
        emit_amount(g, VECTOR_STATUS, 0);
    prepare_access(g, true);
    read_words(g, any_scale(g, 300));
    if (one_in(g, 2))
        write_words(g, any_scale(g, 8));
}

/* A fault in moving or reading the RAM shows only where neighbours differ. */
void scene_fill(generator *g) {
    uint64_t end = g->model->clock + LONGEST_PAUSE / 2;
    unsigned rows = is_colour(g) ? g->chip->coms : g->chip->coms / 8 + g->chip->icon_row;
    unsigned row = below(g, rows);
    make_ready(g);
    send_command(g, command_loading(g, REGISTER(addressing), SEGCOM_ADDRESS_HORIZONTAL));
    for (unsigned left = rows; left && g->model->clock < end; left--, row = (row + 1) % rows) {
        point_at(g, 0, row);
        command_bytes columns = command_loading(g, REGISTER(column_start), 0);
        set_field(g, &columns, REGISTER(column_end), g->chip->segs - (g->model->ls ? 0U : 4U) + 3);
        send_command(g, columns);
        open_ram(g, false);
        write_words(g, SEGCOM_MAX_SEGS * (is_colour(g) ? 2U : 1U));
    }
}

static void watch_rows(generator *g, unsigned rows) {
    uint64_t end = g->model->clock + LONGEST_PAUSE;
    for (uint64_t seen = g->plan_edge; rows && g->model->clock < end && !is_stopped(g);) {
        pause_for(g, SHORTEST_ROW / 2);
        rows -= g->plan_edge != seen;
        seen = g->plan_edge;
    }
}

void scene_watch(generator *g) {
    if (one_in(g, 8)) {
        pause_for(g, any_scale(g, LONGEST_PAUSE / 8));
        return;
    }
    light_up(g);
    watch_rows(g, 1 + any_scale(g, 16));
}

/* Other scenes soon ask for the fastest code, and an error of 1 kHz takes a while to show. */
void scene_oscillator(generator *g) {
    if (g->vector->settings.external_clock)
        return;
    light_up(g);
    for (unsigned left = any_scale(g, 16); left; left--) {
        send_command(g, command_loading(g, REGISTER(osc_code), below(g, 16)));
        pause_for(g, any_scale(g, 4096));
    }
}

/* One frame of every row. */
void scene_show_ram(generator *g) {
    quicken(g);
    send_command(g, command_loading(g, REGISTER(multiplex), g->chip->coms - 1));
    light_up(g);
    watch_rows(g, g->chip->coms + 3);
}

static unsigned shortest_interval(const segcom_chip *chip) {
    unsigned best = 0;
    for (unsigned code = 1; code < 8; code++)
        if (chip->scroll_frames[code] && chip->scroll_frames[code] < chip->scroll_frames[best])
            best = code;
    return best;
}

/* Most times, with a step every few hundred clocks. */
void start_scrolling(generator *g) {
    quicken(g);
    if (!one_in(g, 8))
        shorten_frame(g);
    if (one_in(g, 2))
        send_command(g, command_doing(g, SEGCOM_DO_SCROLL_AREA));
    command_bytes setup = command_loading(g, REGISTER(scroll_interval), shortest_interval(g->chip));
    if (one_in(g, 2))
        set_field(g, &setup, REGISTER(scroll_interval), below(g, 8));
    send_command(g, setup);
    send_command(g, command_doing(g, SEGCOM_DO_SCROLL_START));
    light_up(g);
}

/* Scrolls and fades, with frames short enough to reach their longest intervals. */
void scene_motion(generator *g) {
    start_scrolling(g);
    send_command(g, command_doing(g, SEGCOM_DO_FADE));
    if (one_in(g, 2))
        send_command(g, command_loading(g, REGISTER(multiplex), 0));
    watch_rows(g, one_in(g, 3) ? 300 : any_scale(g, 100));
    if (one_in(g, 2))
        send_command(g, command_loading(g, REGISTER(multiplex), g->chip->coms - 1));
    else if (one_in(g, 2))
        send_command(g, command_doing(g, SEGCOM_DO_SCROLL_STOP));
    watch_rows(g, any_scale(g, g->chip->coms));
}

command_bytes any_drawing(generator *g) {
    enum { RADIUS = 3 };
    segcom_action action = (segcom_action)between(g, SEGCOM_DO_LINE, SEGCOM_DO_CLEAR);
    command_bytes c = command_doing(g, action);
    if (action == SEGCOM_DO_CIRCLE && !one_in(g, 4))
        c.bytes[RADIUS] = (uint8_t)(any_scale(g, 128) - 1);
    /* A copy that overlaps its source. */
    for (unsigned axis = 0; action == SEGCOM_DO_COPY && axis < 2; axis++)
        if (one_in(g, 2))
            c.bytes[5 + axis] = (uint8_t)(c.bytes[1 + axis] + below(g, 5) - 2);
    return c;
}

void scene_draw(generator *g) {
    if (!is_colour(g))
        return;
    for (unsigned left = any_scale(g, 8); left; left--) {
        make_ready(g);
        if (one_in(g, 3))
            send_command(g, command_loading(g, REGISTER(fill), below(g, 2)));
        if (one_in(g, 4))
            send_command(g, command_doing(g, SEGCOM_DO_COM_PINS));
        send_command(g, any_drawing(g));
    }
}

/* The fastest rate at which this clk follows the bus. */
static uint32_t fastest_speed(const generator *g) {
    return g->vector->settings.clk_khz * (segcom_bus_is_spi(g->bus) ? 500 : 125);
}

void scene_speed(generator *g) {
    uint32_t speed = fastest_speed(g);
    bool full_speed = g->vector->settings.clk_khz >= SEGCOM_FULL_SPEED_CLK_KHZ;
    if (full_speed && g->bus != SEGCOM_BUS_I2C && one_in(g, 2))
        speed = SEGCOM_SPEED_MINIMUM;
    else if (one_in(g, 2))
        speed = between(g, speed / 3, speed);
    emit_amount(g, VECTOR_SPEED, speed);
    vector_statement jitter = {.kind = VECTOR_JITTER, .seed = below(g, 1000)};
    jitter.amount = one_in(g, 2) ? 0 : any_scale(g, 100);
    emit(g, jitter);
    emit_amount(g, VECTOR_PHASE, below(g, (uint32_t)g->period_ps));
    if (one_in(g, 8))
        run_cl(g, 0);
    else if (g->vector->settings.external_clock || one_in(g, 8))
        run_any_cl(g, 32);
}

void scene_reset(generator *g) {
    if (one_in(g, 4))
        emit_amount(g, VECTOR_RESET, 0);
    else
        pulse_reset(g);
    /* Shows the registers as the reset left them. */
    if (one_in(g, 2)) {
        send_command(g, command_doing(g, SEGCOM_DO_SCROLL_START));
        scene_watch(g);
    }
}
