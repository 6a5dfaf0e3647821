/* bad-parameter: the command table's own limits, and those that span commands. */
#include "tb/check/internal.h"

/* Keys tell the bytes of a command apart, and these follow them. */
enum { ACROSS_FIELDS = SEGCOM_MAX_PARAMETERS + 1, KEYS_PER_COMMAND };

static segcom_finding *report(segcom_checker *c, const segcom_list *list, unsigned byte,
                              segcom_severity severity, const segcom_origin *at) {
    segcom_finding *f =
        claim(c, .rule = SEGCOM_RULE_BAD_PARAMETER,
              .key = (unsigned)list->command->first * KEYS_PER_COMMAND + byte, .severity = severity,
              .origin = at, .place = place_of(c, list->command));
    if (f)
        say(f, "%s: ", segcom_check_quote(list).text);
    return f;
}

static void advise_on(segcom_finding *f, const segcom_checker *c, const segcom_list *list,
                      segcom_fault fault) {
    const segcom_field *field = segcom_list_format(list, list->count)->fields;
    if (sets(field, offsetof(segcom_registers, vcomh)))
        advise(f,
               "Nothing, if the picture is good: many drivers send this. The listed levels "
               "include %02Xh, the value at reset.",
               (unsigned)c->chip->reset.vcomh << field->shift);
    else if (fault == SEGCOM_FAULT_FIXED_BITS)
        advise(f, "Send the fixed bits as the command table has them; segcom ignores them, but "
                  "a real part may not.");
    else if (fault == SEGCOM_FAULT_ORDER)
        advise(f, "Send the start first, then an end of at least the value named.");
    else if (field->bias && !field[1].name)
        advise(f, "Send the %s less %u: %02Xh to %02Xh.", field->name, field->bias, field->min,
               field->max);
    else
        advise(f, "Send a value that the command table lists. If this byte was meant as an "
                  "opcode, the command before it is short of a parameter.");
}

static segcom_severity severity_of(const segcom_list *list, segcom_fault fault) {
    const segcom_field *field = segcom_list_format(list, list->count)->fields;
    bool dummy = fault == SEGCOM_FAULT_FIXED_BITS && !field->name;
    return dummy || sets(field, offsetof(segcom_registers, vcomh)) ? SEGCOM_NOTE : SEGCOM_WARNING;
}

static bool check_table(segcom_checker *c, const segcom_list *list, const segcom_origin *at) {
    char why[SEGCOM_DESCRIPTION_SIZE];
    segcom_fault fault = segcom_list_check(list, NULL, 0);
    if (fault == SEGCOM_FAULT_NONE)
        return true;
    bool one_key = list->command->action == SEGCOM_DO_GRAY_TABLE;
    segcom_finding *f = report(c, list, one_key ? 0 : list->count, severity_of(list, fault), at);
    if (f) {
        segcom_list_check(list, why, sizeof why);
        say(f, "%s.", why);
        advise_on(f, c, list, fault);
    }
    return false;
}

/* A window's unused high bits are lost, which is harmless only if the last address remains. */
static bool check_window(segcom_checker *c, const segcom_list *list, const segcom_origin *at) {
    const segcom_field *field = segcom_list_format(list, list->count)->fields;
    uint8_t byte = segcom_list_byte(list, list->count);
    unsigned taken = segcom_field_code(field, byte);
    if (taken == byte)
        return true;
    bool harmless = list->count == list->length && taken == field->max;
    segcom_finding *f = report(c, list, list->count, harmless ? SEGCOM_NOTE : SEGCOM_WARNING, at);
    if (f) {
        say(f, "%s is %u, outside 0 to %u; the chip takes it as %u.", field->name, byte, field->max,
            taken);
        advise(f, "Send at most %02Xh: the end is the last address, not a count.", field->max);
    }
    return false;
}

static void check_column(segcom_checker *c, const segcom_list *list, const segcom_origin *at) {
    unsigned column = (list->opcode & 0x0FU) << 4;
    segcom_finding *f = column < ram_columns(c) ? NULL : report(c, list, 0, SEGCOM_WARNING, at);
    if (!f)
        return;
    say(f, "the column is %u or more, but the last is %u.", column, ram_columns(c) - 1);
    advise(f, "Send 10h plus the column's upper four bits.");
}

/* Whether the list's latest byte goes to that register. */
static bool loads(const segcom_list *list, size_t register_offset) {
    const segcom_byte_format *format = segcom_list_format(list, list->count);
    return format && sets(format->fields, register_offset);
}

/* Notes 1 and 2 to A3h in the command table. */
static bool check_scroll_area(segcom_checker *c, const segcom_list *list, const segcom_origin *at) {
    const segcom_registers *r = c->regs;
    unsigned ratio = r->multiplex + 1U;
    if ((unsigned)r->area_top + r->area_rows <= ratio)
        return true;
    segcom_finding *f = report(c, list, ACROSS_FIELDS, SEGCOM_WARNING, at);
    if (f) {
        say(f, "%u fixed and %u scrolled rows are more than the multiplex ratio, %u.", r->area_top,
            r->area_rows, ratio);
        advise(f, "Set the ratio first, then send A3h with two counts that fit within it.");
    }
    return false;
}

/* All the notes to A3h, which hold for as long as the picture scrolls vertically. */
static void check_vertical_scroll(segcom_checker *c, const segcom_list *list,
                                  const segcom_origin *at) {
    const segcom_registers *r = c->regs;
    if (!r->scrolling || !r->scroll_vertical || !check_scroll_area(c, list, at))
        return;
    bool step = r->scroll_vertical >= r->area_rows;
    if (!step && r->start_line < r->area_rows)
        return;
    segcom_finding *f = report(c, list, ACROSS_FIELDS, SEGCOM_WARNING, at);
    if (!f)
        return;
    say(f, "the %s, %u, must be less than the scroll area's %u rows.",
        step ? "vertical step" : "start line", step ? r->scroll_vertical : r->start_line,
        r->area_rows);
    advise(f, "Lower it, or enlarge the area with A3h.");
}

/* SSD1306 10.3.2. Judged while the display is on, since D6h and DAh may come in either order. */
static void check_zoom(segcom_checker *c, const segcom_list *list, const segcom_origin *at) {
    const segcom_registers *r = c->regs;
    if (!r->on || !r->zoom || r->com_alternative)
        return;
    segcom_finding *f = report(c, list, ACROSS_FIELDS, SEGCOM_WARNING, at);
    if (!f)
        return;
    say(f, "zoom is on, but it needs the alternative COM configuration.");
    advise(f, "Set bit 4 of DAh's parameter if the panel is wired so, or send D6h 00h.");
}

static void check_scrolled_rows(segcom_checker *c, const segcom_list *list,
                                const segcom_origin *at) {
    const segcom_registers *r = c->regs;
    if ((unsigned)r->scroll_row_start + r->scroll_row_count <= c->chip->coms)
        return;
    segcom_finding *f = report(c, list, ACROSS_FIELDS, SEGCOM_WARNING, at);
    if (!f)
        return;
    say(f, "%u rows from row %u pass the last, %u.", r->scroll_row_count, r->scroll_row_start,
        c->chip->coms - 1);
    advise(f, "The third parameter is a number of rows, not the last row.");
}

void segcom_parameters_check(segcom_checker *c, const segcom_list *list, const segcom_origin *at) {
    segcom_action action = list->command->action;
    bool window = action == SEGCOM_DO_COLUMN_WINDOW || action == SEGCOM_DO_ROW_WINDOW;
    if (window && list->count && !check_window(c, list, at))
        return;
    if (!check_table(c, list, at) || list->count < list->length)
        return;
    if (action == SEGCOM_DO_COLUMN_HIGH)
        check_column(c, list, at);
    else if (action == SEGCOM_DO_SCROLL_AREA) {
        if (check_scroll_area(c, list, at))
            check_vertical_scroll(c, list, at);
    } else if (action == SEGCOM_DO_SCROLL_START ||
               loads(list, offsetof(segcom_registers, start_line)) ||
               loads(list, offsetof(segcom_registers, multiplex)))
        check_vertical_scroll(c, list, at);
    else if (action == SEGCOM_DO_DISPLAY || action == SEGCOM_DO_COM_PINS ||
             loads(list, offsetof(segcom_registers, zoom)))
        check_zoom(c, list, at);
    else if (action == SEGCOM_DO_SCROLL_HORIZONTAL && is_colour(c))
        check_scrolled_rows(c, list, at);
}
