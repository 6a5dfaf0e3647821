/* An uncompressed PNG, so that libsegcom builds without libpng and zlib. */
#ifndef SEGCOM_API_PLAIN_PNG_H
#define SEGCOM_API_PLAIN_PNG_H

#include <stdio.h>

#include "tb/glass/image.h"

/* A row must be under 64 KB. Write errors stay in the stream. */
void plain_png_write(FILE *out, const segcom_image *image);

#endif
