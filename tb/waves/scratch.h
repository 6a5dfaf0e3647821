/* FST files that only this process sees. The FST library writes by name, seeks and reports no
 * errors, so it is kept away from the user's file. */
#ifndef SEGCOM_TB_WAVES_SCRATCH_H
#define SEGCOM_TB_WAVES_SCRATCH_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

#include "tb/util/error.h"

typedef struct scratch_fst {
    char path[PATH_MAX]; /* for the writer to create */
    FILE *stream;        /* once adopted */
} scratch_fst;

/* Picks a path in a new folder under $TMPDIR. */
bool scratch_fst_name(scratch_fst *scratch, segcom_error *error);

/* Opens what the writer created and removes its names, so that nothing outlives the process. */
bool scratch_fst_adopt(scratch_fst *scratch, segcom_error *error);

/* An FST reader, once the writer has closed the file. NULL if the file is not whole. */
void *scratch_fst_read(scratch_fst *scratch, segcom_error *error);

/* Accepts a zeroed or closed struct. */
void scratch_fst_close(scratch_fst *scratch);

#endif
