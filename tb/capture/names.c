#include "tb/capture/names.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_LIMIT = 96, WORDS = 8 };

/* What a name scores. A display's word lifts a vague name above a bare sure one. */
enum { SURE = 100, VAGUE = 50, FOR_DISPLAY = 60, FOR_BUS = 10, FOR_OTHER = -20, FOR_AFFIX = -1 };
enum { FOR_LOW_MARK = 5 };

/* Lists of words, each with a space before and after. */
static const struct {
    const char *name, *sure, *vague;
    bool active_low;
} ROLES[] = {
    [CAPTURE_SCLK] = {"sclk", " sclk sck serialclock ", " clk clock ", false},
    [CAPTURE_SDIN] = {"sdin", " sdin mosi simo din sdi si sid copi pico sdata serialdata ",
                      " data dat sdo dout sdio sin di ", false},
    [CAPTURE_SCL] = {"scl", " scl ", "", false},
    [CAPTURE_SDA] = {"sda", " sda ", "", false},
    [CAPTURE_CS] = {"cs", " cs cs1 ss ssel chipselect slaveselect chipenable ",
                    " ce ce0 ste enable ", true},
    [CAPTURE_CS2] = {"cs2", " cs2 ", "", false},
    [CAPTURE_DC] = {"dc", " dc cd dnc datacommand datacmd commanddata cmddata ", " a0 rs ", true},
    [CAPTURE_RES] = {"res", " res ", " rst reset ", true},
    [CAPTURE_WR] = {"wr", " wr ", " we write ", true},
    [CAPTURE_RD] = {"rd", " rd ", " read ", true},
    [CAPTURE_RW] = {"rw", " rw rnw ", "", true},
    [CAPTURE_E] = {"e", " e ", " en enable ", false},
    [CAPTURE_CL] = {"cl", " cl ", "", false},
    [CAPTURE_SA0] = {"sa0", " sa0 ", "", false},
    [CAPTURE_D0] = {"d", " d db ", " data dat ad ", false},
};

static const char DISPLAY_WORDS[] = " oled lcd display disp glcd tft ssd sh spd ";
static const char BUS_WORDS[] = " spi vspi hspi i2c iic twi ";
static const char AFFIXES[] = " n b l i o ni no nio io in out pin pad bar line active low ";
static const char LOW_MARKS[] = " n b l ni no bar low ";
/* On an analyser these are the display's strobes, but in a design anything at all. */
static const char PROBE_WORDS[] = " enable write read ";
static const char TWO_WORDS[] = " dc dcx dnc cd rw rnw datacommand datacmd commanddata cmddata "
                                "chipselect slaveselect chipenable serialclock serialdata ";
static const char CHANNEL_WORDS[] = " d ch channel gpio gp io pa pb pc pd ";

/* A word, less the number at its end. */
typedef struct {
    char whole[NAME_LIMIT], stem[NAME_LIMIT];
    long number; /* or -1 */
} word;

const char *capture_role_name(capture_role role) {
    return ROLES[role < CAPTURE_D0 ? role : CAPTURE_D0].name;
}

static bool is_listed(const char *list, const char *text, size_t length) {
    for (; length && (list = strchr(list, ' ')); list++)
        if (strncmp(list + 1, text, length) == 0 && list[1 + length] == ' ')
            return true;
    return false;
}

static bool has(const char *list, const char *text) {
    return is_listed(list, text, strlen(text));
}

/* Also as nCS, CSn, CSB and CSX. */
static bool spells(const char *list, const char *text, bool active_low) {
    size_t length = strlen(text);
    return is_listed(list, text, length) ||
           (active_low && length > 1 &&
            ((*text == 'n' && has(list, text + 1)) ||
             (strchr("nbx", text[length - 1]) && is_listed(list, text, length - 1))));
}

/* The length of a display's or bus's word that runs into the rest, as in OLEDCS. */
static size_t joined_prefix(const char *text) {
    for (size_t length = strlen(text); length-- > 3;)
        if (isalpha((unsigned char)text[length]) && !has(DISPLAY_WORDS, text) &&
            (is_listed(DISPLAY_WORDS, text, length) || is_listed(BUS_WORDS, text, length)))
            return length;
    return 0;
}

static void make_word(word *made, const char *text, size_t length) {
    memcpy(made->whole, text, length);
    made->whole[length] = '\0';
    size_t stem = length;
    while (stem && isdigit((unsigned char)text[stem - 1]))
        stem--;
    memcpy(made->stem, text, stem);
    made->stem[stem] = '\0';
    made->number = stem < length ? strtol(made->whole + stem, NULL, 10) : -1;
}

/* Makes one word of the last two, as in D/C#, Chip Select and data_0. */
static bool join_words(word *first, const word *second) {
    char text[2 * NAME_LIMIT];
    size_t length = (size_t)snprintf(text, sizeof text, "%s%s", first->whole, second->whole);
    bool is_bit = !*second->stem && (has(ROLES[CAPTURE_D0].sure, first->whole) ||
                                     has(ROLES[CAPTURE_D0].vague, first->whole));
    if (!is_bit && !has(TWO_WORDS, text))
        return false;
    make_word(first, text, length);
    return true;
}

/* 0 if the name is too long to be a pin's. */
static size_t split_name(const char *name, word words[WORDS]) {
    char text[NAME_LIMIT];
    if (snprintf(text, sizeof text, "%s", name) >= NAME_LIMIT)
        return 0;
    for (char *at = text; *at; at++)
        *at = (char)(isalnum((unsigned char)*at) ? tolower((unsigned char)*at) : ' ');
    size_t count = 0;
    char *rest = NULL;
    for (char *part = strtok_r(text, " ", &rest); part; part = strtok_r(NULL, " ", &rest)) {
        size_t prefix = joined_prefix(part);
        if (count + 2 > WORDS)
            return 0;
        if (prefix)
            make_word(&words[count++], part, prefix);
        make_word(&words[count], part + prefix, strlen(part + prefix));
        count += !count || !join_words(&words[count - 1], &words[count]);
    }
    return count;
}

static int score_word(const word *candidate, capture_role role) {
    bool low = ROLES[role].active_low;
    if (spells(ROLES[role].sure, candidate->whole, low))
        return SURE;
    if (spells(ROLES[role].vague, candidate->whole, low))
        return VAGUE;
    /* SCK1 is a second port's clock, but CS2 and E1 are pins or channels of their own. */
    if (role != CAPTURE_E && !has(" cs2 ", candidate->whole) &&
        spells(ROLES[role].sure, candidate->stem, low))
        return SURE + FOR_AFFIX;
    return role == CAPTURE_D0 && has(ROLES[role].vague, candidate->stem) ? VAGUE : 0;
}

/* These pins have two names, and may be labelled with both: E/RD#, R/W# (WR#). */
static bool is_strobe_name(const word *candidate) {
    return spells(" e rd rw wr ", candidate->whole, true);
}

/* Any word may come before the pin's, but after it, as in sclk_count, it makes another thing. */
static int score_context(const word *words, size_t count, size_t own, int score) {
    for (size_t i = 0; i < count; i++) {
        const word *other = &words[i];
        if (i == own)
            continue;
        if (has(DISPLAY_WORDS, other->stem))
            score += FOR_DISPLAY;
        else if (has(BUS_WORDS, other->stem))
            score += FOR_BUS;
        else if (has(AFFIXES, other->whole) || !*other->stem ||
                 (other->number >= 0 && has(CHANNEL_WORDS, other->stem)))
            score += FOR_AFFIX;
        else if (i < own || (is_strobe_name(&words[own]) && is_strobe_name(other)))
            score += FOR_OTHER;
        else
            return 0;
    }
    return score;
}

/* As in rst_n and nRST. Beside a plain rst, that is the one for the chip. */
static bool is_marked_low(const word *words, size_t count, size_t own) {
    const char *plain = ROLES[CAPTURE_RES].vague;
    return (own + 1 < count && has(LOW_MARKS, words[own + 1].whole)) ||
           (spells(plain, words[own].whole, true) && !has(plain, words[own].whole));
}

static void offer(capture_choice *choice, capture_choice offered) {
    const capture_signal *held = choice->signal;
    if (choice->given || offered.score <= 0)
        return;
    if (!held || offered.score > choice->score ||
        (offered.score == choice->score && offered.signal->depth < held->depth))
        *choice = offered;
    else if (offered.score == choice->score && offered.signal->depth == held->depth &&
             offered.signal->source != held->source)
        choice->rival = offered.signal;
}

static void offer_data(capture_choice *choices, capture_choice offered, long number) {
    const capture_signal *signal = offered.signal;
    if (signal->width == 1 && signal->indexed && number < 0)
        number = signal->right;
    if (signal->width == 1 && number >= 0 && number < CAPTURE_DATA_PINS)
        offer(&choices[CAPTURE_D0 + number], offered);
    if (signal->width >= 8 && signal->width <= CAPTURE_DATA_PINS && number < 0)
        for (offered.bit = 0; offered.bit < signal->width; offered.bit++)
            offer(&choices[CAPTURE_D0 + offered.bit], offered);
}

static void offer_signal(capture_choice *choices, const capture_signal *signal) {
    word words[WORDS];
    size_t count = split_name(signal->name, words);
    for (size_t i = 0; i < count; i++) {
        for (capture_role role = 0; role <= CAPTURE_D0; role++) {
            int score = score_word(&words[i], role);
            if (!score || (signal->depth && role != CAPTURE_E && has(PROBE_WORDS, words[i].whole)))
                continue;
            capture_choice offered = {.signal = signal,
                                      .score = score_context(words, count, i, score)};
            offered.vague = offered.score <= VAGUE;
            if (offered.score > 0 && role == CAPTURE_RES && is_marked_low(words, count, i))
                offered.score += FOR_LOW_MARK;
            if (role == CAPTURE_D0)
                offer_data(choices, offered, words[i].number);
            else if (signal->width == 1 && role != CAPTURE_CL && role != CAPTURE_SA0 &&
                     !(signal->indexed && offered.vague))
                offer(&choices[role], offered);
        }
    }
}

/* Our own waves show the pins in this scope, and the chip's insides in others. */
static bool is_own_pin(const capture_signal *signal) {
    static const char scope[] = "segcom.bus.";
    return strncmp(signal->path, scope, strlen(scope)) == 0;
}

void capture_match_names(const capture_reader *reader, capture_choice choices[CAPTURE_ROLES]) {
    bool own_waves = false;
    for (size_t i = 0; i < reader->signal_count; i++)
        own_waves |= is_own_pin(&reader->signals[i]);
    for (size_t i = 0; i < reader->signal_count; i++) {
        const capture_signal *signal = &reader->signals[i];
        bool taken = false;
        for (capture_role role = 0; role < CAPTURE_ROLES; role++)
            taken |= choices[role].given && choices[role].signal &&
                     choices[role].signal->source == signal->source;
        if (!taken && (!own_waves || is_own_pin(signal)))
            offer_signal(choices, signal);
    }
}

capture_role capture_role_named(const char *name) {
    word words[WORDS];
    size_t count = split_name(name, words);
    if (count != 1 && !(count == 2 && has(AFFIXES, words[1].whole)))
        return CAPTURE_ROLES;
    if (words->number >= 0 && score_word(words, CAPTURE_D0))
        return words->number < CAPTURE_DATA_PINS ? (capture_role)(CAPTURE_D0 + words->number)
                                                 : CAPTURE_ROLES;
    for (capture_role role = 0; role < CAPTURE_D0; role++)
        if (score_word(words, role))
            return role;
    return score_word(words, CAPTURE_D0) ? CAPTURE_D0 : CAPTURE_ROLES;
}
