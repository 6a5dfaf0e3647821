#include "tb/capture/units.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char DIGITS[] = "0123456789";

static const struct {
    const char *symbol, *word;
    double ps;
} UNITS[] = {{"s", "seconds", 1e12},         {"ms", "milliseconds", 1e9},
             {"us", "microseconds", 1e6},    {"ns", "nanoseconds", 1e3},
             {"ps", "picoseconds", 1},       {"fs", "femtoseconds", 1e-3},
             {"\xC2\xB5s", "\xCE\xBCs", 1e6}};

double capture_parse_hz(const char *text) {
    static const char prefixes[] = "kmg";
    char *rest = NULL;
    double hz = strtod(text, &rest);
    rest += strspn(rest, " ");
    const char *prefix = *rest ? strchr(prefixes, tolower((unsigned char)*rest)) : NULL;
    if (prefix) {
        for (const char *step = prefixes; step <= prefix; step++)
            hz *= 1000;
        rest++;
    }
    if (strncasecmp(rest, "hz", 2) == 0)
        rest += 2;
    else if (strncasecmp(rest, "s/s", 3) == 0)
        rest += 3;
    return !isalnum((unsigned char)*rest) && hz >= 1 && hz <= 1e12 ? hz : 0;
}

double capture_unit_ps(const char *unit) {
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++)
        if (strcasecmp(unit, UNITS[i].symbol) == 0 || strcasecmp(unit, UNITS[i].word) == 0)
            return UNITS[i].ps;
    return 0;
}

double capture_parse_ps(const char *text) {
    char *unit = NULL;
    double count = strtod(text, &unit);
    double ps = count * capture_unit_ps(unit + strspn(unit, " "));
    return ps >= 1e-3 && ps <= 1e14 ? ps : 0;
}

/* Takes a decimal mark and the digits after it, if they are there. */
static double take_fraction(const char **text) {
    double digits = 0;
    double scale = 1;
    if (**text != '.' && **text != ',')
        return 0;
    for (++*text; isdigit((unsigned char)**text); ++*text) {
        if (scale < 1e15) {
            digits = 10 * digits + (**text - '0');
            scale *= 10;
        }
    }
    return digits / scale;
}

/* Takes two digits, after one of `separators` if it is there. */
static bool take_pair(const char **text, const char *separators, int most, int *value) {
    const char *at = *text + (**text && strchr(separators, **text));
    if (strspn(at, DIGITS) < 2)
        return false;
    *value = 10 * (at[0] - '0') + (at[1] - '0');
    *text = at + 2;
    return *value <= most;
}

static int days_since_year_0(int year, int month, int day) {
    static const int before[] = {0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    int leap_years_to = year - (month <= 2);
    return 365 * year + leap_years_to / 4 - leap_years_to / 100 + leap_years_to / 400 +
           before[month] + day;
}

static bool parse_iso(const char *text, capture_instant *instant) {
    enum { CENTURY, YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, PARTS };
    static const char *const separators[PARTS] = {"", "", "-", "-", "Tt ", ":", ":"};
    static const int most[PARTS] = {99, 99, 12, 31, 23, 59, 60};
    int part[PARTS];
    for (int i = 0; i < PARTS; i++)
        if (!take_pair(&text, separators[i], most[i], &part[i]))
            return false;
    instant->fraction = take_fraction(&text);

    int zone_hours = 0;
    int zone_minutes = 0;
    int east = *text == '-' ? -1 : 1;
    if (*text == 'Z' || *text == 'z')
        text++;
    else if (*text && (!take_pair(&text, "+-", 23, &zone_hours) ||
                       (*text && !take_pair(&text, ":", 59, &zone_minutes))))
        return false;
    int days = days_since_year_0(100 * part[CENTURY] + part[YEAR], part[MONTH], part[DAY]);
    int minutes = 60 * (part[HOUR] - east * zone_hours) + part[MINUTE] - east * zone_minutes;
    instant->whole = 86400.0 * days + 60 * minutes + part[SECOND];
    return !*text;
}

bool capture_parse_instant(const char *text, capture_instant *instant) {
    if (strspn(text, DIGITS) == 4 && text[4] == '-')
        return parse_iso(text, instant);
    double sign = *text == '-' ? -1 : 1;
    text += *text == '-' || *text == '+';
    if (!isdigit((unsigned char)text[*text == '.' || *text == ',']))
        return false;
    double whole = 0;
    for (; isdigit((unsigned char)*text) && whole < 1e18; text++)
        whole = 10 * whole + (*text - '0');
    double fraction = take_fraction(&text);
    if (*text == 'e' || *text == 'E') {
        char *end = NULL;
        long exponent = strtol(text + 1, &end, 10);
        if (end == text + 1 || exponent < -30 || exponent > 18)
            return false;
        for (fraction += whole, whole = 0; exponent; exponent += exponent < 0 ? 1 : -1)
            fraction = exponent < 0 ? fraction / 10 : fraction * 10;
        text = end;
    }
    *instant = (capture_instant){sign * whole, sign * fraction};
    return !*text;
}

double capture_since(capture_instant start, capture_instant now) {
    return (now.whole - start.whole) + (now.fraction - start.fraction);
}

capture_time_text capture_show_time(uint64_t ps) {
    capture_time_text shown;
    size_t unit = 0;
    while (UNITS[unit].ps > 1 && (double)ps < UNITS[unit].ps)
        unit++;
    (void)snprintf(shown.text, sizeof shown.text, "%.7g %s", (double)ps / UNITS[unit].ps,
                   UNITS[unit].symbol);
    return shown;
}
