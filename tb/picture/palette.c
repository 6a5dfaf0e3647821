/* giflib's quantizer is left out of most builds of its library, and keeps only five bits. */
#include "tb/picture/palette.h"

#include <assert.h>
#include <stdlib.h>

/* Lit pixels that will share a colour, as a run of pointers to them. */
typedef struct {
    const uint8_t **pixels;
    size_t count;
    unsigned channel; /* the one that varies most */
    unsigned low, high;
} group;

static group measure(const uint8_t **pixels, size_t count) {
    group widest = {pixels, count, 0, 0, 0};
    for (unsigned channel = 0; channel < 3; channel++) {
        unsigned low = UINT8_MAX;
        unsigned high = 0;
        for (size_t i = 0; i < count; i++) {
            low = pixels[i][channel] < low ? pixels[i][channel] : low;
            high = pixels[i][channel] > high ? pixels[i][channel] : high;
        }
        if (high - low > widest.high - widest.low)
            widest = (group){pixels, count, channel, low, high};
    }
    return widest;
}

/* Cuts at the middle of the widest range, and returns the upper part. */
static group split(group *whole) {
    const uint8_t **pixels = whole->pixels;
    size_t lower = 0;
    for (size_t i = 0; i < whole->count; i++)
        if (pixels[i][whole->channel] <= (whole->low + whole->high) / 2) {
            const uint8_t *pixel = pixels[i];
            pixels[i] = pixels[lower];
            pixels[lower++] = pixel;
        }
    group upper = measure(pixels + lower, whole->count - lower);
    *whole = measure(pixels, lower);
    return upper;
}

/* NULL when every group is of one colour. */
static group *widest_group(group *groups, unsigned count) {
    group *widest = groups;
    for (unsigned i = 1; i < count; i++)
        if (groups[i].high - groups[i].low > widest->high - widest->low)
            widest = &groups[i];
    return widest->high > widest->low ? widest : NULL;
}

static void add_colour(palette *colours, const group *of, const segcom_image *image) {
    assert(of->count > 0); /* only a group of two colours or more is split */
    for (unsigned channel = 0; channel < 3; channel++) {
        size_t sum = 0;
        for (size_t i = 0; i < of->count; i++)
            sum += of->pixels[i][channel];
        colours->rgb[colours->count][channel] = (uint8_t)((sum + of->count - 1) / of->count);
    }
    for (size_t i = 0; i < of->count; i++)
        colours->indices[(of->pixels[i] - image->rgb) / 3] = (uint8_t)colours->count;
    colours->count++;
}

bool palette_make(palette *colours, const segcom_image *image, segcom_error *error) {
    size_t area = (size_t)image->width * image->height;
    *colours = (palette){.count = 1, .indices = calloc(area, 1)};
    const uint8_t **lit = calloc(area, sizeof *lit);
    if (!lit || !colours->indices) {
        free((void *)lit);
        palette_free(colours);
        return segcom_fail(error, NULL, 0, "out of memory");
    }
    size_t lit_count = 0;
    for (const uint8_t *pixel = image->rgb; pixel < image->rgb + 3 * area; pixel += 3)
        if (pixel[0] || pixel[1] || pixel[2])
            lit[lit_count++] = pixel;
    if (lit_count) {
        group groups[PALETTE_SIZE - 1] = {measure(lit, lit_count)};
        unsigned count = 1;
        for (group *next = widest_group(groups, count); next && count < PALETTE_SIZE - 1;
             next = widest_group(groups, count))
            groups[count++] = split(next);
        for (unsigned i = 0; i < count; i++)
            add_colour(colours, &groups[i], image);
    }
    free((void *)lit);
    return true;
}

void palette_free(palette *colours) {
    free(colours->indices);
    colours->indices = NULL;
}
