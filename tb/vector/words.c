/* Lists of bus words, as typed or as pasted from C or a datasheet. */
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "tb/vector/parser.h"

/* In C, 63 is decimal; here it is hex. Where a list looks like C, neither can be assumed. */
typedef struct {
    bool prefixed, lettered;
    uint64_t doubtful_line;
    char doubtful[12];
} notation;

static void note_notation(notation *seen, const char *word, uint32_t value, uint64_t line) {
    if (strncasecmp(word, "0x", 2) == 0) {
        seen->prefixed = true;
    } else if (word[strspn(word, "0123456789")]) {
        seen->lettered |= strncasecmp(word, "0b", 2) != 0;
    } else if (value > 9 && !seen->doubtful_line) {
        seen->doubtful_line = line;
        (void)snprintf(seen->doubtful, sizeof seen->doubtful, "%" PRIX32, value);
    }
}

static bool check_notation(parser *p, const notation *seen) {
    bool like_c = p->saw_brace || (seen->prefixed && p->saw_comma);
    if (!seen->doubtful_line || !like_c || seen->lettered)
        return true;
    return segcom_fail(p->error, p->place.file, seen->doubtful_line,
                       "'%s' is decimal in C but hex in a vector; write it in hex, with 0x",
                       seen->doubtful);
}

static bool add_word(parser *p, const vector_statement *s, notation *seen) {
    vector_word word = {.lines = (uint32_t)(p->place.line - s->place.line)};
    uint64_t repeat = 1;
    char *star = strchr(p->token + 1, '*');
    if (star)
        *star = '\0';
    if (!parse_hex(p->token, &word.value, p->error) ||
        (star && !parse_decimal(star + 1, "a repeat", 1, VECTOR_MAX_COUNT, &repeat, p->error)))
        return false;
    word.repeat = (uint32_t)repeat;
    note_notation(seen, p->token, word.value, p->place.line);
    return parser_add(p, &p->words, &word, sizeof word);
}

static bool is_option(const char *token) {
    return strcasecmp(token, "hold") == 0 || parser_value_of(token, "cut");
}

bool parse_burst_options(parser *p, vector_statement *s) {
    while (parser_token(p)) {
        if (!is_option(p->token)) {
            parser_unread(p);
            break;
        }
        const char *cut = parser_value_of(p->token, "cut");
        uint64_t pulses = s->cut;
        if (cut && !parse_decimal(cut, "cut", 1, UINT32_MAX, &pulses, p->error))
            return false;
        s->cut = (uint32_t)pulses;
        s->hold |= !cut;
    }
    return true;
}

/* A list goes on inside braces, and after a comma if the next line begins with a number. */
static bool find_continuation(parser *p, const vector_statement *s, bool *found) {
    *found = false;
    while (p->braces || p->after_comma) {
        segcom_lines_result result = parser_next_line(p);
        if (result == SEGCOM_LINES_ERROR)
            return false;
        if (result == SEGCOM_LINES_END)
            return !p->braces ||
                   segcom_fail(p->error, s->place.file, s->place.line, "this '{' is never closed");
        const char *line = p->next;
        uint64_t comment_line = p->comment_line;
        bool braced = p->braces != 0;
        if (!parser_token(p))
            continue;
        uint32_t ignored;
        char *star = strchr(p->token, '*');
        if (star)
            *star = '\0';
        *found = braced || parse_hex(p->token, &ignored, NULL);
        if (*found) {
            if (star)
                *star = '*';
            parser_unread(p);
        } else {
            p->next = line;
            p->comment_line = comment_line;
            p->line_pending = true;
        }
        break;
    }
    return true;
}

bool parse_words(parser *p, vector_statement *s) {
    notation seen = {0};
    for (bool more = true; more;) {
        if (!parser_token(p)) {
            if (!find_continuation(p, s, &more))
                return false;
        } else if (is_option(p->token)) {
            parser_unread(p);
            if (!parse_burst_options(p, s))
                return false;
            more = false;
        } else if (!add_word(p, s, &seen)) {
            return false;
        }
    }
    s->count = p->words.count;
    s->words = parser_keep(p, &p->words, sizeof *s->words);
    if (!s->count && s->kind != VECTOR_I2C)
        return parser_fail(p, "expected words in hex");
    return s->words && check_notation(p, &seen);
}
