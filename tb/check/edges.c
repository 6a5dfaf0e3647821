/* timing: measures the intervals between the host's pin changes, in real time and apart from clk.
 * Traffic for other chips is left alone. tb/bus/ac.h says where each interval begins and ends. */
#include "tb/check/internal.h"

enum { BYTE_RISES = 8, ACK_RISE = 9 };

static const check_edges none_yet = {NEVER, NEVER, NEVER, NEVER, NEVER, NEVER,
                                     NEVER, NEVER, NEVER, NEVER, NEVER};

static bool in_reset(const check_timing *t) {
    return !(t->pins & SEGCOM_PIN_RES);
}

static void too_short(segcom_checker *c, check_interval interval, int64_t measured_ps) {
    check_timing *t = &c->timing;
    uint64_t shortfall = (uint64_t)(t->least_ps[interval] - measured_ps);
    /* A sampled interval is less than one period longer than it looks. */
    if (shortfall < t->resolution_ps || in_reset(t))
        return;
    struct check_held *held = &t->held[interval];
    if (t->i2c != I2C_ADDRESS)
        segcom_intervals_report(c, interval, measured_ps, &t->now);
    else if (!held->held || measured_ps < held->measured_ps)
        *held = (struct check_held){true, measured_ps, t->now};
}

static inline void measure(segcom_checker *c, check_interval interval, uint64_t from, uint64_t to) {
    if (from != NEVER && (int64_t)to - (int64_t)from < c->timing.least_ps[interval])
        too_short(c, interval, (int64_t)to - (int64_t)from);
}

static inline void since(segcom_checker *c, check_interval interval, uint64_t from) {
    measure(c, interval, from, c->timing.now.time_ps);
}

static bool is_selected(const segcom_checker *c, segcom_pins pins) {
    segcom_pins cs2 = c->chip->pinout->cs2;
    return (pins & (SEGCOM_PIN_CS | cs2)) == cs2;
}

/* The first change after the edge that took a level ends its hold time. */
static inline void end_holds(segcom_checker *c, segcom_pins changed) {
    check_timing *t = &c->timing;
    check_edges *at = &t->at;
    if (changed & t->data_pins) {
        since(c, T_DATA_HOLD, at->data_taken);
        if (at->data_taken != NEVER)
            since(c, T_DATA_VALID, at->data);
        at->data_taken = NEVER;
        at->data = t->now.time_ps;
    }
    if (changed & t->dc_pins) {
        since(c, T_DC_HOLD, at->dc_taken);
        at->dc_taken = NEVER;
        at->dc = t->now.time_ps;
    }
}

static bool strobe_is_on(const segcom_checker *c, segcom_pins pins) {
    const segcom_pins both = SEGCOM_PIN_E | SEGCOM_PIN_RW;
    bool on = segcom_bus_is_8080(c->sim->config.bus) ? (pins & both) != both : pins & SEGCOM_PIN_E;
    return on && is_selected(c, pins);
}

static void end_strobe(segcom_checker *c) {
    check_timing *t = &c->timing;
    check_edges *at = &t->at;
    uint64_t now = t->now.time_ps;
    bool read = t->before & SEGCOM_PIN_RW;
    if (in_reset(t) && !read)
        segcom_traffic_in_reset(c, &t->now);
    since(c, read ? T_ACTIVE_READ : T_ACTIVE, at->lead);
    if (at->lead != NEVER)
        measure(c, T_DC_SETUP, at->dc, at->lead);
    /* Strobes of unequal length make two cycle times; the longer is given the benefit. */
    if (at->lead_before != NEVER && at->lead - at->lead_before > now - at->trail)
        measure(c, T_CYCLE, at->lead_before, at->lead);
    else
        since(c, T_CYCLE, at->trail);
    if (!read)
        since(c, T_DATA_SETUP, at->data);
    at->data_taken = read ? NEVER : now;
    /* A host may make CS# itself the strobe. */
    at->cs_needed = read || !is_selected(c, t->pins) ? NEVER : now;
    at->trail = at->dc_taken = now;
}

static void judge_parallel(segcom_checker *c, segcom_pins changed) {
    check_timing *t = &c->timing;
    check_edges *at = &t->at;
    bool was_on = strobe_is_on(c, t->before);
    bool is_on = strobe_is_on(c, t->pins);
    if (was_on && !is_on)
        end_strobe(c);
    end_holds(c, changed);
    if (is_on && !was_on) {
        since(c, T_IDLE, at->trail);
        at->lead_before = at->lead;
        at->lead = t->now.time_ps;
    }
    if (!is_selected(c, t->pins)) {
        since(c, T_CS_HOLD, at->cs_needed);
        at->cs_needed = NEVER;
    }
}

static void take_spi_bit(segcom_checker *c) {
    check_timing *t = &c->timing;
    check_edges *at = &t->at;
    since(c, T_CYCLE, at->lead);
    since(c, T_IDLE, at->trail);
    since(c, T_DATA_SETUP, at->data);
    since(c, T_CS_SETUP, at->select);
    at->select = NEVER;
    at->lead = at->data_taken = at->cs_needed = t->now.time_ps;
    t->last_bit = t->now;
    if (++t->bits < BYTE_RISES + (c->sim->config.bus == SEGCOM_BUS_SPI3 ? 1U : 0U))
        return;
    t->bits = 0;
    since(c, T_DC_SETUP, at->dc);
    at->dc_taken = t->now.time_ps;
    if (in_reset(t))
        segcom_traffic_in_reset(c, &t->now);
}

static void judge_spi(segcom_checker *c, segcom_pins changed) {
    check_timing *t = &c->timing;
    check_edges *at = &t->at;
    bool was_selected = is_selected(c, t->before);
    bool selected = is_selected(c, t->pins);
    end_holds(c, changed);
    if (!was_selected && !selected)
        return;
    if (!was_selected)
        at->select = t->now.time_ps;
    if (changed & t->pins & t->clock_pin) {
        take_spi_bit(c);
    } else if (changed & t->clock_pin) {
        since(c, T_ACTIVE, at->lead);
        at->trail = t->now.time_ps;
    }
    if (!selected) {
        since(c, T_CS_HOLD, at->cs_needed);
        at->lead = at->trail = at->cs_needed = NEVER;
        t->bits = 0;
    }
}

static void start_or_stop(segcom_checker *c, bool stop) {
    check_timing *t = &c->timing;
    check_edges *at = &t->at;
    uint64_t rise = at->lead;
    uint64_t last_stop = at->stop;
    if (stop && t->i2c == I2C_OURS)
        since(c, T_STOP_SETUP, rise);
    *at = none_yet;
    t->bits = t->shifted = 0;
    t->read = false;
    t->i2c = stop ? I2C_IGNORING : I2C_ADDRESS;
    if (stop) {
        at->stop = t->now.time_ps;
        return;
    }
    for (unsigned i = 0; i < T_COUNT; i++)
        t->held[i].held = false;
    since(c, T_BUS_FREE, last_stop);
    since(c, T_START_SETUP, rise);
    at->start = t->now.time_ps;
}

static void take_i2c_address(segcom_checker *c) {
    check_timing *t = &c->timing;
    t->read = t->shifted & 1U;
    t->i2c = t->shifted >> 1 == own_address(c) ? I2C_OURS : I2C_IGNORING;
    if (t->i2c == I2C_IGNORING)
        return;
    if (in_reset(t))
        segcom_traffic_in_reset(c, &t->now);
    for (unsigned i = 0; i < T_COUNT; i++)
        if (t->held[i].held)
            segcom_intervals_report(c, (check_interval)i, t->held[i].measured_ps,
                                    &t->held[i].origin);
}

/* In a recording the chip moves SDA too, around each acknowledge and throughout a read, so only
 * the bits that the host sends are measured. */
static void scl_falls(segcom_checker *c) {
    check_timing *t = &c->timing;
    check_edges *at = &t->at;
    since(c, T_START_HOLD, at->start);
    since(c, T_ACTIVE, at->lead);
    at->start = NEVER;
    at->trail = t->now.time_ps;
    at->data_taken = t->bits < BYTE_RISES && !t->read ? t->now.time_ps : NEVER;
    if (t->bits == BYTE_RISES && t->i2c == I2C_ADDRESS)
        take_i2c_address(c);
    if (t->bits == ACK_RISE)
        t->bits = 0;
}

static void scl_rises(segcom_checker *c) {
    check_timing *t = &c->timing;
    check_edges *at = &t->at;
    since(c, T_CYCLE, at->lead);
    since(c, T_IDLE, at->trail);
    if (++t->bits <= BYTE_RISES && !t->read)
        since(c, T_DATA_SETUP, at->data);
    t->shifted = t->shifted << 1 | ((t->pins & t->data_pins) != 0);
    t->last_bit = t->now;
    at->lead = t->now.time_ps;
}

static void judge_i2c(segcom_checker *c, segcom_pins changed) {
    check_timing *t = &c->timing;
    bool rises = changed & t->pins & t->clock_pin;
    if (t->before & t->pins & t->clock_pin) {
        if (changed & t->data_pins)
            start_or_stop(c, t->pins & t->data_pins);
    } else if (t->i2c == I2C_IGNORING) {
        if (rises)
            t->at.lead = t->now.time_ps;
    } else {
        if (changed & t->before & t->clock_pin)
            scl_falls(c);
        end_holds(c, changed);
        if (rises)
            scl_rises(c);
    }
}

static void judge_reset(segcom_checker *c) {
    check_timing *t = &c->timing;
    t->i2c = I2C_IGNORING;
    t->bits = 0;
    t->at = none_yet;
    if (in_reset(t))
        t->reset_fell = t->now.time_ps;
    else
        since(c, T_RESET, t->reset_fell);
}

void segcom_edges_flush(segcom_checker *c) {
    check_timing *t = &c->timing;
    segcom_pins changed = t->before ^ t->pins;
    if (!changed)
        return;
    if (changed & SEGCOM_PIN_RES)
        judge_reset(c);
    if (!t->clock_pin)
        judge_parallel(c, changed);
    else if (c->sim->config.bus == SEGCOM_BUS_I2C)
        judge_i2c(c, changed);
    else
        judge_spi(c, changed);
    t->before = t->pins;
}

void segcom_edges_change(segcom_checker *c, segcom_pins before) {
    check_timing *t = &c->timing;
    if (c->sim->now.time_ps != t->now.time_ps) {
        segcom_edges_flush(c);
        t->before = before; /* they differ if the simulation has been hidden */
    }
    t->pins = c->sim->pins;
    t->now = c->sim->now;
    if (is_selected(c, before) && !is_selected(c, t->pins))
        t->deselected = t->now;
}

void segcom_edges_init(segcom_checker *c) {
    check_timing *t = &c->timing;
    segcom_bus bus = c->sim->config.bus;
    t->clock_pin = segcom_serial_clock(c->chip, bus);
    t->data_pins =
        t->clock_pin ? segcom_serial_data(c->chip, bus) : (1U << segcom_bus_bits(c->chip, bus)) - 1;
    if (bus == SEGCOM_BUS_SPI4 || !t->clock_pin)
        t->dc_pins = SEGCOM_PIN_DC;
    if (!t->clock_pin && !segcom_bus_is_8080(bus))
        t->dc_pins |= SEGCOM_PIN_RW;
    t->before = t->pins = c->sim->pins;
    t->at = none_yet;
    t->reset_fell = NEVER;
}
