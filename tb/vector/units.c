#include "tb/vector/units.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/vector/vector.h"

typedef struct {
    const char *name;
    unsigned digits; /* it is 10 to this power of the smallest unit */
} unit;

static const unit time_units[] = {{"s", 12}, {"ms", 9},        {"us", 6},        {"ns", 3},
                                  {"ps", 0}, {"\xC2\xB5s", 6}, {"\xCE\xBCs", 6}, {NULL, 0}};
static const unit frequency_units[] = {{"GHz", 9}, {"MHz", 6}, {"kHz", 3}, {"Hz", 0}, {NULL, 0}};

static bool add_digit(uint64_t *value, unsigned digit) {
    if (*value > (UINT64_MAX - digit) / 10)
        return false;
    *value = *value * 10 + digit;
    return true;
}

static bool scale_number(const char *text, size_t length, unsigned digits, uint64_t *value) {
    bool fraction = false;
    bool any = false;
    *value = 0;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '.' && !fraction) {
            fraction = true;
            continue;
        }
        if (!isdigit((unsigned char)text[i]))
            return false;
        any = true;
        if (fraction && !digits) {
            if (text[i] != '0')
                return false;
            continue;
        }
        digits -= fraction;
        if (!add_digit(value, (unsigned)(text[i] - '0')))
            return false;
    }
    for (; digits; digits--)
        if (!add_digit(value, 0))
            return false;
    return any;
}

bool parse_fixed(const char *text, unsigned digits, uint64_t *value) {
    return scale_number(text, strlen(text), digits, value);
}

bool parse_decimal(const char *text, const char *what, uint64_t min, uint64_t max, uint64_t *value,
                   segcom_error *error) {
    return (parse_fixed(text, 0, value) && *value >= min && *value <= max) ||
           segcom_fail(error, NULL, 0,
                       "%s must be a decimal number from %" PRIu64 " to %" PRIu64 ", not '%.40s'",
                       what, min, max, text);
}

bool parse_hex(const char *text, uint32_t *value, segcom_error *error) {
    const char *digits = text;
    const char *suffix = "h";
    int base = 16;
    /* With four digits or more, 0b... would be too wide for any bus if it were hex. */
    if (strncasecmp(text, "0b", 2) == 0 && strspn(text + 2, "01") >= 4)
        base = 2;
    if (base == 2 || strncasecmp(text, "0x", 2) == 0) {
        digits += 2;
        suffix = "u";
    }
    size_t length = strspn(digits, base == 2 ? "01" : "0123456789abcdefABCDEF");
    if (!length || (digits[length] && strcasecmp(digits + length, suffix) != 0))
        return segcom_fail(error, NULL, 0, "'%.40s' is not a hex number such as AE, 0xAE or AEh",
                           text);
    unsigned long long wide = strtoull(digits, NULL, base);
    *value = (uint32_t)wide;
    return wide <= UINT32_MAX || segcom_fail(error, NULL, 0, "'%.40s' is too large", text);
}

static bool parse_quantity(const char *text, const unit *units, uint64_t *value) {
    size_t length = strspn(text, "0123456789.");
    const char *name = text + length + strspn(text + length, " ");
    for (; units->name; units++)
        if (strcasecmp(name, units->name) == 0)
            return scale_number(text, length, units->digits, value);
    return false;
}

bool parse_time(const char *text, uint64_t *ps, segcom_error *error) {
    return (parse_quantity(text, time_units, ps) && *ps < SEGCOM_MAX_TIME) ||
           segcom_fail(error, NULL, 0,
                       "'%.40s' is not a time: give a number and s, ms, us, ns or ps, in whole "
                       "picoseconds and under 100 days",
                       text);
}

bool parse_frequency(const char *text, uint64_t *hz, segcom_error *error) {
    return (parse_quantity(text, frequency_units, hz) && *hz >= SEGCOM_SLOWEST_SPEED &&
            *hz <= SEGCOM_FASTEST_SPEED) ||
           segcom_fail(error, NULL, 0,
                       "'%.40s' is not a frequency: give a number and Hz, kHz or MHz, in whole "
                       "hertz from 10Hz to 1GHz",
                       text);
}

bool parse_clk(const char *text, uint32_t *khz, segcom_error *error) {
    uint64_t hz = 0;
    if (!parse_frequency(text, &hz, error))
        return false;
    *khz = (uint32_t)(hz / 1000);
    return hz % 1000 == 0 || segcom_fail(error, NULL, 0, "clk must be a whole number of kHz");
}

bool parse_speed(const char *text, segcom_speed *speed, segcom_error *error) {
    uint64_t value = SEGCOM_SPEED_DEFAULT;
    if (strcasecmp(text, "minimum") == 0)
        value = SEGCOM_SPEED_MINIMUM;
    else if (strcasecmp(text, "default") != 0 && !parse_frequency(text, &value, NULL))
        return segcom_fail(error, NULL, 0,
                           "'%.40s' is not a speed: give default, minimum or a rate such as 400kHz",
                           text);
    *speed = (segcom_speed)value;
    return true;
}

bool parse_jitter(const char *text, uint64_t *percent, segcom_error *error) {
    size_t length = strcspn(text, "%");
    return (scale_number(text, length, 0, percent) && *percent <= VECTOR_MAX_JITTER &&
            (!text[length] || !text[length + 1])) ||
           segcom_fail(error, NULL, 0, "jitter must be from 0%% to %d%%, not '%.40s'",
                       VECTOR_MAX_JITTER, text);
}

static uint64_t size_of(const unit *u) {
    uint64_t size = 1;
    for (unsigned i = 0; i < u->digits; i++)
        size *= 10;
    return size;
}

static quantity_text format_quantity(uint64_t value, const unit *units) {
    while (units->digits && value < size_of(units))
        units++;
    quantity_text out;
    uint64_t size = size_of(units);
    size_t length = (size_t)snprintf(out.text, sizeof out.text, "%" PRIu64 ".%0*" PRIu64,
                                     value / size, (int)units->digits, value % size);
    while (out.text[length - 1] == '0')
        length--;
    length -= out.text[length - 1] == '.';
    (void)snprintf(out.text + length, sizeof out.text - length, "%s", units->name);
    return out;
}

quantity_text format_time(uint64_t ps) {
    return format_quantity(ps, time_units);
}

quantity_text format_frequency(uint64_t hz) {
    return format_quantity(hz, frequency_units);
}
