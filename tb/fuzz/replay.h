/* What the targets for recordings share. */
#ifndef SEGCOM_FUZZ_REPLAY_H
#define SEGCOM_FUZZ_REPLAY_H

#include <stddef.h>

/* A file that is this process's own, and goes when it exits. */
const char *fuzz_path(void);

/* Surveys that file, and replays it on the model if it is short. `choice` picks the chip. */
void fuzz_replay(const char *map, size_t choice);

#endif
