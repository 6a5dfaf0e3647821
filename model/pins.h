/* The pins of every chip, in one form for the model, the RTL binding and the harness.
 * docs/ports.md maps these names to each Verilog module's ports. */
#ifndef SEGCOM_PINS_H
#define SEGCOM_PINS_H

#include <stdint.h>

/* Input levels, a bit a pin. A set bit is a high level, whatever the pin's active level. */
typedef uint32_t segcom_pins;

enum {
    SEGCOM_PIN_D = 0x3FFFF,   /* D0 to D17; the mono chips have D0 to D7 */
    SEGCOM_PIN_CS = 1 << 18,  /* CS#; CS1# on the SSD1301 */
    SEGCOM_PIN_DC = 1 << 19,  /* D/C#; A0 on the SH1106 */
    SEGCOM_PIN_RW = 1 << 20,  /* R/W# (WR#) */
    SEGCOM_PIN_E = 1 << 21,   /* E (RD#) */
    SEGCOM_PIN_RES = 1 << 22, /* RES# */
    SEGCOM_PIN_CL = 1 << 23,
    SEGCOM_PIN_CS2 = 1 << 24, /* SSD1301 */
    /* Straps, constant from power-up. */
    SEGCOM_PIN_BS0 = 1 << 25, /* IM0 on the SH1106, SP# on the SSD1301 */
    SEGCOM_PIN_BS1 = 1 << 26, /* IM1 on the SH1106, C68/80# on the SSD1301 */
    SEGCOM_PIN_BS2 = 1 << 27, /* IM2 on the SH1106, P/S# on the SSD1301 */
    SEGCOM_PIN_CLS = 1 << 28,
    SEGCOM_PIN_LS = 1 << 29 /* SPD0301 */
};

enum {
    SEGCOM_COLOURS = 3,  /* SA, SB and SC; a mono chip uses the first alone */
    SEGCOM_PAD_WORDS = 5 /* pad n is bit n % 32 of word n / 32 */
};

/* Every output after one clock. An output that a chip lacks is 0. There is no padding, so two
 * of these compare with memcmp. */
typedef struct segcom_outputs {
    /* A SEG floats unless seg_oe; otherwise it is discharged unless one of its bits is set. */
    uint32_t seg_precharge[SEGCOM_COLOURS][SEGCOM_PAD_WORDS];
    uint32_t seg_drive[SEGCOM_COLOURS][SEGCOM_PAD_WORDS];
    /* A COM floats unless com_oe. ICONS is pad 64 of the SSD1301, COMX pad 132 of the SSD1339. */
    uint32_t com_select[SEGCOM_PAD_WORDS];
    uint32_t d, d_oe; /* a bit a data pin */
    uint8_t seg_oe, com_oe;

    uint8_t on;    /* AFh is in force */
    uint8_t busy;  /* SSD1301, SH1106, SSD1339 */
    uint8_t osc;   /* one clock for each oscillator period */
    uint8_t dclk;  /* one clock for each display clock */
    uint8_t row;   /* the first clock of each row */
    uint8_t frame; /* all of a frame's first row */
    uint8_t phase; /* 1 discharge, 2 pre-charge, 3 drive; 0 with no row on display */

    /* The next row, a column at a time; all 0 unless scan_valid. */
    uint8_t scan_valid, scan_com, scan_seg, scan_banked;
    uint8_t scan_width[SEGCOM_COLOURS]; /* drive pulse, in display clocks */

    /* Codes of the analog settings. */
    uint8_t contrast[SEGCOM_COLOURS];
    uint8_t precharge[SEGCOM_COLOURS]; /* SSD1339 BBh */
    uint8_t master_current;            /* SSD1339 C7h */
    uint8_t brightness;                /* SSD0303 82h */
    uint8_t banked;                    /* SSD0303: this row's current is brightness, not contrast */
    uint8_t full_range;                /* SSD1301 DAh */
    uint8_t vcomh, osc_code;
    uint8_t dcdc;       /* the converter or charge pump is running */
    uint8_t supply;     /* supply selection: see docs/ports.md */
    uint8_t power_save; /* see docs/ports.md */
    uint8_t gpio, gpio_oe, gpio_ie;
    uint8_t reserved[2]; /* always 0 */
} segcom_outputs;

#endif
