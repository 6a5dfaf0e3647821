/* The I2C slave (SPD0301 section 7.1.5, SSD0303 section 7.8). */
#include "internal.h"

enum { CONTROL_CO = 0x80, CONTROL_DC = 0x40, BYTE_RISES = 8, ACK_RISE = 9 };

static void show_sda(segcom_model *m, bool high) {
    segcom_bus_drive(m, 0, high ? 0 : m->config.chip->pinout->sda_out);
}

static void start_or_stop(segcom_model *m, bool stop) {
    segcom_port *port = &m->state.port;
    /* The last rise belongs to the condition itself, not to a byte. */
    if (port->i2c != SEGCOM_I2C_READ_BYTE && port->bits > 1 && port->bits <= BYTE_RISES)
        report(m, &(segcom_event){.kind = SEGCOM_EVENT_BITS_DISCARDED,
                                  .value = port->bits - 1,
                                  .cause = stop ? SEGCOM_BY_STOP : SEGCOM_BY_START});
    port->i2c = stop ? SEGCOM_I2C_IDLE : SEGCOM_I2C_ADDRESS_BYTE;
    port->bits = 0;
    show_sda(m, true);
}

static void load(segcom_model *m) {
    segcom_port *port = &m->state.port;
    bool data = m->config.chip->i2c_reads_ram && (port->control & CONTROL_DC);
    port->i2c = SEGCOM_I2C_READ_BYTE;
    port->sending = data ? (uint8_t)m->state.latch : segcom_status_byte(m);
    segcom_bus_complete(m, port->sending, TRANSFER_READ | (data ? TRANSFER_DC : 0));
    show_sda(m, port->sending & 0x80);
}

static void take_byte(segcom_model *m, segcom_pins now) {
    segcom_port *port = &m->state.port;
    uint8_t byte = (uint8_t)port->shifted;
    if (port->i2c == SEGCOM_I2C_ADDRESS_BYTE) {
        unsigned address = byte >> 1U;
        bool ours = address == SEGCOM_I2C_ADDRESS + (now & m->config.chip->pinout->sa0 ? 1U : 0U);
        report(m, &(segcom_event){.kind = SEGCOM_EVENT_I2C_ADDRESS,
                                  .value = address,
                                  .read = byte & 1,
                                  .lost = !ours});
        if (!ours) {
            port->i2c = SEGCOM_I2C_IDLE;
            port->bits = 0;
            return;
        }
    } else if (port->i2c == SEGCOM_I2C_CONTROL_BYTE) {
        port->control = byte;
        report(m, &(segcom_event){.kind = SEGCOM_EVENT_I2C_CONTROL, .value = byte});
    } else {
        segcom_bus_complete(m, byte, port->control & CONTROL_DC ? TRANSFER_DC : 0);
    }
    show_sda(m, false);
}

/* After the acknowledge clock, whose bit is now the lowest that was shifted in. */
static void begin_next_byte(segcom_model *m) {
    segcom_port *port = &m->state.port;
    port->bits = 0;
    if (port->i2c == SEGCOM_I2C_READ_BYTE) {
        if (port->shifted & 1)
            port->i2c = SEGCOM_I2C_IDLE;
        else
            load(m);
    } else if (port->i2c == SEGCOM_I2C_ADDRESS_BYTE && (port->shifted & 2)) {
        load(m);
    } else {
        bool control = port->i2c == SEGCOM_I2C_ADDRESS_BYTE ||
                       (port->i2c == SEGCOM_I2C_DATA_BYTE && (port->control & CONTROL_CO));
        port->i2c = control ? SEGCOM_I2C_CONTROL_BYTE : SEGCOM_I2C_DATA_BYTE;
        show_sda(m, true);
    }
}

static void scl_fell(segcom_model *m, segcom_pins now) {
    const segcom_port *port = &m->state.port;
    if (port->bits == ACK_RISE)
        begin_next_byte(m);
    else if (port->i2c == SEGCOM_I2C_READ_BYTE)
        show_sda(m, port->bits == BYTE_RISES || ((port->sending << port->bits) & 0x80));
    else if (port->bits == BYTE_RISES)
        take_byte(m, now);
}

void segcom_i2c_sample(segcom_model *m, segcom_pins before, segcom_pins now) {
    const segcom_pinout *pinout = m->config.chip->pinout;
    segcom_port *port = &m->state.port;
    bool sda = now & pinout->sda_in;
    if (before & now & pinout->scl) {
        if ((before ^ now) & pinout->sda_in)
            start_or_stop(m, sda);
    } else if (port->i2c == SEGCOM_I2C_IDLE) {
        return;
    } else if (now & pinout->scl) {
        port->shifted = port->shifted << 1 | sda;
        port->bits++;
    } else if (before & pinout->scl) {
        scl_fell(m, now);
    }
}
