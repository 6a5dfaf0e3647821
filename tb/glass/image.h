/* A picture in memory. */
#ifndef SEGCOM_GLASS_IMAGE_H
#define SEGCOM_GLASS_IMAGE_H

#include <stddef.h>
#include <stdint.h>

typedef struct segcom_image {
    unsigned width, height;
    uint8_t *rgb; /* three bytes a pixel, rows from the top, no padding */
} segcom_image;

static inline size_t segcom_image_bytes(const segcom_image *image) {
    return (size_t)3 * image->width * image->height;
}

static inline uint8_t *segcom_image_pixel(const segcom_image *image, unsigned x, unsigned y) {
    return image->rgb + 3 * ((size_t)y * image->width + x);
}

#endif
