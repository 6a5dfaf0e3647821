#include "tb/test/recording.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "tb/check/checker.h"
#include "tb/test/scratch.h"
#include "tb/util/rng.h"

/* With each of the bytes that Saleae's ASCII forms treat specially. */
const uint8_t PATTERN[PATTERN_BYTES] = {0x81, 0xFF, 0x00, 0x2C, 0x22, 0x20,
                                        0x34, 0x5C, 0x0A, 0x78, 0x27, 0xA5};

recording *record(uint32_t levels) {
    static recording r;
    r.levels = levels;
    r.count = 0;
    return &r;
}

void record_set(recording *r, unsigned channel, bool level) {
    r->levels = (r->levels & ~(1U << channel)) | (uint32_t)level << channel;
}

void record_hold(recording *r, size_t samples) {
    if (samples > RECORDING_SAMPLES - r->count)
        abort();
    while (samples--)
        r->samples[r->count++] = r->levels;
}

void record_cut(recording *r, size_t first) {
    r->count -= first;
    memmove(r->samples, r->samples + first, r->count * sizeof *r->samples);
}

static void step(recording *r, unsigned channel, bool level, size_t samples) {
    record_set(r, channel, level);
    record_hold(r, samples);
}

void record_spi_bits(recording *r, unsigned value, unsigned bits) {
    while (bits--) {
        record_set(r, SPI_CLOCK, false);
        step(r, SPI_DATA, value >> bits & 1, 2);
        step(r, SPI_CLOCK, true, 2);
    }
    record_set(r, SPI_CLOCK, false);
}

void record_spi(recording *r, bool dc, const uint8_t *bytes, size_t count) {
    record_set(r, SPI_DC, dc);
    step(r, SPI_CS, false, 2);
    for (size_t i = 0; i < count; i++)
        record_spi_bits(r, bytes[i], 8);
    record_hold(r, 2);
    step(r, SPI_CS, true, 4);
}

void record_spi_pattern(recording *r) {
    record_spi(r, false, (const uint8_t[]){0xAF}, 1);
    record_spi(r, true, PATTERN, PATTERN_BYTES);
}

recording *spi_pattern(void) {
    recording *r = record(1 << SPI_CS | 1 << SPI_RES);
    record_hold(r, 5);
    record_spi_pattern(r);
    return r;
}

void record_i2c_start(recording *r) {
    step(r, I2C_DATA, true, 2);
    step(r, I2C_CLOCK, true, 2);
    step(r, I2C_DATA, false, 2);
    record_set(r, I2C_CLOCK, false);
}

/* SDA changes in the very sample in which SCL falls. */
void record_i2c_byte(recording *r, unsigned value, bool acked) {
    _Static_assert((int)I2C_CLOCK == SPI_CLOCK && (int)I2C_DATA == SPI_DATA, "the same channels");
    record_spi_bits(r, value << 1 | !acked, 9);
}

void record_i2c_stop(recording *r) {
    step(r, I2C_DATA, false, 2);
    step(r, I2C_CLOCK, true, 2);
    step(r, I2C_DATA, true, 4);
}

void record_i2c_pattern(recording *r, unsigned address, bool acked) {
    const uint8_t head[] = {(uint8_t)(address << 1), 0x80, 0xAF, 0x40};
    record_i2c_start(r);
    for (size_t i = 0; i < sizeof head + PATTERN_BYTES; i++)
        record_i2c_byte(r, i < sizeof head ? head[i] : PATTERN[i - sizeof head], acked);
    record_i2c_stop(r);
}

/* The data pins change in the very sample in which the strobe ends. */
void record_8080(recording *r, unsigned strobe, bool dc, unsigned value) {
    record_set(r, PARALLEL_DC, dc);
    step(r, PARALLEL_CS, false, 2);
    r->levels = (r->levels & ~0xFFU) | value;
    step(r, strobe, false, 3);
    r->levels ^= 0xFF;
    step(r, strobe, true, 2);
    step(r, PARALLEL_CS, true, 1);
}

void record_8080_pattern(recording *r) {
    record_8080(r, PARALLEL_WR, false, 0xAF);
    for (size_t i = 0; i < PATTERN_BYTES; i++)
        record_8080(r, PARALLEL_WR, true, PATTERN[i]);
}

/* Declares each name, and returns how many there are. */
static unsigned print_names(FILE *out, const char *names, unsigned first, bool as_probes) {
    unsigned count = 0;
    for (; *names; count++) {
        int length = (int)strcspn(names, ",");
        if (as_probes)
            fprintf(out, "probe%u=%.*s\n", first + count, length, names);
        else
            fprintf(out, "$var wire 1 %c %.*s $end\n", (int)(first + count), length, names);
        names += length + (names[length] == ',');
    }
    return count;
}

const char *write_vcd(const recording *r, const char *names, const char *timescale) {
    const char *path = scratch_path("recording.vcd");
    FILE *out = fopen(path, "w");
    fprintf(out, "$timescale %s $end\n$scope module probe $end\n", timescale);
    unsigned channels = print_names(out, names, '!', false);
    fputs("$upscope $end\n$enddefinitions $end\n", out);
    for (size_t i = 0; i < r->count; i++) {
        uint32_t changed = i ? r->samples[i] ^ r->samples[i - 1] : ~0U;
        if (changed)
            fprintf(out, "#%zu\n", i);
        for (unsigned channel = 0; channel < channels; channel++)
            if (changed >> channel & 1)
                fprintf(out, "%u%c\n", r->samples[i] >> channel & 1, (int)('!' + channel));
    }
    fprintf(out, "#%zu\n", r->count);
    fclose(out);
    return path;
}

const char *write_csv(const recording *r, const char *heading, const char *separator,
                      void (*seconds)(FILE *out, size_t sample)) {
    const char *path = scratch_path("recording.csv");
    FILE *out = fopen(path, "w");
    fprintf(out, "%s\n", heading);
    for (size_t i = 0; i < r->count; i++) {
        if (i && r->samples[i] == r->samples[i - 1])
            continue;
        seconds(out, i);
        unsigned channel = 0;
        for (const char *at = heading; (at = strchr(at + 1, *separator));)
            fprintf(out, "%s%u", separator, r->samples[i] >> channel++ & 1);
        fputc('\n', out);
    }
    fclose(out);
    return path;
}

static void add_member(zip_t *zip, const char *name, const void *bytes, size_t size) {
    if (zip_file_add(zip, name, zip_source_buffer(zip, bytes, size, 0), 0) < 0)
        abort();
}

static uint8_t *pack_samples(const recording *r, unsigned channels, session_form form) {
    segcom_rng rng = {1};
    uint8_t *bytes = calloc(r->count + 1, form.unit);
    for (size_t bit = 0; bytes && bit < 8 * form.unit * r->count; bit++) {
        size_t channel = bit % (8 * form.unit) - form.first_probe;
        bool level = channel < channels ? r->samples[bit / 8 / form.unit] >> channel & 1
                                        : segcom_rng_one_in(&rng, 2);
        bytes[bit / 8] |= (uint8_t)(level << bit % 8);
    }
    return bytes;
}

const char *write_session(const recording *r, const char *names, session_form form) {
    const char *path = scratch_path("recording.sr");
    char metadata[1024] = "";
    const char *equals = *form.version == '1' ? " = " : "=";
    FILE *out = fmemopen(metadata, sizeof metadata, "w");
    fprintf(out, "[global]\nsigrok version%s0.5.2\n\n[device 1]\ncapturefile%slogic-1\n", equals,
            equals);
    fprintf(out, "total probes%s%zu\nsamplerate%s1 MHz\n", equals, 8 * form.unit, equals);
    unsigned channels = print_names(out, names, form.first_probe + 1, true);
    fprintf(out, "unitsize%s%zu\n", equals, form.unit);
    fclose(out);

    uint8_t *bytes = pack_samples(r, channels, form);
    size_t size = r->count * form.unit;
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    add_member(zip, "version", form.version, strlen(form.version));
    add_member(zip, "metadata", metadata, strlen(metadata));
    if (!form.chunk)
        add_member(zip, "logic-1", bytes, size);
    for (size_t at = 0, number = 1; form.chunk && at < size; at += form.chunk, number++) {
        char name[32];
        snprintf(name, sizeof name, "logic-1-%zu", number);
        if (number != form.lost_chunk)
            add_member(zip, name, bytes + at, size - at < form.chunk ? size - at : form.chunk);
    }
    zip_close(zip);
    free(bytes);
    return path;
}

replayed last_replay;

bool try_replay(const char *path, replay_setup setup) {
    replayed *last = &last_replay;
    segcom_error *error = &last->error;
    playback_close(&last->playback);
    vector_free(&last->setup);
    memset(last, 0, sizeof *last);
    if (!capture_recognise(path))
        return segcom_fail(error, path, 0, "not recognised");
    if (!vector_read_text(&last->setup, "setup", setup.vector ? setup.vector : "chip ssd1306",
                          error) ||
        !capture_survey(&last->capture, path, (capture_options){setup.map, setup.timebase, NULL},
                        &last->setup, error))
        return false;
    bool lockstep = setup.lockstep && rtl_has(last->setup.settings.chip->name);
    playback_options options = {.engine = lockstep ? SEGCOM_ENGINE_BOTH : SEGCOM_ENGINE_MODEL};
    if (setup.saved)
        vector_write(setup.saved, &last->setup);
    return playback_open(&last->playback, &last->setup, options, error) &&
           playback_play(&last->playback, &last->setup, error) &&
           capture_replay(&last->capture, &last->playback, setup.saved, error) &&
           playback_finish(&last->playback, error);
}

enum greatest_test_res replays(const char *path, replay_setup setup) {
    static segcom_error_text why;
    bool ok = try_replay(path, setup);
    why = segcom_error_describe(&last_replay.error);
    ASSERTm(why.text, ok);
    ASSERT(playback_passed(&last_replay.playback));
    PASS();
}

enum greatest_test_res shows_pattern(const char *path, replay_setup setup) {
    CHECK_CALL(replays(path, setup));
    segcom_glass *glass = &last_replay.playback.sim->glass;
    const segcom_image *picture = segcom_glass_picture(glass);
    for (unsigned y = 0; y < picture->height; y++) {
        for (unsigned x = 0; x < picture->width; x++) {
            bool lit = x < PATTERN_BYTES && y < 8 && (PATTERN[x] >> y & 1);
            ASSERT_EQm("the glass does not show the pattern", lit,
                       segcom_glass_drive(glass, x, y, 0) > 0);
        }
    }
    PASS();
}

enum greatest_test_res is_refused(const char *path, replay_setup setup, const char *cause) {
    static segcom_error_text why;
    ASSERT_FALSEm(cause, try_replay(path, setup));
    why = segcom_error_describe(&last_replay.error);
    ASSERTm(why.text, strstr(why.text, cause));
    PASS();
}

uint64_t findings_of(const char *rule) {
    const segcom_findings *found = segcom_checker_findings(last_replay.playback.checker);
    uint64_t count = 0;
    for (size_t i = 0; i < found->count; i++)
        if (strcmp(segcom_rule_name(found->items[i].rule), rule) == 0)
            count += found->items[i].count;
    return count;
}

bool run_in_scratch(const char *format, ...) {
    char command[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    return scratch_shell("cd \"$SCRATCH\" && %s", command)->status == 0;
}
