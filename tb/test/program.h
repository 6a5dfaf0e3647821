/* Runs the segcom program that $SEGCOM names, or else build/segcom.
 *
 *     const program_result *r = SEGCOM("run", path, "--log"); */
#ifndef SEGCOM_TEST_PROGRAM_H
#define SEGCOM_TEST_PROGRAM_H

#include <stddef.h>

typedef struct program_result {
    int status; /* 128 + a signal that ended it; -1 if it did not start */
    char *out, *err;
} program_result;

const char *program_path(void);

/* Any program, found by PATH, with empty input. The result lasts until the next call. */
const program_result *program_run(const char *const *argv);

#define SEGCOM(...) program_run((const char *const[]){program_path(), __VA_ARGS__, NULL})

#endif
