/* A temporary folder for one test's files. In a suite:
 *     SET_SETUP(scratch_make, NULL);
 *     SET_TEARDOWN(scratch_remove, NULL); */
#ifndef SEGCOM_TEST_SCRATCH_H
#define SEGCOM_TEST_SCRATCH_H

#include <stddef.h>

#include "tb/test/program.h"
#include "tb/util/error.h"

void scratch_make(void *unused);
void scratch_remove(void *unused);

/* Both return a path in the folder, which lasts until the folder is removed. */
const char *scratch_path(const char *name);
const char *scratch_write(const char *name, const void *bytes, size_t size);

/* A file's bytes and a NUL, which last as long; NULL if it cannot be read. `size` may be NULL. */
const char *scratch_read(const char *path, size_t *size);

/* How many files the folder holds, hidden ones included. */
unsigned scratch_count(void);

/* Runs a shell command at the repository's root. $SCRATCH is the folder; errors join `out`. */
const program_result *scratch_shell(const char *format, ...) SEGCOM_PRINTF(1, 2);

#endif
