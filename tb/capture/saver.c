#include "tb/capture/saver.h"

capture_saver capture_save_begin(FILE *file, const capture *c, const playback *p,
                                 uint64_t resolution_ps) {
    vector_statement resolution = {.kind = VECTOR_RESOLUTION, .amount = resolution_ps};
    (void)fprintf(file, "\n# Replayed from a recording: %s.\n", c->format);
    vector_write_statement(file, p->settings, &resolution);
    return (capture_saver){.file = file, .settings = p->settings, .last_ps = p->sim->now.time_ps};
}

static void write_line(capture_saver *saver) {
    vector_statement pins = {.kind = VECTOR_PINS, .changes = saver->line, .count = saver->count};
    if (saver->count)
        vector_write_statement(saver->file, saver->settings, &pins);
    saver->count = 0;
}

void capture_save_change(capture_saver *saver, uint64_t ps, segcom_pins mask, segcom_pins levels) {
    if (saver->count == CAPTURE_CHANGES_PER_LINE)
        write_line(saver);
    saver->line[saver->count++] = (vector_change){ps - saver->last_ps, mask, levels & mask};
    saver->last_ps = ps;
}

static void write_unless_zero(const capture_saver *saver, vector_kind kind, uint64_t amount) {
    vector_statement statement = {.kind = kind, .amount = amount};
    if (amount)
        vector_write_statement(saver->file, saver->settings, &statement);
}

void capture_save_end(capture_saver *saver, uint64_t ps, uint64_t cl_hz) {
    write_line(saver);
    write_unless_zero(saver, VECTOR_WAIT, ps - saver->last_ps);
    write_unless_zero(saver, VECTOR_CL, cl_hz);
}

void capture_save_outcome(FILE *saved, const playback *p) {
    segcom_glass *glass = &p->sim->glass;
    const segcom_frame *frame = segcom_glass_frame(glass);
    (void)fputs("\n# What the replay showed. If that is a bug, write what it should be.\n", saved);
    if (!frame) {
        (void)fprintf(saved, "expect %s\n", p->sim->out->on ? "on" : "off");
        return;
    }
    (void)fprintf(saved,
                  "expect frame phase1=%u phase2=%u phase3=%u divide=%u rows=%u\nexpect art 0 0\n",
                  frame->phase1, frame->phase2, frame->phase3, frame->divide, frame->rows);
    const segcom_image *picture = segcom_glass_picture(glass);
    const char *shades = p->settings->chip->colours > 1 ? ".rgybmcw" : ".XXXXXXX";
    for (unsigned y = 0; y < picture->height; y++) {
        (void)fputs("| ", saved);
        for (unsigned x = 0; x < picture->width; x++) {
            const uint8_t *rgb = segcom_image_pixel(picture, x, y);
            (void)fputc(shades[(rgb[0] > 0) + 2 * (rgb[1] > 0) + 4 * (rgb[2] > 0)], saved);
        }
        (void)fputc('\n', saved);
    }
}
