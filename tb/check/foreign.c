/* unknown-command: whose opcode it is, and what its parameters did as commands. */
#include <string.h>

#include "tb/check/internal.h"

enum { SELECT_IREF = 0xAD }; /* on the SSD1306B, by its drivers' account */

/* The parts that drivers are most often written for come first. */
static const segcom_chip_id likeliest[SEGCOM_CHIP_COUNT] = {
    SEGCOM_SSD1306, SEGCOM_SH1106,  SEGCOM_SSD1309, SEGCOM_SPD0301,
    SEGCOM_SSD0303, SEGCOM_SSD1300, SEGCOM_SSD1301, SEGCOM_SSD1339};

static const segcom_chip *first_owner(uint8_t opcode) {
    for (unsigned i = 0; i < SEGCOM_CHIP_COUNT; i++)
        if (segcom_command_find(segcom_chip_at(likeliest[i]), opcode))
            return segcom_chip_at(likeliest[i]);
    return NULL;
}

/* Commands that drivers send to a whole family, and whose absence leaves the picture as it is. */
static bool is_dispensable(const segcom_command *command) {
    const segcom_byte_format *format = command->length ? command->parameters[0] : command->opcode;
    if (format && (sets(format->fields, offsetof(segcom_registers, dcdc)) ||
                   sets(format->fields, offsetof(segcom_registers, supply))))
        return true;
    return command->action == SEGCOM_DO_SCROLL_STOP || command->action == SEGCOM_DO_ADDRESSING ||
           command->action == SEGCOM_DO_LOCK;
}

static void name_owners(segcom_finding *f, const check_foreign *foreign) {
    const char *titles[SEGCOM_CHIP_COUNT];
    unsigned count = 0;
    for (unsigned i = 0; i < SEGCOM_CHIP_COUNT; i++) {
        const segcom_chip *chip = segcom_chip_at(likeliest[i]);
        const segcom_command *command = segcom_command_find(chip, foreign->opcode);
        if (command && strcmp(command->name, foreign->command->name) == 0)
            titles[count++] = chip->title;
    }
    say(f, "; it is %s on the", foreign->command->name);
    for (unsigned i = 0; i < count; i++)
        say(f, "%s %s", i == 0 ? "" : (i + 1 < count ? "," : " and"), titles[i]);
}

/* The caller ends the last sentence. */
static segcom_finding *report(segcom_checker *c, const check_foreign *foreign,
                              segcom_severity severity, bool again) {
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_UNKNOWN_COMMAND, .key = foreign->opcode,
                              .severity = severity, .weight = foreign->count, .again = again,
                              .origin = &foreign->origin, .place = place_of(c, NULL));
    if (!f)
        return NULL;
    say(f, "%02Xh is not an %s command", foreign->opcode, c->chip->title);
    if (!foreign->command) {
        say(f, ", or that of any chip known here. It was ignored, and any parameters ran as "
               "commands");
        advise(f, "If this was meant as %s, check %s.", is_colour(c) ? "a parameter" : "data",
               c->sim->config.bus == SEGCOM_BUS_I2C ? "the control byte" : "D/C#");
        advise(f, " Otherwise check the parameter count of the command before it.");
        return f;
    }
    name_owners(f, foreign);
    say(f, ". It was ignored");
    if (foreign->count)
        say(f, ", and its parameter%s ran as %s:", plural(foreign->count),
            foreign->count == 1 ? "a command" : "commands");
    for (unsigned i = 0; i < foreign->count; i++)
        say(f, " %02Xh", foreign->parameters[i]);
    if (c->chip->id == SEGCOM_SSD1306 && foreign->opcode == SELECT_IREF) {
        advise(f, "Nothing, if the module has an SSD1306B: drivers send this to select that "
                  "part's internal IREF.");
        return f;
    }
    advise(f, "Leave it out%s, or check which chip the module has: this driver may be for the %s.",
           foreign->command->length ? " with its parameters" : "",
           first_owner(foreign->opcode)->title);
    return f;
}

static void report_plainly(segcom_checker *c, bool again) {
    const segcom_command *command = c->foreign.command;
    bool harmless = command && is_dispensable(command);
    segcom_finding *f = report(c, &c->foreign, harmless ? SEGCOM_NOTE : SEGCOM_WARNING, again);
    if (f)
        say(f, ".");
}

static void begin(segcom_checker *c, uint8_t opcode, const segcom_origin *at) {
    check_foreign *foreign = &c->foreign;
    const segcom_chip *owner = first_owner(opcode);
    const segcom_command *command = owner ? segcom_command_find(owner, opcode) : NULL;
    *foreign = (check_foreign){.command = command, .origin = *at, .opcode = opcode};
    foreign->regs = *c->regs;
    /* The SSD1339's parameters go with D/C# high, so they cannot become opcodes. */
    if (command && owner->colours == 1)
        foreign->left = command->length;
    report_plainly(c, false);
}

static void take_parameter(segcom_checker *c, const segcom_event *event) {
    check_foreign *foreign = &c->foreign;
    foreign->parameters[foreign->count++] = (uint8_t)event->value;
    foreign->left--;
    if (c->regs->column != foreign->regs.column || c->regs->row != foreign->regs.row) {
        c->astray.column |= c->regs->column != foreign->regs.column;
        c->astray.row |= c->regs->row != foreign->regs.row;
        c->astray.cause = *foreign;
    }
    foreign->regs.column = c->regs->column;
    foreign->regs.row = c->regs->row;
    bool changed = memcmp(&foreign->regs, c->regs, sizeof *c->regs) != 0;
    bool swallows = !foreign->left && event->list->count < event->list->length;
    foreign->regs = *c->regs;
    if (!changed && !swallows) {
        report_plainly(c, true);
        return;
    }
    segcom_finding *f = report(c, foreign, SEGCOM_ERROR, true);
    if (!f)
        return;
    char did[SEGCOM_DESCRIPTION_SIZE];
    segcom_list_describe(event->list, did, sizeof did);
    say(f, ". The last of them is \"%s\"%s.", did,
        swallows ? ", which takes what follows as its own parameter" : "");
}

static void follow_pointer(check_astray *astray, segcom_action action) {
    if (action == SEGCOM_DO_COLUMN_LOW || action == SEGCOM_DO_COLUMN_HIGH ||
        action == SEGCOM_DO_COLUMN_WINDOW)
        astray->column = false;
    if (action == SEGCOM_DO_PAGE || action == SEGCOM_DO_ROW_WINDOW)
        astray->row = false;
}

static void check_write(segcom_checker *c, const segcom_event *event) {
    check_astray *astray = &c->astray;
    if (!astray->column && !astray->row)
        return;
    astray->column = astray->row = false;
    segcom_finding *f = report(c, &astray->cause, SEGCOM_WARNING, true);
    if (f)
        say(f, ". That moved the pointer, so the next data went to column %u of page %u.",
            event->column, event->row);
}

bool segcom_foreign_event(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    check_foreign *foreign = &c->foreign;
    bool command_byte = event->kind == SEGCOM_EVENT_OPCODE ||
                        event->kind == SEGCOM_EVENT_UNKNOWN_OPCODE ||
                        (event->kind == SEGCOM_EVENT_PARAMETER && !event->dc);
    if (command_byte && foreign->left) {
        take_parameter(c, event);
        return true;
    }
    if (event->kind == SEGCOM_EVENT_UNKNOWN_OPCODE)
        begin(c, (uint8_t)event->value, at);
    else if (event->kind == SEGCOM_EVENT_OPCODE)
        follow_pointer(&c->astray, event->list->command->action);
    else if (event->kind == SEGCOM_EVENT_DATA_WRITE)
        check_write(c, event);
    else if (event->kind == SEGCOM_EVENT_RESET)
        c->astray.column = c->astray.row = false;
    if (event->dc || event->kind == SEGCOM_EVENT_RESET)
        foreign->left = 0;
    return false;
}
