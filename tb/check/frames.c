/* Watches the rows that are scanned, and follows each symptom from the frame that first shows it
 * to the first that does not. Only frames that can differ from the last are looked at. */
#include <limits.h>

#include "tb/check/internal.h"

/* A real panel lights this long after AFh, and a flash much shorter is hard to see. */
#define LASTING (100 * SEGCOM_MS)

static const check_range nothing = {INT_MAX, INT_MIN};

static void include(check_range *range, int value) {
    if (value < range->first)
        range->first = value;
    if (value > range->last)
        range->last = value;
}

static void merge(check_range *range, check_range more) {
    if (is_empty(more))
        return;
    include(range, more.first);
    include(range, more.last);
}

static bool is_off_glass(const check_sight *sight) {
    return !is_empty(sight->low_segs) || !is_empty(sight->high_segs) || !is_empty(sight->lost_rows);
}

static bool is_miswired(const segcom_checker *c) {
    const segcom_registers *r = c->regs;
    const segcom_panel *panel = segcom_glass_panel(&c->sim->glass);
    unsigned bank = c->chip->coms / 2;
    if (!panel->sequential)
        return !r->com_alternative || r->com_swap;
    /* Zoom repeats each row, so that one bank alone shows them all. */
    if (r->com_alternative)
        return !r->zoom || panel->height > bank;
    /* Swapped banks suit a panel on the second, and an offset of one bank undoes them. */
    return r->com_swap && panel->com < bank && r->offset != bank;
}

static void end_episode(segcom_checker *c, check_symptom symptom, uint64_t time_ps) {
    check_episode *episode = &c->picture.episodes[symptom];
    if (episode->open && time_ps >= episode->start_ps + LASTING)
        segcom_symptom_report(c, symptom, episode, true);
    episode->open = false;
}

static void follow(segcom_checker *c, check_symptom symptom, bool present, uint64_t time_ps,
                   const segcom_origin *cause) {
    check_episode *episode = &c->picture.episodes[symptom];
    const check_sight *frame = &c->picture.frame;
    if (!present) {
        end_episode(c, symptom, time_ps);
    } else if (!episode->open) {
        *episode = (check_episode){true, time_ps, *cause, *frame};
        segcom_symptom_report(c, symptom, episode, false);
    } else {
        merge(&episode->sight.unwritten_x, frame->unwritten_x);
        merge(&episode->sight.unwritten_y, frame->unwritten_y);
        merge(&episode->sight.low_segs, frame->low_segs);
        merge(&episode->sight.high_segs, frame->high_segs);
        merge(&episode->sight.lost_rows, frame->lost_rows);
    }
}

static void begin_frame(segcom_checker *c, uint64_t clock) {
    check_picture *p = &c->picture;
    p->watching = p->stale || c->regs->scrolling;
    p->stale = c->sim->model.out.busy;
    if (!p->watching)
        return;
    p->frame_ps = segcom_clock_time(c->sim->config.clk_khz, clock);
    p->frame = (check_sight){nothing, nothing, nothing, nothing, nothing, .lit_by = p->command};
    p->panel = *segcom_glass_panel(&c->sim->glass);
    for (unsigned com = 0; com <= SEGCOM_MAX_COMS; com++)
        p->y_of_com[com] = -1;
    for (unsigned y = 0; y < p->panel.height; y++)
        p->y_of_com[segcom_panel_com(&p->panel, c->chip, y)] = (int16_t)y;
}

static void end_frame(segcom_checker *c) {
    check_picture *p = &c->picture;
    p->frame.regs = *c->regs;
    p->last_frame = p->frame;
    follow(c, SYMPTOM_SNOW, !is_empty(p->frame.unwritten_x), p->frame_ps,
           p->shown ? &p->command : &p->turned_on);
    follow(c, SYMPTOM_INTERLACE, is_miswired(c), p->frame_ps,
           p->com_pins_set ? &p->com_pins : &p->turned_on);
    follow(c, SYMPTOM_SHIFT, is_off_glass(&p->frame), p->frame_ps, &p->frame.lit_by);
    p->shown = true;
}

static void look_for_snow(segcom_checker *c, const segcom_row_plan *plan, int y) {
    check_picture *p = &c->picture;
    const segcom_model *m = &c->sim->model;
    if (!segcom_model_unwritten(m, plan, p->panel.seg, p->panel.width))
        return;
    unsigned left = 0;
    unsigned right = p->panel.width - 1;
    while (segcom_model_cell(m, plan, segcom_panel_seg(&p->panel, left)) & SEGCOM_CELL_WRITTEN)
        left++;
    while (segcom_model_cell(m, plan, segcom_panel_seg(&p->panel, right)) & SEGCOM_CELL_WRITTEN)
        right--;
    merge(&p->frame.unwritten_x, (check_range){(int)left, (int)right});
    include(&p->frame.unwritten_y, y);
}

/* The stored column behind a SEG; with LS high, SEGs -2, -1, 128 and 129 stand for the rest. */
static unsigned column_of(const segcom_checker *c, const segcom_row_plan *plan, int seg) {
    unsigned column = (unsigned)(seg + (int)hidden_columns(c));
    return plan->mirrored ? ram_columns(c) - 1 - column : column;
}

static bool is_lit(const segcom_checker *c, const segcom_row_plan *plan, int seg) {
    unsigned row = plan->ram_row;
    uint32_t cell = c->sim->model.ram[is_colour(c) ? row : row / 8][column_of(c, plan, seg)];
    return (cell & SEGCOM_CELL_WRITTEN) &&
           (cell & (is_colour(c) ? SEGCOM_CELL_VALUE : 1U << row % 8));
}

/* Drawing and scrolling light cells with no write to blame. */
static void blame(check_sight *frame, const segcom_origin *write) {
    if (!is_off_glass(frame) && write->time_ps)
        frame->lit_by = *write;
}

static void look_beside(segcom_checker *c, const segcom_row_plan *plan, int from, int to,
                        check_range *lit) {
    check_picture *p = &c->picture;
    for (int seg = from; seg < to; seg++) {
        if (!is_lit(c, plan, seg))
            continue;
        blame(&p->frame, &p->lit_column[column_of(c, plan, seg)]);
        include(lit, seg);
    }
}

static void look_at_row(segcom_checker *c, const segcom_row_plan *plan) {
    check_picture *p = &c->picture;
    if (!plan->selected || plan->mode == SEGCOM_ROW_ALL_ON || plan->mode == SEGCOM_ROW_ALL_OFF)
        return;
    int y = p->y_of_com[plan->com];
    int first = (int)p->panel.seg;
    int end = first + (int)p->panel.width;
    if (y >= 0) {
        int hidden = (int)hidden_columns(c);
        look_for_snow(c, plan, y);
        look_beside(c, plan, -hidden, first, &p->frame.low_segs);
        look_beside(c, plan, end, (int)c->chip->segs + hidden, &p->frame.high_segs);
        return;
    }
    while (first < end && !is_lit(c, plan, first))
        first++;
    if (first == end)
        return;
    blame(&p->frame, &p->lit_row[is_colour(c) ? plan->ram_row : plan->ram_row / 8]);
    include(&p->frame.lost_rows, plan->ram_row);
}

static void report_lost_write(segcom_checker *c, const segcom_event *event,
                              const segcom_origin *at) {
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_OFF_GLASS, .key = SYMPTOM_COUNT,
                              .severity = SEGCOM_WARNING, .origin = at, .place = c->places->ram);
    if (!f)
        return;
    say(f, "Data %02Xh was lost: column %u of %s %u is outside the RAM.", (unsigned)event->value,
        event->column, is_colour(c) ? "row" : "page", event->row);
    advise(f, "Keep the pointer within the %s's %u columns and %u rows.", c->chip->title,
           ram_columns(c), c->chip->coms);
}

static void take_lit_write(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    if (event->lost) {
        report_lost_write(c, event, at);
        return;
    }
    bool remapped = c->regs->seg_remap && !c->chip->remap_on_scan;
    c->picture.lit_column[remapped ? ram_columns(c) - 1 - event->column : event->column] = *at;
    c->picture.lit_row[event->row] = *at;
}

static void follow_settings(segcom_checker *c, const segcom_origin *at) {
    check_picture *p = &c->picture;
    bool on = c->regs->on;
    if (on && !p->on)
        p->turned_on = *at;
    p->on = on;
    p->command = *at;
    if (c->chip->id == SEGCOM_SSD1306)
        follow(c, SYMPTOM_NO_PUMP, on && !c->regs->dcdc, at->time_ps, at);
    if (on)
        return;
    p->watching = p->shown = false;
    for (unsigned symptom = 0; symptom < SYMPTOM_COUNT; symptom++)
        end_episode(c, (check_symptom)symptom, at->time_ps);
}

void segcom_frames_event(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    check_picture *p = &c->picture;
    if (event->kind == SEGCOM_EVENT_ROW) {
        if (event->plan->number == 0)
            begin_frame(c, event->clock);
        if (p->watching)
            look_at_row(c, event->plan);
        if (p->watching && event->plan->last)
            end_frame(c);
        return;
    }
    bool command = event->kind == SEGCOM_EVENT_OPCODE || event->kind == SEGCOM_EVENT_PARAMETER;
    p->stale |= command || event->kind == SEGCOM_EVENT_DATA_WRITE;
    if (event->kind == SEGCOM_EVENT_DATA_WRITE && event->value)
        take_lit_write(c, event, at);
    if (event->kind == SEGCOM_EVENT_PARAMETER &&
        event->list->command->action == SEGCOM_DO_COM_PINS) {
        p->com_pins = *at;
        p->com_pins_set = true;
    }
    if (event->kind == SEGCOM_EVENT_RESET)
        p->com_pins_set = false;
    if (command || event->kind == SEGCOM_EVENT_RESET)
        follow_settings(c, at);
}

void segcom_frames_finish(segcom_checker *c) {
    check_picture *p = &c->picture;
    for (unsigned symptom = 0; symptom < SYMPTOM_COUNT; symptom++) {
        check_episode last = p->episodes[symptom];
        last.sight = p->last_frame;
        if (last.open)
            segcom_symptom_report(c, (check_symptom)symptom, &last, true);
    }
    /* A wrong choice is worth knowing of even if the display is left off. */
    if (!p->shown && p->com_pins_set && is_miswired(c))
        segcom_symptom_report(c, SYMPTOM_INTERLACE,
                              &(check_episode){.origin = p->com_pins, .sight.regs = *c->regs},
                              true);
}
