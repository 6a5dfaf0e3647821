/* Rates and times as recordings and users write them. */
#ifndef SEGCOM_CAPTURE_UNITS_H
#define SEGCOM_CAPTURE_UNITS_H

#include <stdbool.h>
#include <stdint.h>

/* "24 MHz", "500k" or "1000000"; 0 if it is no rate from 1 Hz to 1 THz. */
double capture_parse_hz(const char *text);

/* "ns" or "nanoseconds" in picoseconds; 0 if it is no unit. */
double capture_unit_ps(const char *unit);

/* "10 ns" in picoseconds; 0 if it is no time from 1 fs to 100 s. */
double capture_parse_ps(const char *text);

/* Two parts, so that a date keeps its nanoseconds. */
typedef struct capture_instant {
    double whole, fraction;
} capture_instant;

/* A number with a point or a comma, a sign and an exponent; or an ISO 8601 time, in seconds. */
bool capture_parse_instant(const char *text, capture_instant *instant);

double capture_since(capture_instant start, capture_instant now);

typedef struct capture_time_text {
    char text[32];
} capture_time_text;

/* As "41.667 ns". */
capture_time_text capture_show_time(uint64_t ps);

#endif
