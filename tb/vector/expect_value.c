/* Expectations of frame figures, outputs and what the bus returns. */
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "tb/sim/outputs.h"
#include "tb/vector/expect.h"

/* The numbers of `frame` and `output` are pairs of a key and a value; those of `reads` and `status`
 * are pairs of a value and a mask. */

enum { PHASE1, PHASE2, PHASE3, DIVIDE, ROWS, OSC_CLOCKS, HZ, FRAME_KEYS, HZ_DIGITS = 6 };
static const char *const frame_keys[FRAME_KEYS] = {"phase1", "phase2",     "phase3", "divide",
                                                   "rows",   "osc_clocks", "hz"};
static const double micro = 1e-6;
static const double hz_tolerance = 0.001;

static bool parse_each(parser *p, const char *what, bool (*parse_one)(parser *p)) {
    if (!parser_need(p, what))
        return false;
    do {
        if (!parse_one(p))
            return false;
    } while (parser_token(p));
    return true;
}

static bool parse_figure(parser *p) {
    for (unsigned key = 0; key < FRAME_KEYS; key++) {
        const char *text = parser_value_of(p->token, frame_keys[key]);
        uint64_t value = 0;
        if (!text)
            continue;
        if (!parse_fixed(text, key == HZ ? HZ_DIGITS : 0, &value))
            return parser_fail(p, "%s must be a decimal number, not '%.40s'", frame_keys[key],
                               text);
        return expect_add(p, key) && expect_add(p, value);
    }
    return parser_fail(p,
                       "expected phase1=, phase2=, phase3=, divide=, rows=, osc_clocks= or hz=, "
                       "not '%.40s'",
                       p->token);
}

static bool parse_frame(parser *p, expectation *e) {
    (void)e;
    return parse_each(p, "figures such as rows=64", parse_figure);
}

static double figure_value(const uint64_t *pair) {
    return (double)pair[1] * (pair[0] == HZ ? micro : 1);
}

static void write_frame(FILE *out, const expectation *e) {
    for (const uint64_t *pair = e->numbers; pair < e->numbers + e->count; pair += 2)
        (void)fprintf(out, " %s=%.*f", frame_keys[pair[0]], pair[0] == HZ ? HZ_DIGITS : 0,
                      figure_value(pair));
}

static bool judge_frame(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    const segcom_frame *frame = segcom_glass_frame(&p->sim->glass);
    if (!frame) {
        playback_fail(p, "expect frame: there is none");
        return true;
    }
    const double figures[FRAME_KEYS] = {frame->phase1, frame->phase2, frame->phase3,
                                        frame->divide, frame->rows,   (double)frame->osc_clocks,
                                        frame->hz};
    for (const uint64_t *pair = e->numbers; pair < e->numbers + e->count; pair += 2) {
        double wanted = figure_value(pair);
        if (fabs(figures[pair[0]] - wanted) > (pair[0] == HZ ? wanted * hz_tolerance : 0)) {
            playback_fail(p, "expect frame: %s is %.8g, not %.8g", frame_keys[pair[0]],
                          figures[pair[0]], wanted);
            break;
        }
    }
    return true;
}

static bool judge_on(const expectation *e, playback *p, segcom_error *error) {
    (void)e, (void)error;
    if (!p->sim->out->on)
        playback_fail(p, "expect on: the display is off");
    return true;
}

static bool judge_off(const expectation *e, playback *p, segcom_error *error) {
    (void)e, (void)error;
    const segcom_outputs *out = p->sim->out;
    if (out->on || out->phase || out->com_oe)
        playback_fail(p, "expect off: the display is on");
    return true;
}

/* Colour A's output has the plain name, and also answers to NAME_a. */
static const char *value_for(const char *token, size_t index) {
    const char *name = segcom_output_at(index)->name;
    const segcom_output *next = segcom_output_at(index + 1);
    size_t length = strlen(name);
    if (strncasecmp(token, name, length) != 0)
        return NULL;
    bool coloured =
        next && strncmp(next->name, name, length) == 0 && strcmp(next->name + length, "_b") == 0;
    const char *value = parser_value_of(token, name);
    return value || !coloured ? value : parser_value_of(token + length, "_a");
}

static bool parse_named_output(parser *p) {
    for (size_t i = 0; segcom_output_at(i); i++) {
        const char *text = value_for(p->token, i);
        uint32_t value = 0;
        if (text && !segcom_output_at(i)->pad)
            return parse_hex(text, &value, p->error) && expect_add(p, i) && expect_add(p, value);
    }
    return parser_fail(p, "expected an output and its value, such as contrast=7F, not '%.40s'",
                       p->token);
}

static bool parse_output(parser *p, expectation *e) {
    (void)e;
    return parse_each(p, "an output and its value, such as contrast=7F", parse_named_output);
}

static void write_output(FILE *out, const expectation *e) {
    for (const uint64_t *pair = e->numbers; pair < e->numbers + e->count; pair += 2)
        (void)fprintf(out, " %s=%02" PRIX64, segcom_output_at(pair[0])->name, pair[1]);
}

static bool judge_output(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    for (const uint64_t *pair = e->numbers; pair < e->numbers + e->count; pair += 2) {
        const segcom_output *output = segcom_output_at(pair[0]);
        uint32_t value = segcom_output_value(output, p->sim->out, 0);
        if (value != pair[1]) {
            playback_fail(p, "expect output: %s is %02" PRIX32 ", not %02" PRIX64, output->name,
                          value, pair[1]);
            break;
        }
    }
    return true;
}

static bool parse_masked_word(parser *p) {
    uint32_t value = 0;
    uint32_t mask = UINT32_MAX;
    char *slash = strchr(p->token, '/');
    if (slash)
        *slash = '\0';
    if (strcasecmp(p->token, "xx") == 0)
        mask = 0;
    else if (!parse_hex(p->token, &value, p->error) ||
             (slash && !parse_hex(slash + 1, &mask, p->error)))
        return false;
    if (value & ~mask)
        return parser_fail(p, "%" PRIX32 " has bits outside its mask", value);
    return expect_add(p, value) && expect_add(p, mask);
}

static bool parse_reads(parser *p, expectation *e) {
    (void)e;
    return parse_each(p, "words in hex", parse_masked_word);
}

static bool parse_status(parser *p, expectation *e) {
    (void)e;
    return parser_need(p, "a status byte in hex") && parse_masked_word(p);
}

static void write_reads(FILE *out, const expectation *e) {
    for (const uint64_t *pair = e->numbers; pair < e->numbers + e->count; pair += 2) {
        (void)fprintf(out, " %02" PRIX64, pair[0]);
        if (pair[1] != UINT32_MAX)
            (void)fprintf(out, "/%02" PRIX64, pair[1]);
    }
}

/* Any bus that can be read at all can read the status. */
static bool check_readable(const expectation *e, const vector_settings *settings,
                           const segcom_panel *panel, segcom_error *error) {
    (void)e, (void)panel;
    return segcom_check_access(settings->chip, settings->bus, SEGCOM_READ_STATUS, error);
}

static bool judge_reads(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    size_t count = e->count / 2;
    if (count > p->read_count) {
        playback_fail(p, "expect reads: %zu words have been read, not %zu", p->read_count, count);
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t word = p->reads[p->read_count - count + i];
        if ((word & e->numbers[2 * i + 1]) != e->numbers[2 * i]) {
            playback_fail(p, "expect %s: word %zu of %zu is %02" PRIX32 ", not %02" PRIX64,
                          e->form->name, i + 1, count, word, e->numbers[2 * i]);
            break;
        }
    }
    return true;
}

static bool judge_status(const expectation *e, playback *p, segcom_error *error) {
    return playback_statement(p, &(vector_statement){.kind = VECTOR_STATUS}, error) &&
           judge_reads(e, p, error);
}

static bool check_i2c(const expectation *e, const vector_settings *settings,
                      const segcom_panel *panel, segcom_error *error) {
    (void)panel;
    return settings->bus == SEGCOM_BUS_I2C ||
           segcom_fail(error, NULL, 0, "expect %s needs the i2c bus", e->form->name);
}

static bool judge_acknowledges(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    uint64_t all = p->host.acks + p->host.nacks;
    if (!all || p->host.acks != (e->form == &expect_ack ? all : 0))
        playback_fail(p, "expect %s: the chip acknowledged %" PRIu64 " of %" PRIu64 " bytes",
                      e->form->name, p->host.acks, all);
    return true;
}

const expect_form expect_frame = {"frame", true, parse_frame, write_frame, NULL, judge_frame};
const expect_form expect_on = {"on", false, NULL, NULL, NULL, judge_on};
const expect_form expect_off = {"off", false, NULL, NULL, NULL, judge_off};
const expect_form expect_output = {"output", false, parse_output, write_output, NULL, judge_output};
const expect_form expect_reads = {"reads",     false,          parse_reads,
                                  write_reads, check_readable, judge_reads};
const expect_form expect_status = {"status",    false,          parse_status,
                                   write_reads, check_readable, judge_status};
const expect_form expect_ack = {"ack", false, NULL, NULL, check_i2c, judge_acknowledges};
const expect_form expect_nack = {"nack", false, NULL, NULL, check_i2c, judge_acknowledges};
