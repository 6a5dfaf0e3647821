/* What the readers of each format share. Each `open` declares the file's signals and sets `play`;
 * the text formats find `lines` open. */
#ifndef SEGCOM_CAPTURE_FORMATS_H
#define SEGCOM_CAPTURE_FORMATS_H

#include "tb/capture/reader.h"

bool capture_open_vcd(capture_reader *reader, segcom_error *error);
bool capture_open_fst(capture_reader *reader, segcom_error *error);
bool capture_open_session(capture_reader *reader, segcom_error *error);
bool capture_open_csv(capture_reader *reader, segcom_error *error);

/* Gives the reader a zeroed `state`, which it will pass to `release` (or NULL) and then free. */
void *capture_new_state(capture_reader *reader, size_t size, void (*release)(void *state),
                        segcom_error *error);

/* Adds a one-bit signal; the caller may widen it. `scope` is empty or ends in a dot. */
capture_signal *capture_declare(capture_reader *reader, const char *scope, const char *name,
                                uint32_t source, segcom_error *error);

/* Counts `bytes` against the limit on what a file's declarations may take. */
bool capture_charge(capture_reader *reader, size_t bytes, segcom_error *error);

/* The levels from `ps` on. Times must not fall. */
bool capture_emit(capture_reader *reader, double ps, uint64_t line, uint32_t high, uint32_t unknown,
                  segcom_error *error);

/* The rate that the user gave, or else the file's, also kept as the sample period; 0 if neither. */
double capture_use_rate(capture_reader *reader, double stated_hz);

/* sigrok-cli prints analog readings, as "A0: 3.3 V", among the lines of any export. */
bool capture_is_sigrok_reading(const char *line);

#endif
