/* An I2C master. Within a transaction, each step begins and ends with SCL just fallen. */
#include "tb/bus/driver.h"

enum { CONTROL_DATA = 0x40, BUS_CLEAR_PULSES = 9 };

static const segcom_pinout *pinout_of(const segcom_host *host) {
    return host->sim->config.chip->pinout;
}

static void set_scl(segcom_host *host, bool high) {
    segcom_sim_set_pins(host->sim, pinout_of(host)->scl, segcom_level(high));
}

static void set_sda(segcom_host *host, bool high) {
    segcom_sim_set_pins(host->sim, pinout_of(host)->sda_in, segcom_level(high));
}

static void wait_for(segcom_host *host, uint64_t interval_ps) {
    segcom_sim_advance(host->sim, segcom_host_stretch(host, interval_ps));
}

static bool chip_pulls_sda(const segcom_host *host) {
    return (host->sim->out->d_oe & pinout_of(host)->sda_out) != 0;
}

/* SCL's low time, which leaves SDA at `level`. */
static void low_time(segcom_host *host, bool level, bool is_data) {
    const segcom_intervals *t = &host->timing;
    wait_for(host, t->data_hold);
    set_sda(host, t->strict && is_data ? !level : level);
    wait_for(host, t->idle - t->data_hold - t->data_setup);
    set_sda(host, level);
    wait_for(host, t->data_setup);
}

static void high_time(segcom_host *host) {
    set_scl(host, true);
    wait_for(host, host->timing.active);
    set_scl(host, false);
}

/* One clock pulse. Returns SDA as it rises. */
static bool exchange(segcom_host *host, bool level, bool is_data) {
    low_time(host, level, is_data);
    bool seen = level && !chip_pulls_sda(host);
    high_time(host);
    segcom_host_count_pulse(host);
    return seen;
}

/* Raises SCL with SDA at `level`, ready for a START or STOP. A chip that was cut off while pulling
 * SDA low is first clocked until it lets go: the specification's bus clear. */
static void raise_for_condition(segcom_host *host, bool level) {
    low_time(host, level, false);
    for (unsigned pulse = 0; pulse < BUS_CLEAR_PULSES && chip_pulls_sda(host); pulse++) {
        high_time(host);
        low_time(host, level, false);
    }
    set_scl(host, true);
}

static bool is_idle(const segcom_host *host) {
    segcom_pins lines = pinout_of(host)->scl | pinout_of(host)->sda_in;
    return (host->sim->pins & lines) == lines && !chip_pulls_sda(host);
}

static void start(segcom_host *host) {
    if (!is_idle(host)) {
        set_scl(host, false);
        raise_for_condition(host, true);
        wait_for(host, host->timing.start_setup);
    }
    set_sda(host, false);
    wait_for(host, host->timing.start_hold);
    set_scl(host, false);
}

static void stop(segcom_host *host) {
    if (is_idle(host))
        return;
    set_scl(host, false);
    raise_for_condition(host, false);
    wait_for(host, host->timing.stop_setup);
    set_sda(host, true);
    wait_for(host, host->timing.bus_free);
}

static void write_byte(segcom_host *host, uint32_t byte) {
    for (unsigned bit = 8; bit-- && !host->is_cut;)
        exchange(host, byte >> bit & 1U, true);
    if (host->is_cut)
        return;
    if (exchange(host, true, false))
        host->nacks++;
    else
        host->acks++;
}

static uint32_t read_byte(segcom_host *host, bool last) {
    uint32_t byte = 0;
    for (unsigned bit = 0; bit < 8 && !host->is_cut; bit++)
        byte = byte << 1 | exchange(host, true, false);
    if (!host->is_cut)
        exchange(host, last, false);
    return byte;
}

static void address_chip(segcom_host *host, unsigned address, bool read) {
    if (host->is_cut)
        return;
    start(host);
    write_byte(host, address << 1 | read);
}

/* Where the RAM can be read, the last control byte chooses between it and the status. */
static void begin(segcom_host *host, segcom_access access) {
    const segcom_sim_config *config = &host->sim->config;
    unsigned address = SEGCOM_I2C_ADDRESS + (unsigned)config->sa0;
    bool read = access >= SEGCOM_READ_STATUS;
    if (!read || config->chip->i2c_reads_ram) {
        address_chip(host, address, false);
        write_byte(host, host->dc ? CONTROL_DATA : 0);
    }
    if (read)
        address_chip(host, address, true);
}

void segcom_host_begin_i2c(segcom_host *host, unsigned address, bool read) {
    segcom_host_prepare(host);
    address_chip(host, address, read);
}

const segcom_driver segcom_i2c_driver = {begin, write_byte, read_byte, stop};
