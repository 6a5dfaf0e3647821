/* CSV with a column for each channel: Saleae's, a row for each change, and sigrok's, a row for
 * each sample, with or without times and labels. */
#include <math.h>
#include <string.h>
#include <strings.h>

#include "tb/capture/csv.h"
#include "tb/capture/formats.h"

typedef struct {
    capture_row row;
    size_t columns;
    int time_column;  /* -1: each row is one sample */
    double unit_ps;   /* of the times, or of a row */
    bool unit_unsaid; /* it is taken as seconds, and no time has had a fraction yet */
    double sigrok_hz;
    bool row_waits; /* the heading ended with a row of data, now in `row` */
    capture_csv_clock clock;
    uint64_t rows;
    char repeated[128]; /* the last row's text; most of sigrok's rows are the same as the last */
} levels;

/* libsigrok 0.5 adds up a period that it has rounded down, so its times run slow: 41, 82, 123 ns
 * at 24 MHz. Later versions start from 0, and are right. */
static void mend_sigrok_unit(levels *file) {
    double period = CAPTURE_PS_PER_SECOND / file->sigrok_hz / file->unit_ps;
    if (period >= 1 && file->clock.first.whole == floor(period))
        file->unit_ps *= period / floor(period);
}

/* '0', '1', 'x', or NUL if it is no level. numpy and pandas write levels as 1.0 or 1e+00. */
static char level_in(const char *field) {
    if (*field && !field[1])
        return *field == '0' || *field == '1' ? *field : strchr("xXzZ", *field) ? 'x' : '\0';
    capture_instant number;
    if (!capture_parse_instant(field, &number))
        return '\0';
    double value = number.whole + number.fraction;
    return value == 0 ? '0' : value == 1 ? '1' : '\0';
}

static bool play_row(capture_reader *reader, uint64_t line, segcom_error *error) {
    levels *file = reader->state;
    uint32_t high = 0;
    uint32_t unknown = 0;
    for (size_t i = 0; i < reader->tap_count; i++) {
        const capture_tap *tap = &reader->taps[i];
        const char *field = file->row.fields[tap->source];
        char level = level_in(field);
        if (!level)
            return segcom_lines_fail(reader->lines, error,
                                     "%s'%.40s' in column %u is not a level, 0 or 1",
                                     reader->unended_line ? "the file is cut short: " : "", field,
                                     (unsigned)tap->source + 1);
        high |= level == '1' ? tap->wires : 0;
        unknown |= level == 'x' ? tap->wires : 0;
    }
    if (file->time_column < 0)
        file->clock.elapsed = (double)file->rows;
    else if (!capture_csv_advance(reader, &file->clock, file->row.fields[file->time_column], error))
        return false;
    else if (file->unit_unsaid && strpbrk(file->row.fields[file->time_column], ".,eE:"))
        file->unit_unsaid = false;
    if (!file->rows++ && file->time_column >= 0 && file->sigrok_hz > 0)
        mend_sigrok_unit(file);
    return capture_emit(reader, file->clock.elapsed * file->unit_ps, line, high, unknown, error);
}

static bool is_repeat(levels *file, const segcom_line *line) {
    if (file->time_column >= 0 || line->length >= sizeof file->repeated)
        return false;
    if (memcmp(line->text, file->repeated, line->length + 1) == 0)
        return true;
    memcpy(file->repeated, line->text, line->length + 1);
    return false;
}

static bool play(capture_reader *reader, segcom_error *error) {
    levels *file = reader->state;
    if (file->row_waits && !play_row(reader, 0, error))
        return false;
    segcom_line line;
    segcom_lines_result result;
    while ((result = capture_csv_next(reader, &line, error)) == SEGCOM_LINES_LINE) {
        if (file->sigrok_hz > 0 && *line.text > '9' && capture_is_sigrok_reading(line.text))
            continue;
        if (is_repeat(file, &line))
            file->rows++;
        else if (!capture_csv_row(reader, &line, file->columns, &file->row, error) ||
                 !play_row(reader, line.number, error))
            return false;
    }
    reader->unended_line = 0; /* the row was whole */
    if (result == SEGCOM_LINES_END && file->unit_unsaid && file->rows > 1)
        return segcom_fail(
            error, reader->path, 0,
            "its times are whole numbers with no unit: give one, as in --timescale 1us");
    if (result == SEGCOM_LINES_END && file->time_column < 0 && file->rows)
        return capture_emit(reader, (double)file->rows * file->unit_ps, 0, reader->last.high,
                            reader->last.unknown, error);
    return result == SEGCOM_LINES_END;
}

/* sigrok counts time in the largest of ms, us, ns and ps that is no longer than a sample. */
static double sigrok_unit_ps(double hz) {
    double unit = CAPTURE_PS_PER_SECOND;
    while (unit > 1 && unit * hz > CAPTURE_PS_PER_SECOND)
        unit /= 1000;
    return unit;
}

static bool settle_unit(capture_reader *reader, const capture_heading *heading,
                        segcom_error *error) {
    levels *file = reader->state;
    reader->sampled_unsaid = true;
    double hz = capture_use_rate(reader, heading->sample_hz);
    bool counts_samples = file->time_column < 0 ||
                          strncasecmp(heading->labels.fields[file->time_column], "sample", 6) == 0;
    if (counts_samples && hz == 0)
        return segcom_fail(error, reader->path, 0,
                           "the file has neither times nor a sample rate: give --sample-rate");
    if (heading->from_sigrok || capture_csv_column(&heading->labels, "logic") >= 0) {
        reader->format = "sigrok CSV";
        file->sigrok_hz = hz;
    }
    file->unit_unsaid = !counts_samples && reader->timebase.timescale_ps == 0 &&
                        file->unit_ps == 0 && file->sigrok_hz == 0;
    if (counts_samples)
        file->unit_ps = CAPTURE_PS_PER_SECOND / hz;
    else if (reader->timebase.timescale_ps > 0)
        file->unit_ps = reader->timebase.timescale_ps;
    else if (file->unit_ps == 0)
        file->unit_ps = file->sigrok_hz > 0 ? sigrok_unit_ps(hz) : CAPTURE_PS_PER_SECOND;
    return true;
}

/* sigrok labels a column with its unit, or not at all, and lists the names in a comment. Without
 * that, columns are named as sigrok names channels. */
static bool declare_columns(capture_reader *reader, const capture_heading *heading,
                            const capture_row *listed, segcom_error *error) {
    const levels *file = reader->state;
    bool by_unit = capture_csv_column(&heading->labels, "logic") >= 0;
    size_t channel = 0;
    for (size_t column = 0; column < file->columns; column++) {
        if ((int)column == file->time_column)
            continue;
        const char *name = heading->labels.fields[column];
        bool analog = by_unit && strcasecmp(name, "logic") != 0;
        char numbered[32];
        (void)snprintf(numbered, sizeof numbered, "D%zu", channel);
        if (by_unit || heading->unlabelled)
            name = channel < listed->count ? listed->fields[channel] : numbered;
        channel++;
        if (!analog && !capture_declare(reader, "", name, (uint32_t)column, error))
            return false;
    }
    return true;
}

bool capture_open_levels(capture_reader *reader, capture_heading *heading, segcom_error *error) {
    levels *file = capture_new_state(reader, sizeof *file, NULL, error);
    if (!file)
        return false;
    reader->format = "digital CSV";
    reader->play = play;
    file->row = heading->labels;
    file->row_waits = heading->unlabelled;
    file->columns = heading->labels.count;
    file->time_column = capture_csv_time_column(&heading->labels, &file->unit_ps);

    capture_row listed = {.delimiter = ','};
    if (*heading->channels)
        (void)capture_csv_split(&listed, heading->channels);
    if (heading->unlabelled && strlen(file->row.fields[0]) + (file->row.fields[0][0] > '1') > 1)
        file->time_column = 0;
    if (heading->unlabelled && listed.count && listed.count < file->columns && file->time_column)
        return segcom_lines_fail(reader->lines, error,
                                 "there are %zu columns for %zu channels, and no labels to say "
                                 "which is which: export it again with labels",
                                 file->columns, listed.count);
    return settle_unit(reader, heading, error) && declare_columns(reader, heading, &listed, error);
}
