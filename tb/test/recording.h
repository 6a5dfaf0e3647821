/* Makes recordings for the tests: a bit-banged bus, written out as each tool would write it. */
#ifndef SEGCOM_TEST_RECORDING_H
#define SEGCOM_TEST_RECORDING_H

#include "greatest.h"
#include "tb/capture/capture.h"

/* The channels of each bus, in order. */
enum { SPI_CLOCK, SPI_DATA, SPI_DC, SPI_CS, SPI_RES };
enum { I2C_CLOCK, I2C_DATA };
enum { PARALLEL_WR = 8, PARALLEL_DC, PARALLEL_CS, PARALLEL_RD };

enum { RECORDING_SAMPLES = 1 << 14, PATTERN_BYTES = 12 };

typedef struct recording {
    uint32_t levels; /* of the samples to come */
    size_t count;
    uint32_t samples[RECORDING_SAMPLES];
} recording;

/* An empty recording, which lasts until the next. */
recording *record(uint32_t levels);
void record_set(recording *r, unsigned channel, bool level);
void record_hold(recording *r, size_t samples);
void record_cut(recording *r, size_t first); /* drops the samples before that */

/* A bit takes 4 samples; a parallel word takes 8. */
void record_spi_bits(recording *r, unsigned value, unsigned bits);
void record_spi(recording *r, bool dc, const uint8_t *bytes, size_t count);
void record_i2c_start(recording *r);
void record_i2c_byte(recording *r, unsigned value, bool acked);
void record_i2c_stop(recording *r);
void record_8080(recording *r, unsigned strobe, bool dc, unsigned value);

/* AFh, and then PATTERN as data. */
extern const uint8_t PATTERN[PATTERN_BYTES];
void record_spi_pattern(recording *r);
void record_i2c_pattern(recording *r, unsigned address, bool acked);
void record_8080_pattern(recording *r);
recording *spi_pattern(void); /* from idle */

/* Each returns the path of a scratch file. `names` are divided by commas. */
const char *write_vcd(const recording *r, const char *names, const char *timescale);
/* `seconds` prints a sample's time; the rest is Saleae's form. */
const char *write_csv(const recording *r, const char *heading, const char *separator,
                      void (*seconds)(FILE *out, size_t sample));

typedef struct session_form {
    const char *version;
    size_t unit, chunk; /* bytes; with no chunk, the samples are in one member */
    unsigned first_probe;
    size_t lost_chunk; /* from 1; or 0 */
} session_form;

/* At 1 MHz, with noise on the channels that have no name. */
const char *write_session(const recording *r, const char *names, session_form form);

typedef struct replay_setup {
    const char *vector; /* the settings and any statements; "chip ssd1306" if NULL */
    const char *map;
    capture_timebase timebase;
    bool lockstep;
    FILE *saved;
} replay_setup;

/* What the last replay left. */
typedef struct replayed {
    vector setup;
    capture capture;
    playback playback;
    segcom_error error;
} replayed;

extern replayed last_replay;

bool try_replay(const char *path, replay_setup setup);
enum greatest_test_res replays(const char *path, replay_setup setup);
/* And the glass shows PATTERN in its top left corner, and nothing else. */
enum greatest_test_res shows_pattern(const char *path, replay_setup setup);
enum greatest_test_res is_refused(const char *path, replay_setup setup, const char *cause);

/* Occurrences in the last replay. */
uint64_t findings_of(const char *rule);

/* Runs a shell command in the scratch folder; true if it succeeds. */
bool run_in_scratch(const char *format, ...) SEGCOM_PRINTF(1, 2);

#endif
