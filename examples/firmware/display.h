/* The firmware under test: a driver for a 128x64 SSD1306 module on I2C. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The board supplies this. */
bool board_i2c_write(uint8_t address, const uint8_t *bytes, size_t count);

bool display_start(void);
void display_plot(unsigned x, unsigned y);
bool display_flush(void);

#endif
