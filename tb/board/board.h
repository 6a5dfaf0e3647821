/* rtl/fpga/segcom_fpga.v on a bench: a vector plays into its pins and into the golden model, and a
 * monitor takes its video. The pads add one clock, so on every clock the data pins, GPIO, the phase
 * and the frame marker are held to what the model showed on the clock before. */
#ifndef SEGCOM_BOARD_BOARD_H
#define SEGCOM_BOARD_BOARD_H

#include "tb/board/monitor.h"
#include "tb/vector/playback.h"

enum { BOARD_CLK_KHZ = 75000, BOARD_FULL_LEVEL = 60 };

/* More of the host's pins. */
#define BOARD_PIN_GPIO ((segcom_pins)1 << 30)
#define BOARD_PIN_UNLOCKED ((segcom_pins)1 << 31) /* the PLL */

typedef struct board_pins {
    segcom_pins inouts; /* D and GPIO: the host's level, unless the board drives the pin */
    monitor_signals video;
    uint8_t phase, frame;
} board_pins;

typedef struct board_bench {
    playback playback;
    monitor monitor;
    segcom_panel panel; /* all of the chip's glass, wired and flipped as the vector's panel is */

    rtl_chip *rtl;
    segcom_listener listener;
    segcom_outputs before; /* the model's, a clock ago */
    segcom_pins driven;    /* and the pins that it drove a clock before that */
    uint64_t wrong_clocks;
    segcom_error first_wrong;
} board_bench;

/* Whether this program was built with a board for the chip. */
bool board_has(const char *chip);

/* Powers a board up, plays the vector at 75 MHz, and runs on for one whole video frame of the
 * settled glass. NULL on bad input. The vector must outlive the board. */
board_bench *board_play(vector *v, segcom_error *error);
void board_free(board_bench *b);

/* Fails on a wrong pin, wrong video timing, or a failed expectation of the vector's. */
bool board_check(const board_bench *b, segcom_error *error);

/* A pixel of the glass as the monitor shows it, from 0 to BOARD_FULL_LEVEL. */
unsigned board_level(const board_bench *b, unsigned x, unsigned y, unsigned colour);

/* Holds every dot of the screen to the model's glass, which must be still. */
bool board_check_picture(board_bench *b, segcom_error *error);

/* One more clock, of the board alone. */
board_pins board_clock(board_bench *b, segcom_pins pins);

#endif
