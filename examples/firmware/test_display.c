/* Runs the driver on the host, with a simulated module in place of the board's I2C. */
#include <segcom.h>
#include <stdio.h>
#include <stdlib.h>

#include "display.h"

static segcom_oled *oled;

bool board_i2c_write(uint8_t address, const uint8_t *bytes, size_t count) {
    return segcom_oled_i2c_write(oled, address, bytes, count) == SEGCOM_OLED_OK;
}

static void expect(bool holds, const char *what) {
    if (holds)
        return;
    fprintf(stderr, "FAIL: %s. %s\n", what, segcom_oled_error(oled));
    exit(1);
}

int main(void) {
    oled = segcom_oled_open("ssd1306", "i2c", "module-128x64", NULL);
    expect(oled != NULL, "the chip opens");
    expect(display_start(), "the driver starts");
    for (unsigned x = 0; x < 100; x++)
        display_plot(x, x / 2);
    expect(display_flush(), "the driver flushes");
    expect(segcom_oled_save(oled, "display.png", 4) == SEGCOM_OLED_OK, "the picture is saved");

    int warnings = segcom_oled_check(oled, SEGCOM_OLED_WARNING);
    const segcom_oled_finding *finding;
    for (size_t i = 0; (finding = segcom_oled_get_finding(oled, i)); i++)
        printf("%s: %s %s\n", finding->rule, finding->message, finding->fix);
    expect(warnings == 0, "the traffic keeps to the datasheet");

    for (unsigned y = 0; y < 64; y++)
        for (unsigned x = 0; x < 128; x++)
            expect((segcom_oled_pixel(oled, x, y) > 0) == (x < 100 && y == x / 2),
                   "the glass shows the line and nothing else");
    segcom_oled_close(oled);
    puts("PASS");
    return 0;
}
