/* The signals that the harness adds to a wave file: all but the RTL's internals. */
#ifndef SEGCOM_TB_WAVES_SIGNALS_H
#define SEGCOM_TB_WAVES_SIGNALS_H

#include <gtkwave/fstapi.h>

#include "model/chip.h"

enum { WAVE_COMMAND_SIZE = 128, WAVE_MAX_BUS_PINS = 12, WAVE_MAX_OUTPUTS = 64 };

/* What is known after one edge. */
typedef struct wave_sample {
    uint64_t clock;
    segcom_pins pins;
    segcom_outputs shown; /* the RTL's outputs, or the model's when it runs alone */
    segcom_outputs model; /* the same as `shown` when the RTL runs alone */
    char command[WAVE_COMMAND_SIZE];
} wave_sample;

typedef struct wave_bus_pin {
    segcom_pins mask;
    fstHandle handle;
} wave_bus_pin;

typedef struct wave_signals {
    void *writer;
    const segcom_chip *chip;
    bool started;
    wave_sample last;

    wave_bus_pin bus_pins[WAVE_MAX_BUS_PINS];
    size_t bus_pin_count;
    segcom_pins driven_mask; /* the data pins that the chip can drive on this bus */
    /* A handle is 0 for a signal that this file lacks. */
    fstHandle command, mismatch, driven, phase, frame, selected;
    fstHandle seg[SEGCOM_COLOURS][SEGCOM_MAX_SEGS], com[SEGCOM_MAX_COMS + 1];
    fstHandle model[WAVE_MAX_OUTPUTS];
} wave_signals;

/* Declares them in the writer's present scope. */
void wave_signals_declare(wave_signals *signals, void *writer, const segcom_chip *chip,
                          segcom_bus bus, bool with_rtl, bool with_model);

/* Writes those that differ from the last sample, at the writer's present time. */
void wave_signals_emit(wave_signals *signals, const wave_sample *now);

#endif
