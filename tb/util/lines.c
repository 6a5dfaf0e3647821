#include "tb/util/lines.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK = 1 << 16,
    ROOM = 2 * CHUNK, /* a chunk of UTF-16 grows by half at most */
    SNIFF = 512
};

typedef enum { UNKNOWN, UTF8, UTF16_LITTLE, UTF16_BIG } text_encoding;

struct segcom_lines {
    char *text; /* decoded; [start, end) is unread, and text[end] is a NUL that stops the search */
    size_t start, end, capacity;
    bool after_cr; /* an LF that comes next belongs to the last line */
    bool at_end, again;
    segcom_line last;

    const unsigned char *memory; /* read first, then the file */
    size_t memory_size;
    FILE *file;
    bool owns_file;
    uint64_t offset;

    text_encoding encoding;
    uint32_t high_surrogate;
    const char *fault; /* what is wrong with the input just past `end` */
    unsigned char raw[CHUNK];
    char name[];
};

segcom_lines *segcom_lines_from_stream(const char *name, const void *head, size_t head_size,
                                       FILE *file, segcom_error *error) {
    size_t name_size = strlen(name) + 1;
    segcom_lines *lines = calloc(1, sizeof *lines + name_size);
    char *text = malloc(ROOM + 1);
    if (!lines || !text) {
        free(lines);
        free(text);
        segcom_fail(error, name, 0, "out of memory");
        return NULL;
    }
    memcpy(lines->name, name, name_size);
    text[0] = '\0';
    lines->text = text;
    lines->capacity = ROOM;
    lines->memory = head;
    lines->memory_size = head_size;
    lines->file = file;
    return lines;
}

segcom_lines *segcom_lines_from_memory(const char *name, const void *bytes, size_t size,
                                       segcom_error *error) {
    return segcom_lines_from_stream(name, bytes, size, NULL, error);
}

segcom_lines *segcom_lines_open(const char *path, segcom_error *error) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        segcom_fail(error, path, 0, "cannot open: %s", strerror(errno));
        return NULL;
    }
    segcom_lines *lines = segcom_lines_from_stream(path, NULL, 0, file, error);
    if (lines)
        lines->owns_file = true;
    else
        (void)fclose(file);
    return lines;
}

void segcom_lines_close(segcom_lines *lines) {
    if (!lines)
        return;
    if (lines->owns_file)
        (void)fclose(lines->file);
    free(lines->text);
    free(lines);
}

/* Fills `raw`, unless the input ends first. */
static size_t read_chunk(segcom_lines *lines) {
    size_t size = lines->memory_size < CHUNK ? lines->memory_size : CHUNK;
    if (size) {
        memcpy(lines->raw, lines->memory, size);
        lines->memory += size;
        lines->memory_size -= size;
    }
    if (lines->file)
        size += fread(lines->raw + size, 1, CHUNK - size, lines->file);
    lines->offset += size;
    lines->at_end = size < CHUNK;
    return size;
}

/* Without a mark, UTF-16 shows in the zero bytes of its ASCII characters. */
static text_encoding guess_encoding(const unsigned char *raw, size_t size) {
    size_t units = (size < SNIFF ? size : SNIFF) / 2;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < units; i++) {
        little += raw[2 * i] && !raw[2 * i + 1];
        big += !raw[2 * i] && raw[2 * i + 1];
    }
    if (4 * little > units && little > 2 * big)
        return UTF16_LITTLE;
    return 4 * big > units && big > 2 * little ? UTF16_BIG : UTF8;
}

/* Returns the length of the byte-order mark. */
static size_t detect_encoding(segcom_lines *lines, size_t size) {
    static const struct {
        const char *bytes;
        text_encoding encoding;
    } marks[] = {{"\xEF\xBB\xBF", UTF8}, {"\xFF\xFE", UTF16_LITTLE}, {"\xFE\xFF", UTF16_BIG}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        size_t length = strlen(marks[i].bytes);
        if (size >= length && memcmp(lines->raw, marks[i].bytes, length) == 0) {
            lines->encoding = marks[i].encoding;
            return length;
        }
    }
    lines->encoding = guess_encoding(lines->raw, size);
    return 0;
}

static void append_utf8(segcom_lines *lines, uint32_t code) {
    static const unsigned char lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    lines->text[lines->end++] = (char)(lead[trailing] | code >> 6 * trailing);
    while (trailing--)
        lines->text[lines->end++] = (char)(0x80 | (code >> 6 * trailing & 0x3F));
}

static void append_utf16(segcom_lines *lines, const unsigned char *raw, size_t size) {
    size_t high = lines->encoding == UTF16_LITTLE;
    for (size_t i = 0; i + 1 < size; i += 2) {
        uint32_t unit = (uint32_t)raw[i + high] << 8 | raw[i + 1 - high];
        bool is_low = (unit & 0xFC00) == 0xDC00;
        if (is_low != (lines->high_surrogate != 0)) {
            lines->fault = "broken UTF-16: half of a surrogate pair";
            return;
        }
        if (is_low)
            append_utf8(lines, 0x10000 + ((lines->high_surrogate & 0x3FF) << 10 | (unit & 0x3FF)));
        lines->high_surrogate = (unit & 0xFC00) == 0xD800 ? unit : 0;
        if (!is_low && !lines->high_surrogate)
            append_utf8(lines, unit);
    }
    if (lines->at_end && (size % 2 || lines->high_surrogate))
        lines->fault = "broken UTF-16: the file ends inside a character";
}

/* Moves the unread text to the front, and adds a chunk to it. */
static bool refill(segcom_lines *lines, segcom_error *error) {
    lines->end -= lines->start;
    memmove(lines->text, lines->text + lines->start, lines->end + 1);
    lines->start = 0;
    if (lines->capacity - lines->end < ROOM) {
        char *grown = realloc(lines->text, 2 * lines->capacity + 1);
        if (!grown)
            return segcom_fail(error, lines->name, 0, "out of memory");
        lines->text = grown;
        lines->capacity *= 2;
    }
    size_t size = read_chunk(lines);
    if (lines->file && ferror(lines->file))
        return segcom_fail(error, lines->name, 0, "cannot read: %s", strerror(errno));
    size_t mark = lines->encoding == UNKNOWN ? detect_encoding(lines, size) : 0;
    if (lines->encoding == UTF8) {
        memcpy(lines->text + lines->end, lines->raw + mark, size - mark);
        lines->end += size - mark;
    } else {
        append_utf16(lines, lines->raw + mark, size - mark);
    }
    lines->text[lines->end] = '\0';
    return true;
}

/* The first CR, LF or NUL. */
static char *find_stop(char *at) {
    for (;; at++) {
        unsigned char byte = (unsigned char)*at;
        if (byte <= '\r' && (byte == '\n' || byte == '\r' || byte == '\0'))
            return at;
    }
}

static segcom_lines_result take_line(segcom_lines *lines, size_t length, segcom_line *line) {
    char *text = lines->text + lines->start;
    bool ended = text[length] != '\0';
    lines->after_cr = text[length] == '\r';
    lines->start += length + ended;
    text[length] = '\0';
    *line = lines->last = (segcom_line){text, length, lines->last.number + 1, ended};
    return SEGCOM_LINES_LINE;
}

static segcom_lines_result refuse(const segcom_lines *lines, const char *cause,
                                  segcom_error *error) {
    segcom_fail(error, lines->name, lines->last.number + 1, "%s", cause);
    return SEGCOM_LINES_ERROR;
}

segcom_lines_result segcom_lines_next(segcom_lines *lines, segcom_line *line, segcom_error *error) {
    if (lines->again) {
        lines->again = false;
        *line = lines->last;
        return SEGCOM_LINES_LINE;
    }
    size_t length = 0;
    for (;;) {
        if (lines->after_cr && lines->start < lines->end) {
            lines->start += lines->text[lines->start] == '\n';
            lines->after_cr = false;
        }
        char *text = lines->text + lines->start;
        length = (size_t)(find_stop(text + length) - text);
        _Static_assert(SEGCOM_LINE_LIMIT == 4 << 20, "the message states the limit");
        if (length > SEGCOM_LINE_LIMIT)
            return refuse(lines, "the line is longer than the limit of 4 MiB", error);
        if (text[length] != '\0')
            return take_line(lines, length, line);
        if (lines->start + length < lines->end)
            return refuse(lines, "a NUL byte: this is not UTF-8 or UTF-16 text", error);
        if (lines->fault)
            return refuse(lines, lines->fault, error);
        if (lines->at_end)
            return length ? take_line(lines, length, line) : SEGCOM_LINES_END;
        if (!refill(lines, error))
            return SEGCOM_LINES_ERROR;
    }
}

void segcom_lines_unread(segcom_lines *lines) {
    lines->again = lines->last.number > 0;
}

const char *segcom_lines_name(const segcom_lines *lines) {
    return lines->name;
}

uint64_t segcom_lines_offset(const segcom_lines *lines) {
    return lines->offset;
}

bool segcom_lines_fail(const segcom_lines *lines, segcom_error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    segcom_vfail(error, lines->name, lines->last.number, format, arguments);
    va_end(arguments);
    return false;
}
