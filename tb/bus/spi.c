/* 4-wire and 3-wire SPI, in mode 0. */
#include "tb/bus/driver.h"

static bool has_dc_pin(const segcom_host *host) {
    return host->sim->config.bus == SEGCOM_BUS_SPI4;
}

static void begin(segcom_host *host, segcom_access access) {
    (void)access;
    segcom_host_select(host, host->sim->config.chip->pinout->sclk);
    if (has_dc_pin(host) && !host->timing.strict)
        segcom_sim_set_pins(host->sim, SEGCOM_PIN_DC, segcom_level(host->dc));
}

/* Returns as SCLK rises. The chip takes D/C# with the last bit. */
static void write_bit(segcom_host *host, bool bit, bool takes_dc) {
    const segcom_intervals *t = &host->timing;
    const segcom_pinout *pinout = host->sim->config.chip->pinout;
    uint64_t now = host->sim->now.time_ps;
    uint64_t setup = segcom_host_stretch(host, t->data_setup);
    uint64_t dc_setup = takes_dc ? segcom_host_stretch(host, t->dc_setup) : 0;
    uint64_t rise = segcom_later(host->clock_free, segcom_later(now, host->data_free) + setup);
    if (takes_dc)
        rise = segcom_later(rise, segcom_later(now, host->dc_free) + dc_setup);
    rise = host->last_edge = segcom_host_first_edge(host, rise);

    uint64_t fall = rise + segcom_host_stretch(host, t->active);
    host->clock_free = segcom_later(rise + t->cycle, fall + segcom_host_stretch(host, t->idle));
    host->data_free = rise + segcom_host_stretch(host, t->data_hold);
    segcom_host_present(host, pinout->sdin, segcom_level(bit), rise - setup, host->data_free);
    if (takes_dc) {
        host->dc_free = rise + segcom_host_stretch(host, t->dc_hold);
        segcom_host_present(host, SEGCOM_PIN_DC, segcom_level(host->dc), rise - dc_setup,
                            host->dc_free);
    }
    segcom_host_queue(host, rise, pinout->sclk, pinout->sclk);
    segcom_host_queue(host, fall, pinout->sclk, 0);
    segcom_host_run_to(host, rise);
    segcom_host_count_pulse(host);
}

static void write_word(segcom_host *host, uint32_t word) {
    if (!has_dc_pin(host) && !host->is_cut)
        write_bit(host, host->dc, false);
    for (unsigned bit = 8; bit-- && !host->is_cut;)
        write_bit(host, word >> bit & 1U, bit == 0 && has_dc_pin(host));
}

const segcom_driver segcom_spi_driver = {begin, write_word, NULL, segcom_host_deselect};
