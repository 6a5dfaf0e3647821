/* The picture file of a run: a PNG or PPM of how it ended, or an animated GIF of all of it. */
#ifndef SEGCOM_PICTURE_RECORDER_H
#define SEGCOM_PICTURE_RECORDER_H

#include "tb/glass/glass.h"

typedef struct recorder recorder;

/* Call it before the run, so that a bad path or scale fails early. NULL on failure. */
recorder *recorder_open(const char *path, unsigned scale, segcom_error *error);

/* Call it on each of the glass's events, with the time of that event. It costs nothing for a still
 * or a NULL recorder. A failure is kept for recorder_finish. */
void recorder_event(recorder *recorder, segcom_glass *glass, uint64_t time_ns);

/* Both free the recorder, and take NULL. Discarding leaves any older file as it was. */
bool recorder_finish(recorder *recorder, segcom_glass *glass, uint64_t time_ns,
                     segcom_error *error);
void recorder_discard(recorder *recorder);

#endif
