/* libsegcom: a Solomon Systech OLED driver chip and its glass, simulated exactly to the clock.
 *
 *     segcom_oled *oled = segcom_oled_open("ssd1306", "i2c", "module-128x64", NULL);
 *     if (!oled)
 *         puts(segcom_oled_error(NULL));
 *     const uint8_t all_on[] = {0x00, 0x8D, 0x14, 0xA5, 0xAF};
 *     segcom_oled_i2c_write(oled, 0x3C, all_on, sizeof all_on);
 *     assert(segcom_oled_pixel(oled, 0, 0) > 0);
 *     assert(segcom_oled_check(oled, SEGCOM_OLED_WARNING) == 0);
 *     segcom_oled_close(oled);
 *
 *     cc test.c $(pkg-config --cflags --libs segcom)          C99 or C++11, and later
 *
 * Levels.    Transfers are played on the same pins that the pin level drives, so the two mix.
 * Time.      It is simulated, and passes only within calls. The limit is 100 days.
 * Errors.    Nothing exits or prints. A call that fails returns a status other than
 *            SEGCOM_OLED_OK, or NULL, or -1, and segcom_oled_error says why. The handle stays
 *            usable. A NULL handle is such a failure. Traffic that is wrong for the chip is not:
 *            the chip takes it as a real one would, and it becomes a finding.
 * Memory.    Arguments are not kept. What a call returns belongs to the handle, and lasts until
 *            the same function is next called on it or it is closed.
 * Threads.   Handles share nothing. Use each from one thread at a time.
 * Versions.  Within libsegcom.so.0, functions, flags and statuses are only added, and structs
 *            grow only at the end. Treat an unknown status as a failure.
 *
 * Voltages, currents and the DC-DC converters are not modelled: their settings come out as codes.
 * The pages named below are in docs/, which is installed as share/doc/segcom. */
#ifndef SEGCOM_H
#define SEGCOM_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SEGCOM_VERSION "0.1.0"

typedef struct segcom_oled segcom_oled;

typedef enum segcom_oled_status {
    SEGCOM_OLED_OK = 0,
    SEGCOM_OLED_BAD_ARGUMENT = 1, /* nothing was done */
    SEGCOM_OLED_UNSUPPORTED = 2,  /* by this chip, bus or clk; nothing was done */
    SEGCOM_OLED_NACK = 3,         /* nothing answered at that I2C address */
    SEGCOM_OLED_NO_FRAME = 4,     /* the display is off, or has no clock */
    SEGCOM_OLED_TIME_LIMIT = 5,
    SEGCOM_OLED_CANNOT_WRITE = 6,
    SEGCOM_OLED_NO_MEMORY = 7
} segcom_oled_status;

/* ---- Opening and closing ---- */

enum {
    SEGCOM_OLED_SA0 = 1 << 0,            /* SA0 is high: the I2C address is 3Dh, not 3Ch */
    SEGCOM_OLED_LS = 1 << 1,             /* the SPD0301's LS is high */
    SEGCOM_OLED_EXTERNAL_CLOCK = 1 << 2, /* CLS is low: the display runs from CL */
    SEGCOM_OLED_NO_RESET = 1 << 3,       /* leave the first pulse on RES# to the caller */
    SEGCOM_OLED_SLOW_START = 1 << 4,     /* take the datasheets' 100 ms from AFh to light */
    SEGCOM_OLED_NOISE = 1 << 5           /* start with noise in the RAM, as a real part does */
};

/* Zero it, then set `size` and what you need. */
typedef struct segcom_oled_options {
    uint32_t size;       /* sizeof(segcom_oled_options) */
    uint32_t flags;      /* of those above */
    uint32_t clk_khz;    /* samples the pins; 0 is 75 MHz, which follows all legal traffic */
    uint32_t noise_seed; /* for SEGCOM_OLED_NOISE */
} segcom_oled_options;

/* A chip that is powered and reset, with its bus idle. NULL on failure.
 *   chip     ssd1300, ssd0303, ssd1301, spd0301, ssd1339, ssd1306, ssd1309 or sh1106
 *   bus      i2c, spi4, spi3, 6800, 8080, 6800x16 or 8080x16, if the chip has it
 *   panel    module-128x64, module-128x32, module-sh1106 or a spec such as "96x16 flip=xy"
 *            (glass.md); NULL for every SEG and COM
 *   options  NULL for the defaults */
segcom_oled *segcom_oled_open(const char *chip, const char *bus, const char *panel,
                              const segcom_oled_options *options);

/* Accepts NULL. */
void segcom_oled_close(segcom_oled *oled);

/* Why the last call that failed did so; "" if none has. With NULL, why this thread's last
 * segcom_oled_open failed. */
const char *segcom_oled_error(const segcom_oled *oled);

/* The SEGCOM_VERSION of the library that is loaded. */
const char *segcom_oled_version(void);

/* ---- Transfer level ----
 * Each call is one burst, and takes the time that it would on the wire. On I2C it runs from START
 * to STOP. On the other buses CS# is left as it was found: if high, it falls for the burst. */

/* Bytes with D/C# low, and high. On I2C they follow the chip's address and a control byte. */
segcom_oled_status segcom_oled_command(segcom_oled *oled, const uint8_t *bytes, size_t count);
segcom_oled_status segcom_oled_data(segcom_oled *oled, const uint8_t *bytes, size_t count);

/* Data as wide as the bus: up to 9 bits on the SSD1339's 6800 and 8080, and 18 on its x16 buses. */
segcom_oled_status segcom_oled_data_words(segcom_oled *oled, const uint32_t *words, size_t count);

/* On spi4, bytes with D/C# as segcom_oled_set_pins left it: a microcontroller's SPI transmit. */
segcom_oled_status segcom_oled_spi_write(segcom_oled *oled, const uint8_t *bytes, size_t count);

/* Raw I2C with a 7-bit address; control bytes are the caller's. If the address gets no ACK, STOP
 * follows at once. A write of no bytes probes the address. */
segcom_oled_status segcom_oled_i2c_write(segcom_oled *oled, unsigned address, const uint8_t *bytes,
                                         size_t count);
segcom_oled_status segcom_oled_i2c_read(segcom_oled *oled, unsigned address, uint8_t *bytes,
                                        size_t count);

/* Data reads, to which no dummy read is added, and a status read. Nothing can be read over SPI,
 * and over I2C only the SH1106 gives its RAM. */
segcom_oled_status segcom_oled_read(segcom_oled *oled, uint32_t *words, size_t count);
segcom_oled_status segcom_oled_read_status(segcom_oled *oled, uint8_t *status);

/* Pulses RES#, and waits until the chip is ready. */
segcom_oled_status segcom_oled_reset(segcom_oled *oled);

/* SCLK or SCL, or parallel writes a second, from 10 Hz. 0, as at first, is a legal speed: 400 kHz
 * on I2C. One that is too fast for the chip gives a finding; too fast for clk, it is refused. */
segcom_oled_status segcom_oled_set_bus_speed(segcom_oled *oled, uint32_t hz);

/* A wait costs little however long it is, unless the picture moves or CL runs. */
segcom_oled_status segcom_oled_wait_ns(segcom_oled *oled, uint64_t ns);

/* Until that many frames have ended, the one under way included. */
segcom_oled_status segcom_oled_wait_frames(segcom_oled *oled, uint64_t frames);

/* Since power-up. */
uint64_t segcom_oled_time_ns(const segcom_oled *oled);

/* ---- Pin level ----
 * ports.md has the pins, and timing.md the clock on which each output changes. */

enum {
    SEGCOM_OLED_PIN_D = 0x3FFFF,   /* D0 to D17; the mono chips have D0 to D7 */
    SEGCOM_OLED_PIN_CS = 1 << 18,  /* CS#; CS1# on the SSD1301 */
    SEGCOM_OLED_PIN_DC = 1 << 19,  /* D/C#; A0 on the SH1106 */
    SEGCOM_OLED_PIN_RW = 1 << 20,  /* R/W# (WR#) */
    SEGCOM_OLED_PIN_E = 1 << 21,   /* E (RD#) */
    SEGCOM_OLED_PIN_RES = 1 << 22, /* RES# */
    SEGCOM_OLED_PIN_CL = 1 << 23,
    SEGCOM_OLED_PIN_CS2 = 1 << 24, /* SSD1301 */
    /* On a serial bus, whichever D pins the chip uses for these. SDA high is released. */
    SEGCOM_OLED_PIN_SCLK = 1 << 25,
    SEGCOM_OLED_PIN_SDIN = 1 << 26,
    SEGCOM_OLED_PIN_SCL = SEGCOM_OLED_PIN_SCLK,
    SEGCOM_OLED_PIN_SDA = SEGCOM_OLED_PIN_SDIN
};

/* Each pin in `mask` goes high if its bit in `levels` is set, and low if not. No time passes, so
 * the chip sees a level only if a clock or a wait follows. */
segcom_oled_status segcom_oled_set_pins(segcom_oled *oled, uint32_t mask, uint32_t levels);

/* One rising edge of clk; and many, with the result of as many ticks at the cost of a wait. */
segcom_oled_status segcom_oled_tick(segcom_oled *oled);
segcom_oled_status segcom_oled_advance(segcom_oled *oled, uint64_t clocks);

/* With SEGCOM_OLED_EXTERNAL_CLOCK, puts a square wave of at most half clk on CL; 0 stops it. */
segcom_oled_status segcom_oled_run_cl(segcom_oled *oled, uint32_t hz);

/* An output that the chip lacks is 0. Pad n is bit n % 32 of word n / 32. Of three colours, SA
 * to SC, a mono chip has the first. */
typedef struct segcom_oled_outputs {
    uint64_t clocks;                               /* edges of clk since power-up */
    uint32_t d, d_oe;                              /* a bit a data pin */
    uint32_t seg_precharge[3][5], seg_drive[3][5]; /* a SEG with neither is discharged */
    uint32_t com_select[5];
    uint8_t seg_oe, com_oe; /* 0: they float */
    uint8_t sda;            /* on I2C, the line: low if either side pulls it */
    uint8_t on;             /* AFh is in force */
    uint8_t busy;
    uint8_t osc, dclk, row; /* 1 on the first clock of each oscillator period, and so on */
    uint8_t frame;          /* 1 through a frame's first row */
    uint8_t phase;          /* 1 discharge, 2 pre-charge, 3 drive; 0 with no row on display */
    uint8_t scan_valid, scan_com, scan_seg, scan_banked, scan_width[3]; /* the scan stream */
    uint8_t contrast[3], precharge[3], master_current, brightness, banked, full_range;
    uint8_t vcomh, osc_code, dcdc, supply, power_save;
    uint8_t gpio, gpio_oe, gpio_ie;
} segcom_oled_outputs;

/* As they are after the last edge. A transfer takes effect a few clocks after it ends. */
const segcom_oled_outputs *segcom_oled_get_outputs(segcom_oled *oled);

/* ---- The glass ----
 * The picture comes from the SEG and COM outputs, never from the RAM. Each call here first runs
 * the chip through a whole frame that begins after the last transfer and any drawing, so time
 * passes; but not again until the chip is driven or waits. While the display is off the picture
 * is black. They fail if the display is on and CL has never run, with an external clock. */

typedef struct segcom_oled_picture {
    uint32_t width, height;
    const uint8_t *rgb; /* three bytes a pixel, rows from the top, no padding */
} segcom_oled_picture;

const segcom_oled_picture *segcom_oled_get_picture(segcom_oled *oled);

/* 0xRRGGBB from the top left: 0 if dark, and more if it got any current. Mono glass is white, and
 * dimmer at lower contrast. -1 on failure, as off the panel. */
int32_t segcom_oled_pixel(segcom_oled *oled, unsigned x, unsigned y);

/* Writes a .png or .ppm, whole or not at all, with 1 to 32 image pixels for each of the panel's.
 * From 4 up there is a gap between pixels. */
segcom_oled_status segcom_oled_save(segcom_oled *oled, const char *path, unsigned scale);

/* Measured at the output pins, but for formula_hz. */
typedef struct segcom_oled_frame {
    double hz;
    double formula_hz; /* Fosc / (D x K x N), from the registers */
    uint64_t osc_clocks;
    uint32_t phase1, phase2, phase3; /* discharge, pre-charge and drive, in display clocks */
    uint32_t divide;                 /* oscillator clocks in a display clock */
    uint32_t rows;
} segcom_oled_frame;

/* Fails while the display is off. */
const segcom_oled_frame *segcom_oled_get_frame(segcom_oled *oled);

/* ---- Findings ----
 * What the traffic has done against the datasheet since power-up. findings.md has the rules. */

typedef enum segcom_oled_severity {
    SEGCOM_OLED_NOTE = 0,    /* against the datasheet, but harmless here */
    SEGCOM_OLED_WARNING = 1, /* may spoil the picture on a real part */
    SEGCOM_OLED_ERROR = 2    /* the chip does not do what was meant */
} segcom_oled_severity;

/* A fault and its repeats. No string is NULL. */
typedef struct segcom_oled_finding {
    const char *rule; /* a stable name, such as "charge-pump-off" */
    const char *message, *fix;
    const char *section; /* of the datasheet */
    const char *file;    /* with `line`, from segcom_oled_mark; else "" and 0 */
    uint64_t line;
    uint64_t time_ns;
    uint64_t count;
    segcom_oled_severity severity;
} segcom_oled_finding;

/* Looks at the glass, and returns how many findings are at least this severe; -1 on failure. What
 * is unfinished now counts as left so, such as a command short of a parameter. The chip may be
 * driven further, and checked again. */
int segcom_oled_check(segcom_oled *oled, segcom_oled_severity least);

/* Those that the last segcom_oled_check counted, from 0, in order of time; NULL after the last.
 * They all last until the next check. */
const segcom_oled_finding *segcom_oled_get_finding(const segcom_oled *oled, size_t index);

/* From now on these rules, and no others, raise no finding: "no-reset,timing". */
segcom_oled_status segcom_oled_waive(segcom_oled *oled, const char *rules);

/* Findings about the traffic from now on name this place: pass __FILE__ and __LINE__. */
segcom_oled_status segcom_oled_mark(segcom_oled *oled, const char *file, unsigned line);

#ifdef __cplusplus
}
#endif

#endif
