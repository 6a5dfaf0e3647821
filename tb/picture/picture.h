/* Still pictures: scaling, PNG and PPM files, and a preview for a terminal. */
#ifndef SEGCOM_PICTURE_PICTURE_H
#define SEGCOM_PICTURE_PICTURE_H

#include <stdio.h>

#include "tb/glass/image.h"
#include "tb/util/error.h"

enum {
    PICTURE_DEFAULT_SCALE = 6,
    PICTURE_MAX_SCALE = 32,
    PICTURE_MAX_SIDE = 4096 /* pixels each way in a PNG that is read */
};

typedef enum picture_format { PICTURE_PNG, PICTURE_PPM, PICTURE_GIF } picture_format;

/* By the extension, in any case. A pipe or device without one gets PNG. */
bool picture_format_of(const char *path, picture_format *format, segcom_error *error);

/* Makes a black image, for picture_free. */
bool picture_new(segcom_image *image, unsigned width, unsigned height, segcom_error *error);
void picture_free(segcom_image *image);

/* Scaling makes a square of each pixel. From scale 4 up its last row and column are black, like
 * the gaps in real glass: this tells whether row or column `at` of the scaled picture is one. */
static inline bool picture_is_gap(unsigned at, unsigned scale) {
    return scale >= 4 && at % scale == scale - 1;
}

bool picture_scale(segcom_image *scaled, const segcom_image *image, unsigned scale,
                   segcom_error *error);

/* Write errors stay in the stream, for segcom_outfile_commit to find. */
bool picture_write_png(FILE *out, const segcom_image *image, segcom_error *error);
void picture_write_ppm(FILE *out, const segcom_image *image);

/* Makes `image` from a PNG of any colour type and depth. What is transparent becomes black. */
bool picture_read_png(segcom_image *image, const char *path, segcom_error *error);

typedef struct picture_terminal {
    unsigned columns;
    bool colour;      /* the 256 of xterm */
    bool true_colour; /* and 24 bits too */
} picture_terminal;

/* From the terminal behind `out`, COLUMNS, NO_COLOR, TERM and COLORTERM. */
picture_terminal picture_terminal_of(FILE *out);

/* Two pixels to a character, in UTF-8 half blocks. On a narrow terminal a gray picture turns to
 * Braille, eight pixels to a character, and whatever still does not fit is shrunk. */
void picture_preview(FILE *out, const segcom_image *image, picture_terminal terminal);

#endif
