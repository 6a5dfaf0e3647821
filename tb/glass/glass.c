#include "tb/glass/glass.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tb/glass/exposure.h"

/* A frame's timing and light. */
typedef struct {
    bool valid;
    segcom_frame frame;
    uint64_t first_row_osc;
    segcom_exposure exposure;
} record;

typedef struct segcom_glass_state {
    const segcom_chip *chip;
    uint32_t clk_khz;
    segcom_panel panel;
    segcom_pulses pulses;
    record *scanning, *whole; /* the two below, by turns */
    record records[2];
    segcom_image picture;
    uint8_t rgb[3 * SEGCOM_MAX_SEGS * SEGCOM_EXPOSURE_COMS];
} glass_state;

bool segcom_glass_init(segcom_glass *glass, const segcom_chip *chip, uint32_t clk_khz) {
    glass_state *state = calloc(1, sizeof *state);
    *glass = (segcom_glass){.state = state};
    if (!state)
        return false;
    state->chip = chip;
    state->clk_khz = clk_khz;
    state->panel = segcom_panel_default(chip);
    state->scanning = &state->records[0];
    state->whole = &state->records[1];
    return true;
}

void segcom_glass_free(segcom_glass *glass) {
    free(glass->state);
    *glass = (segcom_glass){0};
}

void segcom_glass_set_panel(segcom_glass *glass, const segcom_panel *panel) {
    glass->state->panel = *panel;
}

const segcom_panel *segcom_glass_panel(const segcom_glass *glass) {
    return &glass->state->panel;
}

static void end_frame(segcom_glass *glass) {
    glass_state *state = glass->state;
    record *ended = state->scanning;
    segcom_frame *frame = &ended->frame;
    unsigned k = frame->phase1 + frame->phase2 + frame->phase3;
    frame->divide = k ? (unsigned)((ended->first_row_osc + k / 2) / k) : 0;
    frame->clocks = glass->clocks - frame->first_clock;
    frame->hz = 1000.0 * state->clk_khz / (double)frame->clocks;
    state->scanning = state->whole;
    state->whole = ended;
    glass->frames++;
}

static segcom_glass_event turn_frame(segcom_glass *glass) {
    glass_state *state = glass->state;
    bool was_scanning = state->scanning->valid;
    segcom_exposure_settle(&state->scanning->exposure, &state->pulses, state->chip);
    if (was_scanning)
        end_frame(glass);
    record *next = state->scanning;
    next->valid = true;
    next->frame = (segcom_frame){.first_clock = glass->clocks};
    next->first_row_osc = 0;
    segcom_exposure_clear(&next->exposure, state->chip);
    return was_scanning ? SEGCOM_GLASS_FRAME : SEGCOM_GLASS_NOTHING;
}

/* Counts a span's pulses toward the row on display. */
static void take_in(glass_state *state, const segcom_outputs *outputs, segcom_span span) {
    record *scanning = state->scanning;
    segcom_frame *frame = &scanning->frame;
    if (span.dclk)
        segcom_exposure_add(&scanning->exposure, &state->pulses, state->chip, outputs,
                            (uint32_t)span.dclk);
    frame->osc_clocks += span.osc;
    if (frame->rows != 1)
        return;
    scanning->first_row_osc += span.osc;
    if (outputs->phase == 1)
        frame->phase1 += (unsigned)span.dclk;
    else if (outputs->phase == 2)
        frame->phase2 += (unsigned)span.dclk;
    else
        frame->phase3 += (unsigned)span.dclk;
}

segcom_glass_event segcom_glass_hold(segcom_glass *glass, const segcom_outputs *outputs,
                                     segcom_span span) {
    glass_state *state = glass->state;
    segcom_glass_event event = SEGCOM_GLASS_NOTHING;
    if (!span.clocks)
        return event;
    if (outputs->phase) {
        if (outputs->row && outputs->frame)
            event = turn_frame(glass);
        state->scanning->frame.rows += outputs->row;
        take_in(state, outputs, span);
    } else if (glass->phase) {
        state->scanning->valid = state->whole->valid = false;
        event = SEGCOM_GLASS_DARK;
    }
    glass->phase = outputs->phase;
    glass->clocks += span.clocks;
    return event;
}

segcom_glass_event segcom_glass_advance(segcom_glass *glass, const segcom_outputs *before,
                                        const segcom_outputs *after, segcom_span span) {
    if (!span.clocks)
        return SEGCOM_GLASS_NOTHING;
    if (before->phase)
        take_in(glass->state, before,
                (segcom_span){0, span.osc - after->osc, span.dclk - after->dclk});
    glass->clocks += span.clocks - 1;
    return segcom_glass_tick(glass, after);
}

const segcom_frame *segcom_glass_frame(const segcom_glass *glass) {
    const record *whole = glass->state->whole;
    return whole->valid ? &whole->frame : NULL;
}

/* Gamma 2, unlike 2.2, keeps all 125 pulse widths of the SSD1339 apart in eight bits. */
static uint8_t encode(uint32_t charge, const segcom_chip *chip) {
    if (!charge)
        return 0;
    double light = charge / ((double)SEGCOM_FULL_CURRENT * chip->longest_phase3);
    double level = UINT8_MAX * sqrt(light) + 0.5;
    if (level >= UINT8_MAX)
        return UINT8_MAX;
    return level < 1 ? 1 : (uint8_t)level;
}

const segcom_image *segcom_glass_picture(segcom_glass *glass) {
    glass_state *state = glass->state;
    const segcom_panel *panel = &state->panel;
    const segcom_chip *chip = state->chip;
    segcom_image *picture = &state->picture;
    *picture = (segcom_image){panel->width, panel->height, state->rgb};
    memset(picture->rgb, 0, segcom_image_bytes(picture));
    for (unsigned y = 0; state->whole->valid && y < panel->height; y++) {
        unsigned com = segcom_panel_com(panel, chip, y);
        for (unsigned x = 0; x < panel->width; x++) {
            unsigned seg = segcom_panel_seg(panel, x);
            uint8_t *pixel = segcom_image_pixel(picture, x, y);
            for (unsigned colour = 0; colour < 3; colour++)
                pixel[colour] =
                    colour < chip->colours
                        ? encode(state->whole->exposure.at[colour][com][seg].charge, chip)
                        : pixel[0];
        }
    }
    return picture;
}

unsigned segcom_glass_pad_drive(const segcom_glass *glass, unsigned seg, unsigned com,
                                unsigned colour) {
    const record *whole = glass->state->whole;
    if (!whole->valid || seg >= SEGCOM_MAX_SEGS || com >= SEGCOM_EXPOSURE_COMS ||
        colour >= SEGCOM_COLOURS)
        return 0;
    return whole->exposure.at[colour][com][seg].width;
}

unsigned segcom_glass_drive(const segcom_glass *glass, unsigned x, unsigned y, unsigned colour) {
    const glass_state *state = glass->state;
    if (x >= state->panel.width || y >= state->panel.height)
        return 0;
    return segcom_glass_pad_drive(glass, segcom_panel_seg(&state->panel, x),
                                  segcom_panel_com(&state->panel, state->chip, y), colour);
}
