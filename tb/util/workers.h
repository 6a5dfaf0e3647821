/* Spreads numbered tasks over child processes, and takes their results back in order, so that
 * what a run reports does not depend on how many there were. A crash ends only the child. */
#ifndef SEGCOM_UTIL_WORKERS_H
#define SEGCOM_UTIL_WORKERS_H

#include <stddef.h>

#include "tb/util/error.h"

enum { WORKERS_MAX = 256 };

typedef struct workers_plan {
    uint64_t tasks;
    unsigned jobs; /* from 1 to WORKERS_MAX */
    void *context;
    void *result; /* the buffer for one; it must hold no pointers */
    size_t result_size;
    void (*work)(void *context, uint64_t task); /* in a child: fills in the zeroed result */
    /* In the caller. `died` is NULL, or says how the child ended with no result; that task is then
     * the last. False stops the rest. */
    bool (*take)(void *context, uint64_t task, const char *died);
} workers_plan;

/* The processors that are online, from 1 to WORKERS_MAX. */
unsigned workers_cores(void);

/* Fails only if a child cannot be started. */
bool workers_run(const workers_plan *plan, segcom_error *error);

#endif
