/* Text, a line at a time, in constant memory. It reads UTF-8 and UTF-16 of either byte order, with
 * or without a byte-order mark, and lines that end in CR, LF or CRLF. Lines come out as UTF-8;
 * bytes of a legacy code page pass through unchanged. */
#ifndef SEGCOM_UTIL_LINES_H
#define SEGCOM_UTIL_LINES_H

#include <stddef.h>
#include <stdio.h>

#include "tb/util/error.h"

enum { SEGCOM_LINE_LIMIT = 4 << 20 }; /* bytes in a line; a longer one is an error */

typedef struct segcom_lines segcom_lines;

typedef struct segcom_line {
    char *text; /* NUL-terminated, without its ending; the caller's to change until the next call */
    size_t length;
    uint64_t number; /* from 1 */
    bool ended;      /* false for a last line with no ending, which may have been cut short */
} segcom_line;

typedef enum segcom_lines_result {
    SEGCOM_LINES_ERROR = -1,
    SEGCOM_LINES_END = 0,
    SEGCOM_LINES_LINE = 1
} segcom_lines_result;

/* Each returns NULL on failure. `name` is copied, and appears in errors. */
segcom_lines *segcom_lines_open(const char *path, segcom_error *error);
/* `bytes` must outlive the reader. */
segcom_lines *segcom_lines_from_memory(const char *name, const void *bytes, size_t size,
                                       segcom_error *error);
/* Reads `head` (bytes already taken from `file` to tell its format; may be empty), then `file`.
 * Both stay the caller's, and must outlive the reader. */
segcom_lines *segcom_lines_from_stream(const char *name, const void *head, size_t head_size,
                                       FILE *file, segcom_error *error);
void segcom_lines_close(segcom_lines *lines);

/* Fails on a read error, a NUL, broken UTF-16 or a line over the limit. */
segcom_lines_result segcom_lines_next(segcom_lines *lines, segcom_line *line, segcom_error *error);

/* Makes the next call give the last line again, as it stands now. */
void segcom_lines_unread(segcom_lines *lines);

const char *segcom_lines_name(const segcom_lines *lines);
/* Bytes taken from the input so far, for showing progress. */
uint64_t segcom_lines_offset(const segcom_lines *lines);

/* segcom_fail at the line last read. */
bool segcom_lines_fail(const segcom_lines *lines, segcom_error *error, const char *format, ...)
    SEGCOM_PRINTF(3, 4);

#endif
