/* What each crossing of a SEG and a COM has received in a frame. Private to the glass.
 *
 * The work is done when a drive pulse begins or ends, so a display clock on which no SEG changes
 * costs one comparison. */
#ifndef SEGCOM_GLASS_EXPOSURE_H
#define SEGCOM_GLASS_EXPOSURE_H

#include "model/chip.h"

enum {
    SEGCOM_EXPOSURE_COMS = SEGCOM_MAX_COMS + 1, /* with an icon row */
    SEGCOM_FULL_CURRENT = 1 << 16
};

typedef struct segcom_dose {
    uint32_t width;  /* display clocks */
    uint32_t charge; /* SEGCOM_FULL_CURRENT for each display clock at the chip's maximum */
} segcom_dose;

typedef struct segcom_exposure {
    segcom_dose at[SEGCOM_COLOURS][SEGCOM_EXPOSURE_COMS][SEGCOM_MAX_SEGS];
} segcom_exposure;

/* The drive pulses under way. A pulse's dose is how far `total` moved while it lasted. */
typedef struct segcom_pulses {
    uint32_t segs[SEGCOM_COLOURS][SEGCOM_PAD_WORDS], coms[SEGCOM_PAD_WORDS];
    segcom_dose total[SEGCOM_COLOURS];
    segcom_dose began[SEGCOM_COLOURS][SEGCOM_MAX_SEGS];
} segcom_pulses;

void segcom_exposure_clear(segcom_exposure *exposure, const segcom_chip *chip);

/* Adds `dclks` display clocks of these outputs. */
void segcom_exposure_add(segcom_exposure *exposure, segcom_pulses *pulses, const segcom_chip *chip,
                         const segcom_outputs *outputs, uint32_t dclks);

/* Ends every pulse, so that the exposure is complete. */
void segcom_exposure_settle(segcom_exposure *exposure, segcom_pulses *pulses,
                            const segcom_chip *chip);

#endif
