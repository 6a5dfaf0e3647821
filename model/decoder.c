/* The command decoder: what a transfer is taken for as it lands. */
#include "internal.h"

static bool wants_parameter(const segcom_model *m) {
    return m->list.count < m->list.length;
}

static bool is_doing(const segcom_model *m, segcom_action action) {
    return m->list.command && m->list.command->action == action;
}

void segcom_cut_list(segcom_model *m) {
    if (wants_parameter(m))
        report(m, &(segcom_event){.kind = SEGCOM_EVENT_LIST_CUT, .list = &m->list});
}

/* SSD1301, "Set Power Save Mode". */
static bool enters_sleep(const segcom_model *m, uint8_t opcode) {
    return m->config.chip->has_sleep && (opcode == 0xA5 || opcode == 0xAE) && m->regs.entire_on &&
           !m->regs.on;
}

static segcom_event_kind take_opcode(segcom_model *m, uint8_t opcode) {
    const segcom_command *command = m->state.commands[opcode];
    bool ignored = m->regs.locked && !(command && command->action == SEGCOM_DO_LOCK);
    segcom_cut_list(m);
    m->state.pixel_words = 0;
    m->list = (segcom_list){.opcode = opcode, .ls = m->ls};
    if (ignored)
        return SEGCOM_EVENT_LOCKED;
    if (command) {
        m->list.command = command;
        m->list.length = (uint8_t)segcom_command_length(command, m->ls);
        segcom_execute(m);
    }
    m->regs.asleep = enters_sleep(m, opcode);
    segcom_show_settings(m);
    return command ? SEGCOM_EVENT_OPCODE : SEGCOM_EVENT_UNKNOWN_OPCODE;
}

static segcom_event_kind take_parameter(segcom_model *m, uint8_t byte) {
    m->list.parameters[m->list.count++] = byte;
    segcom_execute(m);
    segcom_show_settings(m);
    return SEGCOM_EVENT_PARAMETER;
}

static segcom_event_kind take_data(segcom_model *m, segcom_event *event) {
    if (m->regs.locked)
        return SEGCOM_EVENT_LOCKED;
    if (is_colour(m) && !is_doing(m, event->read ? SEGCOM_DO_READ_RAM : SEGCOM_DO_WRITE_RAM))
        return SEGCOM_EVENT_STRAY_DATA;
    if (event->read) {
        segcom_ram_read(m, event);
        return SEGCOM_EVENT_DATA_READ;
    }
    segcom_ram_write(m, event->value, event);
    return SEGCOM_EVENT_DATA_WRITE;
}

static segcom_event_kind take(segcom_model *m, segcom_event *event) {
    /* Parameters come with D/C# low on the mono chips, and high on the SSD1339. */
    bool parameter = wants_parameter(m) && !event->read && event->dc == is_colour(m);
    segcom_rows_read(m, m->state.edge);
    if (event->dc && !parameter)
        return take_data(m, event);
    event->value &= 0xFF;
    event->list = &m->list;
    return parameter ? take_parameter(m, (uint8_t)event->value)
                     : take_opcode(m, (uint8_t)event->value);
}

void segcom_land(segcom_model *m, uint32_t word, unsigned flags) {
    segcom_event event = {.value = word, .dc = flags & TRANSFER_DC, .read = flags & TRANSFER_READ};
    if (flags & TRANSFER_TOO_FAST)
        event.kind = SEGCOM_EVENT_TOO_FAST;
    else if (event.read && !event.dc)
        event.kind = SEGCOM_EVENT_STATUS_READ;
    else if (flags & TRANSFER_REFUSED)
        event.kind = SEGCOM_EVENT_BUSY;
    else
        event.kind = take(m, &event);
    report(m, &event);
}
