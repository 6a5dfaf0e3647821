/* What the parts of the vector parser share. A function that fails leaves the cause in p->error;
 * the line is added later. */
#ifndef SEGCOM_VECTOR_PARSER_H
#define SEGCOM_VECTOR_PARSER_H

#include "tb/vector/units.h"
#include "tb/vector/vector.h"

enum { PARSER_TOKEN_SIZE = 4096 };

/* Items of one size, gathered before the vector keeps them. */
typedef struct parser_list {
    void *items;
    size_t count, capacity;
} parser_list;

typedef struct parser {
    vector *vector;
    segcom_lines *lines;
    segcom_error *error;
    vector_place place;
    unsigned depth, *includes; /* how deep this file is, and how many there have been */

    const char *next;          /* in the line */
    uint64_t comment_line;     /* where an open C comment began, or 0 */
    unsigned braces;           /* open */
    bool after_comma;          /* nothing but a comma has followed the last token */
    bool saw_comma, saw_brace; /* in this statement */
    bool unread;
    bool line_pending; /* a statement looked ahead, and this line starts the next */
    char token[PARSER_TOKEN_SIZE];

    parser_list words, changes, numbers, text;
} parser;

/* The line's next token, which lasts until the next call; NULL at its end. Spaces, commas,
 * semicolons, braces and comments separate tokens, and double quotes hold one together. */
const char *parser_token(parser *p);
void parser_unread(parser *p);

/* The next token; it fails with "expected ..." if there is none. */
const char *parser_need(parser *p, const char *what);

/* The same, with a unit that stands apart joined to its number. */
const char *parser_quantity(parser *p, const char *what);

/* Takes the next token if it is this word, in any case. */
bool parser_accept(parser *p, const char *word);

/* What follows "key=" in a token, or NULL. */
const char *parser_value_of(const char *token, const char *key);

bool parser_decimal(parser *p, const char *what, uint64_t min, uint64_t max, uint64_t *value);

/* A path relative to the file being read; the vector keeps it. */
const char *parser_path(parser *p);

/* Reads a path and the PNG there. `absolute` is for writing the vector back. */
const segcom_image *parser_image(parser *p, const char **absolute);

/* Moves to the next line. */
segcom_lines_result parser_next_line(parser *p);

bool parser_fail(parser *p, const char *format, ...) SEGCOM_PRINTF(2, 3);

bool parser_add(parser *p, parser_list *list, const void *item, size_t size);
bool parser_add_text(parser *p, const char *text);
/* Gives the list's items to the vector, and empties it. */
const void *parser_keep(parser *p, parser_list *list, size_t size);
const char *parser_keep_text(parser *p);

/* Makes room for one more item. NULL on failure, with `items` still the caller's. */
void *vector_grow(void *items, size_t *capacity, size_t count, size_t size, segcom_error *error);

/* Each reads what follows its keyword. */
bool parse_words(parser *p, vector_statement *s);
bool parse_burst_options(parser *p, vector_statement *s);
bool parse_pins(parser *p, vector_statement *s);
bool parse_expect(parser *p, vector_statement *s);
bool parse_chip(parser *p);
bool parse_bus(parser *p);
bool parse_strap(parser *p);
bool parse_panel(parser *p);
bool parse_clk_setting(parser *p);
bool parse_power_up(parser *p);
bool parse_version(parser *p);
bool parse_waive(parser *p);

const char *vector_keyword(vector_kind kind);

#endif
