/* --map: pin=signal,... A signal is a name, with as many of its scopes as tell it apart; a bit or
 * range of one; a run of signals, as D0..D7; or a level. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/capture/listing.h"
#include "tb/capture/names.h"

enum { MAP_LIMIT = 8192 };

/* The bits that one entry gives, lowest pin first. */
typedef struct {
    capture_choice bits[CAPTURE_DATA_PINS];
    size_t count; /* may exceed the room */
} bit_list;

static void add_bit(bit_list *list, const capture_signal *signal, uint32_t bit) {
    if (list->count < CAPTURE_DATA_PINS)
        list->bits[list->count] = (capture_choice){.signal = signal, .bit = bit};
    list->count++;
}

static char *trim(char *text) {
    text += strspn(text, " ");
    for (size_t length = strlen(text); length && text[length - 1] == ' ';)
        text[--length] = '\0';
    return text;
}

static bool has_bit(const capture_signal *signal, long number) {
    return (number >= signal->right && number <= signal->left) ||
           (number >= signal->left && number <= signal->right);
}

/* 0 for no match. The right case beats the wrong one, and then a whole path beats its end. */
static int fit(const capture_signal *signal, const char *name) {
    size_t length = strlen(name);
    size_t whole = strlen(signal->path);
    if (length > whole)
        return 0;
    const char *end = signal->path + whole - length;
    if ((end > signal->path && (end[-1] != '.' || end > signal->name)) ||
        strcasecmp(end, name) != 0)
        return 0;
    return 1 + (end == signal->path) + 2 * (strcmp(end, name) == 0);
}

/* `*found` is NULL if there is none. With `number`, only signals that have that bit count. */
static bool find(const capture_reader *reader, const char *name, const long *number,
                 const capture_signal **found, segcom_error *error) {
    const capture_signal *rival = NULL;
    int best = 1;
    *found = NULL;
    for (size_t i = 0; i < reader->signal_count; i++) {
        const capture_signal *signal = &reader->signals[i];
        int score = number && !has_bit(signal, *number) ? 0 : fit(signal, name);
        if (score > best || (score == best && !*found)) {
            best = score;
            *found = signal;
            rival = NULL;
        } else if (score == best && signal->source != (*found)->source) {
            rival = signal;
        }
    }
    return !rival || segcom_fail(error, reader->path, 0, "--map: '%s' could be %s or %s", name,
                                 (*found)->path, rival->path);
}

/* name[3] or name[7:0] */
static bool add_range(const capture_reader *reader, char *text, bit_list *list,
                      segcom_error *error) {
    char *open = strrchr(text, '[');
    char *end = NULL;
    long left = strtol(open + 1, &end, 10);
    long right = *end == ':' ? strtol(end + 1, &end, 10) : left;
    if (end == open + 1 || strcmp(end, "]") != 0)
        return true;
    *open = '\0';
    for (long number = right; list->count <= CAPTURE_DATA_PINS; number += left > right ? 1 : -1) {
        const capture_signal *signal = NULL;
        if (!find(reader, trim(text), &number, &signal, error))
            return false;
        if (!signal)
            return segcom_fail(error, reader->path, 0, "--map: there is no %s[%ld]. %s", text,
                               number, capture_list_signals(reader, NULL).text);
        add_bit(list, signal, (uint32_t)labs(number - signal->right));
        if (number == left)
            break;
    }
    return true;
}

/* first..last, in the file's order or against it */
static bool add_run(const capture_reader *reader, char *text, bit_list *list, segcom_error *error) {
    char *dots = strstr(text, "..");
    const capture_signal *first = NULL;
    const capture_signal *last = NULL;
    *dots = '\0';
    if (!find(reader, trim(text), NULL, &first, error) ||
        !find(reader, trim(dots + 2), NULL, &last, error))
        return false;
    if (!first || !last)
        return segcom_fail(error, reader->path, 0, "--map: there is no signal '%s'. %s",
                           first ? dots + 2 : text, capture_list_signals(reader, NULL).text);
    for (; first != last; first += first < last ? 1 : -1)
        add_bit(list, first, 0);
    add_bit(list, last, 0);
    return true;
}

static bool add_signal(const capture_reader *reader, char *text, bit_list *list,
                       segcom_error *error) {
    const capture_signal *signal = NULL;
    if (!find(reader, text, NULL, &signal, error))
        return false;
    bool high = strcmp(text, "1") == 0 || strcasecmp(text, "high") == 0;
    if (signal) {
        for (uint32_t bit = 0; bit < signal->width; bit++)
            add_bit(list, signal, bit);
    } else if (high || strcmp(text, "0") == 0 || strcasecmp(text, "low") == 0) {
        list->bits[list->count++].inverted = high;
    } else if (strstr(text, "..")) {
        return add_run(reader, text, list, error);
    } else if (strchr(text, '[') && !add_range(reader, text, list, error)) {
        return false;
    }
    return list->count || segcom_fail(error, reader->path, 0, "--map: there is no signal '%s'. %s",
                                      text, capture_list_signals(reader, NULL).text);
}

static bool take_entry(const capture_reader *reader, char *entry, capture_choice *choices,
                       segcom_error *error) {
    char *equals = strchr(entry, '=');
    if (!equals)
        return segcom_fail(error, NULL, 0, "--map: '%.60s' is not pin=signal", entry);
    *equals = '\0';
    const char *pin = trim(entry);
    capture_role role = capture_role_named(pin);
    if (role == CAPTURE_ROLES)
        return segcom_fail(error, NULL, 0,
                           "--map: '%.40s' is no pin; there are sclk, sdin, scl, sda, cs, cs2, dc, "
                           "res, wr, rd, rw, e, cl, sa0, d, and d0 to d17",
                           pin);
    char *text = trim(equals + 1);
    const capture_signal *literal = NULL; /* a channel may itself be called !CS */
    bool inverted =
        (*text == '!' || *text == '~') && find(reader, text, NULL, &literal, NULL) && !literal;
    bit_list list = {0};
    if (!add_signal(reader, text + inverted, &list, error))
        return false;
    if (list.count > 1 && strcasecmp(pin, "data") == 0)
        role = CAPTURE_D0;
    if (list.count > (role < CAPTURE_D0 ? 1 : (size_t)(CAPTURE_ROLES - role)))
        return segcom_fail(error, reader->path, 0,
                           "--map: too many bits for %s; choose some, as in name[0] or name[7:0]",
                           pin);
    for (size_t i = 0; i < list.count; i++) {
        if (choices[role + i].given)
            return segcom_fail(error, NULL, 0, "--map: %s is given twice", pin);
        choices[role + i] = list.bits[i];
        choices[role + i].given = true;
        choices[role + i].inverted ^= inverted;
    }
    return true;
}

bool capture_parse_map(const capture_reader *reader, const char *map,
                       capture_choice choices[CAPTURE_ROLES], segcom_error *error) {
    char text[MAP_LIMIT];
    if (snprintf(text, sizeof text, "%s", map ? map : "") >= MAP_LIMIT)
        return segcom_fail(error, NULL, 0, "--map exceeds the limit of %d characters", MAP_LIMIT);
    char *rest = NULL;
    for (char *entry = strtok_r(text, ",", &rest); entry; entry = strtok_r(NULL, ",", &rest))
        if (!take_entry(reader, entry, choices, error))
            return false;
    return true;
}
