#include "tb/report/describe.h"

#include <inttypes.h>
#include <string.h>

static description text_of(const char *format, ...) SEGCOM_PRINTF(1, 2);

static description text_of(const char *format, ...) {
    description out;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(out.text, sizeof out.text, format, arguments);
    va_end(arguments);
    return out;
}

description describe_time(uint64_t ps) {
    if (ps >= SEGCOM_SECOND)
        return text_of("%.3f s", (double)ps / (double)SEGCOM_SECOND);
    if (ps >= SEGCOM_MS)
        return text_of("%.3f ms", (double)ps / (double)SEGCOM_MS);
    return text_of("%.3f us", (double)ps / (double)SEGCOM_US);
}

static description describe_list(const segcom_list *list, const char *before, const char *after) {
    char fields[SEGCOM_DESCRIPTION_SIZE];
    segcom_list_describe(list, fields, sizeof fields);
    return text_of("%s%s%s", before, fields, after);
}

static description describe_access(const segcom_chip *chip, const segcom_event *event) {
    return text_of("%s column %u, %s %u%s", event->read ? "latch loads" : "RAM", event->column,
                   chip->colours > 1 ? "row" : "page", event->row,
                   event->lost      ? " (outside the RAM)"
                   : event->partial ? " (part of the pixel)"
                                    : "");
}

description describe_event(const segcom_chip *chip, const segcom_event *event) {
    static const char *const causes[] = {"CS#", "START", "STOP"};
    switch (event->kind) {
    case SEGCOM_EVENT_OPCODE:
    case SEGCOM_EVENT_PARAMETER:
        return describe_list(event->list, "",
                             event->list->count < event->list->length ? " ..." : "");
    case SEGCOM_EVENT_DATA_WRITE:
    case SEGCOM_EVENT_DATA_READ:
        return describe_access(chip, event);
    case SEGCOM_EVENT_STATUS_READ:
        return text_of("status");
    case SEGCOM_EVENT_UNKNOWN_OPCODE:
        return text_of("ignored: the %s has no such command", chip->title);
    case SEGCOM_EVENT_LOCKED:
        return text_of("ignored: the chip is locked");
    case SEGCOM_EVENT_BUSY:
        return text_of("dropped: the chip is busy");
    case SEGCOM_EVENT_TOO_FAST:
        return text_of("dropped: too soon after the last transfer");
    case SEGCOM_EVENT_STRAY_DATA:
        return text_of("ignored: no command is waiting for it");
    case SEGCOM_EVENT_LIST_CUT:
        return describe_list(event->list, "cut short: ", "");
    case SEGCOM_EVENT_BITS_DISCARDED:
        return text_of("%s discards %" PRIu32 " bit%s", causes[event->cause], event->value,
                       event->value == 1 ? "" : "s");
    case SEGCOM_EVENT_I2C_ADDRESS:
        return text_of("address, to %s%s", event->read ? "read" : "write",
                       event->lost ? ": not this chip's" : "");
    case SEGCOM_EVENT_I2C_CONTROL:
        return text_of("control byte: Co %" PRIu32 ", D/C# %" PRIu32, event->value >> 7 & 1,
                       event->value >> 6 & 1);
    case SEGCOM_EVENT_RESET:
        return text_of("reset");
    case SEGCOM_EVENT_ROTATION_DROPPED:
        return text_of("scroll step dropped: too soon after the last");
    case SEGCOM_EVENT_ROW:
        break;
    }
    return (description){""};
}

static description describe_word(const segcom_event *event) {
    static const char *const keywords[2][2] = {{"cmd", "data"}, {"status", "read"}};
    const char *keyword = NULL;
    if (segcom_event_is_transfer(event))
        keyword = keywords[event->read][event->dc];
    else if (event->kind == SEGCOM_EVENT_I2C_ADDRESS || event->kind == SEGCOM_EVENT_I2C_CONTROL)
        keyword = "i2c";
    return keyword ? text_of("%-6s %02" PRIX32, keyword, event->value) : (description){""};
}

void print_event(FILE *out, const segcom_chip *chip, const segcom_event *event,
                 const segcom_origin *origin) {
    const char *slash = origin->file ? strrchr(origin->file, '/') : NULL;
    description place = {""};
    if (origin->file && origin->line)
        place = text_of("%s:%" PRIu64, slash ? slash + 1 : origin->file, origin->line);
    (void)fprintf(out, "%14.3f us  %-18s  %-12s %s\n", (double)origin->time_ps / (double)SEGCOM_US,
                  place.text, describe_word(event).text, describe_event(chip, event).text);
}

void print_place(FILE *out, const segcom_origin *origin) {
    if (origin->file && origin->line)
        (void)fprintf(out, "%s:%" PRIu64 ": ", origin->file, origin->line);
    else if (origin->file)
        (void)fprintf(out, "%s: ", origin->file);
}

static void log_event(void *out, const segcom_sim *sim, const segcom_event *event,
                      const segcom_origin *origin) {
    if (event->kind != SEGCOM_EVENT_ROW)
        print_event(out, sim->config.chip, event, origin);
}

segcom_listener log_listener(FILE *out) {
    return (segcom_listener){.context = out, .event = log_event};
}
