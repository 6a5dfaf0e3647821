/* The microcontroller's side of every bus, at pin level.
 *
 *     segcom_host host = segcom_host_on(sim);
 *     segcom_host_reset(&host, SEGCOM_RESET_PULSE);
 *     segcom_host_begin(&host, SEGCOM_WRITE_COMMAND);
 *     segcom_host_write(&host, 0xAF);
 *     segcom_host_end(&host);
 *
 * A burst runs from a begin to an end or a hold. The simulation may be driven directly between
 * bursts, but not within one. */
#ifndef SEGCOM_BUS_HOST_H
#define SEGCOM_BUS_HOST_H

#include "tb/bus/speed.h"
#include "tb/sim/sim.h"
#include "tb/util/rng.h"

#define SEGCOM_RESET_PULSE (10 * SEGCOM_US) /* long enough for every chip */

typedef enum segcom_access {
    SEGCOM_WRITE_COMMAND,
    SEGCOM_WRITE_DATA,
    SEGCOM_READ_STATUS,
    SEGCOM_READ_DATA
} segcom_access;

enum { SEGCOM_HOST_QUEUE = 16 };

typedef struct segcom_host {
    segcom_sim *sim;

    /* Set these between bursts. */
    segcom_speed speed;
    unsigned jitter; /* each interval grows by a random amount, up to this percentage of it */
    segcom_rng rng;
    uint64_t cut; /* if not 0, the next serial burst breaks off after this many clock pulses */

    uint64_t acks, nacks; /* from the chip, in the last I2C burst */

    /* The drivers' own. */
    segcom_intervals timing;
    bool dc, short_gap, is_cut;
    bool selecting;                          /* CS# has yet to fall */
    uint64_t last_edge;                      /* on which the chip took a bit or word */
    uint64_t clock_free, data_free, dc_free; /* when each may next change */
    struct segcom_queued {
        uint64_t time;
        segcom_pins mask, levels;
    } queue[SEGCOM_HOST_QUEUE]; /* changes to come, in order */
    unsigned queued;
    struct segcom_stride {
        uint64_t end, period; /* when the driver finished the last word, and how long that took */
        uint64_t skipped;     /* time for which the pins have stood still */
        unsigned in_step;     /* words in a row that the chip took as data, just when expected */
    } stride;
} segcom_host;

segcom_host segcom_host_on(segcom_sim *sim);

/* Fails with the reason if the bus has no such access. */
bool segcom_check_access(const segcom_chip *chip, segcom_bus bus, segcom_access access,
                         segcom_error *error);

/* Pulses RES#, and waits until the chip is ready. */
void segcom_host_reset(segcom_host *host, uint64_t low_ps);

/* Waits until `offset_ps` after the next edge of clk. */
void segcom_host_align(segcom_host *host, uint64_t offset_ps);

/* On I2C this sends START, the chip's address and, where one is needed, a control byte. */
void segcom_host_begin(segcom_host *host, segcom_access access);

/* I2C only: START and any 7-bit address. */
void segcom_host_begin_i2c(segcom_host *host, unsigned address, bool read);

void segcom_host_write(segcom_host *host, uint32_t word);

/* The same, but faster on the model engine. Until the `last`, nothing else may drive the bus or the
 * simulation, or look at its outputs. */
void segcom_host_write_next(segcom_host *host, uint32_t word, bool last);

/* False, with no word, if the burst was cut first. On I2C the `last` byte gets no ACK. */
bool segcom_host_read(segcom_host *host, bool last, uint32_t *word);

/* Raises CS# or sends STOP. It may also follow a hold. */
void segcom_host_end(segcom_host *host);

/* Leaves CS# low, or SCL low so that the next START is a repeated one. */
void segcom_host_hold(segcom_host *host);

#endif
