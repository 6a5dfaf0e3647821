/* Which of a recording's signals goes to which pin of the chip, and so on which bus. */
#ifndef SEGCOM_CAPTURE_PROBES_H
#define SEGCOM_CAPTURE_PROBES_H

#include "tb/capture/listing.h"
#include "tb/sim/wiring.h"

typedef struct capture_probes {
    const segcom_chip *chip;
    segcom_bus bus;
    segcom_pins clock, data; /* a serial bus's; on a parallel one, 0 and the recorded data pins */

    capture_tap taps[CAPTURE_TAPS]; /* their wires are segcom_pins */
    size_t tap_count;
    segcom_pins connected; /* to a signal or a level */
    segcom_pins recorded, inverted;
    segcom_pins tied; /* the levels of the rest */
    bool has_sa0, sa0;

    /* Guesses, for the traffic to bear out. */
    bool bus_inferred;
    bool vague_reset; /* it may be a design's own */
    bool by_d_names;  /* the serial lines are the channels named as the chip's D pins */

    capture_text summary; /* as a --map */
} capture_probes;

/* `bus` is SEGCOM_BUS_COUNT to infer it, and `map` may be NULL. A failure may play the reader. */
bool capture_choose_probes(capture_probes *probes, capture_reader *reader, const segcom_chip *chip,
                           segcom_bus bus, const char *map, segcom_error *error);

/* Whether the chip is selected, and whether a parallel bus's strobe is on: see docs/timing.md. */
static inline bool capture_selects(const capture_probes *probes, segcom_pins pins) {
    segcom_pins cs2 = probes->chip->pinout->cs2;
    return (pins & (SEGCOM_PIN_CS | cs2)) == cs2;
}

static inline bool capture_strobes(const capture_probes *probes, segcom_pins pins) {
    const segcom_pins both = SEGCOM_PIN_E | SEGCOM_PIN_RW;
    return capture_selects(probes, pins) &&
           (segcom_bus_is_8080(probes->bus) ? (pins & both) != both : (pins & SEGCOM_PIN_E) != 0);
}

#endif
