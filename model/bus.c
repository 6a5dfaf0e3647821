/* From pins to transfers on the parallel buses and SPI, and the data pins in a read. */
#include "internal.h"

/* Chooses the pin changes that can mean anything on this bus. */
void segcom_bus_watch(segcom_model *m) {
    const segcom_pinout *pinout = m->config.chip->pinout;
    segcom_state *s = &m->state;
    if (is_parallel(m)) {
        s->bus_rises = s->bus_falls =
            SEGCOM_PIN_CS | pinout->cs2 | SEGCOM_PIN_DC | SEGCOM_PIN_RW | SEGCOM_PIN_E;
    } else if (m->bus == SEGCOM_BUS_I2C) {
        s->bus_rises = s->bus_falls = pinout->scl | pinout->sda_in;
    } else if (m->bus != SEGCOM_BUS_COUNT) {
        s->bus_rises = pinout->sclk | SEGCOM_PIN_CS;
        s->bus_falls = pinout->cs2;
    }
}

uint8_t segcom_status_byte(const segcom_model *m) {
    const segcom_chip *chip = m->config.chip;
    return (uint8_t)((m->regs.on ? 0 : chip->status_off) | (m->out.busy ? chip->status_busy : 0) |
                     (m->regs.locked ? chip->status_locked : 0) |
                     (m->regs.seg_remap ? 0 : chip->status_unmapped));
}

void segcom_bus_drive(segcom_model *m, uint32_t d, uint32_t d_oe) {
    if (m->out.d != d || m->out.d_oe != d_oe)
        m->state.changed = true;
    m->out.d = d;
    m->out.d_oe = d_oe;
}

void segcom_bus_complete(segcom_model *m, uint32_t word, unsigned flags) {
    segcom_state *s = &m->state;
    if (m->config.chip->refuses_when_busy && m->out.busy && s->busy_due != s->edge)
        flags |= TRANSFER_REFUSED;
    delay_put(&s->transfers, s->edge + LANDING_LATENCY, flags, word);
    s->timers_due = earlier(s->timers_due, s->transfers.due);
}

static bool is_selected(const segcom_model *m, segcom_pins pins) {
    segcom_pins cs2 = m->config.chip->pinout->cs2;
    return (pins & (SEGCOM_PIN_CS | cs2)) == cs2;
}

static bool is_strobed(const segcom_model *m, segcom_pins pins) {
    const segcom_pins both = SEGCOM_PIN_E | SEGCOM_PIN_RW;
    bool motorola = m->bus == SEGCOM_BUS_6800 || m->bus == SEGCOM_BUS_6800X16;
    return is_selected(m, pins) && (motorola ? (pins & SEGCOM_PIN_E) != 0 : (pins & both) != both);
}

static uint32_t data_pins(const segcom_model *m) {
    unsigned width = m->regs.wide_bus ? 9 : 8;
    return (UINT32_C(1) << (is_16_bit(m) ? 2 * width : width)) - 1;
}

void segcom_bus_refresh(segcom_model *m) {
    segcom_pins pins = m->state.port.seen;
    if (!(pins & SEGCOM_PIN_RW) || !is_strobed(m, pins)) {
        segcom_bus_drive(m, 0, 0);
        return;
    }
    uint32_t word = pins & SEGCOM_PIN_DC ? m->state.latch : segcom_status_byte(m);
    segcom_bus_drive(m, word & data_pins(m), data_pins(m));
}

void segcom_bus_take_word(segcom_model *m, uint32_t word) {
    m->state.port.ready = m->state.edge + PARALLEL_CYCLE;
    segcom_bus_complete(m, word & (is_parallel(m) ? data_pins(m) : 0xFF), TRANSFER_DC);
}

static void sample_parallel(segcom_model *m, segcom_pins before, segcom_pins now) {
    segcom_state *s = &m->state;
    if (!s->in_reset && is_strobed(m, before) && !is_strobed(m, now)) {
        bool read = before & SEGCOM_PIN_RW;
        unsigned flags = (before & SEGCOM_PIN_DC ? TRANSFER_DC : 0U) | (read ? TRANSFER_READ : 0U);
        if (s->edge < s->port.ready)
            flags |= TRANSFER_TOO_FAST;
        else
            s->port.ready = s->edge + PARALLEL_CYCLE;
        segcom_bus_complete(m, read ? m->out.d : before & data_pins(m), flags);
    }
    s->port.seen = now;
    segcom_bus_refresh(m);
}

static void sample_spi(segcom_model *m, segcom_pins before, segcom_pins now) {
    const segcom_pinout *pinout = m->config.chip->pinout;
    segcom_port *port = &m->state.port;
    bool selected = is_selected(m, now);
    if ((now & ~before & pinout->sclk) && (selected || is_selected(m, before))) {
        bool three_wire = m->bus == SEGCOM_BUS_SPI3;
        port->shifted = port->shifted << 1 | ((now & pinout->sdin) != 0);
        if (++port->bits == (three_wire ? 9 : 8)) {
            bool dc = three_wire ? port->shifted & 0x100 : now & SEGCOM_PIN_DC;
            segcom_bus_complete(m, port->shifted & 0xFF, dc ? TRANSFER_DC : 0);
            port->bits = 0;
        }
    }
    if (!selected && port->bits) {
        segcom_event event = {
            .kind = SEGCOM_EVENT_BITS_DISCARDED, .value = port->bits, .cause = SEGCOM_BY_CS};
        port->bits = 0;
        report(m, &event);
    }
}

void segcom_bus_sample(segcom_model *m, segcom_pins before, segcom_pins now) {
    if (is_parallel(m))
        sample_parallel(m, before, now);
    else if (m->state.in_reset)
        return;
    else if (m->bus == SEGCOM_BUS_I2C)
        segcom_i2c_sample(m, before, now);
    else
        sample_spi(m, before, now);
}
