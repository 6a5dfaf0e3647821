/* Bus speeds, the intervals that they stand for, and the clk that they need. */
#ifndef SEGCOM_BUS_SPEED_H
#define SEGCOM_BUS_SPEED_H

#include "model/chip.h"

/* SCLK or SCL in Hz, or parallel writes a second, or one of these. */
typedef uint32_t segcom_speed;
enum {
    SEGCOM_SPEED_DEFAULT = 0, /* legal, and slow enough for the chip's lowest clk */
    SEGCOM_SPEED_MINIMUM = 1, /* the AC table's minimum timing */
    SEGCOM_SLOWEST_SPEED = 10,
    SEGCOM_FASTEST_SPEED = 1000000000,
    SEGCOM_FULL_SPEED_CLK_KHZ = 75000
};

/* The members of segcom_ac, in picoseconds. */
typedef struct segcom_intervals {
    uint64_t cycle, cycle_read, active, active_read, idle;
    uint64_t data_setup, data_hold, dc_setup, dc_hold, cs_setup, cs_hold, access;
    uint64_t start_setup, start_hold, stop_setup, bus_free;
    bool strict; /* a line is wrong outside its set-up and hold window */
} segcom_intervals;

/* A cycle at minimum timing has room for the shortest pulse or the shortest gap, but not both;
 * `short_gap` chooses. The chip must have the bus. */
segcom_intervals segcom_speed_intervals(const segcom_chip *chip, segcom_bus bus, segcom_speed speed,
                                        bool short_gap);

/* The slowest clk in kHz that follows the bus; it can be above SEGCOM_MAX_CLK_KHZ. */
uint32_t segcom_clk_for_speed(const segcom_chip *chip, segcom_bus bus, segcom_speed speed);

/* A clk that follows any traffic whose pin changes are at least this far apart, as far as one in
 * range can. */
uint32_t segcom_clk_for_gap(const segcom_chip *chip, segcom_bus bus, uint64_t gap_ps);

#endif
