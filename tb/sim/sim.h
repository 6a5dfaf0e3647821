/* The simulation core: one chip on a board, driven in real time.
 *
 *     segcom_sim *sim = segcom_sim_new(&config, &error);
 *     segcom_sim_set_pins(sim, SEGCOM_PIN_CS, 0);
 *     segcom_sim_advance(sim, 250 * SEGCOM_NS);
 *     segcom_sim_settle(sim, &error);        then look at sim->glass
 *
 * Edge n of clk is at exactly n / clk, and samples every change made up to and at that time. On I2C
 * the chip's pull on SDA is wired back to its SDA input. */
#ifndef SEGCOM_SIM_SIM_H
#define SEGCOM_SIM_SIM_H

#include "model/model.h"
#include "tb/glass/glass.h"
#include "tb/sim/wiring.h"

/* Times are in picoseconds. */
#define SEGCOM_NS UINT64_C(1000)
#define SEGCOM_US (1000 * SEGCOM_NS)
#define SEGCOM_MS (1000 * SEGCOM_US)
#define SEGCOM_SECOND (1000 * SEGCOM_MS)
#define SEGCOM_MAX_TIME (SEGCOM_SECOND * 86400 * 100) /* time stands still from here on */

typedef enum segcom_engine {
    SEGCOM_ENGINE_BOTH,  /* in lockstep; the glass shows the RTL */
    SEGCOM_ENGINE_MODEL, /* with fast-forward */
    SEGCOM_ENGINE_RTL    /* the model still runs, for its events, but nothing is compared */
} segcom_engine;

/* The RTL, or anything else to hold against the model. */
typedef struct segcom_device {
    void *context;
    void (*tick)(void *context, segcom_pins pins, segcom_outputs *outputs);
} segcom_device;

typedef struct segcom_sim_config {
    const segcom_chip *chip;
    segcom_bus bus;
    bool ls, sa0;
    bool external_clock; /* CLS is low */
    bool slow_start;
    bool has_bus_straps; /* the BS pins are `bus_straps`, whichever bus the host drives */
    segcom_pins bus_straps;
    uint32_t clk_khz;
    segcom_engine engine;
    segcom_device rtl;     /* unused by the model engine */
    bool halt_at_mismatch; /* see segcom_sim_halt */
} segcom_sim_config;

/* Where in the input, and when, something was asked for. */
typedef struct segcom_origin {
    const char *file; /* or NULL */
    uint64_t line;    /* or 0 */
    uint64_t time_ps;
} segcom_origin;

typedef struct segcom_sim segcom_sim;

/* Any callback may be NULL. They may look at the simulation, but not drive it. */
typedef struct segcom_listener {
    void *context;
    /* The host changed sim->pins, at sim->now. The chip's own pull on SDA is not in them. */
    void (*pins)(void *context, const segcom_sim *sim, segcom_pins before);
    bool only_times_pins; /* so `pins` need not hear of words that are known to be legal */
    /* `origin` is the pin change that caused the event; for a row, the latest. */
    void (*event)(void *context, const segcom_sim *sim, const segcom_event *event,
                  const segcom_origin *origin);
    /* Edge sim->model.clock - 1 has run, on sim->sample. The model engine calls this only from
     * first_clock up to end_clock (0 for no end), and does not fast-forward there. */
    void (*clock)(void *context, const segcom_sim *sim);
    uint64_t first_clock, end_clock;
    /* Having this makes the glass watch the whole run, not only the frames that are asked for. */
    void (*glass)(void *context, segcom_sim *sim, segcom_glass_event event);
    /* Called every so many clocks. */
    void (*progress)(void *context, const segcom_sim *sim);
    struct segcom_listener *next; /* the simulation's */
} segcom_listener;

/* A transfer that is kept; `event.list` is NULL, and `list` stands for it. */
typedef struct segcom_kept_transfer {
    segcom_event event;
    segcom_list list;
    segcom_origin origin;
} segcom_kept_transfer;

enum { SEGCOM_KEPT_TRANSFERS = 8, SEGCOM_KEPT_ORIGINS = 8 };

typedef struct segcom_history {
    uint64_t count; /* transfer n is in slot n % SEGCOM_KEPT_TRANSFERS */
    segcom_kept_transfer slots[SEGCOM_KEPT_TRANSFERS];
} segcom_history;

typedef struct segcom_mismatch {
    uint64_t clock;
    segcom_origin origin; /* the edge's time, and the line then being played */
    segcom_outputs model, rtl;
    segcom_history history;
} segcom_mismatch;

/* Read anything above `own`. Write only now.file and now.line, and the glass's panel. */
struct segcom_sim {
    segcom_sim_config config;
    segcom_origin now;
    segcom_pins pins;          /* as the host drives them */
    segcom_pins sample;        /* as the last edge saw them */
    const segcom_outputs *out; /* the RTL's if it runs, or else the model's */
    uint64_t cl_hz;            /* of segcom_sim_run_cl */
    uint64_t mismatches;       /* clocks on which any output differed */
    segcom_mismatch first_mismatch;
    segcom_history history;
    segcom_glass glass;
    segcom_model model;

    struct segcom_sim_own {
        segcom_outputs rtl;
        segcom_listener *listeners;
        segcom_pins sda_in, sda_out; /* 0 off I2C */
        struct segcom_change {
            uint64_t clock; /* the first to sample it */
            segcom_origin origin;
        } changes[SEGCOM_KEPT_ORIGINS];
        uint64_t change_count, quiet_from;
        uint64_t cl_start_ps, cl_toggles, cl_due_ps;
        uint64_t progress_due, settled_at;
        bool cl_rose, hidden, halted;
        bool watching, always_watching;
        bool pins_wanted;        /* by a listener, change by change */
        bool clocks_wanted;      /* by a listener, in some window */
        uint64_t last_transfer;  /* the edge on which it landed */
        uint64_t top_fetches[2]; /* of row 0, the latest first; 0 for one made while drawing */
    } own;
};

/* A chip at power-up, with its bus idle and RES# high. NULL on failure. */
segcom_sim *segcom_sim_new(const segcom_sim_config *config, segcom_error *error);
void segcom_sim_free(segcom_sim *sim);

/* The listener stays the caller's, and in use until the last call that drives the simulation. */
void segcom_sim_listen(segcom_sim *sim, segcom_listener *listener);

/* Gives the pins in `mask` these levels. Straps keep theirs. */
void segcom_sim_set_pins(segcom_sim *sim, segcom_pins mask, segcom_pins levels);

/* Both run every edge before the new time. A time in the past does nothing. */
void segcom_sim_advance(segcom_sim *sim, uint64_t duration_ps);
void segcom_sim_advance_to(segcom_sim *sim, uint64_t time_ps);

/* Whether the next word of a burst could go to the model whole, with nobody the wiser. */
bool segcom_sim_takes_words(const segcom_sim *sim);

/* If so: advances to `time_ps`, two clocks away or more, where a write of data completes. No pin
 * may change for a clock after that, and sim->out is stale until time has advanced again. */
void segcom_sim_write_word(segcom_sim *sim, uint64_t time_ps, uint32_t word);

/* Whether the latest transfer to land was data, and completed at that time. */
bool segcom_sim_took_data_at(const segcom_sim *sim, uint64_t time_ps);

/* From now on CL is a square wave, of at most 1 GHz; 0 stops it. */
void segcom_sim_run_cl(segcom_sim *sim, uint64_t hz);

/* Runs until that many frames have ended, the one under way included, and stops just after the
 * first edge of the next. Fails if the display is off or has no clock. */
bool segcom_sim_wait_frames(segcom_sim *sim, uint64_t frames, segcom_error *error);

/* Lets the transfers under way land. */
void segcom_sim_land(segcom_sim *sim);

/* Puts on the glass the next whole frame whose first row is fetched after the last transfer and
 * any drawing. There is no frame if the display is off, or if an external clock has stopped; it
 * fails if there never was one. A second call with nothing in between does nothing. */
bool segcom_sim_settle(segcom_sim *sim, segcom_error *error);

/* While hidden, no event reaches a listener or the history, and neither does a pin change unless
 * the listener has no `event`. What the RAM holds afterwards counts as never written. */
void segcom_sim_hide(segcom_sim *sim, bool hidden);

/* The time of an edge, rounded down, and the number of edges before a time. */
uint64_t segcom_clock_time(uint32_t clk_khz, uint64_t clock);
uint64_t segcom_clocks_before(uint32_t clk_khz, uint64_t time_ps);

/* Fosc / (D x K x N) from the registers, with CL's frequency for Fosc if CLS is low. */
double segcom_sim_formula_hz(const segcom_sim *sim);

/* From now on time passes, but no clocks run. A progress callback may call this. */
static inline void segcom_sim_halt(segcom_sim *sim) {
    sim->own.halted = true;
}

static inline bool segcom_sim_halted(const segcom_sim *sim) {
    return sim->own.halted;
}

static inline uint64_t segcom_sim_clocks_compared(const segcom_sim *sim) {
    return sim->config.engine == SEGCOM_ENGINE_BOTH ? sim->model.clock : 0;
}

static inline bool segcom_event_is_transfer(const segcom_event *event) {
    return event->kind <= SEGCOM_EVENT_STRAY_DATA;
}

#endif
