#include "tb/glass/panel.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "model/chip.h"

enum { DIGIT_LIMIT = 6, QUOTE_LIMIT = 40 };

static const segcom_module modules[] = {
    {"module-128x64", "128x64 flip=xy", "0.96 to 2.42 inch: SSD1306, SSD1309, SPD0301"},
    {"module-128x32", "128x32 wiring=sequential flip=xy", "0.91 inch: SSD1306"},
    {"module-sh1106", "128x64 seg=2 flip=xy", "1.3 inch: SH1106"},
};
enum { MODULE_COUNT = sizeof modules / sizeof *modules };

static const char *const wirings[] = {"interleaved", "sequential", NULL};
static const char *const flips[] = {"none", "x", "y", "xy", "yx", NULL};
static const char *const keys[] = {"seg", "com", "wiring", "flip", NULL};
enum { KEY_SEG, KEY_COM, KEY_WIRING, KEY_FLIP };

typedef struct {
    const char *text;
    int length;
} word;

const segcom_module *segcom_module_at(size_t index) {
    return index < MODULE_COUNT ? &modules[index] : NULL;
}

segcom_panel segcom_panel_default(const segcom_chip *chip) {
    return (segcom_panel){
        .width = chip->segs, .height = chip->coms, .sequential = !chip->interleaved};
}

static const char *skip_blanks(const char *at) {
    return at + strspn(at, " \t,");
}

/* No word that means anything is as long as the limit. */
static word take_word(const char **at) {
    const char *text = skip_blanks(*at);
    size_t length = strcspn(text, " \t,=");
    *at = skip_blanks(text + length);
    return (word){text, length < QUOTE_LIMIT ? (int)length : QUOTE_LIMIT};
}

static bool word_is(word given, const char *name) {
    for (int i = 0; i < given.length; i++)
        if (tolower((unsigned char)given.text[i]) != name[i])
            return false;
    return name[given.length] == '\0';
}

/* -1 if it is not there. */
static int word_among(word given, const char *const *names) {
    for (int i = 0; names[i]; i++)
        if (word_is(given, names[i]))
            return i;
    return -1;
}

static bool take_number(const char **at, unsigned *number) {
    size_t digits = strspn(*at, "0123456789");
    if (digits == 0 || digits > DIGIT_LIMIT)
        return false;
    for (*number = 0; digits--; (*at)++)
        *number = 10 * *number + (unsigned)(**at - '0');
    return true;
}

static bool take_size(const char **at, segcom_panel *panel) {
    static const char times_sign[] = "\xC3\x97";
    if (!take_number(at, &panel->width))
        return false;
    *at = skip_blanks(*at);
    if (strncmp(*at, times_sign, strlen(times_sign)) == 0)
        *at += strlen(times_sign);
    else if (**at == 'x' || **at == 'X')
        (*at)++;
    else
        return false;
    *at = skip_blanks(*at);
    return take_number(at, &panel->height) && (**at == '\0' || skip_blanks(*at) != *at);
}

static bool set_option(segcom_panel *panel, int key, word value, segcom_error *error) {
    const char *wanted = "a decimal number";
    const char *end = value.text;
    bool understood = false;
    if (key == KEY_WIRING) {
        int wiring = word_among(value, wirings);
        panel->sequential = wiring == 1;
        understood = wiring >= 0;
        wanted = "interleaved or sequential";
    } else if (key == KEY_FLIP) {
        int flip = word_among(value, flips);
        panel->flip_x = flip == 1 || flip >= 3;
        panel->flip_y = flip >= 2;
        understood = flip >= 0;
        wanted = "x, y, xy or none";
    } else {
        understood = take_number(&end, key == KEY_SEG ? &panel->seg : &panel->com) &&
                     end == value.text + value.length;
    }
    return understood || segcom_fail(error, NULL, 0, "panel: %s takes %s, not '%.*s'", keys[key],
                                     wanted, value.length, value.text);
}

static bool read_options(segcom_panel *panel, const char *at, segcom_error *error) {
    unsigned seen = 0;
    while (*skip_blanks(at)) {
        word name = take_word(&at);
        int key = word_among(name, keys);
        if (key < 0 || *at++ != '=')
            return segcom_fail(error, NULL, 0,
                               "panel: expected seg=, com=, wiring= or flip=, not '%.*s'",
                               name.length ? name.length : 1, name.text);
        if (seen >> key & 1U)
            return segcom_fail(error, NULL, 0, "panel: %s is given twice", keys[key]);
        seen |= 1U << key;
        if (!set_option(panel, key, take_word(&at), error))
            return false;
    }
    return true;
}

/* The size, or a module's name. */
static bool read_head(segcom_panel *panel, const char **at, segcom_error *error) {
    const char *start = skip_blanks(*at);
    word name = take_word(at);
    for (size_t i = 0; i < MODULE_COUNT; i++) {
        const char *spec = modules[i].spec;
        if (word_is(name, modules[i].name))
            return take_size(&spec, panel) && read_options(panel, spec, error);
    }
    *at = start;
    _Static_assert(MODULE_COUNT == 3, "the message names every module");
    return take_size(at, panel) ||
           segcom_fail(error, NULL, 0,
                       "panel: '%.*s' is neither a size, such as 128x64, nor a module (%s, %s, %s)",
                       name.length, name.text, modules[0].name, modules[1].name, modules[2].name);
}

static bool check_fit(const segcom_panel *panel, const segcom_chip *chip, segcom_error *error) {
    if (!panel->width || !panel->height)
        return segcom_fail(error, NULL, 0, "panel: %ux%u has no pixels", panel->width,
                           panel->height);
    if (panel->seg + panel->width > chip->segs)
        return segcom_fail(error, NULL, 0, "panel: it needs SEG%u to SEG%u, but the %s has %u SEGs",
                           panel->seg, panel->seg + panel->width - 1, chip->title, chip->segs);
    if (panel->com + panel->height > chip->coms + chip->icon_row)
        return segcom_fail(error, NULL, 0,
                           "panel: it needs lines %u to %u, but the %s has %u COMs%s", panel->com,
                           panel->com + panel->height - 1, chip->title, chip->coms,
                           chip->icon_row ? " and an icon row" : "");
    return true;
}

bool segcom_panel_parse(segcom_panel *panel, const segcom_chip *chip, const char *spec,
                        segcom_error *error) {
    segcom_panel read = segcom_panel_default(chip);
    if (!read_head(&read, &spec, error) || !read_options(&read, spec, error) ||
        !check_fit(&read, chip, error))
        return false;
    *panel = read;
    return true;
}

segcom_panel_text segcom_panel_describe(const segcom_panel *panel, const segcom_chip *chip) {
    char seg[16] = "";
    char com[16] = "";
    if (panel->seg)
        (void)snprintf(seg, sizeof seg, " seg=%u", panel->seg);
    if (panel->com)
        (void)snprintf(com, sizeof com, " com=%u", panel->com);
    bool rewired = panel->sequential == chip->interleaved;
    int flip = panel->flip_x + 2 * panel->flip_y;
    segcom_panel_text out;
    (void)snprintf(out.text, sizeof out.text, "%ux%u%s%s%s%s%s%s", panel->width, panel->height, seg,
                   com, rewired ? " wiring=" : "", rewired ? wirings[panel->sequential] : "",
                   flip ? " flip=" : "", flip ? flips[flip] : "");
    return out;
}

unsigned segcom_panel_seg(const segcom_panel *panel, unsigned x) {
    return panel->seg + (panel->flip_x ? panel->width - 1 - x : x);
}

unsigned segcom_panel_com(const segcom_panel *panel, const segcom_chip *chip, unsigned y) {
    unsigned line = panel->com + (panel->flip_y ? panel->height - 1 - y : y);
    unsigned bank_size = chip->coms / 2;
    if (line >= chip->coms)
        return line; /* the icon row */
    if (panel->sequential)
        return segcom_chip_pad(chip, line / bank_size, line % bank_size);
    return segcom_chip_pad(chip, line % 2, line / 2);
}
