#include "tb/capture/edges.h"

static unsigned when(bool condition, unsigned edges) {
    return edges & -(unsigned)condition; /* no branch: data bits cannot be predicted */
}

static unsigned parallel_edges(const capture_probes *probes, segcom_pins before, segcom_pins now) {
    bool was_on = capture_strobes(probes, before);
    bool is_on = capture_strobes(probes, now);
    segcom_pins carried = SEGCOM_PIN_D | SEGCOM_PIN_DC | SEGCOM_PIN_RW;
    return when(was_on && !is_on, CAPTURE_TAKE | when(before & SEGCOM_PIN_RW, CAPTURE_READ_END)) |
           when(is_on && !was_on, CAPTURE_READY) | when((before ^ now) & carried, CAPTURE_DATA);
}

static unsigned spi_edges(const capture_probes *probes, segcom_pins before, segcom_pins now) {
    bool was = capture_selects(probes, before);
    bool is = capture_selects(probes, now);
    return when(~before & now & probes->clock, was || is ? CAPTURE_TAKE : CAPTURE_STRAY_RISE) |
           when(before & ~now & probes->clock, CAPTURE_READY) |
           when((before ^ now) & (probes->data | SEGCOM_PIN_DC), CAPTURE_DATA) |
           when(is != was, is ? CAPTURE_SELECT : CAPTURE_DESELECT);
}

static unsigned i2c_edges(const capture_probes *probes, segcom_pins before, segcom_pins now) {
    bool condition = (before & now & probes->clock) && ((before ^ now) & probes->data);
    return when(~before & now & probes->clock, CAPTURE_TAKE) |
           when(before & ~now & probes->clock, CAPTURE_READY) |
           when(condition, now & probes->data ? CAPTURE_STOP : CAPTURE_START);
}

unsigned capture_edges(const capture_probes *probes, segcom_pins before, segcom_pins now) {
    unsigned edges = when((before ^ now) & SEGCOM_PIN_RES,
                          now & SEGCOM_PIN_RES ? CAPTURE_RELEASE : CAPTURE_RESET) |
                     when((before ^ now) & SEGCOM_PIN_CL, CAPTURE_CL_EDGE);
    if (probes->bus == SEGCOM_BUS_I2C)
        return edges | i2c_edges(probes, before, now);
    return edges | (probes->clock ? spi_edges : parallel_edges)(probes, before, now);
}

bool capture_follow_i2c(capture_i2c *i2c, const capture_probes *probes,
                        const capture_change *change) {
    if (change->edges & (CAPTURE_START | CAPTURE_STOP))
        *i2c = (capture_i2c){.busy = change->edges & CAPTURE_START};
    if (!i2c->busy || !(change->edges & CAPTURE_TAKE))
        return false;
    if (i2c->bits == 9)
        i2c->bits = i2c->shifted = 0;
    i2c->shifted = i2c->shifted << 1 | ((change->pins & probes->data) != 0);
    if (++i2c->bits < 9)
        return false;
    if (!i2c->bytes++)
        i2c->address = i2c->shifted >> 1;
    return true;
}
