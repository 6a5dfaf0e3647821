#include "tb/util/error.h"

#include <inttypes.h>
#include <stdio.h>

static void copy_printable(char *to, size_t size, const char *from) {
    size_t length = 0;
    for (; from && from[length] && length + 1 < size; length++) {
        unsigned char byte = (unsigned char)from[length];
        bool control = (byte < ' ' && byte != '\n') || byte == 0x7F;
        to[length] = (char)(control ? '?' : byte);
    }
    to[length] = '\0';
}

bool segcom_vfail(segcom_error *error, const char *file, uint64_t line, const char *format,
                  va_list arguments) {
    if (!error)
        return false;
    char cause[SEGCOM_ERROR_CAUSE];
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    copy_printable(error->file, sizeof error->file, file);
    copy_printable(error->cause, sizeof error->cause, cause);
    error->line = line;
    return false;
}

bool segcom_fail(segcom_error *error, const char *file, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    segcom_vfail(error, file, line, format, arguments);
    va_end(arguments);
    return false;
}

bool segcom_fail_at(segcom_error *error, const char *file, uint64_t line) {
    if (error && !error->file[0]) {
        copy_printable(error->file, sizeof error->file, file);
        error->line = line;
    }
    return false;
}

segcom_error_text segcom_error_describe(const segcom_error *error) {
    segcom_error_text out;
    if (!error->file[0])
        (void)snprintf(out.text, sizeof out.text, "%s", error->cause);
    else if (!error->line)
        (void)snprintf(out.text, sizeof out.text, "%s: %s", error->file, error->cause);
    else
        (void)snprintf(out.text, sizeof out.text, "%s:%" PRIu64 ": %s", error->file, error->line,
                       error->cause);
    return out;
}
