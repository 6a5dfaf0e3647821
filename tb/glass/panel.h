/* How a piece of glass is wired to the chip's pads. See docs/glass.md. */
#ifndef SEGCOM_GLASS_PANEL_H
#define SEGCOM_GLASS_PANEL_H

#include <stddef.h>

#include "tb/util/error.h"

struct segcom_chip;

typedef struct segcom_panel {
    unsigned width, height;
    unsigned seg, com; /* the first SEG and the first glass line */
    bool sequential; /* lines run through one bank of COM pads, then the other; else interleaved */
    bool flip_x, flip_y;
} segcom_panel;

/* A common module: its name stands for its spec. */
typedef struct segcom_module {
    const char *name, *spec, *description;
} segcom_module;

/* NULL past the last. */
const segcom_module *segcom_module_at(size_t index);

/* Every SEG and COM, wired as the chip's reset settings assume. */
segcom_panel segcom_panel_default(const struct segcom_chip *chip);

/* Reads "WxH [seg=N] [com=N] [wiring=interleaved|sequential] [flip=x|y|xy|none]", with a module's
 * name allowed for WxH, and checks that it fits the chip. The error has a cause but no place. */
bool segcom_panel_parse(segcom_panel *panel, const struct segcom_chip *chip, const char *spec,
                        segcom_error *error);

/* A spec that parses back to `panel`. */
typedef struct segcom_panel_text {
    char text[96];
} segcom_panel_text;
segcom_panel_text segcom_panel_describe(const segcom_panel *panel, const struct segcom_chip *chip);

/* The pads behind the picture's column x and row y; COMs as numbered in com_select. */
unsigned segcom_panel_seg(const segcom_panel *panel, unsigned x);
unsigned segcom_panel_com(const segcom_panel *panel, const struct segcom_chip *chip, unsigned y);

#endif
