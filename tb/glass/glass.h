/* The glass: it watches a chip's outputs, and gives the picture and the timing of the last whole
 * frame. It never sees the RAM or a register. See docs/glass.md.
 *
 * Give it every clock once, with segcom_glass_tick, _hold and _advance in any mixture. */
#ifndef SEGCOM_GLASS_GLASS_H
#define SEGCOM_GLASS_GLASS_H

#include "model/model.h"
#include "tb/glass/image.h"
#include "tb/glass/panel.h"

/* A frame, measured at the pins. Phases and divide are those of its first row. */
typedef struct segcom_frame {
    unsigned phase1, phase2, phase3; /* display clocks */
    unsigned divide;                 /* oscillator clocks in a display clock */
    unsigned rows;                   /* row periods */
    uint64_t osc_clocks;
    uint64_t first_clock, clocks; /* of clk, counted from the first one that the glass was given */
    double hz;
} segcom_frame;

typedef enum segcom_glass_event {
    SEGCOM_GLASS_NOTHING,
    SEGCOM_GLASS_FRAME, /* a whole frame ended as these clocks began */
    SEGCOM_GLASS_DARK   /* the scan stopped: there is no frame, and the picture is black */
} segcom_glass_event;

typedef struct segcom_glass {
    uint64_t clocks; /* given so far */
    uint64_t frames; /* whole frames so far */
    uint8_t phase;   /* as last seen */
    struct segcom_glass_state *state;
} segcom_glass;

/* Starts with the default panel. False if memory ran out. Freeing a zeroed glass does nothing. */
bool segcom_glass_init(segcom_glass *glass, const struct segcom_chip *chip, uint32_t clk_khz);
void segcom_glass_free(segcom_glass *glass);

/* The panel must fit the chip. It may change at any time, and applies to the last frame too. */
void segcom_glass_set_panel(segcom_glass *glass, const segcom_panel *panel);
const segcom_panel *segcom_glass_panel(const segcom_glass *glass);

/* Many clocks, over which the SEGs, the COMs, the phase, the frame marker and the current stay as
 * they are. `outputs` are those of the first, the only one on which a row may begin; the pulses
 * are counted from the span. */
segcom_glass_event segcom_glass_hold(segcom_glass *glass, const segcom_outputs *outputs,
                                     segcom_span span);

/* One clock. Between oscillator pulses nothing that matters can change but for the scan stopping,
 * since drive time and current are sampled on display clocks. */
static inline segcom_glass_event segcom_glass_tick(segcom_glass *glass,
                                                   const segcom_outputs *outputs) {
    if (outputs->osc || outputs->phase != glass->phase)
        return segcom_glass_hold(glass, outputs, (segcom_span){1, outputs->osc, outputs->dclk});
    glass->clocks++;
    return SEGCOM_GLASS_NOTHING;
}

/* What segcom_model_advance passed: `before` held until the span's last clock, which has `after`.
 */
segcom_glass_event segcom_glass_advance(segcom_glass *glass, const segcom_outputs *before,
                                        const segcom_outputs *after, segcom_span span);

/* The last whole frame; NULL if there has been none since the scan last stopped. */
const segcom_frame *segcom_glass_frame(const segcom_glass *glass);

/* That frame's light, a pixel for each of the panel's; black with no frame. It is worked out on
 * request, and stays valid until the next request. */
const segcom_image *segcom_glass_picture(segcom_glass *glass);

/* The display clocks for which that frame drove a pixel; 0 off the panel. Colour 0 is a mono
 * chip's only one, and SA. */
unsigned segcom_glass_drive(const segcom_glass *glass, unsigned x, unsigned y, unsigned colour);

/* The same for a crossing of two pads, whether or not the panel has a pixel there. */
unsigned segcom_glass_pad_drive(const segcom_glass *glass, unsigned seg, unsigned com,
                                unsigned colour);

#endif
