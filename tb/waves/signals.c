#include "tb/waves/signals.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "tb/sim/outputs.h"

enum { NAME_SIZE = 48 };

static fstHandle declare_bits(const wave_signals *signals, const char *name, unsigned bits) {
    char full[2 * NAME_SIZE];
    snprintf(full, sizeof full, bits > 1 ? "%s [%u:0]" : "%s", name, bits - 1);
    return fstWriterCreateVar(signals->writer, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, bits, full, 0);
}

static fstHandle declare_text(const wave_signals *signals, const char *name) {
    return fstWriterCreateVar(signals->writer, FST_VT_GEN_STRING, FST_VD_IMPLICIT, 0, name, 0);
}

static void emit_text(const wave_signals *signals, fstHandle handle, const char *text) {
    fstWriterEmitVariableLengthValueChange(signals->writer, handle, text, (uint32_t)strlen(text));
}

/* The bits of `levels` under `mask`; those outside `enabled` float. */
static void emit_pins(const wave_signals *signals, fstHandle handle, segcom_pins mask,
                      segcom_pins levels, segcom_pins enabled) {
    char value[32];
    size_t length = 0;
    for (segcom_pins pin = 1U << 31; pin; pin >>= 1)
        if (mask & pin)
            value[length++] = (char)(enabled & pin ? '0' + !!(levels & pin) : 'z');
    fstWriterEmitValueChange(signals->writer, handle, value);
}

static unsigned count_pins(segcom_pins mask) {
    return (unsigned)__builtin_popcount(mask);
}

static segcom_pins data_pins(const segcom_chip *chip) {
    return segcom_chip_has_bus(chip, SEGCOM_BUS_8080X16) ? SEGCOM_PIN_D : 0xFF;
}

static void add_bus_pin(wave_signals *signals, const char *name, segcom_pins mask) {
    if (mask)
        signals->bus_pins[signals->bus_pin_count++] =
            (wave_bus_pin){mask, declare_bits(signals, name, count_pins(mask))};
}

static void declare_bus(wave_signals *signals, segcom_bus bus) {
    const segcom_pinout *pinout = signals->chip->pinout;
    add_bus_pin(signals, "res_n", SEGCOM_PIN_RES);
    add_bus_pin(signals, "cl", SEGCOM_PIN_CL);
    if (bus == SEGCOM_BUS_I2C) {
        add_bus_pin(signals, "scl", pinout->scl);
        add_bus_pin(signals, "sda", pinout->sda_in);
        signals->driven_mask = pinout->sda_out;
        signals->driven = declare_bits(signals, "chip_sda", 1);
        return;
    }
    add_bus_pin(signals, "cs_n", SEGCOM_PIN_CS);
    add_bus_pin(signals, "cs2", pinout->cs2);
    if (bus != SEGCOM_BUS_SPI3)
        add_bus_pin(signals, "dc", SEGCOM_PIN_DC);
    if (bus == SEGCOM_BUS_SPI3 || bus == SEGCOM_BUS_SPI4) {
        add_bus_pin(signals, "sclk", pinout->sclk);
        add_bus_pin(signals, "sdin", pinout->sdin);
        return;
    }
    bool is_8080 = bus == SEGCOM_BUS_8080 || bus == SEGCOM_BUS_8080X16;
    add_bus_pin(signals, is_8080 ? "wr_n" : "rw", SEGCOM_PIN_RW);
    add_bus_pin(signals, is_8080 ? "rd_n" : "e", SEGCOM_PIN_E);
    signals->driven_mask = data_pins(signals->chip);
    add_bus_pin(signals, "d", signals->driven_mask);
    signals->driven = declare_bits(signals, "chip_d", count_pins(signals->driven_mask));
}

static unsigned com_pads(const segcom_chip *chip) {
    return chip->coms + (chip->icon_row || chip->colours > 1);
}

static void name_com(const segcom_chip *chip, unsigned pad, char name[NAME_SIZE]) {
    if (pad < chip->coms)
        snprintf(name, NAME_SIZE, "com%u", pad);
    else
        snprintf(name, NAME_SIZE, "%s", chip->icon_row ? "icons" : "comx");
}

static void declare_panel(wave_signals *signals) {
    const segcom_chip *chip = signals->chip;
    char name[NAME_SIZE];
    signals->frame = declare_bits(signals, "frame", 1);
    signals->phase = declare_text(signals, "phase");
    signals->selected = declare_text(signals, "selected");
    for (unsigned pad = 0; pad < com_pads(chip); pad++) {
        name_com(chip, pad, name);
        signals->com[pad] = declare_bits(signals, name, 1);
    }
    static const char *const colour_names[SEGCOM_COLOURS] = {"sa", "sb", "sc"};
    for (unsigned seg = 0; seg < chip->segs; seg++) {
        for (unsigned colour = 0; colour < chip->colours && colour < SEGCOM_COLOURS; colour++) {
            snprintf(name, sizeof name, "%s%u", chip->colours > 1 ? colour_names[colour] : "seg",
                     seg);
            signals->seg[colour][seg] = declare_text(signals, name);
        }
    }
}

static unsigned output_bits(const segcom_chip *chip, const segcom_output *output) {
    if (output->pad)
        return strcmp(output->pad, "COM") == 0 ? com_pads(chip) : chip->segs;
    return output->size > 1 ? count_pins(data_pins(chip)) : 8;
}

static void declare_model(wave_signals *signals) {
    const segcom_output *output;
    for (size_t i = 0; (output = segcom_output_at(i)); i++) {
        assert(i < WAVE_MAX_OUTPUTS);
        if (output->offset < offsetof(segcom_outputs, reserved))
            signals->model[i] =
                declare_bits(signals, output->name, output_bits(signals->chip, output));
    }
}

void wave_signals_declare(wave_signals *signals, void *writer, const segcom_chip *chip,
                          segcom_bus bus, bool with_rtl, bool with_model) {
    *signals = (wave_signals){.writer = writer, .chip = chip};
    if (with_rtl && with_model)
        signals->mismatch = declare_bits(signals, "mismatch", 1);
    signals->command = declare_text(signals, "command");

    fstWriterSetScope(writer, FST_ST_VCD_MODULE, "bus", NULL);
    declare_bus(signals, bus);
    fstWriterSetUpscope(writer);

    fstWriterSetScope(writer, FST_ST_VCD_MODULE, "panel", NULL);
    declare_panel(signals);
    fstWriterSetUpscope(writer);

    if (with_model) {
        fstWriterSetScope(writer, FST_ST_VCD_MODULE, "model", NULL);
        declare_model(signals);
        fstWriterSetUpscope(writer);
    }
}

static bool changed(const wave_signals *signals, const void *now, const void *last, size_t size) {
    return !signals->started || memcmp(now, last, size) != 0;
}

/* Whether a member of the sample `now` has to be written. */
#define CHANGED(member) changed(signals, &now->member, &signals->last.member, sizeof now->member)

static void emit_bus(const wave_signals *signals, const wave_sample *now) {
    for (size_t i = 0; i < signals->bus_pin_count; i++) {
        const wave_bus_pin *pin = &signals->bus_pins[i];
        if (!signals->started || (now->pins ^ signals->last.pins) & pin->mask)
            emit_pins(signals, pin->handle, pin->mask, now->pins, pin->mask);
    }
    if (signals->driven && (CHANGED(shown.d) || CHANGED(shown.d_oe)))
        emit_pins(signals, signals->driven, signals->driven_mask, now->shown.d, now->shown.d_oe);
}

static bool pad_is_set(const uint32_t *pads, unsigned pad) {
    return pads[pad / 32] >> pad % 32 & 1;
}

static const char *seg_state(const segcom_outputs *out, unsigned colour, unsigned seg) {
    if (!out->seg_oe)
        return "float";
    bool precharged = pad_is_set(out->seg_precharge[colour], seg);
    if (pad_is_set(out->seg_drive[colour], seg))
        return precharged ? "conflict" : "drive";
    return precharged ? "pre-charge" : "discharge";
}

static void emit_segs(const wave_signals *signals, const wave_sample *now) {
    for (unsigned colour = 0; colour < signals->chip->colours; colour++) {
        for (unsigned seg = 0; seg < signals->chip->segs; seg++) {
            const char *state = seg_state(&now->shown, colour, seg);
            if (!signals->started ||
                strcmp(state, seg_state(&signals->last.shown, colour, seg)) != 0)
                emit_text(signals, signals->seg[colour][seg], state);
        }
    }
}

/* A selected COM sinks the row's current, so it is drawn low. */
static const char *com_level(const segcom_outputs *out, unsigned pad) {
    if (!out->com_oe)
        return "z";
    return pad_is_set(out->com_select, pad) ? "0" : "1";
}

static void emit_coms(const wave_signals *signals, const wave_sample *now) {
    char selected[NAME_SIZE] = "none";
    unsigned count = 0;
    for (unsigned pad = 0; pad < com_pads(signals->chip); pad++) {
        const char *level = com_level(&now->shown, pad);
        if (!signals->started || *level != *com_level(&signals->last.shown, pad))
            fstWriterEmitValueChange(signals->writer, signals->com[pad], level);
        if (*level == '0' && count++ == 0)
            name_com(signals->chip, pad, selected);
    }
    emit_text(signals, signals->selected, count > 1 ? "several" : selected);
}

static void emit_flag(const wave_signals *signals, fstHandle handle, bool set) {
    fstWriterEmitValueChange(signals->writer, handle, set ? "1" : "0");
}

static void emit_panel(const wave_signals *signals, const wave_sample *now) {
    static const char *const phases[] = {"off", "discharge", "pre-charge", "drive"};
    if (CHANGED(shown.frame))
        emit_flag(signals, signals->frame, now->shown.frame);
    if (CHANGED(shown.phase))
        emit_text(signals, signals->phase, phases[now->shown.phase % 4]);
    if (CHANGED(shown.seg_oe) || CHANGED(shown.seg_precharge) || CHANGED(shown.seg_drive))
        emit_segs(signals, now);
    if (CHANGED(shown.com_oe) || CHANGED(shown.com_select))
        emit_coms(signals, now);
}

static void emit_model(const wave_signals *signals, const wave_sample *now) {
    const segcom_output *output;
    for (size_t i = 0; (output = segcom_output_at(i)); i++) {
        const char *value = (const char *)&now->model + output->offset;
        const char *last = (const char *)&signals->last.model + output->offset;
        if (!signals->model[i] || !changed(signals, value, last, output->size))
            continue;
        char digits[32 * SEGCOM_PAD_WORDS];
        unsigned bits = output_bits(signals->chip, output);
        for (unsigned bit = 0; bit < bits; bit++)
            digits[bits - 1 - bit] =
                (char)('0' + (segcom_output_value(output, &now->model, bit / 32) >> bit % 32 & 1));
        fstWriterEmitValueChange(signals->writer, signals->model[i], digits);
    }
}

static bool sides_differ(const wave_sample *sample) {
    return memcmp(&sample->shown, &sample->model, sizeof sample->model) != 0;
}

void wave_signals_emit(wave_signals *signals, const wave_sample *now) {
    if (signals->mismatch &&
        (!signals->started || sides_differ(now) != sides_differ(&signals->last)))
        emit_flag(signals, signals->mismatch, sides_differ(now));
    if (CHANGED(command))
        emit_text(signals, signals->command, now->command);
    emit_bus(signals, now);
    emit_panel(signals, now);
    if (CHANGED(model))
        emit_model(signals, now);
    signals->last = *now;
    signals->started = true;
}
