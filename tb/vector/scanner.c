/* Tokens, paths and growing lists for the parser. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/picture/picture.h"
#include "tb/vector/parser.h"

static const char no_break_space[] = "\xC2\xA0"; /* as pasted from a PDF or a web page */

static bool begins(const char *text, const char pair[2]) {
    return text[0] == pair[0] && text[1] == pair[1];
}

static bool ends_line(const char *text) {
    return !*text || *text == '#' || begins(text, "//");
}

static bool separates(const char *text) {
    return strchr(" \t\f\v,;{}", *text) || begins(text, "/*") || begins(text, no_break_space);
}

static void skip_separator(parser *p) {
    char c = *p->next;
    if (c == '/')
        p->comment_line = p->place.line;
    p->after_comma = c == ',' || (p->after_comma && c != '}' && c != ';');
    p->saw_comma |= c == ',';
    p->saw_brace |= c == '{';
    p->braces += c == '{';
    p->braces -= c == '}' && p->braces;
    p->next += c == '/' || c == no_break_space[0] ? 2 : 1;
}

/* False at the end of the line. */
static bool skip_to_token(parser *p) {
    for (;;) {
        if (p->comment_line) {
            const char *end = strstr(p->next, "*/");
            if (!end) {
                p->next = "";
                return false;
            }
            p->next = end + 2;
            p->comment_line = 0;
        }
        if (ends_line(p->next))
            return false;
        if (!separates(p->next))
            return true;
        skip_separator(p);
    }
}

const char *parser_token(parser *p) {
    if (p->unread) {
        p->unread = false;
        return p->token;
    }
    if (!skip_to_token(p))
        return NULL;
    size_t length = 0;
    bool quoted = false;
    for (; *p->next && (quoted || !(ends_line(p->next) || separates(p->next))); p->next++) {
        if (*p->next == '"' && !(quoted && p->next[1] == '"'))
            quoted = !quoted;
        else if (length + 1 < sizeof p->token)
            p->token[length++] = *(*p->next == '"' ? p->next++ : p->next);
        else /* cut short, it must not pass for something else */
            p->token[0] = '?';
    }
    p->token[length] = '\0';
    p->after_comma = false;
    return p->token;
}

void parser_unread(parser *p) {
    p->unread = true;
}

bool parser_fail(parser *p, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    segcom_vfail(p->error, NULL, 0, format, arguments);
    va_end(arguments);
    return false;
}

const char *parser_need(parser *p, const char *what) {
    const char *token = parser_token(p);
    if (!token)
        parser_fail(p, "expected %s", what);
    return token;
}

const char *parser_quantity(parser *p, const char *what) {
    char number[32];
    if (!parser_need(p, what))
        return NULL;
    size_t length = strspn(p->token, "0123456789.");
    if (p->token[length] || length >= sizeof number || !skip_to_token(p) || p->after_comma)
        return p->token;
    memcpy(number, p->token, length);
    parser_token(p);
    p->token[sizeof p->token - sizeof number - 2] = '\0';
    memmove(p->token + length + 1, p->token, strlen(p->token) + 1);
    memcpy(p->token, number, length);
    p->token[length] = ' ';
    return p->token;
}

bool parser_accept(parser *p, const char *word) {
    const char *token = parser_token(p);
    if (token && strcasecmp(token, word) == 0)
        return true;
    p->unread = token != NULL;
    return false;
}

const char *parser_value_of(const char *token, const char *key) {
    size_t length = strlen(key);
    return strncasecmp(token, key, length) == 0 && token[length] == '=' ? token + length + 1 : NULL;
}

bool parser_decimal(parser *p, const char *what, uint64_t min, uint64_t max, uint64_t *value) {
    return parser_need(p, what) && parse_decimal(p->token, what, min, max, value, p->error);
}

segcom_lines_result parser_next_line(parser *p) {
    segcom_line line;
    segcom_lines_result result = segcom_lines_next(p->lines, &line, p->error);
    p->next = "";
    p->unread = false;
    if (result == SEGCOM_LINES_LINE) {
        p->next = line.text;
        p->place.line = line.number;
    }
    return result;
}

bool parser_add(parser *p, parser_list *list, const void *item, size_t size) {
    char *room = vector_grow(list->items, &list->capacity, list->count, size, p->error);
    if (!room)
        return false;
    list->items = room;
    memcpy(room + list->count++ * size, item, size);
    return true;
}

bool parser_add_text(parser *p, const char *text) {
    for (; *text; text++)
        if (!parser_add(p, &p->text, text, 1))
            return false;
    return true;
}

const void *parser_keep(parser *p, parser_list *list, size_t size) {
    size_t count = list->count;
    list->count = 0;
    return vector_keep(p->vector, list->items, count * size, p->error);
}

const char *parser_keep_text(parser *p) {
    return parser_add(p, &p->text, "", 1) ? parser_keep(p, &p->text, 1) : NULL;
}

const char *parser_path(parser *p) {
    if (!parser_need(p, "a file name"))
        return NULL;
    const char *slash = p->token[0] == '/' ? NULL : strrchr(p->place.file, '/');
    for (const char *c = p->place.file; slash && c <= slash; c++)
        if (!parser_add(p, &p->text, c, 1))
            return NULL;
    return parser_add_text(p, p->token) ? parser_keep_text(p) : NULL;
}

const segcom_image *parser_image(parser *p, const char **absolute) {
    const char *path = parser_path(p);
    segcom_image image;
    if (!path)
        return NULL;
    if (!picture_read_png(&image, path, p->error)) {
        parser_fail(p, "%s", segcom_error_describe(p->error).text);
        return NULL;
    }
    char *real = realpath(path, NULL);
    *absolute = vector_keep_text(p->vector, real ? real : path, p->error);
    free(real);
    segcom_image kept = image;
    kept.rgb = vector_keep(p->vector, image.rgb, segcom_image_bytes(&image), p->error);
    picture_free(&image);
    return *absolute && kept.rgb ? vector_keep(p->vector, &kept, sizeof kept, p->error) : NULL;
}
