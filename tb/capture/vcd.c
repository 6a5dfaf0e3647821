/* Value change dumps (IEEE 1364-2005, clause 18), with VHDL's nine levels and sigrok's notes. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "tb/capture/formats.h"
#include "tb/capture/units.h"

enum { SCOPE_LIMIT = 4096, SECTION_LIMIT = 2048, WIDTH_LIMIT = 1 << 22 };

typedef struct {
    char *code;
    uint32_t source, width;
} vcd_net;

typedef struct {
    capture_reader *reader;
    segcom_error *error;
    char *rest; /* of the current line */
    uint64_t line;
    bool failed, from_sigrok, from_simulator;

    char section[SECTION_LIMIT]; /* the words of a declaration, with one space between */
    bool section_cut;
    char scope[SCOPE_LIMIT];
    uint16_t scope_starts[SCOPE_LIMIT];
    uint32_t depth;
    double tick_ps, sample_hz;

    vcd_net *nets; /* a hash table by identifier code, at most half full */
    uint32_t net_count, net_room;

    uint64_t first_tick, tick, change_line;
    bool has_tick, has_values;
    uint32_t high, unknown;
} vcd;

static void release(void *state) {
    vcd *file = state;
    for (uint32_t i = 0; i < file->net_room; i++)
        free(file->nets[i].code);
    free(file->nets);
}

#define FAIL(file, ...)                                                                            \
    ((file)->failed = true,                                                                        \
     segcom_fail((file)->error, (file)->reader->path, (file)->line, __VA_ARGS__))

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\f';
}

/* NULL at the end of the file, and after a failure. Valid until the line ends. */
static char *next_word(vcd *file) {
    for (;;) {
        char *word = file->rest;
        while (word && is_blank(*word))
            word++;
        if (word && *word) {
            char *end = word;
            while (*end && !is_blank(*end))
                end++;
            file->rest = end + (*end != '\0');
            *end = '\0';
            return word;
        }
        segcom_line line;
        segcom_lines_result result = segcom_lines_next(file->reader->lines, &line, file->error);
        file->rest = NULL;
        file->failed |= result == SEGCOM_LINES_ERROR;
        if (result != SEGCOM_LINES_LINE)
            return NULL;
        file->line = line.number;
        file->reader->unended_line = line.ended ? 0 : line.number;
        if (!(file->from_sigrok && *line.text != '#' && capture_is_sigrok_reading(line.text)))
            file->rest = line.text;
    }
}

static bool cut_short(vcd *file, const char *where) {
    return !file->failed && FAIL(file, "the file is cut short: it ends %s", where);
}

static bool read_section(vcd *file) {
    size_t length = 0;
    file->section[0] = '\0';
    file->section_cut = false;
    for (char *word; (word = next_word(file));) {
        if (strcmp(word, "$end") == 0)
            return true;
        size_t size = strlen(word);
        file->section_cut |= length + size + 2 > SECTION_LIMIT;
        if (file->section_cut)
            continue;
        if (length)
            file->section[length++] = ' ';
        memcpy(file->section + length, word, size + 1);
        length += size;
    }
    return cut_short(file, "before an $end");
}

/* The code's slot, or the empty one where it belongs. */
static vcd_net *find_net(const vcd *file, const char *code) {
    uint32_t hash = 0;
    for (const char *at = code; *at; at++)
        hash = (hash ^ (unsigned char)*at) * 0x9E3779B1U;
    for (hash ^= hash >> 15;; hash++) {
        vcd_net *net = &file->nets[hash & (file->net_room - 1)];
        if (!net->code || strcmp(net->code, code) == 0)
            return net;
    }
}

static bool grow_nets(vcd *file) {
    vcd_net *old = file->nets;
    uint32_t old_room = file->net_room;
    uint32_t room = old_room ? 2 * old_room : 64;
    if (!capture_charge(file->reader, (room - old_room) * sizeof *old, file->error))
        return false;
    vcd_net *nets = calloc(room, sizeof *nets);
    if (!nets)
        return FAIL(file, "out of memory");
    file->nets = nets;
    file->net_room = room;
    for (uint32_t i = 0; i < old_room; i++)
        if (old[i].code)
            *find_net(file, old[i].code) = old[i];
    free(old);
    return true;
}

static vcd_net *add_net(vcd *file, const char *code, uint32_t width) {
    if (2 * file->net_count >= file->net_room && !grow_nets(file))
        return NULL;
    vcd_net *net = find_net(file, code);
    if (!net->code && capture_charge(file->reader, strlen(code), file->error)) {
        *net = (vcd_net){strdup(code), file->net_count++, width};
        if (!net->code)
            FAIL(file, "out of memory");
    }
    return net->code ? net : NULL;
}

static char *split_word(char **text) {
    char *word = *text;
    char *end = word + strcspn(word, " ");
    *text = end + (*end != '\0');
    *end = '\0';
    return word;
}

/* Cuts [7:0] or [3] from the end of `name`, if that spans `width` bits. */
static bool cut_range(char *name, long width, int32_t *left, int32_t *right) {
    char *open = strrchr(name, '[');
    if (!open || open == name)
        return false;
    char *end = NULL;
    long first = strtol(open + 1, &end, 10);
    long last = *end == ':' ? strtol(end + 1, &end, 10) : first;
    if (end == open + 1 || strcmp(end, "]") != 0 || first < -WIDTH_LIMIT || first > WIDTH_LIMIT ||
        (last != first + (width - 1) && last != first - (width - 1)))
        return false;
    open[open[-1] == ' ' ? -1 : 0] = '\0';
    *left = (int32_t)first;
    *right = (int32_t)last;
    return true;
}

static bool declare_variable(vcd *file) {
    char *name = file->section;
    const char *type = split_word(&name);
    char *end = NULL;
    long width = strtol(split_word(&name), &end, 10);
    const char *code = split_word(&name);
    if (*end || width < 0 || width > WIDTH_LIMIT || !*name)
        return FAIL(file, "a $var needs a type, a width up to %d, a code and a name", WIDTH_LIMIT);
    const vcd_net *net = add_net(file, code, (uint32_t)width);
    if (!net)
        return false;
    if (!width || strstr(type, "real") || strcmp(type, "string") == 0 ||
        strcmp(type, "event") == 0 || strcmp(type, "parameter") == 0)
        return true;
    if (net->width != width)
        return FAIL(file, "the code '%s' was declared before with another width", code);

    int32_t left = (int32_t)width - 1;
    int32_t right = 0;
    bool indexed = cut_range(name, width, &left, &right);
    capture_signal *signal = capture_declare(file->reader, file->scope, name + (*name == '\\'),
                                             net->source, file->error);
    if (!signal)
        return false;
    signal->width = net->width;
    signal->depth = file->from_sigrok ? 0 : file->depth; /* its scope is no design's */
    signal->left = left;
    signal->right = right;
    signal->indexed = indexed;
    return true;
}

static bool enter_scope(vcd *file) {
    char *name = file->section;
    (void)split_word(&name);
    size_t length = strlen(file->scope);
    if (length + strlen(name) + 2 > SCOPE_LIMIT)
        return FAIL(file, "the scopes' names here exceed the limit of %d characters", SCOPE_LIMIT);
    file->scope_starts[file->depth++] = (uint16_t)length;
    (void)snprintf(file->scope + length, SCOPE_LIMIT - length, "%s.", name);
    return true;
}

static bool leave_scope(vcd *file) {
    if (!file->depth)
        return FAIL(file, "an $upscope with no $scope open");
    file->scope[file->scope_starts[--file->depth]] = '\0';
    return true;
}

static bool set_timescale(vcd *file) {
    file->tick_ps = capture_parse_ps(file->section);
    return file->tick_ps > 0 || FAIL(file, "'%.40s' is not a timescale like 10 ns", file->section);
}

static bool note_writer(vcd *file) {
    static const char *const simulators[] = {"Verilat", "Icarus", "GHDL",  "ModelSim", "Questa",
                                             "VCS",     "xmsim",  "ncsim", "Vivado",   "nvc"};
    for (size_t i = 0; i < sizeof simulators / sizeof *simulators; i++)
        file->from_simulator |= strstr(file->section, simulators[i]) != NULL;
    file->from_sigrok = strstr(file->section, "sigrok") != NULL;
    return true;
}

static bool note_comment(vcd *file) {
    static const char before_rate[] = " channels at ";
    const char *rate = strstr(file->section, before_rate);
    if (rate)
        file->sample_hz = capture_parse_hz(rate + strlen(before_rate));
    return true;
}

static bool read_declaration(vcd *file, const char *keyword) {
    static const struct {
        const char *keyword;
        bool (*take)(vcd *file);
        bool may_be_long;
    } kinds[] = {{"$var", declare_variable, false}, {"$scope", enter_scope, false},
                 {"$upscope", leave_scope, false},  {"$timescale", set_timescale, false},
                 {"$version", note_writer, true},   {"$comment", note_comment, true}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (strcmp(keyword, kinds[i].keyword) != 0)
            continue;
        if (!read_section(file))
            return false;
        if (file->section_cut && !kinds[i].may_be_long)
            return FAIL(file, "this %s exceeds the limit of %d characters", kinds[i].keyword,
                        SECTION_LIMIT);
        return kinds[i].take(file);
    }
    return read_section(file);
}

static bool settle_timebase(vcd *file) {
    capture_reader *reader = file->reader;
    if (reader->timebase.timescale_ps > 0)
        file->tick_ps = reader->timebase.timescale_ps;
    else if (file->tick_ps == 0 || (file->from_simulator && file->tick_ps >= CAPTURE_PS_PER_SECOND))
        return segcom_fail(file->error, reader->path, 0,
                           "%s: say how long one of its steps is, as in --timescale 1ns",
                           file->tick_ps == 0
                               ? "the file has no $timescale"
                               : "the timescale is in seconds, as when a design has no `timescale");
    reader->sample_ps = file->from_simulator ? 0 : (uint64_t)file->tick_ps;
    (void)capture_use_rate(reader, file->sample_hz);
    return true;
}

static bool read_header(vcd *file) {
    bool begun = false;
    for (char *word; (word = next_word(file));) {
        if (strcmp(word, "$enddefinitions") == 0)
            return read_section(file) && settle_timebase(file);
        if (*word != '$' && begun)
            return FAIL(file, "'%.40s' where a declaration or $enddefinitions should be", word);
        if (*word != '$') /* sigrok-cli may print a line before the dump */
            continue;
        begun = true;
        if (!read_declaration(file, word))
            return false;
    }
    return cut_short(file, "before $enddefinitions");
}

typedef enum { NO_LEVEL, LOW, HIGH, UNKNOWN } level;

static level level_of(char symbol) {
    static const unsigned char levels[128] = {
        ['0'] = LOW,     ['l'] = LOW,     ['L'] = LOW,     ['1'] = HIGH,    ['h'] = HIGH,
        ['H'] = HIGH,    ['x'] = UNKNOWN, ['X'] = UNKNOWN, ['z'] = UNKNOWN, ['Z'] = UNKNOWN,
        ['u'] = UNKNOWN, ['U'] = UNKNOWN, ['w'] = UNKNOWN, ['W'] = UNKNOWN, ['-'] = UNKNOWN};
    return (unsigned char)symbol < sizeof levels ? (level)levels[(unsigned char)symbol] : NO_LEVEL;
}

static const vcd_net *known_net(vcd *file, const char *code) {
    if (!code || !*code) {
        cut_short(file, "in a value with no code after it");
        return NULL;
    }
    const vcd_net *net = find_net(file, code);
    if (!net->code)
        FAIL(file, "a value for '%.40s', which no $var declares", code);
    return net->code ? net : NULL;
}

static void set_wires(vcd *file, uint32_t wires, level value) {
    file->high = (file->high & ~wires) | (value == HIGH ? wires : 0);
    file->unknown = (file->unknown & ~wires) | (value == UNKNOWN ? wires : 0);
}

/* `code` is NULL if it is the next word. That may be on the next line, which would overwrite
 * `bits`, so each tap's level is taken before its source is known. */
static bool change_value(vcd *file, const char *bits, size_t count, const char *code) {
    const capture_reader *reader = file->reader;
    level levels[CAPTURE_TAPS];
    for (size_t i = 0; i < count || i == 0; i++)
        if (level_of(bits[i]) == NO_LEVEL)
            return FAIL(file, "'%.40s' is not a time, a value or a keyword", bits - !code);
    level extension = level_of(*bits) == UNKNOWN ? UNKNOWN : LOW;
    for (size_t i = 0; i < reader->tap_count; i++) {
        uint32_t bit = reader->taps[i].bit;
        levels[i] = bit < count ? level_of(bits[count - 1 - bit]) : extension;
    }
    const vcd_net *net = known_net(file, code && *code ? code : next_word(file));
    if (!net)
        return false;
    if (count > net->width && net->width)
        return FAIL(file, "%zu bits for a signal of %" PRIu32, count, net->width);
    file->has_values = true;
    for (size_t i = 0; i < reader->tap_count; i++) {
        if (reader->taps[i].source == net->source) {
            set_wires(file, reader->taps[i].wires, levels[i]);
            file->change_line = file->line;
        }
    }
    return true;
}

static bool emit(vcd *file) {
    return capture_emit(file->reader, (double)(file->tick - file->first_tick) * file->tick_ps,
                        file->change_line, file->high, file->unknown, file->error);
}

static bool advance(vcd *file, const char *word) {
    uint64_t tick = 0;
    const char *at = word + 1;
    for (; isdigit((unsigned char)*at) && tick < UINT64_MAX / 10; at++)
        tick = 10 * tick + (uint64_t)(*at - '0');
    if (*at || at == word + 1)
        return FAIL(file, "'%.40s' is not a time", word);
    if (tick < file->tick)
        return FAIL(file, "time goes back from #%" PRIu64 " to %s%s", file->tick, word,
                    file->reader->unended_line ? ": the file is cut short" : "");
    if (!file->has_tick && !file->has_values)
        file->first_tick = tick;
    else if (tick > file->tick && !emit(file))
        return false;
    if (tick > file->tick && !*file->rest)
        file->reader->unended_line = 0; /* a time that had lost a digit would have gone back */
    file->has_tick = true;
    file->tick = tick;
    return true;
}

static bool play(capture_reader *reader, segcom_error *error) {
    vcd *file = reader->state;
    file->error = error;
    for (size_t i = 0; i < reader->tap_count; i++)
        file->unknown |= reader->taps[i].wires;
    bool in_dump = false;
    for (char *word; (word = next_word(file));) {
        bool ok = true;
        in_dump &= *word != '#';
        if (*word == '#')
            ok = advance(file, word);
        else if (*word == 'b' || *word == 'B')
            ok = change_value(file, word + 1, strlen(word + 1), NULL);
        else if (*word == 'r' || *word == 'R' || *word == 's' || *word == 'S')
            ok = known_net(file, next_word(file)) != NULL;
        else if (*word != '$')
            ok = change_value(file, word, 1, word + 1);
        else if (strncmp(word, "$dump", 5) == 0 || strcmp(word, "$end") == 0)
            in_dump = word[1] == 'd';
        else
            ok = read_section(file);
        if (!ok)
            return false;
    }
    if (in_dump)
        return cut_short(file, "inside a $dumpvars");
    return !file->failed && (!file->has_values || emit(file));
}

bool capture_open_vcd(capture_reader *reader, segcom_error *error) {
    vcd *file = capture_new_state(reader, sizeof *file, release, error);
    if (!file)
        return false;
    file->reader = reader;
    file->error = error;
    reader->format = "VCD";
    reader->play = play;
    return grow_nets(file) && read_header(file);
}
