/* An animated GIF, written as its pictures come, in constant memory.
 *
 * A GIF counts hundredths of a second and browsers slow down any picture shorter than two, so one
 * that is replaced sooner is left out. Rounding does not add up: time is counted from the start. */
#ifndef SEGCOM_PICTURE_ANIMATION_H
#define SEGCOM_PICTURE_ANIMATION_H

#include "tb/picture/picture.h"

typedef struct animation animation;

/* Starts with `first`, at `time_ns`. Write errors stay in the stream. NULL on failure. */
animation *animation_open(FILE *out, const segcom_image *first, unsigned scale, uint64_t time_ns,
                          segcom_error *error);

/* Shows `image`, of the first one's size, from `time_ns` on. */
bool animation_show(animation *gif, const segcom_image *image, uint64_t time_ns,
                    segcom_error *error);

/* Holds the last picture until `time_ns`, or for a second if that is longer, since the GIF loops.
 */
bool animation_finish(animation *gif, uint64_t time_ns, segcom_error *error);

void animation_free(animation *gif);

#endif
