/* Saleae's decoded I2C tables, drawn back into SCL and SDA at the table's times.
 *
 *   Logic 1   Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK       a row for each data byte
 *   Logic 2   name,type,start_time,duration,ack,address,read,data      a row for each event
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/capture/csv.h"
#include "tb/capture/formats.h"

enum { SCL, SDA, NONE = -1 };
enum { BYTE_BITS = 9, START_BITS = 3 /* a STOP, a pause and a START */ };
static const double SLOWEST_BIT_PS = 2.5e6, FASTEST_BIT_PS = 1e5;

/* A byte that has a time in the table. */
typedef struct {
    double ps;
    uint64_t line;
    bool after_stop, after_start;
    int untimed_address; /* Logic 1 gives an acknowledged address no row of its own; or NONE */
    int value;
    bool acked;
} table_byte;

typedef struct {
    capture_row row;
    size_t columns;
    int time, packet, type, name, address, data, read, ack; /* columns, or NONE */
    double unit_ps;

    /* From the first pass, as the table does not say how it shows its numbers. */
    bool ascii, wide_addresses;

    capture_csv_clock clock;
    char packet_id[32], analyser[64];
    bool in_transfer, stopped, started, address_refused;
    int current_address;
    uint64_t packets;
    double shortest_gap, longest_gap; /* between the bytes of a packet */

    table_byte waiting; /* drawn when the next one says how much time it has */
    bool has_waiting;
    double pen_ps, bit_ps;
    bool levels[2];
} table;

static const char *field(const table *file, int column) {
    return column == NONE ? "" : file->row.fields[column];
}

static int parse_digits(const char *text, int base, const char *ending) {
    char digits[24];
    size_t count = 0;
    for (; (isalnum((unsigned char)*text) || *text == ' ') && count + 1 < sizeof digits; text++)
        if (*text != ' ')
            digits[count++] = *text;
    digits[count] = '\0';
    char *end = NULL;
    long value = strtol(digits, &end, base);
    return count && !*end && strcmp(text, ending) == 0 && value <= 0xFF ? (int)value : NONE;
}

/* Hex, binary, and the "N (0x4E)" of Logic 1's ASCII and hex. */
static int parse_marked(const char *text) {
    const char *bracket = strstr(text, " (0x");
    if (bracket)
        return parse_digits(bracket + 4, 16, ")");
    if (strncasecmp(text, "0x", 2) == 0)
        return parse_digits(text + 2, 16, "");
    return strncasecmp(text, "0b", 2) == 0 ? parse_digits(text + 2, 2, "") : NONE;
}

static int parse_ascii(const char *text) {
    static const struct {
        const char *text;
        char value;
    } named[] = {{"COMMA", ','}, {"' '", ' '},  {"\\0", '\0'},  {"\\t", '\t'},
                 {"\\n", '\n'},  {"\\r", '\r'}, {"\\b", '\b'},  {"\\f", '\f'},
                 {"\\v", '\v'},  {"\\a", '\a'}, {"\\\\", '\\'}, {"\\\"", '"'}};
    for (size_t i = 0; i < sizeof named / sizeof *named; i++)
        if (strcmp(text, named[i].text) == 0)
            return named[i].value;
    if (*text && !text[1])
        return (unsigned char)*text;
    if (strncmp(text, "\\x", 2) == 0)
        return parse_digits(text + 2, 16, "");
    return *text == '\'' ? parse_digits(text + 1, 10, "'") : NONE;
}

static int parse_byte(const char *text, bool ascii) {
    int value = parse_marked(text);
    if (value != NONE)
        return value;
    return ascii ? parse_ascii(text) : parse_digits(text, 10, "");
}

static bool take_byte(const capture_reader *reader, int column, int *value, segcom_error *error) {
    const table *file = reader->state;
    *value = parse_byte(field(file, column), file->ascii);
    return *value != NONE ||
           segcom_lines_fail(reader->lines, error,
                             "'%.40s' is not a byte; export the table in hexadecimal",
                             field(file, column));
}

static bool is_one_of(const char *text, const char *const words[]) {
    while (*words && strcasecmp(text, *words) != 0)
        words++;
    return *words != NULL;
}

static const char *const YES[] = {"true", "1", "ack", "read", "r", NULL};

static bool take_flag(const capture_reader *reader, int column, bool *flag, segcom_error *error) {
    static const char *const no[] = {"false",           "0",     "nak", "nack",
                                     "missing ack/nak", "write", "w",   NULL};
    const table *file = reader->state;
    const char *text = field(file, column);
    bool lost_ack = !*text && column == file->ack && file->type != NONE && !reader->unended_line;
    *flag = is_one_of(text, YES);
    return *flag || lost_ack || is_one_of(text, no) ||
           segcom_lines_fail(reader->lines, error, "'%.40s' does not say %s", text,
                             column == file->ack ? "ACK or NAK" : "read or write");
}

/* The address as it is on the wire, with R/W# below it. */
static bool take_address(const capture_reader *reader, int *value, segcom_error *error) {
    const table *file = reader->state;
    bool read = false;
    if (!take_byte(reader, file->address, value, error) ||
        !take_flag(reader, file->read, &read, error))
        return false;
    *value = (file->wide_addresses ? *value & 0xFE : *value * 2) | read;
    return true;
}

/* Sets a line, and moves the pen on by a number of bit periods. */
static bool draw(capture_reader *reader, int line, bool level, double bits, segcom_error *error) {
    table *file = reader->state;
    uint32_t high = 0;
    file->levels[line] = level;
    for (size_t i = 0; i < reader->tap_count; i++)
        high |= file->levels[reader->taps[i].source] ? reader->taps[i].wires : 0;
    double ps = file->pen_ps;
    file->pen_ps += bits * file->bit_ps;
    return capture_emit(reader, ps, file->waiting.line, high, 0, error);
}

/* From SCL low to SCL high. */
static bool draw_rise(capture_reader *reader, bool level, segcom_error *error) {
    return draw(reader, SDA, level, 0.4, error) && draw(reader, SCL, true, 0.4, error);
}

static bool draw_byte(capture_reader *reader, int value, bool acked, segcom_error *error) {
    for (int bit = BYTE_BITS; bit--;)
        if (!draw_rise(reader, bit ? value >> (bit - 1) & 1 : !acked, error) ||
            !draw(reader, SCL, false, 0.2, error))
            return false;
    return true;
}

static bool draw_stop(capture_reader *reader, segcom_error *error) {
    const table *file = reader->state;
    return file->levels[SCL] ||
           (draw_rise(reader, false, error) && draw(reader, SDA, true, 1, error));
}

static bool draw_start(capture_reader *reader, segcom_error *error) {
    const table *file = reader->state;
    return (file->levels[SCL] || draw_rise(reader, true, error)) &&
           draw(reader, SDA, false, 0.4, error) && draw(reader, SCL, false, 0.2, error);
}

static int bits_before(const table_byte *byte) {
    return (byte->after_start ? START_BITS : 0) + (byte->untimed_address != NONE ? BYTE_BITS : 0);
}

/* Draws the waiting byte, and what leads up to `next`, as slowly as lets that begin on time. */
static bool queue_byte(capture_reader *reader, table_byte next, segcom_error *error) {
    table *file = reader->state;
    if (file->has_waiting) {
        double bit_ps = (next.ps - file->waiting.ps) / (BYTE_BITS + bits_before(&next));
        if (bit_ps >= FASTEST_BIT_PS) /* otherwise the times were rounded */
            file->bit_ps = bit_ps < SLOWEST_BIT_PS ? bit_ps : SLOWEST_BIT_PS;
        if (!draw_byte(reader, file->waiting.value, file->waiting.acked, error) ||
            (next.after_stop && !draw_stop(reader, error)))
            return false;
    }
    file->waiting = next;
    file->has_waiting = true;
    double lead_ps = (BYTE_BITS + START_BITS) * SLOWEST_BIT_PS; /* room for the first address */
    double due = lead_ps + next.ps - (bits_before(&next) - 2 * next.after_start) * file->bit_ps;
    file->pen_ps = due > file->pen_ps ? due : file->pen_ps;
    return (!next.after_start || draw_start(reader, error)) &&
           (next.untimed_address == NONE || draw_byte(reader, next.untimed_address, true, error));
}

static bool changes(char *kept, size_t size, const char *text) {
    bool differs = strncmp(kept, text, size - 1) != 0;
    (void)snprintf(kept, size, "%s", text);
    return differs;
}

static bool play_logic1_row(capture_reader *reader, table_byte byte, segcom_error *error) {
    table *file = reader->state;
    int address = 0;
    if (!take_address(reader, &address, error) || !take_flag(reader, file->ack, &byte.acked, error))
        return false;
    bool address_only = !*field(file, file->data);
    bool same = file->has_waiting && address == file->current_address;
    bool new_id = changes(file->packet_id, sizeof file->packet_id, field(file, file->packet));
    bool goes_on = same && !address_only && (file->address_refused ? !byte.acked : !new_id);
    if (goes_on) {
        double gap = byte.ps - file->waiting.ps;
        file->shortest_gap =
            file->shortest_gap > 0 && file->shortest_gap < gap ? file->shortest_gap : gap;
        file->longest_gap = file->longest_gap > gap ? file->longest_gap : gap;
    }
    file->packets +=
        !address_only && *file->packet_id && (!file->packets || strcmp(file->packet_id, "0") != 0);
    file->current_address = address;
    file->address_refused = address_only && !byte.acked;
    file->stopped = true;

    byte.after_stop = byte.after_start = !goes_on;
    byte.value = address;
    if (!address_only && !goes_on)
        byte.untimed_address = address;
    return (address_only || take_byte(reader, file->data, &byte.value, error)) &&
           queue_byte(reader, byte, error);
}

static bool play_logic2_row(capture_reader *reader, table_byte byte, segcom_error *error) {
    static const char *const types[] = {"start", "address", "data", "stop", NULL};
    table *file = reader->state;
    const char *type = field(file, file->type);
    bool is_address = strcasecmp(type, "address") == 0;
    if (!is_one_of(type, types))
        return segcom_lines_fail(reader->lines, error,
                                 "'%.40s' is not start, address, data or stop", type);
    if (strcasecmp(type, "stop") == 0) {
        file->stopped = true;
        file->in_transfer = false;
    }
    if (!is_address && (strcasecmp(type, "data") != 0 || !file->in_transfer))
        return true;
    byte.after_start = is_address;
    byte.after_stop = file->stopped;
    file->stopped = false;
    file->in_transfer = true;
    return take_flag(reader, file->ack, &byte.acked, error) &&
           (is_address ? take_address(reader, &byte.value, error)
                       : take_byte(reader, file->data, &byte.value, error)) &&
           queue_byte(reader, byte, error);
}

/* Logic 2 can export Logic 1's table too, but numbers no packets in it. */
static bool check_packets(const capture_reader *reader, segcom_error *error) {
    const table *file = reader->state;
    return file->packets > 1 || file->longest_gap < 1.9 * file->shortest_gap ||
           file->longest_gap == 0 ||
           segcom_fail(error, reader->path, 0,
                       "the Packet ID never changes, so the table does not show where transfers "
                       "begin. Export Logic 2's data table, or the raw digital channels, instead");
}

static bool play(capture_reader *reader, segcom_error *error) {
    table *file = reader->state;
    file->bit_ps = SLOWEST_BIT_PS;
    file->levels[SDA] = true;
    if (!draw(reader, SCL, true, 1, error))
        return false;
    segcom_line line;
    segcom_lines_result result;
    while ((result = capture_csv_next(reader, &line, error)) == SEGCOM_LINES_LINE) {
        if (!capture_csv_row(reader, &line, file->columns, &file->row, error))
            return false;
        if (strncmp(field(file, file->name), file->analyser, sizeof file->analyser - 1) != 0)
            continue;
        if (!capture_csv_advance(reader, &file->clock, field(file, file->time), error))
            return false;
        table_byte byte = {.ps = file->clock.elapsed * file->unit_ps,
                           .line = line.number,
                           .untimed_address = NONE};
        if (!(file->type == NONE ? play_logic1_row : play_logic2_row)(reader, byte, error))
            return false;
    }
    if (result == SEGCOM_LINES_ERROR || !check_packets(reader, error))
        return false;
    if (!file->has_waiting)
        return segcom_fail(error, reader->path, 0, "the table has no transfers");
    return draw_byte(reader, file->waiting.value, file->waiting.acked, error) &&
           (!file->stopped || draw_stop(reader, error));
}

/* Addresses from 78h up are reserved in 7 bits, and a write to an odd one cannot be in 8. */
static bool study_addresses(capture_reader *reader, segcom_error *error) {
    table *file = reader->state;
    int highest[2] = {0};
    bool odd_write[2] = {false};
    bool named = false;
    segcom_line line;
    segcom_lines_result result;
    while ((result = capture_csv_next(reader, &line, error)) == SEGCOM_LINES_LINE) {
        if (!capture_csv_row(reader, &line, file->columns, &file->row, error))
            return false;
        const char *text = field(file, file->address);
        if (!*text)
            continue;
        if (changes(file->analyser, sizeof file->analyser, field(file, file->name)) && named)
            return segcom_lines_fail(reader->lines, error,
                                     "a second I2C analyzer: export only the display's");
        named = true;
        file->ascii |= parse_byte(text, false) == NONE && parse_byte(text, true) != NONE;
        for (int ascii = 0; ascii < 2; ascii++) {
            int value = parse_byte(text, ascii);
            highest[ascii] = value > highest[ascii] ? value : highest[ascii];
            odd_write[ascii] |= value % 2 == 1 && !is_one_of(field(file, file->read), YES);
        }
    }
    file->wide_addresses = highest[file->ascii] >= (odd_write[file->ascii] ? 0x80 : 0x78);
    return result == SEGCOM_LINES_END;
}

static int either_column(const capture_row *labels, const char *one, const char *other) {
    int column = capture_csv_column(labels, one);
    return column != NONE ? column : capture_csv_column(labels, other);
}

bool capture_open_i2c_table(capture_reader *reader, capture_heading *heading, segcom_error *error) {
    table *file = capture_new_state(reader, sizeof *file, NULL, error);
    if (!file)
        return false;
    const capture_row *labels = &heading->labels;
    file->row.delimiter = labels->delimiter;
    file->columns = labels->count;
    file->time = capture_csv_time_column(labels, &file->unit_ps);
    file->packet = capture_csv_column(labels, "packet id");
    file->type = capture_csv_column(labels, "type");
    file->name = capture_csv_column(labels, "name");
    file->address = capture_csv_column(labels, "address");
    file->data = capture_csv_column(labels, "data");
    file->read = either_column(labels, "read", "read/write");
    file->ack = either_column(labels, "ack", "ack/nak");
    if (file->time == NONE || file->read == NONE || file->ack == NONE ||
        (file->type == NONE && (file->packet == NONE || file->data == NONE)))
        return segcom_lines_fail(reader->lines, error,
                                 "an I2C table needs columns for the time, the type or packet, the "
                                 "address, the data, read or write, and the ACK");
    if (file->unit_ps == 0)
        file->unit_ps = CAPTURE_PS_PER_SECOND;
    reader->format = "Saleae I2C table";
    reader->play = play;
    reader->is_i2c = true;
    reader->sample_ps = CAPTURE_UNTIMED;
    if (!study_addresses(reader, error))
        return false;

    segcom_lines_close(reader->lines);
    reader->lines = segcom_lines_open(reader->path, error);
    return reader->lines && capture_csv_heading(reader, heading, error) &&
           capture_declare(reader, "", "SCL", SCL, error) &&
           capture_declare(reader, "", "SDA", SDA, error);
}
