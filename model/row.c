/* What a row shows: its COM, its RAM row, and the pulse width of each SEG. */
#include "internal.h"

enum { AREA_COLOUR_ON = 3, BANKED_ROWS = 16, BANK_COLUMNS = 8, LAST_BANK = 15, COLOUR_D = 3 };

static unsigned phase3_length(const segcom_model *m) {
    const segcom_registers *r = &m->regs;
    switch (m->config.chip->drive) {
    case SEGCOM_DRIVE_LUT:
        return r->area_colour == AREA_COLOUR_ON ? m->config.chip->longest_phase3 : r->lut[0] + 1U;
    case SEGCOM_DRIVE_WHOLE_ROW:
        return r->row_clocks;
    case SEGCOM_DRIVE_GRAY:
        return r->gray[SEGCOM_GRAY_ENTRIES - 1];
    default:
        return m->config.chip->longest_phase3;
    }
}

static unsigned multiplex_ratio(const segcom_model *m) {
    return smaller(m->regs.multiplex + 1U, m->config.chip->coms);
}

segcom_frame_terms segcom_model_frame_terms(const segcom_model *m) {
    const segcom_chip *chip = m->config.chip;
    segcom_frame_terms terms = {.osc_khz = segcom_chip_osc_khz(chip, m->regs.osc_code),
                                .divide = m->regs.divide + 1U,
                                .phase3 = phase3_length(m),
                                .rows = multiplex_ratio(m) + chip->icon_row};
    if (chip->drive != SEGCOM_DRIVE_WHOLE_ROW) {
        terms.phase1 = m->regs.phase1 ? m->regs.phase1 : 16;
        terms.phase2 = m->regs.phase2 ? m->regs.phase2 : 16;
    }
    return terms;
}

/* SPD0301 Tables 9-1 to 9-3. */
static unsigned com_of_row(const segcom_model *m, unsigned number) {
    const segcom_chip *chip = m->config.chip;
    const segcom_registers *r = &m->regs;
    unsigned lines = chip->coms;
    unsigned line = (number + 2 * lines - r->offset) % lines;
    if (r->com_reverse)
        line = ((chip->mirrors_all_lines ? lines : multiplex_ratio(m)) - 1 + lines - line) % lines;
    unsigned bank = r->com_alternative ? line % 2 : line >= lines / 2;
    unsigned position = r->com_alternative ? line / 2 : line - bank * (lines / 2);
    return segcom_chip_pad(chip, bank ^ r->com_swap, position);
}

void segcom_row_plan_next(const segcom_model *m, unsigned number, segcom_row_plan *plan) {
    const segcom_chip *chip = m->config.chip;
    const segcom_registers *r = &m->regs;
    bool last = number + 1 >= multiplex_ratio(m) + chip->icon_row;
    bool icon = chip->icon_row && last;
    *plan = (segcom_row_plan){.number = (uint8_t)number,
                              .phase3 = (uint8_t)phase3_length(m),
                              .last = last,
                              .selected = !icon || r->icon,
                              .mirrored = chip->remap_on_scan && r->seg_remap};
    if (icon) {
        plan->ram_row = plan->com = (uint8_t)chip->coms;
    } else {
        unsigned step = r->zoom && r->com_alternative ? number / 2 : number;
        plan->ram_row = (uint8_t)segcom_scrolled_row(m, (step + r->start_line) % chip->coms);
        plan->com = (uint8_t)com_of_row(m, number);
    }
    plan->banked = r->area_colour == AREA_COLOUR_ON && plan->ram_row < BANKED_ROWS;
    if (r->entire_off || !plan->selected)
        plan->mode = SEGCOM_ROW_ALL_OFF;
    else if (r->entire_on)
        plan->mode = SEGCOM_ROW_ALL_ON;
    else if (r->inverse && !icon)
        plan->mode = SEGCOM_ROW_INVERSE;
}

static unsigned column_of_seg(const segcom_model *m, const segcom_row_plan *plan, unsigned seg) {
    return plan->mirrored ? m->state.columns - 1 - seg : m->state.first_column + seg;
}

static const uint32_t *cells_of_row(const segcom_model *m, const segcom_row_plan *plan) {
    return m->ram[is_colour(m) ? plan->ram_row : plan->ram_row / 8];
}

uint32_t segcom_model_cell(const segcom_model *m, const segcom_row_plan *plan, unsigned seg) {
    if (seg >= m->config.chip->segs)
        return 0;
    uint32_t cell = cells_of_row(m, plan)[column_of_seg(m, plan, seg)];
    return is_colour(m) ? cell : (cell & SEGCOM_CELL_WRITTEN) | ((cell >> plan->ram_row % 8) & 1);
}

unsigned segcom_model_unwritten(const segcom_model *m, const segcom_row_plan *plan, unsigned first,
                                unsigned count) {
    unsigned segs = m->config.chip->segs;
    if (first >= segs || count == 0 || plan->mode == SEGCOM_ROW_ALL_ON ||
        plan->mode == SEGCOM_ROW_ALL_OFF)
        return 0;
    count = smaller(count, segs - first);
    const uint32_t *cells =
        cells_of_row(m, plan) + column_of_seg(m, plan, plan->mirrored ? first + count - 1 : first);
    uint32_t written = 0;
    for (unsigned i = 0; i < count; i++)
        written += cells[i] & SEGCOM_CELL_WRITTEN;
    return count - written / SEGCOM_CELL_WRITTEN;
}

/* What is shown is (cell & kept) ^ flipped. */
static uint32_t kept_bits(segcom_row_mode mode) {
    return mode == SEGCOM_ROW_NORMAL || mode == SEGCOM_ROW_INVERSE ? SEGCOM_CELL_VALUE : 0;
}

static uint32_t flipped_bits(segcom_row_mode mode) {
    return mode == SEGCOM_ROW_INVERSE || mode == SEGCOM_ROW_ALL_ON ? SEGCOM_CELL_VALUE : 0;
}

/* SSD0303 section 7.12: the last bank takes the columns that are left over. */
static uint8_t bank_width(const segcom_model *m, unsigned page, unsigned column) {
    unsigned bank = smaller(column / BANK_COLUMNS, LAST_BANK);
    unsigned colour = ((unsigned)m->regs.banks[page][bank / 4] >> (bank % 4 * 2)) & 3U;
    return (uint8_t)(colour == COLOUR_D ? m->config.chip->longest_phase3
                                        : m->regs.lut[1 + colour] + 1U);
}

static void read_mono(const segcom_model *m, segcom_row *row, unsigned end) {
    const segcom_row_plan plan = row->plan;
    const uint32_t *cells = cells_of_row(m, &plan);
    const uint32_t bit = 1U << plan.ram_row % 8;
    const uint32_t kept = kept_bits(plan.mode) & bit;
    const uint32_t dark = flipped_bits(plan.mode) & bit;
    const unsigned step = plan.mirrored ? ~0U : 1U;
    uint8_t width =
        m->config.chip->drive == SEGCOM_DRIVE_LUT ? (uint8_t)(m->regs.lut[0] + 1) : plan.phase3;
    unsigned column = column_of_seg(m, &plan, row->columns_read);
    row->has_width[width] = true;
    for (unsigned seg = row->columns_read; seg < end; seg++, column += step) {
        if (plan.banked) {
            width = bank_width(m, plan.ram_row / 8U, column);
            row->has_width[width] = true;
        }
        row->width[0][seg] = (uint8_t)(((cells[column] & kept) != dark) * width);
    }
}

/* Section 10.1.14: an even level is halfway between its neighbours. */
static uint8_t gray_width(const uint8_t *odd_levels, unsigned level) {
    if (level == 0)
        return 0;
    return (uint8_t)((odd_levels[(level - 1) / 2] + odd_levels[level / 2]) / 2);
}

static void read_colour(const segcom_model *m, segcom_row *row, unsigned end) {
    const uint32_t *cells = cells_of_row(m, &row->plan);
    const uint32_t kept = kept_bits(row->plan.mode);
    const uint32_t flipped = flipped_bits(row->plan.mode);
    for (unsigned seg = row->columns_read; seg < end; seg++) {
        uint32_t pixel = (cells[seg] & kept) ^ flipped;
        for (unsigned colour = 0; colour < SEGCOM_COLOURS; colour++) {
            uint8_t width = gray_width(m->regs.gray, level_of(pixel, colour));
            row->width[colour][seg] = width;
            row->has_width[width] = true;
        }
    }
}

static void read_columns(const segcom_model *m, segcom_row *row, unsigned end) {
    if (row->columns_read >= end)
        return;
    if (is_colour(m))
        read_colour(m, row, end);
    else
        read_mono(m, row, end);
    row->columns_read = end;
}

/* Reads every column whose turn has come by `edge`. This must go before any change to the RAM or
 * to a table of widths, and before any use of the widths. */
void segcom_rows_read(segcom_model *m, uint64_t edge) {
    segcom_scan *scan = &m->state.scan;
    unsigned segs = m->config.chip->segs;
    uint64_t first = scan->fetch_edge + FIRST_COLUMN_READ;
    if (scan->showing)
        read_columns(m, &scan->rows[!scan->fetching], segs);
    if (scan->running && edge >= first)
        read_columns(m, &scan->rows[scan->fetching],
                     (unsigned)earlier((edge - first) / 2 + 1, segs));
}
