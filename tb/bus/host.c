#include "tb/bus/host.h"

#include "tb/bus/driver.h"

/* The SSD0303 needs 2 us; the SH1106 is busy for 1 us and some clocks. */
#define RESET_RECOVERY (3 * SEGCOM_US)

static const segcom_driver *driver_of(const segcom_host *host) {
    segcom_bus bus = host->sim->config.bus;
    if (bus == SEGCOM_BUS_I2C)
        return &segcom_i2c_driver;
    return segcom_bus_is_spi(bus) ? &segcom_spi_driver : &segcom_parallel_driver;
}

segcom_host segcom_host_on(segcom_sim *sim) {
    return (segcom_host){.sim = sim};
}

bool segcom_check_access(const segcom_chip *chip, segcom_bus bus, segcom_access access,
                         segcom_error *error) {
    if (access >= SEGCOM_READ_STATUS && segcom_bus_is_spi(bus))
        return segcom_fail(error, NULL, 0, "nothing can be read over %s", segcom_bus_name(bus));
    if (access == SEGCOM_READ_DATA && bus == SEGCOM_BUS_I2C && !chip->i2c_reads_ram)
        return segcom_fail(error, NULL, 0, "the %s gives only its status over i2c, not its RAM",
                           chip->title);
    return true;
}

void segcom_host_run_to(segcom_host *host, uint64_t time_ps) {
    unsigned done = 0;
    while (done < host->queued && host->queue[done].time <= time_ps) {
        uint64_t time = host->queue[done].time;
        segcom_sim_advance_to(host->sim, time);
        segcom_pins pins = host->sim->pins;
        for (; done < host->queued && host->queue[done].time == time; done++)
            pins ^= (pins ^ host->queue[done].levels) & host->queue[done].mask;
        segcom_sim_set_pins(host->sim, ~(segcom_pins)0, pins);
    }
    host->queued -= done;
    for (unsigned i = 0; i < host->queued; i++)
        host->queue[i] = host->queue[done + i];
    if (host->sim->now.time_ps < time_ps)
        segcom_sim_advance_to(host->sim, time_ps);
}

static void drain(segcom_host *host) {
    if (host->queued)
        segcom_host_run_to(host, host->queue[host->queued - 1].time);
    segcom_host_run_to(host, segcom_later(host->data_free, host->dc_free));
}

void segcom_host_select(segcom_host *host, segcom_pins idle) {
    segcom_sim *sim = host->sim;
    const segcom_chip *chip = sim->config.chip;
    idle |= chip->pinout->cs2;
    /* Raw pin changes may have left the bus anywhere. */
    segcom_pins levels = segcom_idle_pins(chip, sim->config.bus);
    if ((sim->pins ^ levels) & idle) {
        segcom_sim_advance(sim, host->timing.cycle);
        segcom_sim_set_pins(sim, idle, levels);
        segcom_sim_advance(sim, host->timing.cycle);
    }
    host->selecting = (sim->pins & SEGCOM_PIN_CS) != 0;
}

uint64_t segcom_host_first_edge(segcom_host *host, uint64_t edge) {
    if (!host->selecting)
        return edge;
    uint64_t setup = segcom_host_stretch(host, host->timing.cs_setup);
    edge = segcom_later(edge, host->sim->now.time_ps + setup);
    segcom_host_queue(host, edge - setup, SEGCOM_PIN_CS, 0);
    host->selecting = false;
    return edge;
}

void segcom_host_deselect(segcom_host *host) {
    uint64_t rise = segcom_later(host->sim->now.time_ps,
                                 host->last_edge + segcom_host_stretch(host, host->timing.cs_hold));
    segcom_host_queue(host, rise, SEGCOM_PIN_CS, SEGCOM_PIN_CS);
    drain(host);
    /* On SPI the chip must see CS# high to drop a partial byte. */
    if (segcom_bus_is_spi(host->sim->config.bus))
        segcom_host_run_to(host, rise + host->timing.idle);
}

void segcom_host_reset(segcom_host *host, uint64_t low_ps) {
    segcom_sim_set_pins(host->sim, SEGCOM_PIN_RES, 0);
    segcom_sim_advance(host->sim, low_ps);
    segcom_sim_set_pins(host->sim, SEGCOM_PIN_RES, SEGCOM_PIN_RES);
    segcom_sim_advance(host->sim, RESET_RECOVERY);
}

void segcom_host_align(segcom_host *host, uint64_t offset_ps) {
    segcom_sim *sim = host->sim;
    uint32_t clk_khz = sim->config.clk_khz;
    /* A cycle still under way would otherwise set the time of the next. */
    uint64_t edge = segcom_clocks_before(clk_khz, segcom_later(sim->now.time_ps, host->clock_free));
    segcom_sim_advance_to(sim, segcom_clock_time(clk_khz, edge) + offset_ps);
}

void segcom_host_prepare(segcom_host *host) {
    const segcom_sim_config *config = &host->sim->config;
    host->timing = segcom_speed_intervals(config->chip, config->bus, host->speed, host->short_gap);
    host->acks = host->nacks = 0;
    host->is_cut = false;
    host->stride = (struct segcom_stride){0};
}

void segcom_host_begin(segcom_host *host, segcom_access access) {
    segcom_host_prepare(host);
    host->dc = access == SEGCOM_WRITE_DATA || access == SEGCOM_READ_DATA;
    driver_of(host)->begin(host, access);
}

void segcom_host_write(segcom_host *host, uint32_t word) {
    if (host->stride.skipped)
        segcom_host_rejoin(host);
    driver_of(host)->write(host, word);
}

bool segcom_host_read(segcom_host *host, bool last, uint32_t *word) {
    if (host->is_cut || !driver_of(host)->read)
        return false;
    *word = driver_of(host)->read(host, last);
    return !host->is_cut;
}

void segcom_host_hold(segcom_host *host) {
    drain(host);
    host->cut = 0;
}

void segcom_host_end(segcom_host *host) {
    if (!host->timing.cycle)
        segcom_host_prepare(host);
    driver_of(host)->end(host);
    host->cut = 0;
    host->short_gap = !host->short_gap;
}
