/* A picture in the 256 colours that a GIF allows. It is exact if it has no more than that, black
 * included; otherwise the widest range of colours is halved until there are that many. */
#ifndef SEGCOM_PICTURE_PALETTE_H
#define SEGCOM_PICTURE_PALETTE_H

#include "tb/glass/image.h"
#include "tb/util/error.h"

enum { PALETTE_SIZE = 256, PALETTE_BLACK = 0 /* always there, and for dark pixels only */ };

typedef struct palette {
    unsigned count;
    uint8_t rgb[PALETTE_SIZE][3];
    uint8_t *indices; /* one for each pixel */
} palette;

bool palette_make(palette *colours, const segcom_image *image, segcom_error *error);
void palette_free(palette *colours);

#endif
