#include "tb/capture/pace.h"

#define PS_PER_MS UINT64_C(1000000000)

typedef struct {
    unsigned from, to, clocks; /* `from` is one kind of edge, and `to` any number */
    const char *name;
} spacing;

/* From docs/timing.md. What is absent may share a sample: SPI takes the data of now, so needs no
 * set-up, and a parallel bus that of before, so needs no hold. */
static const spacing SPI[] = {
    {CAPTURE_READY, CAPTURE_TAKE, 1, "SCLK's low time"},
    {CAPTURE_TAKE, CAPTURE_READY, 1, "SCLK's high time"},
    {CAPTURE_TAKE, CAPTURE_DATA, 1, "the hold time after SCLK rises"},
    {CAPTURE_DESELECT, CAPTURE_SELECT | CAPTURE_STRAY_RISE, 1, "the time after CS# rises"},
    {CAPTURE_STRAY_RISE, CAPTURE_SELECT, 1, "the time from SCLK rising to CS# falling"},
    {CAPTURE_SELECT, CAPTURE_DESELECT, 1, "CS#'s low time"},
    {0},
};
static const spacing I2C[] = {
    {CAPTURE_READY, CAPTURE_TAKE, 3, "SCL's low time"}, /* for the chip to set SDA */
    {CAPTURE_TAKE, CAPTURE_READY | CAPTURE_START | CAPTURE_STOP, 1, "the time after SCL rises"},
    {CAPTURE_START, CAPTURE_READY | CAPTURE_STOP, 1, "the hold time of a START"},
    {CAPTURE_STOP, CAPTURE_READY | CAPTURE_START, 1, "the time after a STOP"},
    {0},
};
static const spacing PARALLEL[] = {
    {CAPTURE_READY, CAPTURE_TAKE, 1, "a strobe's width"},
    {CAPTURE_READY, CAPTURE_READ_END, 3, "a read's width"},
    {CAPTURE_TAKE, CAPTURE_READY, 1, "the time between strobes"},
    {CAPTURE_DATA, CAPTURE_TAKE, 1, "the set-up time of a transfer"},
    {CAPTURE_TAKE, CAPTURE_TAKE, 8, "the bus cycle"},
    {CAPTURE_TAKE, CAPTURE_READ_END, 15, "the read cycle"},
    {0},
};
static const spacing EVERY_BUS[] = {
    {CAPTURE_RESET, CAPTURE_RELEASE, 1, "RES#'s low time"},
    {CAPTURE_RELEASE, CAPTURE_TAKE | CAPTURE_START, 2, "the time after RES# rises"},
    {CAPTURE_CL_EDGE, CAPTURE_CL_EDGE, 1, "CL's half period"},
    {0},
};

/* Of the lowest edge. */
static unsigned kind_of(unsigned edges) {
    return (unsigned)__builtin_ctz(edges);
}

static void keep_spacings(capture_pace *pace, const spacing *rules, uint32_t clk_khz,
                          const capture_change *change) {
    for (const spacing *rule = rules; rule->name; rule++) {
        if (!(change->edges & rule->to) || !(pace->seen & rule->from))
            continue;
        unsigned from = kind_of(rule->from);
        capture_interval interval = {rule->name, change->ps - pace->recorded_ps[from], change->ps,
                                     change->line, rule->clocks};
        const capture_interval *tightest = &pace->tightest;
        if (!tightest->name || interval.ps * tightest->clocks < tightest->ps * interval.clocks)
            pace->tightest = interval;

        uint64_t since = pace->now_ps - pace->played_ps[from];
        if (since >= PS_PER_MS || since * clk_khz >= rule->clocks * PS_PER_MS)
            continue;
        pace->now_ps = pace->played_ps[from] + (rule->clocks * PS_PER_MS + clk_khz - 1) / clk_khz;
        if (pace->now_ps - change->ps > pace->longest_hold_ps) {
            pace->longest_hold_ps = pace->now_ps - change->ps;
            pace->worst_held = interval;
        }
    }
}

uint64_t capture_pace_change(capture_pace *pace, segcom_bus bus, uint32_t clk_khz,
                             const capture_change *change) {
    if (pace->now_ps < change->ps)
        pace->now_ps = change->ps;
    if (bus == SEGCOM_BUS_I2C)
        keep_spacings(pace, I2C, clk_khz, change);
    else
        keep_spacings(pace, segcom_bus_is_spi(bus) ? SPI : PARALLEL, clk_khz, change);
    if ((pace->seen | change->edges) & (CAPTURE_RESET | CAPTURE_RELEASE | CAPTURE_CL_EDGE))
        keep_spacings(pace, EVERY_BUS, clk_khz, change);
    pace->held += pace->now_ps > change->ps;
    pace->seen |= change->edges;
    for (unsigned edges = change->edges; edges; edges &= edges - 1) {
        pace->recorded_ps[kind_of(edges)] = change->ps;
        pace->played_ps[kind_of(edges)] = pace->now_ps;
    }
    return pace->now_ps;
}

uint64_t capture_pace_khz(const capture_pace *pace) {
    const capture_interval *tightest = &pace->tightest;
    uint64_t ps = tightest->ps ? tightest->ps : 1;
    return (tightest->clocks * PS_PER_MS + ps - 1) / ps;
}
