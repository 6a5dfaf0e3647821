/* The eight chips: geometry, buses, oscillator and currents. */
#ifndef SEGCOM_CHIP_H
#define SEGCOM_CHIP_H

#include "command.h"
#include "pins.h"
#include "registers.h"

enum {
    SEGCOM_MAX_SEGS = 132,
    SEGCOM_MAX_COMS = 132,
    SEGCOM_MAX_CLK_KHZ = 131000,
    SEGCOM_I2C_ADDRESS = 0x3C /* plus SA0 */
};

typedef enum segcom_bus {
    SEGCOM_BUS_6800,
    SEGCOM_BUS_8080,
    SEGCOM_BUS_SPI4,
    SEGCOM_BUS_SPI3,
    SEGCOM_BUS_I2C,
    SEGCOM_BUS_6800X16,
    SEGCOM_BUS_8080X16,
    SEGCOM_BUS_COUNT /* also: no bus */
} segcom_bus;

typedef enum segcom_chip_id {
    SEGCOM_SPD0301,
    SEGCOM_SSD1309,
    SEGCOM_SSD1306,
    SEGCOM_SH1106,
    SEGCOM_SSD0303,
    SEGCOM_SSD1300,
    SEGCOM_SSD1301,
    SEGCOM_SSD1339,
    SEGCOM_CHIP_COUNT
} segcom_chip_id;

/* How a chip's straps and pins serve its buses. Every pin is a segcom_pins mask. */
typedef struct segcom_pinout {
    segcom_pins straps[SEGCOM_BUS_COUNT];  /* the BS pins that are high for each bus */
    segcom_pins ignored[SEGCOM_BUS_COUNT]; /* and those that do not matter */
    segcom_pins sclk, sdin;
    segcom_pins scl, sda_in, sda_out, sa0;
    segcom_pins cs2; /* must be high to select the chip; 0 if it has none */
} segcom_pinout;

/* What sets the length of phase 3. */
typedef enum segcom_drive {
    SEGCOM_DRIVE_FIXED,     /* longest_phase3 */
    SEGCOM_DRIVE_LUT,       /* 91h and area colour */
    SEGCOM_DRIVE_WHOLE_ROW, /* AAh; there are no other phases */
    SEGCOM_DRIVE_GRAY       /* the gray scale table */
} segcom_drive;

typedef struct segcom_chip {
    segcom_chip_id id;
    const char *name;  /* "spd0301" */
    const char *title; /* "SPD0301" */

    unsigned segs, coms; /* without the icon row; a colour SEG counts once */
    unsigned colours;    /* 1 or 3 */
    bool icon_row;       /* one more row is scanned, on pad `coms` */
    bool even_bank;      /* the first bank of pads has the even COM numbers, not the lower half */
    bool interleaved;    /* the wiring that the reset settings assume */
    bool has_ls;

    unsigned buses; /* bit n: segcom_bus n is offered */
    const segcom_pinout *pinout;

    unsigned min_clk_khz;
    unsigned osc_khz;        /* typical, at the reset code */
    unsigned osc_step_khz;   /* for each code; 0 if it follows the SSD1306's curve */
    unsigned reset_k;        /* display clocks in a row after reset */
    unsigned longest_phase3; /* display clocks */
    segcom_drive drive;

    const segcom_command *const *commands; /* by opcode; ends with NULL */
    segcom_registers reset;

    /* Differences in behaviour; docs/readings.md gives the reasons. */
    uint16_t scroll_frames[8];                                       /* for each interval code */
    uint8_t status_off, status_busy, status_locked, status_unmapped; /* bits of the status byte */
    bool remap_on_scan;                                              /* rather than on RAM access */
    bool column_stops;      /* at the last, rather than wrapping */
    bool mirrors_all_lines; /* a reversed scan ignores the multiplex ratio */
    bool off_grounds_segs;
    bool busy_after_reset, refuses_when_busy;
    bool i2c_reads_ram;
    bool diagonal_only; /* 29h and 2Ah always have a horizontal part */
    bool has_gpio, has_brightness, has_sleep, has_half_range;
    bool dark_at_zero; /* the current goes as contrast, not contrast + 1 */
} segcom_chip;

/* Chip 0, 1 ... in the order of segcom_chip_id; NULL after the last. */
const segcom_chip *segcom_chip_at(unsigned index);

/* By name, in any case; NULL if there is none. */
const segcom_chip *segcom_chip_find(const char *name);

/* "6800", "spi4" and so on; "none" for SEGCOM_BUS_COUNT. */
const char *segcom_bus_name(segcom_bus bus);

/* By name, in any case; SEGCOM_BUS_COUNT if there is none. */
segcom_bus segcom_bus_find(const char *name);

static inline bool segcom_chip_has_bus(const segcom_chip *chip, segcom_bus bus) {
    return (chip->buses >> bus) & 1U;
}

/* The bus that these straps choose; SEGCOM_BUS_COUNT if they leave the chip deaf. */
segcom_bus segcom_chip_strapped_bus(const segcom_chip *chip, segcom_pins straps);

/* The COM number of the pad at `position` in bank 0 or 1, counted outward from the SEGs. */
unsigned segcom_chip_pad(const segcom_chip *chip, unsigned bank, unsigned position);

/* Typical Fosc for an oscillator code from 0 to 15. */
unsigned segcom_chip_osc_khz(const segcom_chip *chip, unsigned code);

/* The current of a driven SEG of that colour, from 0 to 1 of the chip's maximum. */
double segcom_chip_current(const segcom_chip *chip, const segcom_outputs *out, unsigned colour);

#endif
