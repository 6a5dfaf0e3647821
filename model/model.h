/* The golden model: any of the eight chips, exact to the clock.
 *
 *     static segcom_model m;     (about 150 KB; it owns nothing, so a copy is a snapshot)
 *     const segcom_chip *chip = segcom_chip_find("ssd1306");
 *     segcom_model_init(&m, &(segcom_model_config){
 *         .chip = chip,
 *         .straps = chip->pinout->straps[SEGCOM_BUS_SPI4] | SEGCOM_PIN_CLS,
 *         .clk_khz = 4000});
 *     segcom_model_tick(&m, pins);      then read m.out
 *
 * pins.h has the pins, chip.h the chips, command.h their commands and event.h the observer.
 * docs/timing.md says on which clock things happen, and docs/readings.md how the datasheets are
 * read. Voltages, currents, the DC-DC converters and the CL output are not modelled: their
 * settings come out as codes. */
#ifndef SEGCOM_MODEL_H
#define SEGCOM_MODEL_H

#include "chip.h"
#include "event.h"
#include "state.h"

/* A RAM cell is a page's byte, or a pixel with SA in bits 5:0, SB in 11:6 and SC in 17:12. */
enum {
    SEGCOM_CELL_VALUE = 0x3FFFF,
    SEGCOM_CELL_WRITTEN = 1 << 18 /* since power-up; it moves with the value */
};

typedef struct segcom_model_config {
    const segcom_chip *chip;
    segcom_pins straps; /* BS, CLS and LS; those bits of later pins are not looked at */
    uint32_t clk_khz;
    bool slow_start;
    segcom_observer *observer; /* or NULL */
    void *context;
} segcom_model_config;

/* Read anything but `state`. Write nothing but the config's observer and context. */
typedef struct segcom_model {
    segcom_outputs out; /* after the last edge */
    uint64_t clock;     /* edges so far, and so the number of the next */
    segcom_model_config config;
    segcom_bus bus; /* SEGCOM_BUS_COUNT if the straps choose none */
    bool ls;        /* an SPD0301 with LS high */
    segcom_registers regs;
    segcom_list list; /* the last command; it is incomplete while count < length */
    segcom_state state;
    uint32_t ram[SEGCOM_MAX_COMS][SEGCOM_MAX_SEGS]; /* [row or page][stored column] */
} segcom_model;

/* Powers the chip up. False, with `m` untouched, if there is no chip or clk is out of range. */
bool segcom_model_init(segcom_model *m, const segcom_model_config *config);

/* One edge of clk, which samples `pins`. */
void segcom_model_tick(segcom_model *m, segcom_pins pins);

/* What a fast-forward passed, its last clock included. */
typedef struct segcom_span {
    uint64_t clocks, osc, dclk;
} segcom_span;

/* Equal to up to `limit` ticks with the same pins, and to at least one unless `limit` is 0.
 * Apart from osc, dclk and the scan stream, no output changes before the span's last clock: so
 * the old outputs held for clocks - 1 more, and m->out has those of the last. It may also stop
 * where nothing changed, as when a command lands. */
segcom_span segcom_model_advance(segcom_model *m, segcom_pins pins, uint64_t limit);

typedef enum segcom_stop {
    SEGCOM_STOP_NEVER,
    SEGCOM_STOP_AT_ROW,
    SEGCOM_STOP_AT_FRAME
} segcom_stop;

/* Equal to `limit` ticks with the same pins, at a cost that goes with the rows scanned, or less.
 * It can stop sooner, just after the edge that begins a row (out.row is set) or a frame (and
 * out.frame too). The observer hears of everything but the rows of frames that repeat the last. */
segcom_span segcom_model_skip(segcom_model *m, segcom_pins pins, uint64_t limit, segcom_stop stop);

/* Equal to `clocks` ticks, two or more, in the last of which the bus completes a data write, but
 * without the pin changes that would carry it. The bus must be between the words of a burst of
 * data, and stays there. The scan's outputs are stale until the next tick, advance or skip. */
void segcom_model_write(segcom_model *m, segcom_pins pins, uint64_t clocks, uint32_t word);

/* The terms of Fosc / (D x K x N) as the registers stand; K is the sum of the phases. */
typedef struct segcom_frame_terms {
    unsigned osc_khz; /* of the internal oscillator, whatever CLS is */
    unsigned divide, phase1, phase2, phase3;
    unsigned rows; /* with the SSD1301's icon slot */
} segcom_frame_terms;

segcom_frame_terms segcom_model_frame_terms(const segcom_model *m);

/* How data words carry pixels: the colours, then the bits in a word (SSD1339 section 8.7). */
typedef enum segcom_pixel_format {
    SEGCOM_PIXELS_MONO,
    SEGCOM_PIXELS_256,
    SEGCOM_PIXELS_65K_8,
    SEGCOM_PIXELS_65K_16,
    SEGCOM_PIXELS_262K_8,
    SEGCOM_PIXELS_262K_9,
    SEGCOM_PIXELS_262K_16_OPTION1,
    SEGCOM_PIXELS_262K_16_OPTION2,
    SEGCOM_PIXELS_262K_18
} segcom_pixel_format;

segcom_pixel_format segcom_model_pixel_format(const segcom_model *m);

/* The cell that a planned row has behind a SEG. On a mono chip its value is that row's bit. */
uint32_t segcom_model_cell(const segcom_model *m, const segcom_row_plan *plan, unsigned seg);

/* How many of `count` SEGs from `first` show a cell that was never written, in a planned row. */
unsigned segcom_model_unwritten(const segcom_model *m, const segcom_row_plan *plan, unsigned first,
                                unsigned count);

#endif
