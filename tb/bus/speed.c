#include "tb/bus/speed.h"

#include "tb/bus/ac.h"
#include "tb/sim/sim.h"

enum {
    /* In clocks (docs/timing.md). */
    PARALLEL_CYCLE_CLOCKS = 8,
    READ_CYCLE_CLOCKS = 16, /* until the latch has reloaded and is on the pins */
    SCL_LOW_CLOCKS = 4,     /* for the chip to move SDA and to see it moved */

    /* Fast mode, by the I2C specification; most of the datasheets leave SCL's shape out. */
    I2C_FAST_HZ = 400000,
    SCL_LOW_NS = 1300,
    SCL_HIGH_NS = 600
};

static uint64_t larger(uint64_t a, uint64_t b) {
    return a > b ? a : b;
}

static uint64_t divide_up(uint64_t a, uint64_t b) {
    return (a + b - 1) / b;
}

static uint64_t default_rate(const segcom_chip *chip, segcom_bus bus) {
    uint64_t clk_hz = UINT64_C(1000) * chip->min_clk_khz;
    if (bus == SEGCOM_BUS_I2C)
        return I2C_FAST_HZ;
    if (segcom_bus_is_parallel(bus))
        return clk_hz / PARALLEL_CYCLE_CLOCKS;
    uint64_t legal = SEGCOM_SECOND / (segcom_ac_table(chip, bus)->cycle * SEGCOM_NS);
    return legal < clk_hz / 2 ? legal : clk_hz / 2;
}

/* Proportions that meet every AC table for as long as the cycle does. */
static segcom_intervals at_rate(segcom_bus bus, uint64_t hz) {
    uint64_t half = divide_up(SEGCOM_SECOND, 2 * hz);
    uint64_t cycle = 2 * half;
    segcom_intervals t = {.cycle = cycle, .active = half, .idle = half};
    if (bus == SEGCOM_BUS_I2C) {
        t.idle = t.bus_free = divide_up(cycle * 52, 100);
        t.active = t.start_setup = t.start_hold = t.stop_setup = cycle - t.idle;
        t.data_hold = cycle * 12 / 100;
        t.data_setup = t.idle - t.data_hold;
    } else if (segcom_bus_is_spi(bus)) {
        t.data_setup = t.data_hold = t.cs_setup = half;
        t.dc_hold = t.cs_hold = divide_up(cycle * 3, 5);
    } else {
        t.cycle_read = 2 * cycle;
        t.active_read = t.access = cycle;
        t.data_setup = half;
        t.data_hold = t.dc_setup = t.dc_hold = t.cs_hold = half / 2;
        t.cs_setup = half / 4;
    }
    return t;
}

static segcom_intervals at_minimum(const segcom_ac *ac, segcom_bus bus, bool short_gap) {
    const uint64_t ns = SEGCOM_NS;
    bool i2c = bus == SEGCOM_BUS_I2C;
    segcom_intervals t = {
        .cycle = ac->cycle * ns,
        .cycle_read = ac->cycle * ns,
        .active = larger(ac->active, i2c ? SCL_HIGH_NS : 0) * ns,
        .active_read = ac->active_read * ns,
        .idle = larger(ac->idle, i2c ? SCL_LOW_NS : 0) * ns,
        .data_setup = (larger(ac->data_setup + ac->data_hold, ac->data_valid) - ac->data_hold) * ns,
        .data_hold = ac->data_hold * ns,
        .dc_setup = ac->dc_setup * ns,
        .dc_hold = ac->dc_hold * ns,
        .cs_setup = ac->cs_setup * ns,
        .cs_hold = ac->cs_hold * ns,
        .access = ac->access * ns,
        .start_setup = ac->start_setup * ns,
        .start_hold = ac->start_hold * ns,
        .stop_setup = ac->stop_setup * ns,
        .bus_free = ac->bus_free * ns,
        .strict = true,
    };
    if (short_gap)
        t.active = t.active_read = t.cycle - t.idle;
    else if (i2c)
        t.idle = t.cycle - t.active;
    return t;
}

segcom_intervals segcom_speed_intervals(const segcom_chip *chip, segcom_bus bus, segcom_speed speed,
                                        bool short_gap) {
    if (speed == SEGCOM_SPEED_MINIMUM)
        return at_minimum(segcom_ac_table(chip, bus), bus, short_gap);
    return at_rate(bus, speed == SEGCOM_SPEED_DEFAULT ? default_rate(chip, bus) : speed);
}

static uint64_t clk_for(const segcom_chip *chip, unsigned clocks, uint64_t interval_ps) {
    return larger(divide_up(clocks * SEGCOM_MS, interval_ps), chip->min_clk_khz);
}

uint32_t segcom_clk_for_speed(const segcom_chip *chip, segcom_bus bus, segcom_speed speed) {
    if (speed == SEGCOM_SPEED_MINIMUM)
        return SEGCOM_FULL_SPEED_CLK_KHZ;
    segcom_intervals t = segcom_speed_intervals(chip, bus, speed, false);
    if (segcom_bus_is_parallel(bus))
        return (uint32_t)clk_for(chip, PARALLEL_CYCLE_CLOCKS, t.cycle);
    return (uint32_t)clk_for(chip, bus == SEGCOM_BUS_I2C ? SCL_LOW_CLOCKS : 1, t.idle);
}

uint32_t segcom_clk_for_gap(const segcom_chip *chip, segcom_bus bus, uint64_t gap_ps) {
    if (gap_ps > SEGCOM_MS)
        gap_ps = SEGCOM_MS;
    gap_ps = larger(gap_ps, 1);
    unsigned clocks = bus == SEGCOM_BUS_I2C ? SCL_LOW_CLOCKS : 1;
    if (segcom_bus_is_parallel(bus))
        clocks = READ_CYCLE_CLOCKS / 2; /* a cycle has at least two changes */
    /* Legal traffic never needs more than full speed; beyond that, see every change if possible. */
    uint64_t khz = clk_for(chip, clocks, gap_ps);
    if (khz > SEGCOM_FULL_SPEED_CLK_KHZ)
        khz = larger(clk_for(chip, 1, gap_ps), SEGCOM_FULL_SPEED_CLK_KHZ);
    return khz > SEGCOM_MAX_CLK_KHZ ? SEGCOM_MAX_CLK_KHZ : (uint32_t)khz;
}
