/* The model's working state. It is here only so that segcom_model can be a plain struct:
 * nothing outside model/ should depend on it. Times are edges of clk. */
#ifndef SEGCOM_STATE_H
#define SEGCOM_STATE_H

#include "chip.h"
#include "event.h"

enum {
    SEGCOM_DELAY_SLOTS = 4,
    SEGCOM_PADDED_SEGS = 136, /* a whole number of 8-byte groups */
    SEGCOM_WIDTHS = 128,
    SEGCOM_LINE_POINTS = 256
};

/* Values on their way to a later edge, in order. */
typedef struct segcom_delay {
    uint64_t due; /* of the oldest */
    struct segcom_delayed {
        uint64_t due;
        uint32_t before, now;
    } slots[SEGCOM_DELAY_SLOTS];
    unsigned taken, put;
} segcom_delay;

typedef struct segcom_port {
    segcom_pins seen; /* the last sample acted on */
    uint64_t ready;   /* the first edge on which a parallel transfer is not too fast */
    unsigned bits;    /* clock rises in this byte */
    unsigned shifted; /* and the data they took in */
    enum segcom_i2c_byte {
        SEGCOM_I2C_IDLE,
        SEGCOM_I2C_ADDRESS_BYTE,
        SEGCOM_I2C_CONTROL_BYTE,
        SEGCOM_I2C_DATA_BYTE,
        SEGCOM_I2C_READ_BYTE
    } i2c;
    uint8_t control, sending;
} segcom_port;

typedef struct segcom_oscillator {
    uint64_t at; /* the edge that the rest is true of */
    uint64_t pulses, dclks;
    uint64_t retune_due;
    uint32_t sum, khz;
    uint32_t wait;        /* pulses to the next display clock */
    bool pulsed, clocked; /* on edge `at` */
} segcom_oscillator;

typedef struct segcom_row {
    segcom_row_plan plan;
    unsigned columns_read;
    uint8_t width[SEGCOM_COLOURS][SEGCOM_PADDED_SEGS];
    bool has_width[SEGCOM_WIDTHS];
} segcom_row;

typedef struct segcom_scan {
    uint64_t switch_due, row_due, count_due;
    uint64_t fetch_edge;           /* S */
    uint64_t row_dclk, next_dclk;  /* display clock counts: this row's start and the next one's */
    uint64_t wave_dclk, wave_edge; /* when the SEGs or the phase next change */
    uint64_t quiet_until;          /* none of its outputs changes before this edge */
    unsigned phase1, phase2;
    unsigned steady_rows; /* begun since the pins or the drawing engine last moved */
    unsigned fetching;    /* index into rows; the other is on display */
    bool running, showing;
    segcom_row rows[2];
} segcom_scan;

typedef struct segcom_motion {
    unsigned scroll_frames, shift;
    unsigned fade_frames, fade_steps;
    enum segcom_rotation { SEGCOM_STILL, SEGCOM_STEP, SEGCOM_NUDGE_RIGHT, SEGCOM_NUDGE_LEFT } asked;
} segcom_motion;

typedef struct segcom_point {
    int x, y;
} segcom_point;

typedef struct segcom_drawing {
    segcom_action action;
    uint64_t first_beat;
    unsigned beat, beats;
    segcom_point corner, size, move; /* the box, and how far a copy takes it */
    segcom_point path[SEGCOM_LINE_POINTS];
    uint32_t ink[SEGCOM_MAX_COMS][SEGCOM_MAX_SEGS]; /* the finished shape, by address */
} segcom_drawing;

typedef struct segcom_state {
    uint64_t edge, due;  /* the edge being worked out, and the next with work to do */
    uint64_t timers_due; /* the same, leaving out the bus */
    uint64_t pins_due, busy_due, rotation_ready;
    segcom_pins pins, bus_rises, bus_falls, control_pins;
    segcom_delay bus_changes, control_changes, transfers, latch_loads;
    segcom_port port;
    uint32_t latch;
    uint32_t pixel; /* SSD1339: the words so far */
    unsigned pixel_words;
    unsigned columns, first_column; /* in the RAM, and the one on SEG0 */
    bool in_reset, changed;
    const segcom_command *commands[256];
    segcom_oscillator osc;
    segcom_motion motion;
    segcom_scan scan;
    segcom_drawing drawing;
} segcom_state;

#endif
