/* What the three bus drivers share. Only tb/bus/ includes this. */
#ifndef SEGCOM_BUS_DRIVER_H
#define SEGCOM_BUS_DRIVER_H

#include "tb/bus/host.h"

typedef struct segcom_driver {
    void (*begin)(segcom_host *host, segcom_access access);
    void (*write)(segcom_host *host, uint32_t word);
    uint32_t (*read)(segcom_host *host, bool last);
    void (*end)(segcom_host *host);
} segcom_driver;

extern const segcom_driver segcom_parallel_driver, segcom_spi_driver, segcom_i2c_driver;

/* Takes up the host's speed for a new burst. */
void segcom_host_prepare(segcom_host *host);

/* Brings the driver and the pins up to date after words that went to the model whole. */
void segcom_host_rejoin(segcom_host *host);

/* An interval with its jitter. */
static inline uint64_t segcom_host_stretch(segcom_host *host, uint64_t interval_ps) {
    if (!host->jitter)
        return interval_ps;
    return interval_ps + segcom_rng_next(&host->rng) % (interval_ps * host->jitter / 100 + 1);
}

/* One bit's hold time can reach into the next bit, so changes wait in a queue. */
static inline void segcom_host_queue(segcom_host *host, uint64_t time_ps, segcom_pins mask,
                                     segcom_pins levels) {
    unsigned place = host->queued++;
    for (; place && host->queue[place - 1].time > time_ps; place--)
        host->queue[place] = host->queue[place - 1];
    host->queue[place] = (struct segcom_queued){time_ps, mask, levels};
}

void segcom_host_run_to(segcom_host *host, uint64_t time_ps);

/* Queues `levels` for the window from `from` to `to`; at minimum timing their opposite follows. */
static inline void segcom_host_present(segcom_host *host, segcom_pins mask, segcom_pins levels,
                                       uint64_t from, uint64_t to) {
    segcom_host_queue(host, from, mask, levels);
    if (host->timing.strict)
        segcom_host_queue(host, to, mask, ~levels);
}

/* Counts a serial clock pulse toward a cut. */
static inline void segcom_host_count_pulse(segcom_host *host) {
    if (host->cut && --host->cut == 0)
        host->is_cut = true;
}

/* The first and last steps of a parallel or SPI burst. `idle` are the strobes or the clock. */
void segcom_host_select(segcom_host *host, segcom_pins idle);
void segcom_host_deselect(segcom_host *host);

/* Queues CS#'s fall, if it is due, for a first clock or strobe no sooner than `edge`, and returns
 * when that may be. */
uint64_t segcom_host_first_edge(segcom_host *host, uint64_t edge);

static inline uint64_t segcom_later(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

static inline segcom_pins segcom_level(bool high) {
    return high ? ~(segcom_pins)0 : 0;
}

#endif
