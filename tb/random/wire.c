/* Traffic that the bus drivers would not make: timed to the clock, broken off, rushed, or noise. */
#include "tb/random/generator.h"

enum {
    I2C_BYTE_PULSES = 9,
    I2C_CONTINUE = 0x80,
    I2C_DATA = 0x40,
    SDA_TURNAROUND = 4, /* clocks for the chip to move SDA and see it moved */
    MOST_CHANGES = 512
};

static segcom_pins pin_if(bool high, segcom_pins pin) {
    return high ? pin : 0;
}

static segcom_pins data_pins(const generator *g) {
    return is_colour(g) ? SEGCOM_PIN_D : UINT8_MAX;
}

static segcom_pins parallel_controls(const generator *g) {
    return SEGCOM_PIN_CS | SEGCOM_PIN_DC | SEGCOM_PIN_RW | SEGCOM_PIN_E | g->chip->pinout->cs2;
}

static uint8_t own_address(const generator *g) {
    return (uint8_t)(SEGCOM_I2C_ADDRESS + g->vector->settings.sa0);
}

static vector_change strobe_on(const generator *g, transfer t, unsigned after_clocks) {
    bool e = !segcom_bus_is_8080(g->bus) || !t.read;
    return (vector_change){after_clocks * g->period_ps, parallel_controls(g) | data_pins(g),
                           g->chip->pinout->cs2 | pin_if(t.dc, SEGCOM_PIN_DC) |
                               pin_if(t.read, SEGCOM_PIN_RW) | pin_if(e, SEGCOM_PIN_E) | t.word};
}

/* By the strobe or by a chip select. The other pins move with it: there is no hold time. */
static vector_change strobe_off(generator *g, unsigned after_clocks) {
    segcom_pins cs2 = g->chip->pinout->cs2;
    segcom_pins mask = parallel_controls(g) | data_pins(g);
    segcom_pins strobes = SEGCOM_PIN_E | pin_if(segcom_bus_is_8080(g->bus), SEGCOM_PIN_RW);
    segcom_pins ending = strobes;
    if (one_in(g, 4))
        ending = cs2 && one_in(g, 2) ? cs2 : SEGCOM_PIN_CS;
    segcom_pins idle = segcom_idle_pins(g->chip, g->bus) ^ cs2;
    segcom_pins levels = (segcom_pins)segcom_rng_next(&g->rng) & mask;
    return (vector_change){after_clocks * g->period_ps, mask, (levels & ~ending) | (idle & ending)};
}

/* A serial transfer that stops after so many of its own clock pulses, with the bus held. */
static void begin_serial(generator *g, transfer t, unsigned pulses) {
    vector_statement s = {.kind = t.dc ? VECTOR_DATA : VECTOR_CMD, .hold = true, .cut = pulses};
    if (!t.read) {
        s.cut += g->bus == SEGCOM_BUS_I2C ? 2 * I2C_BYTE_PULSES : 0;
        emit_words(g, s, &t.word, 1);
        return;
    }
    s.address = own_address(g);
    emit_words(g, (vector_statement){.kind = VECTOR_I2C, .address = s.address, .hold = true},
               &(uint32_t){pin_if(t.dc, I2C_DATA)}, 1);
    s.kind = VECTOR_I2C_READ;
    s.amount = 2;
    emit(g, s);
}

void arm_transfer(generator *g, transfer t) {
    segcom_pins clock = segcom_serial_clock(g->chip, g->bus);
    segcom_pins data = segcom_serial_data(g->chip, g->bus);
    if (segcom_bus_is_parallel(g->bus)) {
        vector_change change = strobe_on(g, t, 1);
        emit_changes(g, &change, 1);
    } else if (g->bus == SEGCOM_BUS_I2C) {
        begin_serial(g, t, t.read ? 8 : 7);
        emit_change(g, 1, data, pin_if(t.read || t.word & 1U, data));
        emit_change(g, SDA_TURNAROUND, clock, clock);
    } else {
        emit_amount(g, VECTOR_RELEASE, 0);
        begin_serial(g, t, g->bus == SEGCOM_BUS_SPI3 ? 8 : 7);
        emit_change(g, 1, clock | data | SEGCOM_PIN_DC,
                    pin_if(t.word & 1U, data) | pin_if(t.dc, SEGCOM_PIN_DC));
    }
    pause_for(g, 1);
}

void fire_transfer(generator *g) {
    segcom_pins clock = segcom_serial_clock(g->chip, g->bus);
    if (segcom_bus_is_parallel(g->bus)) {
        vector_change change = strobe_off(g, 0);
        emit_changes(g, &change, 1);
    } else if (g->bus == SEGCOM_BUS_I2C) {
        emit_change(g, 0, clock, 0);
    } else {
        segcom_pins rising = clock | pin_if(one_in(g, 4), SEGCOM_PIN_CS);
        emit_change(g, 0, rising, rising);
    }
}

void pulse_reset(generator *g) {
    unsigned clocks = one_in(g, 2) ? 1 : any_scale(g, 32);
    const vector_change pulse[] = {{0, SEGCOM_PIN_RES, 0},
                                   {clocks * g->period_ps, SEGCOM_PIN_RES, SEGCOM_PIN_RES}};
    emit_changes(g, pulse, 2);
}

static transfer any_transfer(generator *g) {
    transfer t = {.dc = !one_in(g, 3)};
    t.read = can_access(g, SEGCOM_READ_STATUS) && one_in(g, 3);
    t.word = t.dc ? any_word(g) : any_command(g).bytes[0];
    return t;
}

/* Leaves the bus at any point of a transfer. */
static void begin_any_transfer(generator *g) {
    transfer t = any_transfer(g);
    if (segcom_bus_is_parallel(g->bus) || one_in(g, 4))
        arm_transfer(g, t);
    else
        begin_serial(g, t, between(g, 1, t.read ? 3 * I2C_BYTE_PULSES : I2C_BYTE_PULSES));
}

void scene_broken_transfer(generator *g) {
    begin_any_transfer(g);
    if (one_in(g, 3))
        pulse_reset(g);
    if (one_in(g, 4))
        fire_transfer(g);
    pause_for(g, below(g, 8));
    if (!one_in(g, 4))
        emit_amount(g, VECTOR_RELEASE, 0);
}

/* Parallel transfers on both sides of the closest spacing, and of the read latch's delay. */
void scene_rush(generator *g) {
    if (!segcom_bus_is_parallel(g->bus))
        return;
    vector_change changes[MOST_CHANGES];
    size_t count = 2 * (size_t)any_scale(g, 64);
    unsigned closest = one_in(g, 2) ? PARALLEL_GAP : between(g, 2, PARALLEL_GAP);
    unsigned spread = any_scale(g, 8);
    bool ram_only = !one_in(g, 3);
    bool read = one_in(g, 2);
    make_ready(g);
    open_ram(g, read);
    for (size_t i = 0; i < count; i += 2) {
        transfer t = any_transfer(g);
        if (ram_only)
            t = (transfer){.dc = true, .read = read != t.read, .word = any_word(g)};
        unsigned gap = closest + below(g, spread);
        unsigned idle = between(g, 1, gap - 1);
        changes[i] = strobe_on(g, t, idle);
        changes[i + 1] = strobe_off(g, gap - idle);
    }
    emit_changes(g, changes, count);
    pause_for(g, below(g, 2 * PARALLEL_GAP));
}

/* Any of the pins, now and then; the bus's clock and data, mostly. */
static segcom_pins noisy_pins(generator *g) {
    segcom_pins all = parallel_controls(g) | data_pins(g) | SEGCOM_PIN_CL;
    segcom_pins pins = (segcom_pins)segcom_rng_next(&g->rng) & all;
    if (!one_in(g, 4))
        pins |= segcom_serial_clock(g->chip, g->bus) | segcom_serial_data(g->chip, g->bus) |
                SEGCOM_PIN_E;
    return pins | pin_if(one_in(g, 8), SEGCOM_PIN_RES) | SEGCOM_PIN_CL;
}

void scene_noise(generator *g) {
    vector_change changes[MOST_CHANGES];
    size_t count = any_scale(g, MOST_CHANGES);
    segcom_pins pins = noisy_pins(g);
    segcom_pins clock = segcom_serial_clock(g->chip, g->bus);
    unsigned slowest = any_scale(g, 8);
    unsigned calm = any_scale(g, 16); /* the odds against anything but the clock moving */
    if (one_in(g, 2))
        begin_any_transfer(g);
    for (size_t i = 0; i < count; i++) {
        changes[i].delay_ps = between(g, 1, slowest) * g->period_ps;
        changes[i].mask = clock & pins && !one_in(g, calm) ? clock : pins;
        changes[i].levels = (segcom_pins)segcom_rng_next(&g->rng) & changes[i].mask;
        if (!one_in(g, 16))
            changes[i].levels |= changes[i].mask & SEGCOM_PIN_RES;
    }
    emit_changes(g, changes, count);
    segcom_pins sa0 = pin_if(g->bus == SEGCOM_BUS_I2C, g->chip->pinout->sa0);
    emit_change(g, 1, SEGCOM_PIN_RES | sa0, SEGCOM_PIN_RES | pin_if(g->vector->settings.sa0, sa0));
    emit_amount(g, VECTOR_RELEASE, 0);
}

/* Other chips' addresses, control bytes with Co set, long reads and repeated STARTs. */
void scene_i2c(generator *g) {
    if (g->bus != SEGCOM_BUS_I2C)
        return;
    vector_statement s = {.kind = VECTOR_I2C, .address = own_address(g), .hold = one_in(g, 3)};
    if (one_in(g, 3))
        s.address ^= (uint8_t)(1U << below(g, 7));
    uint32_t words[32];
    unsigned count = any_scale(g, sizeof words / sizeof *words);
    if (one_in(g, 4))
        s.cut = between(g, 1, (count + 1) * I2C_BYTE_PULSES);
    if (one_in(g, 3)) {
        s.kind = VECTOR_I2C_READ;
        s.amount = count;
        emit(g, s);
        return;
    }
    for (unsigned i = 0; i < count; i++) {
        words[i] = i % 2 && one_in(g, 2) ? any_command(g).bytes[0] : any_word(g);
        if (i % 2 == 0 && !one_in(g, 4))
            words[i] |= I2C_CONTINUE;
    }
    emit_words(g, s, words, count);
}
