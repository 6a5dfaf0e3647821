/* Every setting of every chip, as the code that its command carries, right-aligned.
 * A setting that a chip lacks keeps its value from the chip's table, which is mostly 0. */
#ifndef SEGCOM_REGISTERS_H
#define SEGCOM_REGISTERS_H

#include "pins.h"

/* 20h's codes. The SSD1339's A0h chooses between the first two. */
enum { SEGCOM_ADDRESS_HORIZONTAL, SEGCOM_ADDRESS_VERTICAL, SEGCOM_ADDRESS_PAGE };

enum { SEGCOM_GRAY_ENTRIES = 32 };

/* Bytes only: a command table names the register that a field loads by its offset. */
typedef struct segcom_registers {
    uint8_t on, locked, asleep;

    /* The RAM pointer and its window. A row is a page on the mono chips. */
    uint8_t addressing;
    uint8_t column, column_start, column_end;
    uint8_t row, row_start, row_end;
    uint8_t modifying, saved_column; /* read-modify-write */
    uint8_t seg_remap, colour_swap, wide_bus, colour_depth;

    /* What the scan shows, and where. */
    uint8_t entire_on, entire_off, inverse, icon, zoom;
    uint8_t multiplex, start_line, offset;
    uint8_t com_reverse, com_alternative, com_swap;

    /* Timing and pulse widths. */
    uint8_t divide, osc_code, phase1, phase2;
    uint8_t row_clocks;                /* SSD1301: K itself */
    uint8_t area_colour;               /* D8h bits 5:4 */
    uint8_t lut[4];                    /* 91h: bank 0, then colours A to C */
    uint8_t banks[2][4];               /* 92h and 93h */
    uint8_t gray[SEGCOM_GRAY_ENTRIES]; /* PW1, PW3 ... PW63 */

    /* Analog settings. */
    uint8_t contrast[SEGCOM_COLOURS], precharge[SEGCOM_COLOURS];
    uint8_t master_current, brightness, full_range, vcomh, dcdc, supply, power_save, gpio;
    uint8_t fade_mode, fade_interval;

    /* Scrolling. Rows are pages here too, but for the vertical part. */
    uint8_t scrolling, scroll_interval;
    uint8_t scroll_horizontal, scroll_left, scroll_columns;
    uint8_t scroll_row_start, scroll_row_end, scroll_row_count; /* the SSD1339 gives a count */
    uint8_t scroll_column_start, scroll_column_end;
    uint8_t scroll_vertical, area_top, area_rows;

    /* SSD1339 92h. */
    uint8_t fill, copy_reverse, copy_wrap;
} segcom_registers;

#endif
