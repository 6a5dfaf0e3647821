/* An error as a value: where it is and what caused it. Functions that can fail take one last and
 * return false or NULL; only the command line prints it. */
#ifndef SEGCOM_UTIL_ERROR_H
#define SEGCOM_UTIL_ERROR_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

#ifdef __GNUC__
#define SEGCOM_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define SEGCOM_PRINTF(text, first)
#endif

enum { SEGCOM_ERROR_FILE = 1024, SEGCOM_ERROR_CAUSE = 2048 };

typedef struct segcom_error {
    char file[SEGCOM_ERROR_FILE]; /* empty when no file is at fault */
    uint64_t line;                /* from 1; 0 when no line is at fault */
    char cause[SEGCOM_ERROR_CAUSE];
} segcom_error;

typedef struct segcom_error_text {
    char text[SEGCOM_ERROR_FILE + SEGCOM_ERROR_CAUSE + 32];
} segcom_error_text;

/* Fills in `error` and returns false, for `return segcom_fail(...)`. `error` and `file` may be
 * NULL, and the arguments may point into `error`. Control characters in the cause, but for
 * newlines, become '?', so that quoted input cannot drive a terminal. */
bool segcom_fail(segcom_error *error, const char *file, uint64_t line, const char *format, ...)
    SEGCOM_PRINTF(4, 5);
bool segcom_vfail(segcom_error *error, const char *file, uint64_t line, const char *format,
                  va_list arguments) SEGCOM_PRINTF(4, 0);

/* Gives a place to an error that has none yet, and returns false. */
bool segcom_fail_at(segcom_error *error, const char *file, uint64_t line);

/* "file:line: cause", less the parts that are absent. */
segcom_error_text segcom_error_describe(const segcom_error *error);

#endif
