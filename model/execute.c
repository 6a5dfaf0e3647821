/* What each byte of a command does, and the outputs that show settings. */
#include <string.h>

#include "internal.h"

enum { GPIO_INPUT = 1, GPIO_LOW = 2, GPIO_HIGH = 3, LOW_POWER_BITS = 0x05 };

void segcom_show_settings(segcom_model *m) {
    const segcom_registers *r = &m->regs;
    segcom_outputs *out = &m->out;
    memcpy(out->contrast, r->contrast, sizeof out->contrast);
    memcpy(out->precharge, r->precharge, sizeof out->precharge);
    out->contrast[0] = (uint8_t)(r->contrast[0] >> segcom_fade_level(m));
    out->on = r->on;
    out->master_current = r->master_current;
    out->brightness = r->brightness;
    out->full_range = r->full_range;
    out->vcomh = r->vcomh;
    out->osc_code = r->osc_code;
    out->dcdc = r->dcdc && r->on;
    out->supply = r->supply;
    out->power_save = r->power_save | r->asleep;
    if (m->config.chip->has_gpio) {
        out->gpio = r->gpio == GPIO_HIGH;
        out->gpio_oe = r->gpio >= GPIO_LOW;
        out->gpio_ie = r->gpio == GPIO_INPUT;
    }
    m->state.changed = true;
}

/* About a microsecond of being busy. */
void segcom_begin_start_up(segcom_model *m, uint64_t from) {
    m->out.busy = 1;
    m->state.busy_due = from + m->config.clk_khz / 1024 + 1;
}

static void switch_display(segcom_model *m, bool on) {
    if (on == m->regs.on)
        return;
    m->regs.on = on;
    m->state.scan.switch_due = m->state.edge + 1;
    if (on && m->config.slow_start)
        m->state.scan.switch_due += (uint64_t)SLOW_START_MS * m->config.clk_khz;
}

/* SSD1301, "Software Reset". */
static void soft_reset(segcom_model *m) {
    segcom_registers *r = &m->regs;
    r->modifying = r->start_line = r->column = r->row = r->com_reverse = 0;
    segcom_begin_start_up(m, m->state.edge);
}

static void set_frame_rate(segcom_registers *r, unsigned code) {
    if (code == 0x01)
        r->row_clocks = 4;
    else if (code == 0x1F)
        r->row_clocks = 6;
    else if (code == 0x03)
        r->row_clocks = 8;
}

static void set_up_scroll(segcom_model *m, bool diagonal) {
    if (!diagonal)
        m->regs.scroll_vertical = 0;
    if (!diagonal || m->config.chip->diagonal_only)
        m->regs.scroll_horizontal = 1;
    if (m->ls) {
        m->regs.scroll_column_start = (uint8_t)m->state.first_column;
        m->regs.scroll_column_end = (uint8_t)(m->state.first_column + m->config.chip->segs - 1);
    }
}

static void act_on_opcode(segcom_model *m, uint8_t opcode) {
    segcom_registers *r = &m->regs;
    segcom_action action = m->list.command->action;
    switch (action) {
    case SEGCOM_DO_DISPLAY:
        switch_display(m, opcode & 1);
        break;
    case SEGCOM_DO_DISPLAY_MODE:
        r->entire_off = opcode == 0xA4;
        r->entire_on = opcode == 0xA5;
        r->inverse = opcode == 0xA7;
        break;
    case SEGCOM_DO_SOFT_RESET:
        soft_reset(m);
        break;
    case SEGCOM_DO_LINEAR_GRAY:
        memcpy(r->gray, m->config.chip->reset.gray, sizeof r->gray);
        break;
    case SEGCOM_DO_COLUMN_LOW:
        r->column = (uint8_t)((r->column & 0xF0) | (opcode & 0x0F));
        break;
    case SEGCOM_DO_COLUMN_HIGH:
        r->column = (uint8_t)(opcode << 4 | (r->column & 0x0F));
        break;
    case SEGCOM_DO_MODIFY_BEGIN:
        r->modifying = 1;
        r->saved_column = r->column;
        break;
    case SEGCOM_DO_MODIFY_END:
        if (r->modifying)
            r->column = r->saved_column;
        r->modifying = 0;
        break;
    case SEGCOM_DO_SCROLL_HORIZONTAL:
    case SEGCOM_DO_SCROLL_DIAGONAL:
        set_up_scroll(m, action == SEGCOM_DO_SCROLL_DIAGONAL);
        break;
    case SEGCOM_DO_SCROLL_START:
        r->scrolling = 1;
        m->state.motion.scroll_frames = 0;
        break;
    case SEGCOM_DO_SCROLL_STOP:
        r->scrolling = 0;
        m->state.motion.shift = 0;
        break;
    default:
        break;
    }
}

static void act_on_parameter(segcom_model *m, unsigned index, uint8_t byte) {
    segcom_registers *r = &m->regs;
    segcom_motion *motion = &m->state.motion;
    bool last = m->list.count == m->list.length;
    switch (m->list.command->action) {
    case SEGCOM_DO_ADDRESSING:
        if ((byte & 3) <= SEGCOM_ADDRESS_PAGE)
            r->addressing = byte & 3;
        break;
    case SEGCOM_DO_COLUMN_WINDOW:
        if (index == 0)
            r->column = r->column_start;
        break;
    case SEGCOM_DO_ROW_WINDOW:
        if (index == 0)
            r->row = r->row_start;
        break;
    case SEGCOM_DO_FRAME_RATE:
        set_frame_rate(r, byte & 0x1FU);
        break;
    case SEGCOM_DO_AREA_COLOUR:
        r->power_save = (byte & LOW_POWER_BITS) == LOW_POWER_BITS;
        break;
    case SEGCOM_DO_FADE:
        motion->fade_frames = motion->fade_steps = 0;
        break;
    case SEGCOM_DO_GRAY_TABLE:
        r->gray[index] = (uint8_t)(byte ? smaller(byte, m->config.chip->longest_phase3) : 1);
        break;
    case SEGCOM_DO_SCROLL_AREA:
        motion->shift = 0;
        break;
    case SEGCOM_DO_SCROLL_CONTENT:
        if (last)
            motion->asked = m->list.opcode & 1 ? SEGCOM_NUDGE_LEFT : SEGCOM_NUDGE_RIGHT;
        break;
    case SEGCOM_DO_LINE:
    case SEGCOM_DO_RECTANGLE:
    case SEGCOM_DO_CIRCLE:
    case SEGCOM_DO_COPY:
    case SEGCOM_DO_DIM:
    case SEGCOM_DO_CLEAR:
        if (last)
            segcom_draw_begin(m);
        break;
    default:
        break;
    }
}

static void load_fields(segcom_registers *r, const segcom_byte_format *format, uint8_t byte) {
    for (const segcom_field *field = format->fields; field->name; field++)
        if (field->loads)
            ((unsigned char *)r)[field->loads - 1] = segcom_field_code(field, byte);
}

/* Carries out the newest byte of m->list. */
void segcom_execute(segcom_model *m) {
    const segcom_list *list = &m->list;
    const segcom_byte_format *format = segcom_list_format(list, list->count);
    const uint8_t byte = segcom_list_byte(list, list->count);
    const uint8_t old_divide = m->regs.divide;
    const uint8_t old_code = m->regs.osc_code;

    if (m->state.scan.running)
        osc_run(m, m->state.edge); /* the display clocks so far read the old ratio */
    if (format)
        load_fields(&m->regs, format, byte);
    if (list->count == 0)
        act_on_opcode(m, byte);
    else
        act_on_parameter(m, list->count - 1U, byte);

    if (m->regs.divide != old_divide)
        segcom_scan_retime(m);
    if (m->regs.osc_code != old_code)
        m->state.osc.retune_due = m->state.edge + RETUNE_LATENCY;
}
