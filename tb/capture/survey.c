/* The first pass over a recording. */
#include <inttypes.h>
#include <math.h>

#include "tb/capture/capture.h"
#include "tb/capture/changes.h"
#include "tb/capture/rehearsal.h"
#include "tb/capture/units.h"

/* Analysers' sample rates in kHz, for a file that states none. */
static const double RATES[] = {25,     50,    100,    200,    250,    500,   781.25, 1000,
                               1562.5, 2000,  2500,   3125,   4000,   5000,  6250,   8000,
                               10000,  12000, 12500,  16000,  20000,  24000, 25000,  40000,
                               48000,  50000, 100000, 125000, 250000, 500000};
enum { RATE_COUNT = sizeof RATES / sizeof *RATES };

typedef struct {
    capture *capture;
    bool (*interrupted)(void);
    bool started, infers_rate;
    uint64_t last_ps;
    segcom_pins last_pins;
    unsigned last_edges;
    capture_opening_study opening;
    uint32_t refuted_rates;
    uint64_t clock_edges, data_edges, enable_edges;

    unsigned shifted;
    bool may_shorten_rows;
    uint64_t cl_rose_ps;

    capture_i2c i2c;
    uint64_t bytes_for[2]; /* by SA0 */
    bool answered[2];
} survey;

static void refute_rates(survey *s, uint64_t gap_ps) {
    const double rounding_ps = 1100; /* times are printed to the nanosecond */
    for (unsigned i = 0; i < RATE_COUNT; i++)
        if (!(s->refuted_rates >> i & 1) &&
            fabs(remainder((double)gap_ps, 1e9 / RATES[i])) > rounding_ps)
            s->refuted_rates |= 1U << i;
}

static uint64_t inferred_period(const survey *s) {
    for (unsigned i = 0; i < RATE_COUNT; i++)
        if (!(s->refuted_rates >> i & 1))
            return (uint64_t)(1e9 / RATES[i] + 0.5);
    return 0;
}

static void watch_i2c(survey *s, const capture_change *change) {
    if (!capture_follow_i2c(&s->i2c, &s->capture->probes, change))
        return;
    bool address_acked = s->i2c.bytes == 1 && !(s->i2c.shifted & 1);
    unsigned sa0 = (s->i2c.address >> 1) - SEGCOM_I2C_ADDRESS;
    s->capture->has_acks |= address_acked;
    if (sa0 <= 1) {
        s->answered[sa0] |= address_acked;
        s->bytes_for[sa0] += s->i2c.bytes > 1;
    }
}

static void watch_rows(survey *s, const capture_change *change) {
    const capture_probes *probes = &s->capture->probes;
    if (change->edges & CAPTURE_TAKE) {
        segcom_pins taken = probes->clock ? change->pins : change->before;
        s->shifted = probes->clock ? s->shifted << 1 | ((taken & probes->data) != 0) : taken;
        s->may_shorten_rows |=
            !(taken & SEGCOM_PIN_DC) && vector_sets_pulse_widths(probes->chip, s->shifted);
    }
    if (change->pins & ~change->before & SEGCOM_PIN_CL) {
        uint64_t period = change->ps - s->cl_rose_ps;
        if (s->cl_rose_ps && period > SEGCOM_NS && SEGCOM_SECOND / period > s->capture->cl_hz)
            s->capture->cl_hz = SEGCOM_SECOND / period;
        s->cl_rose_ps = change->ps;
    }
}

static bool refuse_speed(const capture *c, segcom_error *error) {
    const capture_interval *cause = &c->pace.worst_held;
    return segcom_fail(error, c->path, cause->line,
                       "the recording is too fast to replay: at %s, %s is %s, and even with clk at "
                       "%d MHz the chip needs %.1f ns. If the file's unit of time is not meant "
                       "literally, give another, as in --timescale 10ns",
                       capture_show_time(cause->at_ps).text, cause->name,
                       capture_show_time(cause->ps).text, SEGCOM_MAX_CLK_KHZ / 1000,
                       cause->clocks * 1e6 / SEGCOM_MAX_CLK_KHZ);
}

static bool watch(void *context, const capture_change *change, segcom_error *error) {
    survey *s = context;
    capture *c = s->capture;
    const capture_probes *probes = &c->probes;
    if (s->interrupted && s->interrupted())
        return segcom_fail(error, NULL, 0, "interrupted");
    if (!s->started) {
        s->opening = capture_opening_begin(probes, change->pins);
        s->i2c.busy = (change->pins & (probes->clock | probes->data)) == probes->clock;
    }
    /* A START that was drawn in by us is off the samples' grid. */
    if (s->infers_rate && !((change->edges | s->last_edges) & CAPTURE_START))
        refute_rates(s, change->ps - s->last_ps);
    s->started = true;
    s->last_ps = change->ps;
    s->last_pins = change->pins;
    s->last_edges = change->edges;

    capture_opening_watch(&s->opening, probes, change);
    watch_rows(s, change);
    if (probes->bus == SEGCOM_BUS_I2C)
        watch_i2c(s, change);
    segcom_pins changed = change->before ^ change->pins;
    s->clock_edges += (changed & probes->clock) != 0;
    s->data_edges += (changed & probes->data) != 0;
    s->enable_edges += (changed & SEGCOM_PIN_E) != 0;
    if (change->edges & CAPTURE_TAKE) {
        c->takes++;
        c->takes_in_reset += !(change->before & SEGCOM_PIN_RES);
    }
    (void)capture_pace_change(&c->pace, probes->bus, SEGCOM_MAX_CLK_KHZ, change);
    return c->pace.longest_hold_ps <= CAPTURE_LONGEST_HOLD_PS || refuse_speed(c, error);
}

/* Text that was cut between two words still parses, but its last line has no ending. */
static bool check_ending(const survey *s, const capture_reader *reader, segcom_error *error) {
    const capture_probes *probes = &s->capture->probes;
    bool in_transfer = probes->bus == SEGCOM_BUS_I2C ? s->i2c.busy
                                                     : (probes->recorded & SEGCOM_PIN_CS) &&
                                                           capture_selects(probes, s->last_pins);
    return !reader->unended_line || !in_transfer ||
           segcom_fail(error, reader->path, reader->unended_line,
                       "the file is cut short: it ends inside a line and inside a transfer. To "
                       "replay it as far as it goes, delete this line");
}

static bool check_guesses(const survey *s, segcom_error *error) {
    const capture *c = s->capture;
    const capture_probes *probes = &c->probes;
    if (probes->by_d_names && s->clock_edges <= s->data_edges)
        return segcom_fail(error, c->path, 0,
                           "these are an analyser's channels, not the chip's pins: with %s the "
                           "clock has %" PRIu64 " edges and the data %" PRIu64
                           ". Give the right ones, as in: --map sclk=D1,sdin=D0",
                           probes->summary.text, s->clock_edges, s->data_edges);
    if (probes->bus_inferred && !probes->clock && !segcom_bus_is_8080(probes->bus) &&
        s->enable_edges < 2)
        return segcom_fail(error, c->path, 0,
                           "the names suggest a 6800 bus (%s), but E never pulses: give --bus",
                           probes->summary.text);
    return true;
}

/* A design's own reset is mostly active high, and so low through all the traffic. */
static void drop_foreign_reset(capture *c) {
    capture_probes *probes = &c->probes;
    c->ignores_reset = probes->vague_reset && c->takes && c->takes_in_reset == c->takes;
    if (!c->ignores_reset)
        return;
    probes->recorded &= ~(segcom_pins)SEGCOM_PIN_RES;
    probes->tied |= SEGCOM_PIN_RES;
    c->takes_in_reset = 0;
}

static bool choose_clk(const survey *s, vector *setup, segcom_error *error) {
    const capture *c = s->capture;
    if (!vector_check(setup, error))
        return false;
    uint64_t needed = capture_pace_khz(&c->pace);
    needed = needed < SEGCOM_MAX_CLK_KHZ ? needed : SEGCOM_MAX_CLK_KHZ;
    uint32_t khz = (uint32_t)(needed + 999) / 1000 * 1000;
    const capture_interval *cause = &c->pace.tightest;
    if (setup->settings.clk_khz)
        return setup->settings.clk_khz >= needed ||
               segcom_fail(error, c->path, cause->line,
                           "at %s, %s is %s, which needs clk at %" PRIu32 " MHz or more",
                           capture_show_time(cause->at_ps).text, cause->name,
                           capture_show_time(cause->ps).text, khz / 1000);
    uint32_t slowest = vector_slowest_clk(setup);
    setup->settings.clk_khz = khz > slowest ? khz : slowest;
    if (s->may_shorten_rows || setup->settings.external_clock) {
        khz = capture_rehearse(c, setup);
        setup->settings.clk_khz = khz > setup->settings.clk_khz ? khz : setup->settings.clk_khz;
    }
    return true;
}

static void complete_settings(capture *c, const survey *s, vector *setup) {
    const capture_probes *probes = &c->probes;
    vector_settings *settings = &setup->settings;
    settings->bus = probes->bus;
    settings->has_bus = true;
    settings->external_clock |= (probes->recorded & SEGCOM_PIN_CL) != 0;
    /* A recorded RES# speaks for itself, unless a vector comes first. */
    settings->no_reset |= (probes->recorded & SEGCOM_PIN_RES) && !setup->count;

    bool only_high =
        c->has_acks ? s->answered[1] && (!s->answered[0] || (s->bytes_for[1] && !s->bytes_for[0]))
                    : s->bytes_for[1] && !s->bytes_for[0];
    c->sa0_inferred = !probes->has_sa0 && !settings->sa0 && only_high;
    settings->sa0 = probes->has_sa0 ? probes->sa0 : settings->sa0 || only_high;
}

static bool read_through(survey *s, capture_reader *reader, capture_options options,
                         const vector_settings *settings, segcom_error *error) {
    capture *c = s->capture;
    if (!capture_reader_open(reader, c->path, c->timebase, error))
        return false;
    if (!settings->chip)
        return segcom_fail(error, c->path, 0,
                           "a recording does not name its chip: give --chip, one of %s",
                           segcom_chip_names().text);
    s->infers_rate = reader->sampled_unsaid;
    if (!capture_choose_probes(&c->probes, reader, settings->chip,
                               settings->has_bus ? settings->bus : SEGCOM_BUS_COUNT, options.map,
                               error) ||
        !capture_read_changes(reader, &c->probes, watch, s, error))
        return false;
    c->format = reader->format;
    c->duration_ps = reader->end_ps;
    c->sample_ps = s->infers_rate ? inferred_period(s) : reader->sample_ps;
    return check_ending(s, reader, error) && check_guesses(s, error);
}

bool capture_survey(capture *c, const char *path, capture_options options, vector *setup,
                    segcom_error *error) {
    *c = (capture){.path = path, .timebase = options.timebase};
    survey s = {.capture = c, .interrupted = options.interrupted};
    capture_reader reader;
    bool ok = read_through(&s, &reader, options, &setup->settings, error);
    capture_reader_close(&reader);
    if (!ok)
        return false;
    drop_foreign_reset(c);
    s.opening.first |= c->ignores_reset ? SEGCOM_PIN_RES : 0;
    c->opening = capture_opening_decide(&s.opening, &c->probes);
    complete_settings(c, &s, setup);
    return choose_clk(&s, setup, error);
}
