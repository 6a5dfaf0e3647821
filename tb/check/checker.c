#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tb/check/internal.h"

enum { QUOTED_PARAMETERS = 8 };

static const check_places places[SEGCOM_CHIP_COUNT] = {
    [SEGCOM_SPD0301] = {.ram = "section 7.6",
                        .reset = "section 7.8",
                        .reset_pulse = "section 7.8",
                        .spi = "sections 7.1.3 and 7.1.4",
                        .i2c = "section 7.1.5",
                        .com_pins = "section 9.1.18",
                        .scrolling = "section 9.2.4"},
    [SEGCOM_SSD1309] = {.ram = "section 8.6",
                        .reset = "Table 13-1",
                        .reset_pulse = "Table 13-1",
                        .spi = "section 8.1",
                        .i2c = "section 8.1",
                        .com_pins = "Table 10-3",
                        .scrolling = "Table 9-2"},
    [SEGCOM_SSD1306] = {.ram = "section 8.7",
                        .reset = "section 8.9",
                        .reset_pulse = "Table 13-1",
                        .spi = "section 8.1",
                        .i2c = "section 8.1.5",
                        .com_pins = "Table 10-3",
                        .scrolling = "section 10.2.4"},
    [SEGCOM_SH1106] = {.ram = "pages 14-16",
                       .reset = "page 44",
                       .reset_pulse = "page 44",
                       .spi = "pages 10-11",
                       .i2c = "pages 11-14",
                       .com_pins = "page 26",
                       .busy = "page 29"},
    [SEGCOM_SSD0303] = {.ram = "section 7.9",
                        .reset = "section 7.2",
                        .reset_pulse = "section 7.2",
                        .spi = "section 7.6",
                        .i2c = "section 7.8.1",
                        .com_pins = "section 9, Set COM pins",
                        .scrolling = "section 9, Activate Horizontal Scroll"},
    [SEGCOM_SSD1300] = {.ram = "section 7, GDDRAM",
                        .reset = "section 7, Reset Circuit",
                        .spi = "section 7, MPU Serial Interface",
                        .i2c = "or the SSD0303's section 7.8.1",
                        .com_pins = "section 9, Set COM pins",
                        .scrolling = "section 9, Activate Horizontal Scroll"},
    [SEGCOM_SSD1301] = {.ram = "Graphic Display Data RAM",
                        .reset = "Reset Circuit",
                        .spi = "MPU Serial Interface",
                        .i2c = "Appendix I",
                        .com_pins = "Table 4"},
    [SEGCOM_SSD1339] = {.ram = "section 8.7",
                        .reset = "section 8.2",
                        .spi = "section 8.6",
                        .com_pins = "section 10.1.5",
                        .scrolling = "section 10.2.10",
                        .busy = "section 10.2"},
};

check_text segcom_check_quote(const segcom_list *list) {
    check_text out;
    unsigned first = list->count > QUOTED_PARAMETERS ? list->count - 2U : 0;
    (void)snprintf(out.text, sizeof out.text, "%02Xh%s", list->opcode, first ? " ..." : "");
    size_t used = strlen(out.text);
    for (unsigned i = first; i < list->count; i++, used = strlen(out.text))
        (void)snprintf(out.text + used, sizeof out.text - used, " %02Xh", list->parameters[i]);
    if (list->command)
        (void)snprintf(out.text + used, sizeof out.text - used, " (%s)", list->command->name);
    return out;
}

const segcom_command *segcom_check_command_for(const segcom_chip *chip, segcom_action action) {
    const segcom_command *const *command = chip->commands;
    while (*command && (*command)->action != action)
        command++;
    return *command;
}

static void hear_pins(void *context, const segcom_sim *sim, segcom_pins before) {
    if ((sim->pins ^ before) != SEGCOM_PIN_CL)
        segcom_edges_change(context, before);
}

static void hear_event(void *context, const segcom_sim *sim, const segcom_event *event,
                       const segcom_origin *origin) {
    (void)sim;
    segcom_checker *c = context;
    segcom_frames_event(c, event, origin);
    if (event->kind == SEGCOM_EVENT_ROW) {
        c->commands.frames_since_content_scroll += event->plan->number == 1;
        return;
    }
    segcom_traffic_event(c, event, origin);
    bool stray = segcom_foreign_event(c, event, origin);
    if (event->kind == SEGCOM_EVENT_OPCODE)
        c->commands.opcode = *origin;
    if (!stray)
        segcom_commands_event(c, event, origin);
}

segcom_checker *segcom_checker_new(segcom_sim *sim, segcom_error *error) {
    segcom_checker *c = calloc(1, sizeof *c);
    if (!c) {
        segcom_fail(error, NULL, 0, "out of memory");
        return NULL;
    }
    c->sim = sim;
    c->chip = sim->config.chip;
    c->regs = &sim->model.regs;
    c->places = &places[c->chip->id];
    c->ledger.title = c->chip->title;
    c->ledger.findings.items = c->ledger.items;
    c->commands.content_scroll_ps = NEVER;
    segcom_intervals_init(c);
    segcom_edges_init(c);
    c->listener = (segcom_listener){
        .context = c, .pins = hear_pins, .only_times_pins = true, .event = hear_event};
    segcom_sim_listen(sim, &c->listener);
    return c;
}

void segcom_checker_free(segcom_checker *checker) {
    free(checker);
}

void segcom_checker_waive(segcom_checker *checker, segcom_rule_set rules) {
    checker->ledger.waived = rules;
}

void segcom_checker_set_resolution(segcom_checker *checker, uint64_t period_ps) {
    segcom_edges_flush(checker);
    checker->timing.resolution_ps = period_ps;
}

void segcom_checker_raise(segcom_checker *checker, segcom_rule rule, const segcom_origin *origin,
                          const char *format, ...) {
    bool ack = rule == SEGCOM_RULE_ACK_DIFFERS;
    bool read = rule == SEGCOM_RULE_READ_DIFFERS;
    const char *place = read ? place_of(checker, NULL) : checker->timing.ac->source;
    segcom_finding *f = claim(checker, .rule = rule, .severity = SEGCOM_WARNING, .origin = origin,
                              .place = ack ? checker->places->i2c : place);
    if (!f)
        return;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(f->message, sizeof f->message, format, arguments);
    va_end(arguments);
    if (ack)
        advise(f, "Check the address and SA0. Some modules leave the chip's SDA output unwired, "
                  "and so never acknowledge.");
    else if (read)
        advise(f,
               "Check that the part is really an %s. Reserved status bits and RAM that was "
               "never written can differ on a good one.",
               checker->chip->title);
    else
        advise(f, "Give the signal a value at reset, and drive it throughout each transfer.");
}

void segcom_checker_finish(segcom_checker *checker) {
    segcom_edges_flush(checker);
    segcom_traffic_finish(checker);
    segcom_commands_finish(checker);
    segcom_frames_finish(checker);
}

const segcom_findings *segcom_checker_findings(const segcom_checker *checker) {
    return &checker->ledger.findings;
}
