/* The 6800 and 8080 buses.
 *
 *               lead        trail
 *   strobe  _____/-----------\______    E; RD# and WR# are upside down
 *   D/C#    xxx<--------------->xxxx
 *   D       xxxxxxxxxx<--------->xxx
 */
#include "tb/bus/driver.h"

static bool is_8080(const segcom_host *host) {
    return segcom_bus_is_8080(host->sim->config.bus);
}

static void begin(segcom_host *host, segcom_access access) {
    (void)access;
    segcom_host_select(host, is_8080(host) ? SEGCOM_PIN_E | SEGCOM_PIN_RW : SEGCOM_PIN_E);
}

/* Queues one strobe, no sooner than `lead`, with D/C# and R/W# around it. Returns its start; its
 * end is host->last_edge. */
static uint64_t queue_strobe(segcom_host *host, bool read, uint64_t lead, uint64_t length) {
    const segcom_intervals *t = &host->timing;
    uint64_t cycle = segcom_host_stretch(host, read ? t->cycle_read : t->cycle);
    uint64_t setup = segcom_host_stretch(host, t->dc_setup);
    lead = segcom_later(lead, host->clock_free);
    lead = segcom_later(lead, segcom_later(host->sim->now.time_ps, host->dc_free) + setup);
    if (cycle > length)
        lead = segcom_later(lead, host->last_edge + cycle - length);
    lead = segcom_host_first_edge(host, lead);
    uint64_t trail = host->last_edge = lead + length;
    host->clock_free = segcom_later(lead + cycle, trail + t->idle);
    host->dc_free = trail + segcom_host_stretch(host, t->dc_hold);

    segcom_pins address = SEGCOM_PIN_DC | (is_8080(host) ? 0U : SEGCOM_PIN_RW);
    segcom_pins levels = (host->dc ? SEGCOM_PIN_DC : 0U) | (read ? SEGCOM_PIN_RW : 0U);
    segcom_host_present(host, address, levels, lead - setup, host->dc_free);
    segcom_pins strobe = is_8080(host) && !read ? SEGCOM_PIN_RW : SEGCOM_PIN_E;
    segcom_host_queue(host, lead, strobe, segcom_level(!is_8080(host)));
    segcom_host_queue(host, trail, strobe, segcom_level(is_8080(host)));
    return lead;
}

static void write_word(segcom_host *host, uint32_t word) {
    const segcom_intervals *t = &host->timing;
    uint64_t length = segcom_host_stretch(host, t->active);
    uint64_t setup = segcom_host_stretch(host, t->data_setup);
    uint64_t ready = segcom_later(host->sim->now.time_ps, host->data_free) + setup;
    queue_strobe(host, false, ready > length ? ready - length : 0, length);
    host->data_free = host->last_edge + segcom_host_stretch(host, t->data_hold);
    segcom_pins pins = host->sim->config.chip->colours > 1 ? SEGCOM_PIN_D : UINT8_MAX;
    segcom_host_present(host, pins, word, host->last_edge - setup, host->data_free);
    segcom_host_run_to(host, host->last_edge);
}

/* The shortest strobe ends 20 ns before the access time, and the data's hold time covers that.
 * Here the hold is two clocks, so above 100 MHz the host has to look sooner. */
static uint32_t read_word(segcom_host *host, bool last) {
    (void)last;
    const segcom_intervals *t = &host->timing;
    uint64_t lead = queue_strobe(host, true, 0, segcom_host_stretch(host, t->active_read));
    uint64_t held = host->last_edge + segcom_clock_time(host->sim->config.clk_khz, 2);
    uint64_t valid = t->strict ? lead + t->access : host->last_edge;
    segcom_host_run_to(host, valid < held ? valid : held);
    uint32_t word = host->sim->out->d;
    segcom_host_run_to(host, host->last_edge);
    return word;
}

const segcom_driver segcom_parallel_driver = {begin, write_word, read_word, segcom_host_deselect};
