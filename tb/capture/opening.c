#include "tb/capture/opening.h"

enum {
    QUIET_BITS = 16,  /* a stop of this many bit periods is not inside a byte */
    PAUSE_WINDOW = 64 /* bits in which to look for the pause between two bytes */
};

capture_opening_study capture_opening_begin(const capture_probes *probes, segcom_pins first) {
    bool idle = probes->bus != SEGCOM_BUS_I2C && !capture_selects(probes, first);
    return (capture_opening_study){.first = first, .over = idle, .shortest_gap_ps = UINT64_MAX};
}

static void watch_take(capture_opening_study *study, bool level, uint64_t ps) {
    uint64_t gap = ps - study->last_take_ps;
    if (study->bits == 1)
        study->first_gap_ps = gap;
    if (study->bits && study->bits < PAUSE_WINDOW) {
        if (gap < study->shortest_gap_ps)
            study->shortest_gap_ps = gap;
        if (gap > study->longest_gap_ps) {
            study->longest_gap_ps = gap;
            study->bits_at_pause = study->bits;
        }
    }
    if (study->bits++ < 8)
        study->first_byte = study->first_byte << 1 | level;
    study->last_take_ps = ps;
}

void capture_opening_watch(capture_opening_study *study, const capture_probes *probes,
                           const capture_change *change) {
    if (study->over)
        return;
    if (!study->bits_at_dc && ((change->before ^ change->pins) & SEGCOM_PIN_DC))
        study->bits_at_dc = study->bits;
    if (!study->first_edge_ps && (change->edges & (CAPTURE_TAKE | CAPTURE_READY)))
        study->first_edge_ps = change->ps;
    if (change->edges & CAPTURE_TAKE)
        watch_take(study, change->pins & probes->data, change->ps);
    study->ended_by_bus = change->edges & (CAPTURE_DESELECT | CAPTURE_START | CAPTURE_STOP);
    study->over =
        study->ended_by_bus || (probes->bus != SEGCOM_BUS_I2C && (change->edges & CAPTURE_RESET));
}

static capture_opening decide_spi(const capture_opening_study *study, unsigned word) {
    if (study->bits < word)
        return (capture_opening){.bits = study->over ? study->bits : 0};
    uint64_t quiet_ps = QUIET_BITS * study->shortest_gap_ps;
    bool quiet = study->first_edge_ps > quiet_ps && study->first_gap_ps <= quiet_ps;
    /* The chip began in step, so any odd bits are the traffic's own fault. */
    if (quiet || !(study->first & SEGCOM_PIN_RES))
        return (capture_opening){0};
    if (study->ended_by_bus)
        return (capture_opening){.bits = study->bits % word};
    if (study->bits_at_dc)
        return (capture_opening){.bits = study->bits_at_dc % word};
    /* Sampling alone can make one gap half as long again as another. */
    if (study->longest_gap_ps > 2 * study->shortest_gap_ps)
        return (capture_opening){.bits = study->bits_at_pause % word};
    return (capture_opening){.unframed = true};
}

/* An analyser that triggers on SDA falling begins just after a START. Whole bytes follow, the
 * first of them the chip's address, and then the rise that a STOP or START needs. */
static bool begins_with_start(const capture_opening_study *study, const capture_probes *probes) {
    return (study->first & (probes->clock | probes->data)) == probes->clock && study->bits >= 9 &&
           (!study->ended_by_bus || study->bits % 9 == 1) &&
           study->first_byte >> 2 == SEGCOM_I2C_ADDRESS >> 1;
}

capture_opening capture_opening_decide(const capture_opening_study *study,
                                       const capture_probes *probes) {
    if (probes->bus == SEGCOM_BUS_I2C) {
        if (begins_with_start(study, probes))
            return (capture_opening){.implied_start = true};
        return (capture_opening){.until_start = true, .bits = study->bits};
    }
    if (probes->clock)
        return decide_spi(study, probes->bus == SEGCOM_BUS_SPI3 ? 9 : 8);
    bool unpowered = !((study->first ^ probes->inverted) & probes->recorded);
    bool both_strobes =
        segcom_bus_is_8080(probes->bus) && !(study->first & (SEGCOM_PIN_RW | SEGCOM_PIN_E));
    return (capture_opening){.strobe = capture_strobes(probes, study->first) &&
                                       (unpowered || both_strobes)};
}

segcom_pins capture_opening_hide(capture_opening *opening, const capture_probes *probes,
                                 const capture_change *change) {
    segcom_pins pins = change->pins;
    if (probes->bus == SEGCOM_BUS_I2C) {
        opening->until_start &= !(change->edges & CAPTURE_START);
        return opening->until_start ? pins | probes->clock | probes->data : pins;
    }
    opening->strobe &= capture_strobes(probes, pins);
    if (opening->strobe)
        return pins | SEGCOM_PIN_CS;
    if (!opening->bits)
        return pins;
    /* SCLK stays low until the last hidden pulse has fallen. */
    opening->bits -= opening->in_pulse && (change->edges & CAPTURE_READY);
    opening->in_pulse |= (change->edges & CAPTURE_TAKE) != 0;
    return pins & ~probes->clock;
}
