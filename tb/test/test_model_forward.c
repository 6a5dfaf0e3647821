/* Both fast-forwards against ticking, under seeded random traffic on every chip and bus. */
#include <string.h>

#include "greatest.h"
#include "model/model.h"
#include "tb/util/rng.h"

enum { TICKED, ADVANCED, SKIPPED, WAYS, STEPS = 250 };

static struct {
    segcom_model models[WAYS];
    uint64_t heard[WAYS]; /* a hash of the events */
    segcom_rng rng;
    segcom_pins pins;
    bool external_clock;
    unsigned rows_heard[WAYS];
    const char *fault;
} rig;

static uint32_t below(uint32_t bound) {
    return segcom_rng_below(&rig.rng, bound);
}

static void hear(void *context, const segcom_event *event) {
    uint64_t *hash = context;
    if (event->kind == SEGCOM_EVENT_ROW)
        rig.rows_heard[hash - rig.heard]++;
    else
        *hash = ((*hash * 31 + event->kind) * 31 + event->clock) * 31 + event->value;
}

static void require(bool holds, const char *fault) {
    if (!holds && !rig.fault)
        rig.fault = fault;
}

static segcom_outputs without_pulses(segcom_outputs out) {
    out.osc = out.dclk = out.scan_valid = out.scan_com = out.scan_seg = out.scan_banked = 0;
    memset(out.scan_width, 0, sizeof out.scan_width);
    return out;
}

static bool same(segcom_outputs a, segcom_outputs b) {
    return memcmp(&a, &b, sizeof a) == 0;
}

/* Ticks through a span that advance gave. True if its last clock begins a row. */
static bool tick_through(segcom_span span) {
    segcom_model *m = &rig.models[TICKED];
    const segcom_outputs held = without_pulses(m->out);
    for (uint64_t left = span.clocks; left > 0; left--) {
        segcom_model_tick(m, rig.pins);
        span.osc -= m->out.osc;
        span.dclk -= m->out.dclk;
        require(left == 1 || same(held, without_pulses(m->out)), "advance ran past a change");
    }
    require(span.osc == 0 && span.dclk == 0, "advance miscounted the pulses");
    require(same(m->out, rig.models[ADVANCED].out), "advance left other outputs");
    return m->out.row;
}

/* One skip of at most `limit`, and the same clocks the other two ways. */
static uint64_t skip_once(uint64_t limit, segcom_stop stop) {
    const segcom_outputs *out = &rig.models[TICKED].out;
    segcom_span left = segcom_model_skip(&rig.models[SKIPPED], rig.pins, limit, stop);
    const uint64_t clocks = left.clocks;
    bool at_stop = false;
    while (left.clocks > 0) {
        require(!at_stop, "skip ran past its stop");
        segcom_span span = segcom_model_advance(&rig.models[ADVANCED], rig.pins, left.clocks);
        at_stop = tick_through(span) &&
                  (stop == SEGCOM_STOP_AT_ROW || (stop == SEGCOM_STOP_AT_FRAME && out->frame));
        left = (segcom_span){left.clocks - span.clocks, left.osc - span.osc, left.dclk - span.dclk};
    }
    require(at_stop || clocks == limit, "skip stopped early");
    require(left.osc == 0 && left.dclk == 0, "skip miscounted the pulses");
    require(same(*out, rig.models[SKIPPED].out), "skip left other outputs");
    return clocks;
}

static void hold(uint64_t clocks) {
    while (clocks > 0 && !rig.fault) {
        bool toggle = rig.external_clock && below(2);
        rig.pins ^= toggle ? SEGCOM_PIN_CL : 0;
        uint64_t limit = rig.external_clock && clocks > 8 ? 1 + below(8) : clocks;
        clocks -= skip_once(limit, below(3) ? SEGCOM_STOP_NEVER : (segcom_stop)(1 + below(2)));
    }
}

static void set(segcom_pins mask, bool high) {
    rig.pins = high ? rig.pins | mask : rig.pins & ~mask;
}

static void step(segcom_pins mask, bool high) {
    set(mask, high);
    hold(1 + below(3));
}

static void send_bits(segcom_pins clock, segcom_pins data, uint32_t word, unsigned bits) {
    while (bits-- > 0) {
        step(clock, false);
        step(data, (word >> bits) & 1);
        step(clock, true);
    }
}

static void send_i2c(const segcom_pinout *p, bool dc, bool read, uint32_t word) {
    set(p->sa0, false);
    send_bits(p->scl, p->sda_in, 1, 1);
    step(p->sda_in, false);
    send_bits(p->scl, p->sda_in, SEGCOM_I2C_ADDRESS << 2U | (read ? 2U : 0U), 9);
    send_bits(p->scl, p->sda_in, dc ? 0x80 : 0, 9);
    send_bits(p->scl, p->sda_in, word << 1 | 1, 9);
    step(p->scl, false);
}

static void send(bool dc, bool read, uint32_t word) {
    const segcom_model *m = &rig.models[TICKED];
    const segcom_pinout *p = m->config.chip->pinout;
    set(SEGCOM_PIN_CS, false);
    set(p->cs2 | SEGCOM_PIN_RES, true);
    set(SEGCOM_PIN_DC, dc);
    if (m->bus == SEGCOM_BUS_I2C) {
        send_i2c(p, dc, read, word);
    } else if (m->bus == SEGCOM_BUS_SPI4 || m->bus == SEGCOM_BUS_SPI3) {
        send_bits(p->sclk, p->sdin, (dc ? 0x100 : 0) | (word & 0xFF),
                  m->bus == SEGCOM_BUS_SPI3 ? 9 : 8);
        hold(1);
    } else {
        bool motorola = m->bus == SEGCOM_BUS_6800 || m->bus == SEGCOM_BUS_6800X16;
        rig.pins = (rig.pins & ~(segcom_pins)SEGCOM_PIN_D) | word;
        set(SEGCOM_PIN_RW, read);
        set(SEGCOM_PIN_E, motorola || !read);
        hold(7 + below(read ? 40 : 3));
    }
    step(SEGCOM_PIN_CS, true);
}

static void send_any_command(const segcom_model *m) {
    const segcom_chip *chip = m->config.chip;
    unsigned count = 0;
    while (chip->commands[count])
        count++;
    const segcom_command *command = chip->commands[below(count)];
    bool locks = command->action == SEGCOM_DO_LOCK;
    send(false, false, segcom_rng_between(&rig.rng, command->first, command->last));
    for (unsigned i = 0; i < segcom_command_length(command, m->ls); i++)
        send(chip->colours > 1, false, locks ? 0x12 : below(below(2) ? 256 : 24));
}

static void send_data(const segcom_model *m, bool read) {
    if (m->config.chip->colours > 1)
        send(false, false, read ? 0x5D : 0x5C);
    for (unsigned words = below(24); words > 0; words--)
        send(below(12) != 0 || !read, read, below(SEGCOM_PIN_D + 1));
}

static void do_anything(const segcom_model *m) {
    unsigned choice = below(100);
    if (choice < 50) {
        send_any_command(m);
    } else if (choice < 70) {
        send_data(m, choice < 55);
    } else if (choice < 80) {
        send(false, false, 0xAF);
    } else if (choice < 95) {
        hold(below(3000));
    } else if (choice < 99) {
        for (unsigned changes = below(30); changes > 0; changes--)
            step(below(SEGCOM_PIN_RES), below(2));
    } else {
        step(SEGCOM_PIN_RES, false);
    }
}

/* Short frames that scroll as fast as they can, or that repeat so that skip can leap over them. */
static void run_frames(const segcom_model *m, bool scrolling) {
    bool colour = m->config.chip->colours > 1;
    step(SEGCOM_PIN_RES, false);
    step(SEGCOM_PIN_RES, true);
    hold(40);
    send(false, false, colour ? 0xCA : 0xA8);
    send(colour, false, below(4));
    send(false, false, 0xAF);
    send(false, false, colour ? 0x96 : 0x26);
    for (unsigned i = 0; i < m->list.length && m->list.count < m->list.length; i++)
        send(colour, false, (const uint32_t[]){1, 0, 4, 7, 0, 0, 127}[i]);
    if (scrolling)
        send(false, false, colour ? 0x9F : 0x2F);
    hold(40000);
    send_data(m, false);
    hold(20000);
}

static void power_up(const segcom_chip *chip, segcom_bus bus, uint64_t seed) {
    rig.rng = (segcom_rng){seed};
    rig.pins = SEGCOM_PIN_CS | SEGCOM_PIN_RES;
    rig.fault = NULL;
    rig.external_clock = below(5) == 0;
    segcom_model_config config = {.chip = chip,
                                  .straps = chip->pinout->straps[bus] |
                                            (rig.external_clock ? 0 : SEGCOM_PIN_CLS) |
                                            (below(2) ? SEGCOM_PIN_LS : 0),
                                  .clk_khz = chip->min_clk_khz + below(2) * below(3000),
                                  .observer = hear};
    for (unsigned way = 0; way < WAYS; way++) {
        rig.heard[way] = 0;
        config.context = &rig.heard[way];
        require(segcom_model_init(&rig.models[way], &config), "init refused");
    }
}

TEST fast_forwards_equal_ticking(const segcom_chip *chip) {
    const segcom_model *ticked = &rig.models[TICKED];
    memset(rig.rows_heard, 0, sizeof rig.rows_heard);
    for (segcom_bus bus = SEGCOM_BUS_6800; bus < SEGCOM_BUS_COUNT; bus++) {
        if (!segcom_chip_has_bus(chip, bus))
            continue;
        power_up(chip, bus, (uint64_t)chip->id * SEGCOM_BUS_COUNT + bus);
        for (unsigned i = 0; i < STEPS; i++)
            do_anything(ticked);
        run_frames(ticked, true);
        run_frames(ticked, false);
        ASSERT_FALSEm(rig.fault, rig.fault);
        for (unsigned way = ADVANCED; way < WAYS; way++) {
            ASSERT_EQ(rig.heard[TICKED], rig.heard[way]);
            ASSERT_MEM_EQ(&ticked->regs, &rig.models[way].regs, sizeof ticked->regs);
            ASSERT_MEM_EQ(ticked->ram, rig.models[way].ram, sizeof ticked->ram);
        }
    }
    ASSERT_EQ(rig.rows_heard[TICKED], rig.rows_heard[ADVANCED]);
    ASSERTm("no frame was leapt over", rig.rows_heard[SKIPPED] < rig.rows_heard[TICKED]);
    PASS();
}

SUITE(model_forward) {
    for (unsigned i = 0; i < SEGCOM_CHIP_COUNT; i++)
        RUN_TEST1(fast_forwards_equal_ticking, segcom_chip_at(i));
}
