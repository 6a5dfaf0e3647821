#include "tb/capture/csv.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/capture/formats.h"

enum { TITLE_LINES = 12 };

static char *skip_spaces(char *at, char delimiter) {
    while ((*at == ' ' || *at == '\t') && *at != delimiter)
        at++;
    return at;
}

/* The quote that closes the field at `at`, if that is a quoted one. Logic 1 writes the byte 22h as
 * a lone quote, so one that never closes is text. */
static char *closing_quote(char *at, char delimiter) {
    if (*at != '"')
        return NULL;
    for (at++; (at = strchr(at, '"')); at++) {
        char after = *skip_spaces(at + 1, delimiter);
        if (!after || after == delimiter)
            return at;
        at += at[1] == '"';
    }
    return NULL;
}

static void unquote(char *field, const char *close) {
    for (const char *from = field + 1; from < close; from++) {
        *field++ = *from;
        from += from[0] == '"' && from[1] == '"';
    }
    *field = '\0';
}

bool capture_csv_split(capture_row *row, char *text) {
    for (row->count = 0; text && row->count < CAPTURE_COLUMNS;) {
        char *field = skip_spaces(text, row->delimiter);
        char *close = closing_quote(field, row->delimiter);
        char *end = close ? close : field;
        while (*end && *end != row->delimiter)
            end++;
        text = *end ? end + 1 : NULL;
        while (end > field && (end[-1] == ' ' || end[-1] == '\t'))
            end--;
        *end = '\0';
        if (close)
            unquote(field, close);
        row->fields[row->count++] = field;
    }
    return !text;
}

static bool is_empty(const char *line) {
    return !line[strspn(line, " \t,;|\"")];
}

/* A mark with no space after it may begin a row: a spreadsheet's #N/A, or an empty first field. */
static bool is_comment(const char *line) {
    return (*line == ';' || *line == '#') && (line[1] == ' ' || !line[1]);
}

segcom_lines_result capture_csv_next(capture_reader *reader, segcom_line *line,
                                     segcom_error *error) {
    for (;;) {
        segcom_lines_result result = segcom_lines_next(reader->lines, line, error);
        if (result != SEGCOM_LINES_LINE)
            return result;
        reader->unended_line = line->ended ? 0 : line->number;
        if (isdigit((unsigned char)*line->text) ||
            !(is_comment(line->text) || is_empty(line->text)))
            return result;
    }
}

bool capture_csv_row(const capture_reader *reader, const segcom_line *line, size_t columns,
                     capture_row *row, segcom_error *error) {
    bool fits = capture_csv_split(row, line->text);
    while (row->count > columns && !*row->fields[row->count - 1])
        row->count--;
    return (fits && row->count == columns) ||
           segcom_lines_fail(reader->lines, error, "%sthis row has %zu fields, not %zu",
                             line->ended ? "" : "the file is cut short: ", row->count, columns);
}

/* What follows `word` in `label`, or NULL if that does not begin with it. */
static const char *after_word(const char *label, const char *word) {
    for (;; label++, word++) {
        label += strspn(label, " _");
        word += strspn(word, " _");
        if (!*word)
            return label;
        if (tolower((unsigned char)*label) != *word)
            return NULL;
    }
}

int capture_csv_column(const capture_row *labels, const char *label) {
    for (size_t i = 0; i < labels->count; i++) {
        const char *rest = after_word(labels->fields[i], label);
        if (rest && !*rest)
            return (int)i;
    }
    return -1;
}

/* Takes "Time", "Time [s]", "Time(us)", "start_time", "Sample" and sigrok's "microseconds". */
static bool is_time_label(const char *label, double *unit_ps) {
    static const char *const words[] = {"timestamp", "time", "start time", "samples", "sample"};
    *unit_ps = strlen(label) > 2 ? capture_unit_ps(label) : 0;
    for (size_t i = 0; *unit_ps == 0 && i < sizeof words / sizeof *words; i++) {
        const char *rest = after_word(label, words[i]);
        char unit[16] = "";
        if (rest && !*rest)
            return true;
        if (rest && sscanf(rest + strspn(rest, "[( "), "%15[^]) ]", unit) == 1)
            *unit_ps = capture_unit_ps(unit);
    }
    return *unit_ps > 0;
}

int capture_csv_time_column(const capture_row *labels, double *unit_ps) {
    for (size_t i = 0; i < labels->count; i++)
        if (is_time_label(labels->fields[i], unit_ps))
            return (int)i;
    return -1;
}

bool capture_csv_advance(const capture_reader *reader, capture_csv_clock *clock, const char *field,
                         segcom_error *error) {
    capture_instant now;
    if (!capture_parse_instant(field, &now))
        return segcom_lines_fail(reader->lines, error, "'%.40s' is not a time", field);
    if (!clock->started)
        *clock = (capture_csv_clock){.first = now, .started = true};
    double elapsed = capture_since(clock->first, now);
    if (elapsed < clock->elapsed)
        return segcom_lines_fail(reader->lines, error, "time goes back, to %.40s", field);
    clock->elapsed = elapsed;
    return true;
}

static bool split_labels(capture_row *labels, char *line) {
    labels->delimiter = ',';
    for (const char *other = "|\t;"; *other; other++)
        if (strchr(line, *other))
            labels->delimiter = *other;
    bool fits = capture_csv_split(labels, line);
    while (labels->count && !*labels->fields[labels->count - 1])
        labels->count--;
    return fits && labels->count > 1;
}

static bool has_known_label(const capture_row *labels) {
    double unit_ps = 0;
    return capture_csv_time_column(labels, &unit_ps) >= 0 ||
           capture_csv_column(labels, "logic") >= 0;
}

static bool is_numbers(const char *line) {
    return !line[strspn(line, "0123456789.e+- \t,;|\"")];
}

/* A spreadsheet puts such a line in quotes. */
static bool is_note(const char *line) {
    line += strspn(line, " \"");
    return ((*line == ';' || *line == '#') && !is_empty(line)) || strncmp(line, "META ", 5) == 0;
}

static bool is_sigrok_note(const char *line) {
    return is_note(line) &&
           (strstr(line, "generated by libsigrok") || strstr(line, " Channels (") ||
            strstr(line, " Samplerate: ") || strstr(line, "META samplerate: "));
}

bool capture_csv_recognise(char *line, int index) {
    if (is_note(line))
        return is_sigrok_note(line) && (*line != '#' || strstr(line, "CSV generated by"));
    bool levels = index < 2 && !line[strspn(line, "01,;")];
    capture_row labels;
    return !strstr(line, " #") && split_labels(&labels, line) &&
           (levels || has_known_label(&labels));
}

static void take_note(capture_heading *heading, const char *line) {
    const char *value = strstr(line, ": ");
    heading->from_sigrok = true;
    if (value && strstr(line, "amplerate: "))
        heading->sample_hz = capture_parse_hz(value + 2);
    else if (value && strstr(line, "Channels ("))
        (void)snprintf(heading->channels, sizeof heading->channels, "%s", value + 2);
    for (char *at = heading->channels; (at = strpbrk(at, "\";\t"));) /* a spreadsheet's marks */
        *at = *at == '"' ? ' ' : ',';
}

bool capture_csv_heading(capture_reader *reader, capture_heading *heading, segcom_error *error) {
    *heading = (capture_heading){0};
    segcom_line line;
    for (int titles = 0; titles < TITLE_LINES;) {
        segcom_lines_result result = segcom_lines_next(reader->lines, &line, error);
        if (result == SEGCOM_LINES_ERROR)
            return false;
        if (result == SEGCOM_LINES_END)
            return segcom_lines_fail(reader->lines, error, "the file ends before its first row");
        if (is_sigrok_note(line.text)) {
            take_note(heading, line.text);
        } else if (!is_note(line.text) && !is_empty(line.text) &&
                   !capture_is_sigrok_reading(line.text)) {
            heading->unlabelled = is_numbers(line.text);
            if (split_labels(&heading->labels, line.text))
                return true;
            titles++;
        }
    }
    return segcom_lines_fail(reader->lines, error, "no row so far has from 2 to %d columns",
                             CAPTURE_COLUMNS);
}

static bool open_kind(capture_reader *reader, capture_heading *heading, segcom_error *error) {
    const capture_row *labels = &heading->labels;
    if (capture_csv_column(labels, "packet id") < 0 && capture_csv_column(labels, "type") < 0 &&
        capture_csv_column(labels, "value") < 0)
        return capture_open_levels(reader, heading, error);
    if (capture_csv_column(labels, "address") >= 0)
        return capture_open_i2c_table(reader, heading, error);
    return segcom_lines_fail(
        reader->lines, error,
        "this table of decoded words lacks D/C#, so commands cannot be told from data. Export the "
        "raw digital channels instead, with D/C# among them (Logic 2: File, Export Raw Data, CSV)");
}

bool capture_open_csv(capture_reader *reader, segcom_error *error) {
    capture_heading heading;
    return capture_csv_heading(reader, &heading, error) && open_kind(reader, &heading, error);
}
