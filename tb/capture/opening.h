/* A recording may begin inside a transfer, or before power-up with its lines low. The first pass
 * studies how it opens, and the second hides from the chip what would be a false transfer. */
#ifndef SEGCOM_CAPTURE_OPENING_H
#define SEGCOM_CAPTURE_OPENING_H

#include "tb/capture/edges.h"

/* What to hide. */
typedef struct capture_opening {
    uint64_t bits;      /* serial: clock pulses */
    bool unframed;      /* SPI: nothing shows where its first word begins */
    bool in_pulse;      /* the first of those has risen */
    bool strobe;        /* parallel: the one that is on */
    bool until_start;   /* I2C: everything before the first START */
    bool implied_start; /* I2C: nothing, as the first sample is a START */
} capture_opening;

/* Of the traffic before the first sure boundary: CS# rising, a reset, a START or a STOP. */
typedef struct capture_opening_study {
    segcom_pins first;
    bool over, ended_by_bus;
    uint64_t bits;
    unsigned first_byte;
    uint64_t first_edge_ps, last_take_ps, first_gap_ps, shortest_gap_ps, longest_gap_ps;
    uint64_t bits_at_pause, bits_at_dc;
} capture_opening_study;

capture_opening_study capture_opening_begin(const capture_probes *probes, segcom_pins first);
void capture_opening_watch(capture_opening_study *study, const capture_probes *probes,
                           const capture_change *change);
capture_opening capture_opening_decide(const capture_opening_study *study,
                                       const capture_probes *probes);

/* The pins that the chip is to see. It uses up `opening`. */
segcom_pins capture_opening_hide(capture_opening *opening, const capture_probes *probes,
                                 const capture_change *change);

#endif
