#include "display.h"

enum { ADDRESS = 0x3C, COMMANDS = 0x00, DATA = 0x40, WIDTH = 128, PAGES = 8 };

static uint8_t frame[1 + WIDTH * PAGES] = {DATA};

bool display_start(void) {
    /* Charge pump on, horizontal addressing, and turned to suit the module. */
    static const uint8_t setup[] = {COMMANDS, 0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8};
    static const uint8_t on[] = {COMMANDS, 0xAF};
    return board_i2c_write(ADDRESS, setup, sizeof setup) && display_flush() &&
           board_i2c_write(ADDRESS, on, sizeof on);
}

void display_plot(unsigned x, unsigned y) {
    frame[1 + y / 8 * WIDTH + x] |= (uint8_t)(1U << y % 8);
}

bool display_flush(void) {
    return board_i2c_write(ADDRESS, frame, sizeof frame);
}
