#include "tb/glass/exposure.h"

#include <string.h>

/* The first set bit at or after `from`; `limit` if there is none below that. */
static unsigned next_pad(const uint32_t *pads, unsigned from, unsigned limit) {
    for (unsigned pad = from; pad < limit; pad++) {
        uint32_t rest = pads[pad / 32] >> pad % 32;
        if (rest & 1U)
            return pad;
        if (!rest)
            pad |= 31;
    }
    return limit;
}

void segcom_exposure_clear(segcom_exposure *exposure, const segcom_chip *chip) {
    for (unsigned colour = 0; colour < chip->colours; colour++)
        memset(exposure->at[colour], 0, (chip->coms + 1) * sizeof exposure->at[colour][0]);
}

/* Makes `driven` the SEGs of this colour that have a pulse under way. */
static void switch_segs(segcom_exposure *exposure, segcom_pulses *pulses, const segcom_chip *chip,
                        unsigned colour, const uint32_t *driven) {
    uint32_t ending[SEGCOM_PAD_WORDS];
    uint32_t starting[SEGCOM_PAD_WORDS];
    for (unsigned word = 0; word < SEGCOM_PAD_WORDS; word++) {
        ending[word] = pulses->segs[colour][word] & ~driven[word];
        starting[word] = driven[word] & ~pulses->segs[colour][word];
        pulses->segs[colour][word] = driven[word];
    }
    segcom_dose now = pulses->total[colour];
    segcom_dose *began = pulses->began[colour];
    unsigned segs = chip->segs;
    unsigned coms = chip->coms + 1;
    /* A sound chip selects one COM, but glass would show a faulty one's as well. */
    for (unsigned com = next_pad(pulses->coms, 0, coms); com < coms;
         com = next_pad(pulses->coms, com + 1, coms))
        for (unsigned seg = next_pad(ending, 0, segs); seg < segs;
             seg = next_pad(ending, seg + 1, segs)) {
            exposure->at[colour][com][seg].width += now.width - began[seg].width;
            exposure->at[colour][com][seg].charge += now.charge - began[seg].charge;
        }
    for (unsigned seg = next_pad(starting, 0, segs); seg < segs;
         seg = next_pad(starting, seg + 1, segs))
        began[seg] = now;
}

void segcom_exposure_settle(segcom_exposure *exposure, segcom_pulses *pulses,
                            const segcom_chip *chip) {
    static const uint32_t none[SEGCOM_PAD_WORDS] = {0};
    for (unsigned colour = 0; colour < chip->colours; colour++)
        switch_segs(exposure, pulses, chip, colour, none);
}

void segcom_exposure_add(segcom_exposure *exposure, segcom_pulses *pulses, const segcom_chip *chip,
                         const segcom_outputs *outputs, uint32_t dclks) {
    if (outputs->phase != 3 || !outputs->seg_oe || !outputs->com_oe)
        return;
    if (memcmp(pulses->coms, outputs->com_select, sizeof pulses->coms) != 0) {
        segcom_exposure_settle(exposure, pulses, chip);
        memcpy(pulses->coms, outputs->com_select, sizeof pulses->coms);
    }
    for (unsigned colour = 0; colour < chip->colours; colour++) {
        const uint32_t *driven = outputs->seg_drive[colour];
        if (memcmp(pulses->segs[colour], driven, sizeof pulses->segs[colour]) != 0)
            switch_segs(exposure, pulses, chip, colour, driven);
        double current = segcom_chip_current(chip, outputs, colour);
        pulses->total[colour].width += dclks;
        pulses->total[colour].charge += dclks * (uint32_t)(current * SEGCOM_FULL_CURRENT);
    }
}
