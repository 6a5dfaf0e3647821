/* The RAM as the host sees it, through the pointer. */
#include "internal.h"

/* Pages on a mono chip, where the icon row has one to itself. */
unsigned segcom_ram_rows(const segcom_model *m) {
    const segcom_chip *chip = m->config.chip;
    return is_colour(m) ? chip->coms : chip->coms / 8 + chip->icon_row;
}

/* NULL outside the RAM. */
uint32_t *segcom_ram_cell(segcom_model *m, unsigned column, unsigned row) {
    unsigned columns = m->state.columns;
    if (column >= columns || row >= segcom_ram_rows(m))
        return NULL;
    bool mirrored = m->regs.seg_remap && !m->config.chip->remap_on_scan;
    return &m->ram[row][mirrored ? columns - 1 - column : column];
}

/* Each of these is true if it went back to the window's start. */
static bool next_column(segcom_registers *r) {
    bool wraps = r->column == r->column_end;
    r->column = wraps ? r->column_start : (uint8_t)(r->column + 1);
    return wraps;
}

static bool next_row(segcom_registers *r, unsigned mask) {
    bool wraps = r->row == r->row_end;
    r->row = wraps ? r->row_start : (uint8_t)((r->row + 1U) & mask);
    return wraps;
}

static void advance_pointer(segcom_model *m) {
    segcom_registers *r = &m->regs;
    unsigned row_mask = is_colour(m) ? 0xFF : 7;
    if (m->config.chip->column_stops && r->column >= r->column_end)
        return;
    if (r->addressing == SEGCOM_ADDRESS_VERTICAL) {
        if (next_row(r, row_mask))
            next_column(r);
    } else if (next_column(r) && r->addressing == SEGCOM_ADDRESS_HORIZONTAL) {
        next_row(r, row_mask);
    }
}

static uint32_t *pointed_cell(segcom_model *m, segcom_event *event) {
    uint32_t *cell = segcom_ram_cell(m, m->regs.column, m->regs.row);
    event->column = m->regs.column;
    event->row = m->regs.row;
    event->lost = !cell;
    return cell;
}

void segcom_ram_write(segcom_model *m, uint32_t word, segcom_event *event) {
    uint32_t *cell = pointed_cell(m, event);
    uint32_t value = word;
    if (is_colour(m))
        event->partial = !segcom_pixel_from_word(m, word, &value);
    else if (m->regs.row == m->config.chip->coms / 8)
        value &= 1; /* the icon row */
    if (event->partial)
        return;
    if (cell)
        *cell = value | SEGCOM_CELL_WRITTEN;
    advance_pointer(m);
}

void segcom_ram_read(segcom_model *m, segcom_event *event) {
    const uint32_t *cell = pointed_cell(m, event);
    uint32_t word = cell ? *cell & SEGCOM_CELL_VALUE : 0;
    if (is_colour(m))
        event->partial = !segcom_pixel_to_word(m, word, &word);
    unsigned latency = is_colour(m) ? COLOUR_LATCH_LATENCY : MONO_LATCH_LATENCY;
    delay_put(&m->state.latch_loads, m->state.edge + latency, 0, word);
    if (!event->partial && !m->regs.modifying)
        advance_pointer(m);
}
