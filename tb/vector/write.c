/* A vector as text. Write errors stay in the stream. */
#include <inttypes.h>

#include "tb/vector/expect.h"
#include "tb/vector/pins.h"

void vector_write_path(FILE *out, const char *path) {
    (void)fputs(" \"", out);
    for (; *path; path++)
        (void)fprintf(out, *path == '"' ? "\"%c" : "%c", *path);
    (void)fputc('"', out);
}

void vector_write_settings(FILE *out, const vector_settings *settings) {
    (void)fprintf(out, "version %d\n", VECTOR_VERSION);
    if (settings->chip)
        (void)fprintf(out, "chip %s\n", settings->chip->name);
    if (settings->has_bus)
        (void)fprintf(out, "bus %s\n", segcom_bus_name(settings->bus));
    if (settings->ls || settings->sa0 || settings->external_clock)
        (void)fprintf(out, "strap%s%s%s\n", settings->ls ? " ls=1" : "",
                      settings->sa0 ? " sa0=1" : "", settings->external_clock ? " cls=0" : "");
    if (settings->has_bus_straps)
        (void)fprintf(out, "strap bs=%d%d%d\n", (settings->bus_straps & SEGCOM_PIN_BS2) != 0,
                      (settings->bus_straps & SEGCOM_PIN_BS1) != 0,
                      (settings->bus_straps & SEGCOM_PIN_BS0) != 0);
    if (settings->panel)
        (void)fprintf(out, "panel %s\n", settings->panel);
    if (settings->clk_khz)
        (void)fprintf(out, "clk %s\n", format_frequency(UINT64_C(1000) * settings->clk_khz).text);
    for (unsigned rule = 0; rule < SEGCOM_RULE_COUNT; rule++)
        if (settings->waived & segcom_rule_bit((segcom_rule)rule))
            (void)fprintf(out, "waive %s\n", segcom_rule_name((segcom_rule)rule));
    if (settings->no_reset || settings->slow_start || settings->noise) {
        (void)fprintf(out, "power-up%s%s", settings->no_reset ? " no-reset" : "",
                      settings->slow_start ? " slow" : "");
        if (settings->noise)
            (void)fprintf(out, " noise=%" PRIu64, settings->noise_seed);
        (void)fputc('\n', out);
    }
}

static void write_words(FILE *out, const vector_statement *s) {
    for (size_t i = 0; i < s->count; i++) {
        (void)fprintf(out, " %02" PRIX32, s->words[i].value);
        if (s->words[i].repeat > 1)
            (void)fprintf(out, "*%" PRIu32, s->words[i].repeat);
    }
}

static void write_speed(FILE *out, uint64_t speed) {
    if (speed == SEGCOM_SPEED_DEFAULT || speed == SEGCOM_SPEED_MINIMUM)
        (void)fputs(speed == SEGCOM_SPEED_DEFAULT ? " default" : " minimum", out);
    else
        (void)fprintf(out, " %s", format_frequency(speed).text);
}

static void write_arguments(FILE *out, const vector_settings *settings, const vector_statement *s) {
    switch (s->kind) {
    case VECTOR_CMD:
    case VECTOR_DATA:
    case VECTOR_I2C:
        write_words(out, s);
        break;
    case VECTOR_I2C_READ:
    case VECTOR_READ:
    case VECTOR_WAIT_FRAMES:
        (void)fprintf(out, " %" PRIu64 "%s", s->amount,
                      s->kind == VECTOR_WAIT_FRAMES ? " frames" : "");
        break;
    case VECTOR_IMAGE:
        vector_write_path(out, s->text);
        break;
    case VECTOR_RESET:
    case VECTOR_WAIT:
    case VECTOR_PHASE:
        if (s->amount || s->kind != VECTOR_RESET)
            (void)fprintf(out, " %s", format_time(s->amount).text);
        break;
    case VECTOR_PINS:
        vector_write_changes(out, settings, s);
        break;
    case VECTOR_SPEED:
        write_speed(out, s->amount);
        break;
    case VECTOR_JITTER:
        (void)fprintf(out, " %" PRIu64 "%% seed=%" PRIu64, s->amount, s->seed);
        break;
    case VECTOR_CL:
        (void)fprintf(out, " %s", s->amount ? format_frequency(s->amount).text : "off");
        break;
    case VECTOR_RESOLUTION:
        (void)fprintf(out, " %s",
                      s->amount == SEGCOM_UNTIMED ? "none" : format_time(s->amount).text);
        break;
    case VECTOR_EXPECT:
        (void)fprintf(out, " %s", s->expectation->form->name);
        if (s->expectation->form->write)
            s->expectation->form->write(out, s->expectation);
        break;
    default:
        break;
    }
}

void vector_write_statement(FILE *out, const vector_settings *settings,
                            const vector_statement *statement) {
    (void)fputs(vector_keyword(statement->kind), out);
    if (statement->kind == VECTOR_I2C || statement->kind == VECTOR_I2C_READ)
        (void)fprintf(out, " %02X", statement->address);
    write_arguments(out, settings, statement);
    if (statement->cut)
        (void)fprintf(out, " cut=%" PRIu32, statement->cut);
    (void)fputs(statement->hold ? " hold\n" : "\n", out);
}

void vector_write(FILE *out, const vector *v) {
    vector_write_settings(out, &v->settings);
    for (size_t i = 0; i < v->count; i++)
        vector_write_statement(out, &v->settings, &v->statements[i]);
}
