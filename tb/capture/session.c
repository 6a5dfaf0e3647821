/* sigrok's session files (.sr), versions 1 and 2: a zip of `metadata` and raw samples, whole in
 * `logic-1` or in chunks `logic-1-1`, `logic-1-2` and so on. Analog channels are passed over. */
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "tb/capture/formats.h"
#include "tb/capture/units.h"

enum { UNIT_LIMIT = 128, METADATA_LIMIT = 1 << 16, BLOCK = 1 << 16, WORD = sizeof(uint64_t) };

typedef struct {
    zip_t *zip;
    char stem[64]; /* of the samples' names */
    size_t unit;   /* bytes in a sample */
    double hz, period_ps;

    /* The tapped bits of as many samples as fill whole words. */
    unsigned char mask[UNIT_LIMIT * WORD];
    uint32_t wires[UNIT_LIMIT][256]; /* for each byte of a sample, by its value */
    uint64_t taken;                  /* samples before those in `block` */
    size_t held;                     /* bytes in `block`, after the sample that came before them */
    unsigned char block[UNIT_LIMIT + BLOCK + WORD];
} session;

static void release(void *state) {
    session *file = state;
    if (file->zip)
        zip_discard(file->zip);
}

/* Returns false if there is no such member. */
static bool read_text(session *file, const char *name, char **text) {
    zip_file_t *member = zip_fopen(file->zip, name, 0);
    if (!member)
        return false;
    zip_int64_t size = zip_fread(member, file->block, METADATA_LIMIT);
    char more = 0;
    bool whole = size >= 0 && zip_fread(member, &more, 1) == 0; /* this read checks the CRC */
    (void)zip_fclose(member);
    *text = (char *)file->block;
    (*text)[whole ? size : 0] = '\0';
    return whole;
}

static char *trim(char *text) {
    text += strspn(text, " \t");
    for (size_t length = strlen(text); length && strchr(" \t", text[length - 1]);)
        text[--length] = '\0';
    return text;
}

static bool take_setting(capture_reader *reader, const char *key, const char *value,
                         segcom_error *error) {
    session *file = reader->state;
    if (strcmp(key, "capturefile") == 0)
        (void)snprintf(file->stem, sizeof file->stem, "%s", value);
    else if (strcmp(key, "samplerate") == 0)
        file->hz = capture_parse_hz(value);
    else if (strcmp(key, "unitsize") == 0)
        file->unit = strtoul(value, NULL, 10);
    else if (strncmp(key, "probe", 5) == 0) {
        unsigned long number = strtoul(key + 5, NULL, 10);
        if (number < 1 || number > 8UL * UNIT_LIMIT)
            return segcom_fail(error, reader->path, 0, "its metadata has a bad key, '%.40s'", key);
        return capture_declare(reader, "", value, (uint32_t)number - 1, error) != NULL;
    }
    return true;
}

static bool read_metadata(capture_reader *reader, char *text, segcom_error *error) {
    session *file = reader->state;
    int devices = 0;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        char *equals = strchr(line, '=');
        devices += strncmp(line, "[device", 7) == 0;
        if (!equals || devices != 1)
            continue;
        *equals = '\0';
        if (!take_setting(reader, trim(line), trim(equals + 1), error))
            return false;
    }
    if (!reader->signal_count)
        return segcom_fail(error, reader->path, 0, "the session has no logic channels");
    if (file->unit < 1 || file->unit > UNIT_LIMIT)
        return segcom_fail(error, reader->path, 0, "its metadata needs a unitsize from 1 to %d",
                           UNIT_LIMIT);
    file->hz = capture_use_rate(reader, file->hz);
    return file->hz > 0 || segcom_fail(error, reader->path, 0,
                                       "its metadata has no sample rate: give --sample-rate");
}

static bool emit(capture_reader *reader, const unsigned char *sample, uint64_t index,
                 segcom_error *error) {
    const session *file = reader->state;
    uint32_t high = 0;
    for (size_t i = 0; i < file->unit; i++)
        high |= file->wires[i][sample[i]];
    return capture_emit(reader, (double)index * file->period_ps, 0, high, 0, error);
}

/* The first byte is the lowest, on any machine. Compilers make this one load. */
static inline uint64_t word_at(const unsigned char *b) {
    return (uint64_t)b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 |
           (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 |
           (uint64_t)b[7] << 56;
}

/* The first byte from the sample at `at` whose tapped bits differ from the sample before. What lies
 * past `end` may be looked at, and then `end` or more is returned. */
static size_t find_change(const session *file, const unsigned char *bytes, size_t at, size_t end) {
    const unsigned char *before = bytes - file->unit;
    for (size_t phase = 0; at < end; at += WORD) {
        uint64_t changed =
            (word_at(bytes + at) ^ word_at(before + at)) & word_at(file->mask + phase);
        if (changed)
            return at + (size_t)__builtin_ctzll(changed) / 8;
        phase = phase + WORD == file->unit * WORD ? 0 : phase + WORD;
    }
    return at;
}

/* Plays the block's whole samples, and keeps the last of them and what follows it. */
static bool play_block(capture_reader *reader, segcom_error *error) {
    session *file = reader->state;
    unsigned char *bytes = file->block + file->unit;
    size_t count = file->held / file->unit;
    size_t end = count * file->unit;
    if (count && !file->taken && !emit(reader, bytes, 0, error))
        return false;
    for (size_t at = 0; (at = find_change(file, bytes, at, end)) < end;) {
        size_t index = (uint32_t)at / (uint32_t)file->unit; /* the quicker division */
        if (!emit(reader, bytes + index * file->unit, file->taken + index, error))
            return false;
        at = (index + 1) * file->unit;
    }
    file->taken += count;
    file->held -= end;
    memmove(file->block, file->block + end, file->unit + file->held);
    return true;
}

static bool play_member(capture_reader *reader, const char *name, segcom_error *error) {
    session *file = reader->state;
    zip_file_t *member = zip_fopen(file->zip, name, 0);
    if (!member)
        return segcom_fail(error, reader->path, 0, "cannot read its samples in '%s': %s", name,
                           zip_strerror(file->zip));
    bool ok = true;
    for (zip_int64_t size = 1; ok && size;) {
        size = zip_fread(member, file->block + file->unit + file->held, BLOCK - file->held);
        if (size < 0) {
            ok = segcom_fail(error, reader->path, 0, "its samples in '%s' are corrupt: %s", name,
                             zip_file_strerror(member));
        } else {
            file->held += (size_t)size;
            ok = play_block(reader, error);
        }
    }
    (void)zip_fclose(member);
    return ok;
}

static unsigned long count_chunks(const session *file) {
    size_t length = strlen(file->stem);
    unsigned long count = 0;
    for (zip_int64_t i = zip_get_num_entries(file->zip, 0); i-- > 0;) {
        const char *name = zip_get_name(file->zip, (zip_uint64_t)i, 0);
        count += name && strncmp(name, file->stem, length) == 0 && name[length] == '-';
    }
    return count;
}

static bool play(capture_reader *reader, segcom_error *error) {
    session *file = reader->state;
    for (size_t i = 0; i < reader->tap_count; i++) {
        uint32_t source = reader->taps[i].source;
        if (source / 8 >= file->unit)
            return segcom_fail(error, reader->path, 0,
                               "its metadata names probe %u, but a sample has only %zu bits",
                               (unsigned)source + 1, 8 * file->unit);
        for (size_t sample = 0; sample < WORD; sample++)
            file->mask[sample * file->unit + source / 8] |= (unsigned char)(1U << source % 8);
        for (unsigned value = 0; value < 256; value++)
            file->wires[source / 8][value] |= value >> source % 8 & 1 ? reader->taps[i].wires : 0;
    }
    file->period_ps = CAPTURE_PS_PER_SECOND / file->hz;
    unsigned long chunks = count_chunks(file);
    if (!chunks && !play_member(reader, file->stem, error))
        return false;
    for (unsigned long chunk = 1; chunk <= chunks; chunk++) {
        char name[sizeof file->stem + 24];
        (void)snprintf(name, sizeof name, "%s-%lu", file->stem, chunk);
        if (!play_member(reader, name, error))
            return false;
    }
    if (file->held)
        return segcom_fail(error, reader->path, 0, "the file is cut short inside a sample");
    return !file->taken || emit(reader, file->block, file->taken, error);
}

bool capture_open_session(capture_reader *reader, segcom_error *error) {
    session *file = capture_new_state(reader, sizeof *file, release, error);
    if (!file)
        return false;
    reader->format = "sigrok session";
    reader->play = play;
    file->zip = zip_open(reader->path, ZIP_RDONLY, NULL);
    if (!file->zip)
        return segcom_fail(error, reader->path, 0, "this zip archive is cut short or corrupt");
    if (zip_name_locate(file->zip, "meta.json", 0) >= 0)
        return segcom_fail(error, reader->path, 0,
                           "this is Saleae's own format: in Logic, export the raw data as CSV");
    char *text = NULL;
    if (!read_text(file, "version", &text))
        return segcom_fail(error, reader->path, 0,
                           "this zip archive is no sigrok session: it has no readable 'version'");
    long version = strtol(text, NULL, 10);
    if (version != 1 && version != 2)
        return segcom_fail(error, reader->path, 0,
                           "sigrok session version '%.20s' is not known; 1 and 2 are", text);
    if (!read_text(file, "metadata", &text))
        return segcom_fail(error, reader->path, 0, "the session has no readable 'metadata'");
    return read_metadata(reader, text, error);
}
