/* A vector as data. docs/vectors.md describes the text.
 *
 *     vector v = {0};
 *     vector_read(&v, path, &error)      then change v.settings, as flags do
 *     vector_check(&v, &error)           then play it: see playback.h
 *     vector_free(&v);
 *
 * A statement is a plain value. What it points to belongs to the vector that first held it and
 * does not change, so a generator or shrinker may copy statements freely into another vector. */
#ifndef SEGCOM_VECTOR_VECTOR_H
#define SEGCOM_VECTOR_VECTOR_H

#include <stdio.h>

#include "tb/check/checker.h"
#include "tb/glass/image.h"
#include "tb/sim/sim.h"
#include "tb/util/lines.h"

enum {
    VECTOR_VERSION = 1,
    VECTOR_MAX_DEPTH = 16,       /* of includes */
    VECTOR_MAX_INCLUDES = 10000, /* in all */
    VECTOR_MAX_COUNT = 10000000, /* repeats, reads or frames in one place */
    VECTOR_MAX_MIB = 1024,       /* of parsed statements */
    VECTOR_MAX_JITTER = 1000     /* percent */
};

typedef struct vector_place {
    const char *file;
    uint64_t line;
} vector_place;

typedef struct vector_settings {
    const segcom_chip *chip;
    segcom_bus bus;
    bool has_bus;
    bool ls, sa0, external_clock;
    bool has_bus_straps;
    segcom_pins bus_straps;
    bool no_reset, slow_start, noise;
    uint64_t noise_seed;
    segcom_rule_set waived;
    uint32_t clk_khz;                                         /* 0: the slowest that will do */
    const char *panel;                                        /* a spec, or NULL */
    vector_place bus_place, ls_place, clk_place, panel_place; /* zero for a flag's value */
} vector_settings;

typedef enum vector_kind {
    VECTOR_CMD,      /* `words` */
    VECTOR_DATA,     /* `words` */
    VECTOR_I2C,      /* `address`, `words` */
    VECTOR_I2C_READ, /* `address`, `amount` bytes */
    VECTOR_READ,     /* `amount` words */
    VECTOR_STATUS,
    VECTOR_IMAGE, /* `image`, from the file `text` */
    VECTOR_RELEASE,
    VECTOR_RESET,       /* `amount` ps; 0 for the usual pulse */
    VECTOR_WAIT,        /* `amount` ps */
    VECTOR_WAIT_FRAMES, /* `amount` */
    VECTOR_PINS,        /* `changes` */
    VECTOR_SPEED,       /* `amount` is a segcom_speed */
    VECTOR_JITTER,      /* `amount` percent, `seed` */
    VECTOR_PHASE,       /* `amount` ps */
    VECTOR_CL,          /* `amount` Hz; 0 stops it */
    VECTOR_RESOLUTION,  /* `amount` ps, or SEGCOM_UNTIMED */
    VECTOR_EXPECT       /* `expectation` */
} vector_kind;

typedef struct vector_word {
    uint32_t value;
    uint32_t repeat; /* at least 1 */
    uint32_t lines;  /* below the statement's first */
} vector_word;

/* In a change, these stand for the serial clock and data of whichever chip and bus is chosen. */
#define VECTOR_PIN_CLOCK ((segcom_pins)1 << 30)
#define VECTOR_PIN_DATA ((segcom_pins)1 << 31)

typedef struct vector_change {
    uint64_t delay_ps; /* before it */
    segcom_pins mask, levels;
} vector_change;

typedef struct vector_statement {
    vector_kind kind;
    vector_place place;
    uint64_t amount, seed;
    const vector_word *words;
    const vector_change *changes;
    size_t count; /* of words or changes */
    uint8_t address;
    bool hold;    /* of the kinds up to VECTOR_STATUS: no rise of CS# or STOP follows */
    uint32_t cut; /* and, if not 0, they break off after this many clock pulses */
    const char *text;
    const segcom_image *image;
    const struct expectation *expectation;
} vector_statement;

typedef struct vector {
    const char *name; /* of the first file */
    vector_settings settings;
    vector_statement *statements;
    size_t count, capacity;
    struct vector_block *blocks; /* what vector_keep made */
    size_t kept;                 /* bytes */
} vector;

/* Each adds to `v`, which must be freed even after a failure. Paths in a file are relative to
 * it, and those in text to `name`. */
bool vector_read(vector *v, const char *path, segcom_error *error);
bool vector_read_text(vector *v, const char *name, const char *text, segcom_error *error);
bool vector_read_lines(vector *v, segcom_lines *lines, segcom_error *error);

bool vector_append(vector *v, const vector_statement *statement, segcom_error *error);

/* A copy that lasts as long as the vector. NULL on failure. */
void *vector_keep(vector *v, const void *bytes, size_t size, segcom_error *error);
const char *vector_keep_text(vector *v, const char *text, segcom_error *error);

void vector_free(vector *v);

/* Checks the settings, and every statement against them. */
bool vector_check(const vector *v, segcom_error *error);

/* The panel that the settings give. There must be a chip. */
bool vector_panel(const vector *v, segcom_panel *panel, segcom_error *error);

/* The slowest clk in kHz that a checked vector allows, whatever its settings ask for. */
uint32_t vector_slowest_clk(const vector *v);

/* The clk that a row needs as the settings stand, with CL at `cl_hz` unless the simulation drives
 * it faster; and whether an opcode can make that more than the chip's lowest. */
uint32_t vector_clk_for_row(const segcom_sim *sim, uint64_t cl_hz);
bool vector_sets_pulse_widths(const segcom_chip *chip, uint32_t opcode);

/* Text that reads back as the same vector. The last two let a long one be written as a stream. */
void vector_write(FILE *out, const vector *v);
void vector_write_settings(FILE *out, const vector_settings *settings);
void vector_write_statement(FILE *out, const vector_settings *settings,
                            const vector_statement *statement);

#endif
