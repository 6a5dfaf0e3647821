/* An output file that appears whole or not at all. It is written under a temporary name beside its
 * target and renamed at the end, so a file already there survives a failure. A pipe, a device,
 * /dev/stdout and "-" are written directly. Needs POSIX. */
#ifndef SEGCOM_UTIL_OUTFILE_H
#define SEGCOM_UTIL_OUTFILE_H

#include <stdio.h>

#include "tb/util/error.h"

typedef struct segcom_outfile {
    FILE *stream;    /* write here; commit checks for errors, so the writer need not */
    char *path;      /* as the user gave it */
    char *target;    /* `path` with symbolic links followed */
    char *temporary; /* keeps the target's extension; NULL when writing directly */
} segcom_outfile;

bool segcom_outfile_open(segcom_outfile *file, const char *path, segcom_error *error);

/* The name to give a library that opens its output itself; it must close it before the commit. */
const char *segcom_outfile_name(const segcom_outfile *file);

/* Both close the file and zero the struct. Discarding a zeroed struct does nothing. */
bool segcom_outfile_commit(segcom_outfile *file, segcom_error *error);
void segcom_outfile_discard(segcom_outfile *file);

#endif
