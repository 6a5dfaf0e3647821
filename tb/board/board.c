#include "tb/board/board.h"

#include <stdlib.h>
#include <string.h>

enum { POWER_UP_CLOCKS = 300 };

/* Where a chip takes clk_khz, binding.sv takes the glass's straps. */
enum { INTERLEAVED = 1, FLIP_X = 2, FLIP_Y = 4 };

typedef struct library_name {
    char text[32];
} library_name;

static library_name library_of(const char *chip) {
    library_name name;
    (void)snprintf(name.text, sizeof name.text, "board_%s", chip);
    return name;
}

bool board_has(const char *chip) {
    return rtl_has(library_of(chip).text);
}

board_pins board_clock(board_bench *b, segcom_pins pins) {
    segcom_outputs buffer;
    board_pins seen;
    rtl_tick(b->rtl, pins, &buffer);
    memcpy(&seen, &buffer, sizeof seen);
    monitor_clock(&b->monitor, seen.video);
    return seen;
}

/* The host pulls against each level that the board should drive, and changes the pins that nothing
 * reads on every clock, so that a missing driver and a stray one both show. */
static void follow_model(void *context, const segcom_sim *sim) {
    board_bench *b = context;
    const segcom_outputs *model = &b->before;
    segcom_pins unread = BOARD_PIN_GPIO;
    if (sim->config.bus == SEGCOM_BUS_I2C)
        unread |= sim->config.chip->pinout->sda_out & ~sim->config.chip->pinout->sda_in;
    segcom_pins host = (sim->sample & ~unread) | (sim->model.clock % 2 ? unread : 0);
    segcom_pins driven = model->d_oe | (model->gpio_oe ? BOARD_PIN_GPIO : 0);
    segcom_pins levels = model->d | (model->gpio ? BOARD_PIN_GPIO : 0);
    segcom_pins expected = ((host & ~driven) | levels) & (SEGCOM_PIN_D | BOARD_PIN_GPIO);

    /* A driver that starts on this edge has yet to hold the pin that the edge samples. */
    segcom_pins opposed = driven & b->driven;
    b->driven = driven;
    board_pins seen = board_clock(b, (host & ~opposed) | (~levels & opposed));
    if ((seen.inouts != expected || seen.phase != model->phase || seen.frame != model->frame) &&
        !b->wrong_clocks++)
        segcom_fail(&b->first_wrong, sim->now.file, sim->now.line,
                    "on clock %llu the board has pins %08X, phase %u and frame %u, "
                    "but the model %08X, %u and %u",
                    (unsigned long long)sim->model.clock - 1, seen.inouts, seen.phase, seen.frame,
                    expected, model->phase, model->frame);
    b->before = *sim->out;
}

static bool power_up(board_bench *b, segcom_error *error) {
    segcom_sim *sim = b->playback.sim;
    const segcom_chip *chip = sim->config.chip;
    b->panel = *segcom_glass_panel(&sim->glass);
    b->panel.seg = b->panel.com = 0;
    b->panel.width = chip->segs;
    b->panel.height = chip->coms + chip->icon_row;

    unsigned straps = (b->panel.sequential ? 0 : INTERLEAVED) | (b->panel.flip_x ? FLIP_X : 0) |
                      (b->panel.flip_y ? FLIP_Y : 0);
    b->rtl = rtl_open(library_of(chip->name).text, straps, false);
    if (!b->rtl)
        return segcom_fail(error, NULL, 0, "this build has no board for the %s", chip->title);
    for (unsigned clock = 0; clock < POWER_UP_CLOCKS; clock++)
        board_clock(b, sim->pins);
    b->before = *sim->out;
    b->listener = (segcom_listener){.context = b, .clock = follow_model};
    segcom_sim_listen(sim, &b->listener);
    return true;
}

board_bench *board_play(vector *v, segcom_error *error) {
    board_bench *b = calloc(1, sizeof *b);
    if (!b) {
        segcom_fail(error, NULL, 0, "out of memory");
        return NULL;
    }
    v->settings.clk_khz = BOARD_CLK_KHZ;
    v->settings.slow_start = false;
    playback *p = &b->playback;
    if (!playback_open(p, v, (playback_options){.engine = SEGCOM_ENGINE_MODEL}, error) ||
        !power_up(b, error) || !playback_play(p, v, error) || !playback_finish(p, error)) {
        board_free(b);
        return NULL;
    }
    segcom_glass_set_panel(&p->sim->glass, &b->panel);
    segcom_sim_advance(p->sim, segcom_clock_time(BOARD_CLK_KHZ, MONITOR_FRAME_CLOCKS + 16));
    return b;
}

void board_free(board_bench *b) {
    if (!b)
        return;
    playback_close(&b->playback);
    rtl_close(b->rtl);
    free(b);
}

bool board_check(const board_bench *b, segcom_error *error) {
    const playback_failure *failure = b->playback.failures;
    if (b->playback.failed)
        return segcom_fail(error, failure->origin.file, failure->origin.line, "%s",
                           failure->message);
    if (b->wrong_clocks) {
        *error = b->first_wrong;
        return false;
    }
    return monitor_check(&b->monitor, error);
}
