/* Commands and data that come at the wrong moment: in the wrong addressing mode, during a scroll,
 * or before the last command is whole. */
#include "tb/check/internal.h"

enum { PAGE_COMMAND, WINDOW_COMMAND };           /* keys of wrong-addressing-mode */
enum { ACCESS_WRITE, ACCESS_READ, ACCESS_DRAW }; /* of ram-access-while-scrolling */
enum { CUT_PIXEL = 256 };                        /* of incomplete-command, after opcodes */
enum { CONTENT_SCROLL_FRAMES = 2 };

static const char *place_of_action(const segcom_checker *c, segcom_action action) {
    return place_of(c, segcom_check_command_for(c->chip, action));
}

static void check_page_command(segcom_checker *c, const segcom_list *list,
                               const segcom_origin *at) {
    if (c->regs->addressing == SEGCOM_ADDRESS_PAGE ||
        !segcom_check_command_for(c->chip, SEGCOM_DO_ADDRESSING))
        return;
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_WRONG_ADDRESSING_MODE, .key = PAGE_COMMAND,
                              .severity = SEGCOM_NOTE, .origin = at,
                              .place = place_of_action(c, SEGCOM_DO_ADDRESSING));
    if (!f)
        return;
    say(f,
        "%s is for page mode, but the mode is %s. It moves the pointer here, as popular "
        "drivers expect; some parts are said to ignore it.",
        segcom_check_quote(list).text,
        c->regs->addressing == SEGCOM_ADDRESS_HORIZONTAL ? "horizontal" : "vertical");
    advise(f, "Select page mode with 20h 02h, or position with 21h and 22h.");
}

static segcom_finding *report_window(segcom_checker *c, const segcom_origin *at, bool overrun) {
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_WRONG_ADDRESSING_MODE, .key = WINDOW_COMMAND,
                              .severity = overrun ? SEGCOM_WARNING : SEGCOM_NOTE, .again = overrun,
                              .origin = at, .place = place_of_action(c, SEGCOM_DO_ADDRESSING));
    if (f)
        advise(f, "Send 20h 00h first: the mode after reset is page mode.");
    return f;
}

static void check_window_command(segcom_checker *c, const segcom_list *list,
                                 const segcom_origin *at) {
    if (is_colour(c) || c->regs->addressing != SEGCOM_ADDRESS_PAGE)
        return;
    if (list->command->action == SEGCOM_DO_ROW_WINDOW) {
        c->commands.in_page_window = true;
        c->commands.page_window = *at;
    }
    segcom_finding *f = report_window(c, at, false);
    if (f)
        say(f, "%s is for horizontal or vertical mode, but the chip is in page mode.",
            segcom_check_quote(list).text);
}

/* More than a page's worth of data, where the host has set up a window of several. */
static void check_overrun(segcom_checker *c, const segcom_event *event) {
    const segcom_registers *r = c->regs;
    if (r->addressing != SEGCOM_ADDRESS_PAGE || r->row_start == r->row_end ||
        c->commands.writes != r->column_end - r->column_start + 2U)
        return;
    segcom_finding *f = report_window(c, &c->commands.page_window, true);
    if (f)
        say(f,
            "22h set a window of pages %u to %u, but the chip is in page mode, so the page "
            "never advances: the data wrapped round and overwrote page %u.",
            r->row_start, r->row_end, event->row);
}

static unsigned stop_opcode(const segcom_checker *c) {
    return segcom_check_command_for(c->chip, SEGCOM_DO_SCROLL_STOP)->first;
}

static void check_access(segcom_checker *c, unsigned access, const segcom_event *event,
                         const segcom_origin *at) {
    if (!c->regs->scrolling)
        return;
    segcom_finding *f =
        claim(c, .rule = SEGCOM_RULE_RAM_ACCESS_WHILE_SCROLLING, .key = access,
              .severity = SEGCOM_ERROR, .origin = at, .place = c->places->scrolling);
    if (!f)
        return;
    if (access == ACCESS_DRAW)
        say(f, "%s draws", segcom_check_quote(event->list).text);
    else if (access == ACCESS_READ)
        say(f, "The RAM is read");
    else
        say(f, "Data %02Xh is written", (unsigned)event->value);
    say(f, " while a scroll is active. The scroll moves the RAM itself, so the picture tears.");
    advise(f, "Stop the scroll with %02Xh, rewrite the whole picture, then start it again.",
           stop_opcode(c));
}

static void check_scroll_setup(segcom_checker *c, const segcom_list *list,
                               const segcom_origin *at) {
    if (!c->regs->scrolling)
        return;
    segcom_finding *f =
        claim(c, .rule = SEGCOM_RULE_SCROLL_SETUP_WHILE_SCROLLING, .key = list->command->first,
              .severity = SEGCOM_WARNING, .origin = at, .place = c->places->scrolling);
    if (!f)
        return;
    say(f, "%s came while a scroll is active, which can corrupt the RAM.",
        segcom_check_quote(list).text);
    advise(f, "Send %02Xh before each scroll setup.", stop_opcode(c));
}

static void check_scroll_start(segcom_checker *c, const segcom_list *list,
                               const segcom_origin *at) {
    if (c->commands.scroll_set_up || is_colour(c))
        return;
    segcom_finding *f =
        claim(c, .rule = SEGCOM_RULE_INCOMPLETE_COMMAND, .key = list->command->first,
              .severity = SEGCOM_WARNING, .origin = at, .place = c->places->scrolling);
    if (!f)
        return;
    say(f, "%s came with no scroll setup since the reset.", segcom_check_quote(list).text);
    advise(f, "Send a scroll setup, such as 26h with its parameters, first.");
}

/* Either two frames have begun since the last 2Ch or 2Dh, or two frame periods have passed. */
static void check_content_scroll(segcom_checker *c, const segcom_list *list,
                                 const segcom_origin *at) {
    check_commands *commands = &c->commands;
    uint64_t last = commands->content_scroll_ps;
    uint64_t frames = commands->frames_since_content_scroll;
    commands->content_scroll_ps = at->time_ps;
    commands->frames_since_content_scroll = 0;
    double hz = segcom_sim_formula_hz(c->sim);
    if (last == NEVER || frames >= CONTENT_SCROLL_FRAMES || hz <= 0 ||
        c->timing.resolution_ps == SEGCOM_UNTIMED)
        return;
    double measured_ms = (double)(at->time_ps - last) / (double)SEGCOM_MS;
    double required_ms = CONTENT_SCROLL_FRAMES * 1000 / hz;
    if (measured_ms >= required_ms)
        return;
    segcom_finding *f =
        claim(c, .rule = SEGCOM_RULE_TIMING, .key = T_CONTENT_SCROLL, .severity = SEGCOM_WARNING,
              .origin = at, .place = place_of(c, list->command));
    if (!f)
        return;
    say(f, "The time between two content scrolls is %.2f ms; the %s needs two frames, %.2f ms.",
        measured_ms, c->chip->title, required_ms);
    advise(f, "Wait two frames after each 2Ch or 2Dh.");
}

static segcom_finding *report_cut(segcom_checker *c, const segcom_list *list,
                                  segcom_severity severity, bool again, const char *cause) {
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_INCOMPLETE_COMMAND,
                              .key = list->command->first, .severity = severity, .again = again,
                              .origin = &c->commands.opcode, .place = place_of(c, list->command));
    if (f)
        say(f, "%s takes %u parameter%s, but had %u when %s.", segcom_check_quote(list).text,
            list->length, plural(list->length), list->count, cause);
    return f;
}

static void check_cut(segcom_checker *c, const segcom_list *list) {
    segcom_action action = list->command->action;
    bool only_start = is_colour(c) && list->count == 1 &&
                      (action == SEGCOM_DO_COLUMN_WINDOW || action == SEGCOM_DO_ROW_WINDOW);
    segcom_finding *f = report_cut(c, list, only_start ? SEGCOM_NOTE : SEGCOM_WARNING, false,
                                   is_colour(c) ? "an opcode or a reset came" : "a reset came");
    if (f && only_start)
        advise(f, "Nothing, if the window is meant to keep its end.");
    else if (f)
        advise(f, "Send every parameter%s.", is_colour(c) ? ", with D/C# high" : " first");
}

/* On the mono chips a list outlives data, and so takes the next opcode for a parameter. */
static void check_data_in_list(segcom_checker *c) {
    const segcom_list *list = &c->sim->model.list;
    if (list->count >= list->length || c->commands.writes > 1)
        return;
    segcom_finding *f = report_cut(c, list, SEGCOM_ERROR, false, "data came");
    if (!f)
        return;
    say(f, " The data went to the RAM, and the next opcode will be taken for a parameter.");
    advise(f, "Send parameters as commands, %s.",
           c->sim->config.bus == SEGCOM_BUS_I2C ? "after control byte 00h" : "with D/C# low");
}

static void check_pixel(segcom_checker *c, bool at_end) {
    check_commands *commands = &c->commands;
    if (!commands->pixel_words)
        return;
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_INCOMPLETE_COMMAND, .key = CUT_PIXEL,
                              .severity = SEGCOM_WARNING, .again = at_end,
                              .origin = &commands->pixel, .place = c->places->ram);
    if (!f)
        return;
    say(f, "The pixel data stopped %u word%s into a pixel, which was not written.",
        commands->pixel_words, plural(commands->pixel_words));
    advise(f, "Check that the colour depth and bus width in A0h fit the data.");
}

static void take_write(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    check_commands *commands = &c->commands;
    commands->writes++;
    commands->pixel_words = event->partial ? commands->pixel_words + 1 : 0;
    if (event->partial)
        commands->pixel = *at;
    if (commands->in_page_window)
        check_overrun(c, event);
    check_data_in_list(c);
    check_access(c, ACCESS_WRITE, event, at);
}

static void take_opcode(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    const segcom_list *list = event->list;
    switch (list->command->action) {
    case SEGCOM_DO_COLUMN_LOW:
    case SEGCOM_DO_COLUMN_HIGH:
    case SEGCOM_DO_PAGE:
        check_page_command(c, list, at);
        break;
    case SEGCOM_DO_COLUMN_WINDOW:
    case SEGCOM_DO_ROW_WINDOW:
        check_window_command(c, list, at);
        break;
    case SEGCOM_DO_SCROLL_HORIZONTAL:
    case SEGCOM_DO_SCROLL_DIAGONAL:
        c->commands.scroll_set_up = true;
        check_scroll_setup(c, list, at);
        break;
    case SEGCOM_DO_SCROLL_CONTENT:
        check_scroll_setup(c, list, at);
        break;
    case SEGCOM_DO_SCROLL_START:
        check_scroll_start(c, list, at);
        break;
    case SEGCOM_DO_LINE:
    case SEGCOM_DO_RECTANGLE:
    case SEGCOM_DO_CIRCLE:
    case SEGCOM_DO_COPY:
    case SEGCOM_DO_DIM:
    case SEGCOM_DO_CLEAR:
        check_access(c, ACCESS_DRAW, event, at);
        break;
    default:
        break;
    }
}

static void take_command_byte(segcom_checker *c, const segcom_event *event,
                              const segcom_origin *at) {
    const segcom_list *list = event->list;
    check_pixel(c, false);
    c->commands.writes = c->commands.pixel_words = 0;
    if (!list->command)
        return;
    if (!list->count)
        take_opcode(c, event, at);
    segcom_parameters_check(c, list, at);
    if (list->command->action == SEGCOM_DO_SCROLL_CONTENT && list->count == list->length)
        check_content_scroll(c, list, at);
}

void segcom_commands_event(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    switch (event->kind) {
    case SEGCOM_EVENT_OPCODE:
    case SEGCOM_EVENT_PARAMETER:
    case SEGCOM_EVENT_UNKNOWN_OPCODE:
        take_command_byte(c, event, at);
        break;
    case SEGCOM_EVENT_DATA_WRITE:
        take_write(c, event, at);
        break;
    case SEGCOM_EVENT_DATA_READ:
        check_access(c, ACCESS_READ, event, at);
        break;
    case SEGCOM_EVENT_LIST_CUT:
        check_cut(c, event->list);
        break;
    case SEGCOM_EVENT_RESET:
        c->commands = (check_commands){.content_scroll_ps = NEVER};
        break;
    default:
        break;
    }
}

void segcom_commands_finish(segcom_checker *c) {
    const segcom_list *list = &c->sim->model.list;
    check_pixel(c, true);
    if (list->count >= list->length)
        return;
    segcom_finding *f = report_cut(c, list, SEGCOM_WARNING, true, "the input ended");
    if (f)
        advise(f, "Send the rest, unless this is only where a recording stops.");
}
