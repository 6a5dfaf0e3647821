/* Rows of comma-separated text, for the two kinds of CSV: levels, and Saleae's decoded tables. */
#ifndef SEGCOM_CAPTURE_CSV_H
#define SEGCOM_CAPTURE_CSV_H

#include "tb/capture/reader.h"
#include "tb/capture/units.h"

enum { CAPTURE_COLUMNS = 1024 };

typedef struct capture_row {
    char delimiter;
    size_t count;
    char *fields[CAPTURE_COLUMNS]; /* trimmed and unquoted; they live as long as the line */
} capture_row;

/* What stands above the data. */
typedef struct capture_heading {
    capture_row labels; /* the first row of data, if `unlabelled` */
    bool unlabelled;
    bool from_sigrok;
    double sample_hz;
    char channels[1 << 14]; /* sigrok's list of names */
} capture_heading;

/* Whether a file's line is the start of a CSV. `index` counts from 0. The line is overwritten. */
bool capture_csv_recognise(char *line, int index);

/* Splits `text` in place at `row->delimiter`. Returns false if it has too many fields. */
bool capture_csv_split(capture_row *row, char *text);

/* The next line that is not blank, a comment or a row of empty fields. */
segcom_lines_result capture_csv_next(capture_reader *reader, segcom_line *line,
                                     segcom_error *error);

/* Splits a line, and fails unless it has `columns` fields, but for empty ones at the end. */
bool capture_csv_row(const capture_reader *reader, const segcom_line *line, size_t columns,
                     capture_row *row, segcom_error *error);

/* The column with this label, whatever its case and spaces; -1 if there is none. */
int capture_csv_column(const capture_row *labels, const char *label);

/* The column of times, or -1. `unit_ps` is 0 if its label names no unit. */
int capture_csv_time_column(const capture_row *labels, double *unit_ps);

/* Follows a column of times, which must not fall. */
typedef struct capture_csv_clock {
    capture_instant first;
    bool started;
    double elapsed; /* in the column's unit */
} capture_csv_clock;

bool capture_csv_advance(const capture_reader *reader, capture_csv_clock *clock, const char *field,
                         segcom_error *error);

/* Reads down to the labels. */
bool capture_csv_heading(capture_reader *reader, capture_heading *heading, segcom_error *error);

bool capture_open_levels(capture_reader *reader, capture_heading *heading, segcom_error *error);
bool capture_open_i2c_table(capture_reader *reader, capture_heading *heading, segcom_error *error);

#endif
