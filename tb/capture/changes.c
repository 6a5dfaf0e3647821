#include "tb/capture/changes.h"

#include <string.h>

enum {
    START_HOLD_PS = 600000,   /* I2C's fast mode */
    LONG_IDLE_PS = 100000000, /* SCL is not high for this long within a byte */
    COARSE_PS = START_HOLD_PS / 3
};

typedef struct {
    const capture_probes *probes;
    capture_change_sink *sink;
    void *context;
    bool coarse; /* a legal START may fit between two samples */
    segcom_pins pulled, pulled_high;
    capture_change last;
    bool started;
    unsigned last_edges; /* of the last change that had any */
} translator;

static bool pass_on(translator *t, uint64_t ps, const capture_sample *sample, segcom_pins pins,
                    segcom_error *error) {
    capture_change *change = &t->last;
    segcom_pins before = t->started ? change->pins : pins;
    unsigned edges = capture_edges(t->probes, before, pins);
    *change =
        (capture_change){ps, sample->line, before, pins, change->unknown, sample->unknown, edges};
    t->started = true;
    if (edges & ~(unsigned)(CAPTURE_RESET | CAPTURE_RELEASE))
        t->last_edges = edges;
    return t->sink(t->context, change, error);
}

/* On an idle bus, SDA and SCL falling in one sample are a START. */
static bool hides_start(const translator *t, uint64_t ps, segcom_pins pins) {
    segcom_pins both = t->probes->clock | t->probes->data;
    return t->coarse && t->started && (t->last.pins & both) == both && !(pins & both) &&
           ((t->last_edges & CAPTURE_STOP) || (!t->last_edges && ps > LONG_IDLE_PS));
}

static bool translate(void *context, const capture_sample *sample, segcom_error *error) {
    translator *t = context;
    const capture_probes *probes = t->probes;
    segcom_pins known = (sample->high ^ probes->inverted) & ~sample->unknown;
    segcom_pins assumed = (t->pulled & t->pulled_high) | (~t->pulled & t->last.pins);
    segcom_pins pins = (probes->tied & ~probes->recorded) |
                       ((known | (assumed & sample->unknown)) & probes->recorded);
    if (hides_start(t, sample->ps, pins)) {
        uint64_t room = (sample->ps - t->last.ps) / 2;
        uint64_t start_ps = sample->ps - (room < START_HOLD_PS ? room : START_HOLD_PS);
        if (!pass_on(t, start_ps, sample, pins | probes->clock, error))
            return false;
    }
    return pass_on(t, sample->ps, sample, pins, error);
}

bool capture_read_changes(capture_reader *reader, const capture_probes *probes,
                          capture_change_sink *sink, void *context, segcom_error *error) {
    bool i2c = probes->bus == SEGCOM_BUS_I2C;
    segcom_pins idle = segcom_idle_pins(probes->chip, probes->bus);
    /* A control line that is x or z is idle, and any other keeps its level. SCLK starts high, so
     * that its first known level is no rise. */
    translator t = {.probes = probes,
                    .sink = sink,
                    .context = context,
                    .coarse = i2c && (reader->sampled_unsaid || reader->sample_ps > COARSE_PS),
                    .pulled = idle | SEGCOM_PIN_E,
                    .pulled_high = idle,
                    .last.pins = probes->clock};
    memcpy(reader->taps, probes->taps, sizeof reader->taps);
    reader->tap_count = probes->tap_count;
    return capture_reader_play(reader, translate, &t, error);
}
