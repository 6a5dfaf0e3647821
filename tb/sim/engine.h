/* The core's inner loops. Only tb/sim/ includes this. */
#ifndef SEGCOM_SIM_ENGINE_H
#define SEGCOM_SIM_ENGINE_H

#include "tb/sim/sim.h"

/* From the sample in which a transfer completes to its landing (docs/timing.md). */
enum { SEGCOM_LANDING_CLOCKS = 4 };

static inline bool segcom_frame_begins(const segcom_outputs *out) {
    return out->row && out->frame;
}

/* Runs the edges below `end` on the present pins. With `to_frame` it stops after one that begins a
 * frame, and returns true. */
bool segcom_engine_run(segcom_sim *sim, uint64_t end, bool to_frame);

/* The same up to a time, with CL running; it moves sim->now. */
bool segcom_sim_run(segcom_sim *sim, uint64_t time_ps, bool to_frame);

/* The host's pins, with the chip's pull on SDA. */
static inline segcom_pins segcom_wired_pins(const segcom_sim *sim) {
    return sim->out->d_oe & sim->own.sda_out ? sim->pins & ~sim->own.sda_in : sim->pins;
}

#endif
