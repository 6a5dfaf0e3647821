/* Numbers and quantities as vectors and flags write them. Errors have a cause but no place. */
#ifndef SEGCOM_VECTOR_UNITS_H
#define SEGCOM_VECTOR_UNITS_H

#include "tb/bus/speed.h"
#include "tb/util/error.h"

/* A whole decimal number from `min` to `max`; `what` names it in the error. */
bool parse_decimal(const char *text, const char *what, uint64_t min, uint64_t max, uint64_t *value,
                   segcom_error *error);

/* AE, 0xAE, AEh or 0b10101110, of up to 32 bits. */
bool parse_hex(const char *text, uint32_t *value, segcom_error *error);

/* "101.9" as 101900 with `digits` 3. False if it is not a number, or is finer than that. */
bool parse_fixed(const char *text, unsigned digits, uint64_t *value);

/* "1.5us", "400kHz", "75MHz", "minimum", "20%". */
bool parse_time(const char *text, uint64_t *ps, segcom_error *error);
bool parse_frequency(const char *text, uint64_t *hz, segcom_error *error);
bool parse_clk(const char *text, uint32_t *khz, segcom_error *error);
bool parse_speed(const char *text, segcom_speed *speed, segcom_error *error);
bool parse_jitter(const char *text, uint64_t *percent, segcom_error *error);

typedef struct quantity_text {
    char text[40];
} quantity_text;

/* Exact, and as the parsers read them. */
quantity_text format_time(uint64_t ps);
quantity_text format_frequency(uint64_t hz);

#endif
