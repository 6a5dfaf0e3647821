#include "tb/capture/reader.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "tb/capture/csv.h"
#include "tb/capture/formats.h"

enum { DECLARATION_LIMIT = 40 << 20, SNIFFED_LINES = 12 };
static const double LONGEST_PS = 7 * 86400 * CAPTURE_PS_PER_SECOND;

typedef bool format_opener(capture_reader *reader, segcom_error *error);

static bool refuse_gzip(capture_reader *reader, segcom_error *error) {
    return segcom_fail(error, reader->path, 0, "this file is compressed: gunzip it first");
}

static bool refuse_saleae_binary(capture_reader *reader, segcom_error *error) {
    return segcom_fail(error, reader->path, 0,
                       "this is one channel of a Saleae binary export: export the raw data as CSV");
}

static format_opener *binary_format(const char *path) {
    static const struct {
        char magic[10];
        size_t size;
        format_opener *open;
    } formats[] = {
        {"PK\3\4", 4, capture_open_session},
        {"\0\0\0\0\0\0\0\1\x49", 9, capture_open_fst}, /* a header block and its length, 329 */
        {"\xFE\0\0\0", 4, capture_open_fst},           /* the same inside a gzip block */
        {"\x1F\x8B", 2, refuse_gzip},
        {"<SALEAE>", 8, refuse_saleae_binary},
    };
    char head[sizeof formats->magic];
    FILE *file = fopen(path, "rb");
    if (!file)
        return NULL;
    size_t size = fread(head, 1, sizeof head, file);
    (void)fclose(file);
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (size >= formats[i].size && memcmp(head, formats[i].magic, formats[i].size) == 0)
            return formats[i].open;
    return NULL;
}

static format_opener *text_format(const char *path) {
    format_opener *format = NULL;
    segcom_lines *lines = segcom_lines_open(path, NULL);
    segcom_line line;
    for (int seen = 0; lines && !format && seen < SNIFFED_LINES &&
                       segcom_lines_next(lines, &line, NULL) == SEGCOM_LINES_LINE;) {
        char *text = line.text + strspn(line.text, " \t");
        if (!*text)
            continue;
        bool counts = *text != '#';
        if (text[0] == '$' && text[1] >= 'a')
            format = capture_open_vcd;
        else if (capture_csv_recognise(text, seen))
            format = capture_open_csv;
        seen += counts;
    }
    segcom_lines_close(lines);
    return format;
}

/* A recording is read twice, and looking into a pipe would take a vector's first lines. */
static bool is_regular_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool capture_recognise(const char *path) {
    return is_regular_file(path) && (binary_format(path) || text_format(path));
}

bool capture_reader_open(capture_reader *reader, const char *path, capture_timebase timebase,
                         segcom_error *error) {
    *reader = (capture_reader){.path = path, .timebase = timebase};
    format_opener *open = binary_format(path);
    if (!open) {
        reader->lines = segcom_lines_open(path, error);
        if (!reader->lines)
            return false;
        open = text_format(path);
    }
    if (!open)
        return segcom_fail(error, path, 0, "not a VCD, FST, sigrok or Saleae recording");
    if (!open(reader, error))
        return false;
    (void)capture_use_rate(reader, 0);
    return reader->signal_count || segcom_fail(error, path, 0, "the file has no digital signals");
}

bool capture_reader_play(capture_reader *reader, capture_sink *sink, void *context,
                         segcom_error *error) {
    reader->sink = sink;
    reader->context = context;
    if (!reader->play(reader, error))
        return false;
    return reader->started ||
           segcom_fail(error, reader->path, 0, "the file ends before its first sample");
}

void capture_reader_close(capture_reader *reader) {
    segcom_lines_close(reader->lines);
    if (reader->release)
        reader->release(reader->state);
    free(reader->state);
    for (size_t i = 0; i < reader->signal_count; i++)
        free(reader->signals[i].path);
    free(reader->signals);
    *reader = (capture_reader){0};
}

void *capture_new_state(capture_reader *reader, size_t size, void (*release)(void *state),
                        segcom_error *error) {
    reader->state = calloc(1, size);
    if (reader->state)
        reader->release = release;
    else
        segcom_fail(error, reader->path, 0, "out of memory");
    return reader->state;
}

bool capture_charge(capture_reader *reader, size_t bytes, segcom_error *error) {
    enum { MALLOC_OVERHEAD = 24 };
    reader->signal_bytes += bytes + MALLOC_OVERHEAD;
    return reader->signal_bytes <= DECLARATION_LIMIT ||
           segcom_fail(error, reader->path, 0,
                       "its signals' names take more than the limit of %d MiB: dump only the "
                       "scope that holds the display's pins",
                       DECLARATION_LIMIT >> 20);
}

capture_signal *capture_declare(capture_reader *reader, const char *scope, const char *name,
                                uint32_t source, segcom_error *error) {
    size_t size = strlen(scope) + strlen(name) + 1;
    if (!capture_charge(reader, size + sizeof(capture_signal), error))
        return NULL;
    if (reader->signal_count == reader->signal_room) {
        size_t room = 2 * reader->signal_room + 16;
        capture_signal *grown = realloc(reader->signals, room * sizeof *grown);
        if (grown) {
            reader->signals = grown;
            reader->signal_room = room;
        }
    }
    char *path = reader->signal_count < reader->signal_room ? malloc(size) : NULL;
    if (!path) {
        segcom_fail(error, reader->path, 0, "out of memory");
        return NULL;
    }
    (void)snprintf(path, size, "%s%s", scope, name);
    for (char *at = path; *at; at++) /* names are printed */
        if ((unsigned char)*at < ' ' || *at == '\x7F')
            *at = '?';
    capture_signal *signal = &reader->signals[reader->signal_count++];
    *signal =
        (capture_signal){.path = path, .name = path + strlen(scope), .source = source, .width = 1};
    return signal;
}

bool capture_emit(capture_reader *reader, double ps, uint64_t line, uint32_t high, uint32_t unknown,
                  segcom_error *error) {
    if (reader->hide_lines)
        line = 0;
    if (!(ps >= 0 && ps <= LONGEST_PS))
        return segcom_fail(error, reader->path, line,
                           "this is past the limit of 7 days from the recording's start; if its "
                           "unit of time is wrong, give --timescale or --sample-rate");
    reader->end_ps = (uint64_t)(int64_t)(ps + 0.5);
    if (reader->started && high == reader->last.high && unknown == reader->last.unknown)
        return true;
    reader->started = true;
    reader->last = (capture_sample){reader->end_ps, line, high, unknown};
    return reader->sink(reader->context, &reader->last, error);
}

double capture_use_rate(capture_reader *reader, double stated_hz) {
    double hz = reader->timebase.sample_hz > 0 ? reader->timebase.sample_hz : stated_hz;
    if (hz > 0 && reader->sample_ps != CAPTURE_UNTIMED) {
        reader->sample_ps = (uint64_t)(CAPTURE_PS_PER_SECOND / hz + 0.5);
        reader->sampled_unsaid = false;
    }
    return hz;
}

bool capture_is_sigrok_reading(const char *line) {
    const char *colon = strstr(line, ": ");
    if (!colon || strchr("#$;", *line))
        return false;
    char *unit = NULL;
    (void)strtod(colon + 2, &unit);
    return unit != colon + 2 && (*unit == ' ' || !*unit);
}
