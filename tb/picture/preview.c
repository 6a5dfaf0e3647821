/* A picture in a terminal. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tb/picture/picture.h"

enum { USUAL_COLUMNS = 80, FOREGROUND = 38, BACKGROUND = 48 };

typedef struct {
    unsigned red, green, blue;
} shade;

typedef struct {
    FILE *out;
    const segcom_image *image;
    picture_terminal terminal;
    unsigned shrink; /* a dot is this many pixels each way */
    unsigned peak;   /* the picture's highest level */
} canvas;

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

picture_terminal picture_terminal_of(FILE *out) {
    picture_terminal terminal = {.columns = USUAL_COLUMNS};
    struct winsize size;
    long columns = strtol(variable("COLUMNS"), NULL, 10);
    if (columns > 0 && columns <= UINT16_MAX)
        terminal.columns = (unsigned)columns;
    else if (ioctl(fileno(out), TIOCGWINSZ, &size) == 0 && size.ws_col)
        terminal.columns = size.ws_col;
    terminal.colour =
        isatty(fileno(out)) && !*variable("NO_COLOR") && strcmp(variable("TERM"), "dumb") != 0;
    terminal.true_colour = terminal.colour && (strcmp(variable("COLORTERM"), "truecolor") == 0 ||
                                               strcmp(variable("COLORTERM"), "24bit") == 0);
    return terminal;
}

static unsigned ceiling(unsigned count, unsigned unit) {
    assert(unit > 0);
    return (count + unit - 1) / unit;
}

static unsigned level(shade of) {
    unsigned most = of.red > of.green ? of.red : of.green;
    return most > of.blue ? most : of.blue;
}

/* The mean of the pixels under a dot; black outside the picture. */
static shade dot(const canvas *on, unsigned column, unsigned row) {
    shade sum = {0};
    for (unsigned y = row * on->shrink; y < (row + 1) * on->shrink && y < on->image->height; y++)
        for (unsigned x = column * on->shrink;
             x < (column + 1) * on->shrink && x < on->image->width; x++) {
            const uint8_t *pixel = segcom_image_pixel(on->image, x, y);
            sum = (shade){sum.red + pixel[0], sum.green + pixel[1], sum.blue + pixel[2]};
        }
    unsigned area = on->shrink * on->shrink;
    return (shade){ceiling(sum.red, area), ceiling(sum.green, area), ceiling(sum.blue, area)};
}

/* Where a dot can only be on or off. */
static bool is_lit(const canvas *on, shade of) {
    return 4 * level(of) > on->peak;
}

/* xterm's cube has the levels 0, 95, 135, 175, 215 and 255. */
static unsigned cube_step(unsigned value) {
    return value < 115 ? value >= 48 : (value - 35) / 40;
}

static void set_colour(const canvas *on, int layer, shade to) {
    if (on->terminal.true_colour) {
        (void)fprintf(on->out, "\033[%d;2;%u;%u;%um", layer, to.red, to.green, to.blue);
        return;
    }
    unsigned index = 16 + 36 * cube_step(to.red) + 6 * cube_step(to.green) + cube_step(to.blue);
    if (to.red == to.green && to.red == to.blue && to.red > 0 && to.red < 240)
        index = 232 + to.red / 10; /* the ramp of 24 grays */
    (void)fprintf(on->out, "\033[%d;5;%um", layer, index);
}

static void put_half_blocks(const canvas *on, unsigned column, unsigned row) {
    static const char *const blocks[] = {" ", "\u2580", "\u2584", "\u2588"};
    shade top = dot(on, column, 2 * row);
    shade bottom = dot(on, column, 2 * row + 1);
    if (on->terminal.colour) {
        set_colour(on, FOREGROUND, top);
        set_colour(on, BACKGROUND, bottom);
    }
    (void)fputs(blocks[on->terminal.colour ? 1 : is_lit(on, top) + 2 * is_lit(on, bottom)],
                on->out);
}

static void put_braille(const canvas *on, unsigned column, unsigned row) {
    static const unsigned bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    unsigned dots = 0;
    for (unsigned y = 0; y < 4; y++)
        for (unsigned x = 0; x < 2; x++)
            if (is_lit(on, dot(on, 2 * column + x, 4 * row + y)))
                dots |= bits[y][x];
    /* U+2800 + dots, in UTF-8 */
    (void)fprintf(on->out, "\xE2%c%c", (int)(0xA0 | dots >> 6), (int)(0x80 | (dots & 0x3F)));
}

void picture_preview(FILE *out, const segcom_image *image, picture_terminal terminal) {
    canvas on = {out, image, terminal, 1, 0};
    bool gray = true;
    for (size_t i = 0; i < segcom_image_bytes(image); i++) {
        on.peak = image->rgb[i] > on.peak ? image->rgb[i] : on.peak;
        gray = gray && image->rgb[i] == image->rgb[i - i % 3];
    }
    bool braille = image->width > terminal.columns && (gray || !terminal.colour);
    unsigned dots_across = braille ? 2 : 1;
    on.shrink = ceiling(image->width, dots_across * (terminal.columns ? terminal.columns : 1));
    unsigned cell = dots_across * on.shrink; /* pixels across a character; twice that down */
    for (unsigned row = 0; row * 2 * cell < image->height; row++) {
        for (unsigned column = 0; column * cell < image->width; column++)
            (braille ? put_braille : put_half_blocks)(&on, column, row);
        (void)fputs(terminal.colour && !braille ? "\033[0m\n" : "\n", out);
    }
}
