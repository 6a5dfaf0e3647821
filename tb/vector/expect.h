/* The forms of `expect`. To add one, define an expect_form and list it in expect.c. */
#ifndef SEGCOM_VECTOR_EXPECT_H
#define SEGCOM_VECTOR_EXPECT_H

#include "tb/vector/parser.h"
#include "tb/vector/playback.h"

typedef struct expectation {
    const struct expect_form *form;
    const uint64_t *numbers; /* from expect_add, in order */
    size_t count;
    const char *text;
    const segcom_image *image;
} expectation;

typedef struct expect_form {
    const char *name;
    bool
        needs_frame; /* it is judged on a settled frame, not as soon as the transfers have landed */
    /* All but `judge` may be NULL. */
    bool (*parse)(parser *p, expectation *e);
    void (*write)(FILE *out, const expectation *e);
    bool (*check)(const expectation *e, const vector_settings *settings, const segcom_panel *panel,
                  segcom_error *error);
    /* Calls playback_fail if it does not hold; false only on an error. */
    bool (*judge)(const expectation *e, playback *p, segcom_error *error);
} expect_form;

extern const expect_form expect_lit, expect_dark, expect_only, expect_count, expect_width,
    expect_art, expect_picture;
extern const expect_form expect_frame, expect_on, expect_off, expect_output, expect_reads,
    expect_status, expect_ack, expect_nack;
extern const expect_form expect_finding, expect_no;

bool expect_add(parser *p, uint64_t number);

/* If so, it is judged after the run, wherever it stands. */
bool expect_covers_run(const expectation *e);

bool expect_judge(const expectation *e, playback *p, segcom_error *error);

/* A file name in the quotes that the parser reads, after a space. */
void vector_write_path(FILE *out, const char *path);

#endif
