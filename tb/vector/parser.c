/* Reads a vector's lines into statements. */
#include "tb/vector/parser.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LAST_I2C_ADDRESS = 0x7F };

static bool read_file(vector *v, segcom_lines *lines, unsigned depth, unsigned *includes,
                      segcom_error *error);

static bool parse_address(parser *p, vector_statement *s) {
    uint32_t address = 0;
    if (!parser_need(p, "a 7-bit address") || !parse_hex(p->token, &address, p->error))
        return false;
    s->address = (uint8_t)address;
    return address <= LAST_I2C_ADDRESS ||
           parser_fail(p, "%" PRIX32 " is not a 7-bit address", address);
}

static bool parse_i2c(parser *p, vector_statement *s) {
    return parse_address(p, s) && parse_words(p, s);
}

static bool parse_read(parser *p, vector_statement *s) {
    return parser_decimal(p, "the number of reads", 1, VECTOR_MAX_COUNT, &s->amount) &&
           parse_burst_options(p, s);
}

static bool parse_i2c_read(parser *p, vector_statement *s) {
    return parse_address(p, s) && parse_read(p, s);
}

static bool parse_image(parser *p, vector_statement *s) {
    s->image = parser_image(p, &s->text);
    return s->image != NULL;
}

static bool parse_duration(parser *p, vector_statement *s) {
    return parser_quantity(p, "a time") && parse_time(p->token, &s->amount, p->error);
}

static bool parse_reset(parser *p, vector_statement *s) {
    if (!parser_token(p))
        return true;
    parser_unread(p);
    return parse_duration(p, s) && (s->amount || parser_fail(p, "a reset pulse cannot be empty"));
}

static bool parse_wait(parser *p, vector_statement *s) {
    if (!parser_quantity(p, "a time, or a number of frames"))
        return false;
    char *end = p->token + strspn(p->token, "0123456789.");
    const char *unit = end + (*end == ' ');
    if (strcasecmp(unit, "frames") != 0 && strcasecmp(unit, "frame") != 0)
        return parse_time(p->token, &s->amount, p->error);
    *end = '\0';
    s->kind = VECTOR_WAIT_FRAMES;
    return parse_decimal(p->token, "the number of frames", 0, VECTOR_MAX_COUNT, &s->amount,
                         p->error);
}

static bool parse_speed_statement(parser *p, vector_statement *s) {
    segcom_speed speed = SEGCOM_SPEED_DEFAULT;
    if (!parser_quantity(p, "default, minimum or a rate") ||
        !parse_speed(p->token, &speed, p->error))
        return false;
    s->amount = speed;
    return true;
}

static bool parse_jitter_statement(parser *p, vector_statement *s) {
    if (!parser_need(p, "a percentage") || !parse_jitter(p->token, &s->amount, p->error))
        return false;
    if (!parser_token(p))
        return true;
    const char *seed = parser_value_of(p->token, "seed");
    if (!seed)
        parser_unread(p);
    return !seed || parse_decimal(seed, "the seed", 0, UINT64_MAX, &s->seed, p->error);
}

static bool parse_cl(parser *p, vector_statement *s) {
    return parser_accept(p, "off") || (parser_quantity(p, "a frequency, or off") &&
                                       parse_frequency(p->token, &s->amount, p->error));
}

static bool parse_resolution(parser *p, vector_statement *s) {
    s->amount = SEGCOM_UNTIMED;
    return parser_accept(p, "none") || parse_duration(p, s);
}

static bool parse_include(parser *p) {
    const char *path = parser_path(p);
    if (!path)
        return false;
    if (p->depth == VECTOR_MAX_DEPTH)
        return parser_fail(p, "includes are more than %d deep; does a file include itself?",
                           VECTOR_MAX_DEPTH);
    if (++*p->includes > VECTOR_MAX_INCLUDES)
        return parser_fail(p, "there are more than %d includes", VECTOR_MAX_INCLUDES);
    segcom_lines *lines = segcom_lines_open(path, p->error);
    bool ok = lines && read_file(p->vector, lines, p->depth + 1, p->includes, p->error);
    segcom_lines_close(lines);
    return ok || (!p->error->line && parser_fail(p, "%s", segcom_error_describe(p->error).text));
}

static const struct {
    const char *keyword;
    bool (*parse)(parser *p);
} directives[] = {
    {"version", parse_version},   {"chip", parse_chip},       {"bus", parse_bus},
    {"strap", parse_strap},       {"panel", parse_panel},     {"clk", parse_clk_setting},
    {"power-up", parse_power_up}, {"include", parse_include}, {"waive", parse_waive},
};

static const struct {
    const char *keyword;
    bool (*parse)(parser *p, vector_statement *s);
} statements[] = {
    [VECTOR_CMD] = {"cmd", parse_words},
    [VECTOR_DATA] = {"data", parse_words},
    [VECTOR_I2C] = {"i2c", parse_i2c},
    [VECTOR_I2C_READ] = {"i2c-read", parse_i2c_read},
    [VECTOR_READ] = {"read", parse_read},
    [VECTOR_STATUS] = {"status", parse_burst_options},
    [VECTOR_IMAGE] = {"image", parse_image},
    [VECTOR_RELEASE] = {"release", NULL},
    [VECTOR_RESET] = {"reset", parse_reset},
    [VECTOR_WAIT] = {"wait", parse_wait},
    [VECTOR_WAIT_FRAMES] = {"wait", parse_wait},
    [VECTOR_PINS] = {"pins", parse_pins},
    [VECTOR_SPEED] = {"speed", parse_speed_statement},
    [VECTOR_JITTER] = {"jitter", parse_jitter_statement},
    [VECTOR_PHASE] = {"phase", parse_duration},
    [VECTOR_CL] = {"cl", parse_cl},
    [VECTOR_RESOLUTION] = {"resolution", parse_resolution},
    [VECTOR_EXPECT] = {"expect", parse_expect},
};

const char *vector_keyword(vector_kind kind) {
    return statements[kind].keyword;
}

static bool fail_unknown(parser *p) {
    uint32_t ignored;
    if (parse_hex(p->token, &ignored, NULL))
        return parser_fail(p, "unknown statement '%.40s'; put cmd or data before it", p->token);
    return parser_fail(p, "unknown statement '%.40s'", p->token);
}

static bool parse_statement(parser *p) {
    for (size_t i = 0; i < sizeof directives / sizeof *directives; i++)
        if (strcasecmp(p->token, directives[i].keyword) == 0)
            return directives[i].parse(p);
    for (size_t i = 0; i < sizeof statements / sizeof *statements; i++) {
        if (strcasecmp(p->token, statements[i].keyword) != 0)
            continue;
        vector_statement s = {.kind = (vector_kind)i, .place = p->place};
        return (!statements[i].parse || statements[i].parse(p, &s)) &&
               vector_append(p->vector, &s, p->error);
    }
    return fail_unknown(p);
}

static bool parse_line(parser *p) {
    p->line_pending = p->saw_comma = p->saw_brace = p->after_comma = false;
    p->braces = 0;
    if (!parser_token(p))
        return true;
    return parse_statement(p) &&
           (p->line_pending || !parser_token(p) || parser_fail(p, "unexpected '%.40s'", p->token));
}

static bool parse_lines(parser *p) {
    for (;;) {
        segcom_lines_result result = p->line_pending ? SEGCOM_LINES_LINE : parser_next_line(p);
        if (result == SEGCOM_LINES_END)
            return !p->comment_line || segcom_fail(p->error, p->place.file, p->comment_line,
                                                   "this comment is never closed");
        if (result == SEGCOM_LINES_ERROR || !parse_line(p))
            return segcom_fail_at(p->error, p->place.file, p->place.line);
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the parser counts through `includes` */
static bool read_file(vector *v, segcom_lines *lines, unsigned depth, unsigned *includes,
                      segcom_error *error) {
    parser p = {.vector = v, .lines = lines, .error = error, .depth = depth, .includes = includes};
    p.place.file = vector_keep_text(v, segcom_lines_name(lines), error);
    if (!v->name)
        v->name = p.place.file;
    bool ok = p.place.file && parse_lines(&p);
    free(p.words.items);
    free(p.changes.items);
    free(p.numbers.items);
    free(p.text.items);
    return ok;
}

bool vector_read_lines(vector *v, segcom_lines *lines, segcom_error *error) {
    segcom_error unwanted;
    unsigned includes = 0;
    return read_file(v, lines, 0, &includes, error ? error : &unwanted);
}

static bool read_and_close(vector *v, segcom_lines *lines, segcom_error *error) {
    bool ok = lines && vector_read_lines(v, lines, error);
    segcom_lines_close(lines);
    return ok;
}

bool vector_read(vector *v, const char *path, segcom_error *error) {
    return read_and_close(v, segcom_lines_open(path, error), error);
}

bool vector_read_text(vector *v, const char *name, const char *text, segcom_error *error) {
    return read_and_close(v, segcom_lines_from_memory(name, text, strlen(text), error), error);
}
