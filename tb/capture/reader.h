/* One pass over a recording, whatever its format: open it, tap the signals wanted, play it.
 * A reader knows signals and times, and nothing of chips. */
#ifndef SEGCOM_CAPTURE_READER_H
#define SEGCOM_CAPTURE_READER_H

#include <stddef.h>

#include "tb/util/error.h"
#include "tb/util/lines.h"

#define CAPTURE_PS_PER_SECOND 1e12
/* The sample period of a table, whose edges are drawn by us and so say nothing about timing. */
#define CAPTURE_UNTIMED UINT64_MAX

enum { CAPTURE_TAPS = 32 };

/* What a file may leave unsaid, or say wrongly. 0 takes the file's word. */
typedef struct capture_timebase {
    double sample_hz;
    double timescale_ps;
} capture_timebase;

typedef struct capture_signal {
    char *path;       /* scopes and name, joined by dots */
    const char *name; /* the end of `path` */
    uint32_t source;  /* signals that are one net share it */
    uint32_t width;
    uint32_t depth;      /* scopes above it */
    int32_t left, right; /* the numbers of its first and last bits, as in [7:0] */
    bool indexed;        /* declared with such numbers */
} capture_signal;

/* Bit `bit` of a source, from 0 at the right, drives `wires` in each sample. */
typedef struct capture_tap {
    uint32_t source, bit, wires;
} capture_tap;

typedef struct capture_sample {
    uint64_t ps;      /* since the recording's start */
    uint64_t line;    /* 0 in a binary file */
    uint32_t high;    /* a bit a wire */
    uint32_t unknown; /* x or z */
} capture_sample;

/* Gets the first sample and each that differs from the last, in order of time. */
typedef bool capture_sink(void *context, const capture_sample *sample, segcom_error *error);

typedef struct capture_reader capture_reader;
struct capture_reader {
    const char *path;
    const char *format; /* for people */
    capture_timebase timebase;
    capture_signal *signals;
    size_t signal_count;
    uint64_t sample_ps;  /* the sample period; 0 for a simulation's exact times */
    bool sampled_unsaid; /* an analyser's file that does not state its rate */
    bool is_i2c;         /* the format settles the bus */

    capture_tap taps[CAPTURE_TAPS];
    size_t tap_count;

    /* Known after playing. */
    uint64_t end_ps;
    uint64_t unended_line; /* the last line, if it has no ending */

    /* For the formats. */
    bool (*play)(capture_reader *reader, segcom_error *error);
    void (*release)(void *state);
    void *state;
    segcom_lines *lines;
    bool hide_lines; /* the text is not the user's file */
    size_t signal_room, signal_bytes;
    capture_sink *sink;
    void *context;
    capture_sample last;
    bool started;
};

/* Whether the file's content is that of a recording, and so not a vector. */
bool capture_recognise(const char *path);

/* `path` must outlive the reader. Close it even after a failure. */
bool capture_reader_open(capture_reader *reader, const char *path, capture_timebase timebase,
                         segcom_error *error);
/* Once for each opening. */
bool capture_reader_play(capture_reader *reader, capture_sink *sink, void *context,
                         segcom_error *error);
void capture_reader_close(capture_reader *reader);

#endif
