/* Expectations of the picture, in the panel's coordinates. */
#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "tb/vector/expect.h"

enum { LARGEST_NUMBER = 1000000, RECTANGLE_NUMBERS = 4 };

typedef struct {
    unsigned x, y, width, height;
} rectangle;

/* A pixel's character by its lit channels: red is bit 0, green bit 1 and blue bit 2. */
static const char shades[] = ".rgybmcw";

static unsigned channels_lit(const segcom_image *image, unsigned x, unsigned y) {
    const uint8_t *rgb = segcom_image_pixel(image, x, y);
    return (rgb[0] ? 1U : 0U) | (rgb[1] ? 2U : 0U) | (rgb[2] ? 4U : 0U);
}

static const segcom_image *picture_of(playback *p) {
    return segcom_glass_picture(&p->sim->glass);
}

static const char *note_if_off(const playback *p) {
    return segcom_glass_frame(&p->sim->glass) ? "" : " (the display is off)";
}

/* No numbers stand for the whole panel, and two for one pixel. */
static rectangle rectangle_of(const uint64_t *numbers, size_t count, const segcom_panel *panel) {
    if (!count)
        return (rectangle){0, 0, panel->width, panel->height};
    rectangle r = {(unsigned)numbers[0], (unsigned)numbers[1], 1, 1};
    if (count >= RECTANGLE_NUMBERS) {
        r.width = (unsigned)numbers[2];
        r.height = (unsigned)numbers[3];
    }
    return r;
}

static bool contains(rectangle r, unsigned x, unsigned y) {
    return x - r.x < r.width && y - r.y < r.height;
}

static bool check_fits(rectangle r, const segcom_panel *panel, segcom_error *error) {
    if (!r.width || !r.height)
        return segcom_fail(error, NULL, 0, "a rectangle's width and height must be at least 1");
    return (r.x + r.width <= panel->width && r.y + r.height <= panel->height) ||
           segcom_fail(error, NULL, 0, "%ux%u at x=%u y=%u is not all on the %ux%u panel", r.width,
                       r.height, r.x, r.y, panel->width, panel->height);
}

static bool parse_number(parser *p, const char *what) {
    uint64_t number = 0;
    return parser_decimal(p, what, 0, LARGEST_NUMBER, &number) && expect_add(p, number);
}

static bool parse_numbers(parser *p) {
    while (parser_token(p)) {
        parser_unread(p);
        if (!parse_number(p, "a position, size or count"))
            return false;
    }
    return true;
}

static void write_numbers(FILE *out, const expectation *e) {
    for (size_t i = 0; i < e->count; i++)
        (void)fprintf(out, " %" PRIu64, e->numbers[i]);
    if (!e->count)
        (void)fputs(" all", out);
}

/* The pixels that differ from what is expected, and the first of them. */
typedef struct {
    unsigned count, x, y;
} tally;

static void tally_pixel(tally *t, bool wrong, unsigned x, unsigned y) {
    if (wrong && !t->count++)
        *t = (tally){1, x, y};
}

static bool report_tally(playback *p, const expectation *e, tally t, const segcom_image *picture) {
    if (!t.count)
        return true;
    const uint8_t *rgb = segcom_image_pixel(picture, t.x, t.y);
    playback_fail(p, "expect %s: %u pixel%s wrong, first x=%u y=%u, which is %s (%02X%02X%02X)%s",
                  e->form->name, t.count, t.count == 1 ? " is" : "s are", t.x, t.y,
                  channels_lit(picture, t.x, t.y) ? "lit" : "dark", rgb[0], rgb[1], rgb[2],
                  note_if_off(p));
    return true;
}

static bool parse_area(parser *p, expectation *e) {
    (void)e;
    if (parser_accept(p, "all"))
        return true;
    return parse_numbers(p) && (p->numbers.count == 2 || p->numbers.count == RECTANGLE_NUMBERS ||
                                parser_fail(p, "expected X Y, X Y WIDTH HEIGHT, or all"));
}

static bool check_areas(const expectation *e, const vector_settings *settings,
                        const segcom_panel *panel, segcom_error *error) {
    (void)settings;
    for (size_t i = e->form == &expect_count; i < e->count; i += RECTANGLE_NUMBERS)
        if (!check_fits(rectangle_of(e->numbers + i, e->count - i, panel), panel, error))
            return false;
    return true;
}

static tally tally_area(const segcom_image *picture, rectangle r, bool lit) {
    tally t = {0};
    for (unsigned y = r.y; y < r.y + r.height; y++)
        for (unsigned x = r.x; x < r.x + r.width; x++)
            tally_pixel(&t, (channels_lit(picture, x, y) != 0) == lit, x, y);
    return t;
}

static bool judge_area(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    const segcom_image *picture = picture_of(p);
    rectangle r = rectangle_of(e->numbers, e->count, segcom_glass_panel(&p->sim->glass));
    return report_tally(p, e, tally_area(picture, r, e->form == &expect_dark), picture);
}

static bool parse_only(parser *p, expectation *e) {
    (void)e;
    return parse_numbers(p) && ((p->numbers.count && p->numbers.count % RECTANGLE_NUMBERS == 0) ||
                                parser_fail(p, "expected X Y WIDTH HEIGHT for each rectangle"));
}

static bool judge_only(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    const segcom_image *picture = picture_of(p);
    const segcom_panel *panel = segcom_glass_panel(&p->sim->glass);
    tally t = {0};
    for (unsigned y = 0; y < picture->height; y++) {
        for (unsigned x = 0; x < picture->width; x++) {
            bool inside = false;
            for (size_t i = 0; i < e->count && !inside; i += RECTANGLE_NUMBERS)
                inside = contains(rectangle_of(e->numbers + i, RECTANGLE_NUMBERS, panel), x, y);
            tally_pixel(&t, inside != (channels_lit(picture, x, y) != 0), x, y);
        }
    }
    return report_tally(p, e, t, picture);
}

static bool parse_count(parser *p, expectation *e) {
    (void)e;
    return parse_numbers(p) &&
           (p->numbers.count == 1 || p->numbers.count == 1 + RECTANGLE_NUMBERS ||
            parser_fail(p, "expected COUNT, or COUNT X Y WIDTH HEIGHT"));
}

static bool judge_count(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    rectangle r = rectangle_of(e->numbers + 1, e->count - 1, segcom_glass_panel(&p->sim->glass));
    unsigned lit = tally_area(picture_of(p), r, true).count;
    if (lit != e->numbers[0])
        playback_fail(p, "expect count: %u pixels are lit, not %" PRIu64 "%s", lit, e->numbers[0],
                      note_if_off(p));
    return true;
}

static bool parse_width(parser *p, expectation *e) {
    (void)e;
    return parse_numbers(p) && (p->numbers.count == 3 || p->numbers.count == 2 + SEGCOM_COLOURS ||
                                parser_fail(p, "expected X Y WIDTH, or X Y and three widths"));
}

static bool check_width(const expectation *e, const vector_settings *settings,
                        const segcom_panel *panel, segcom_error *error) {
    if (e->count > 2 + settings->chip->colours)
        return segcom_fail(error, NULL, 0, "the %s has one width a pixel", settings->chip->title);
    return check_fits(rectangle_of(e->numbers, 2, panel), panel, error);
}

static bool judge_width(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    static const char *const segs[] = {" on SA", " on SB", " on SC"};
    unsigned x = (unsigned)e->numbers[0];
    unsigned y = (unsigned)e->numbers[1];
    unsigned colours = p->sim->config.chip->colours;
    for (unsigned colour = 0; colour < colours && colour < SEGCOM_COLOURS; colour++) {
        uint64_t wanted = e->numbers[e->count > 3 ? 2 + colour : 2];
        unsigned width = segcom_glass_drive(&p->sim->glass, x, y, colour);
        if (width == wanted)
            continue;
        playback_fail(p, "expect width: x=%u y=%u is driven for %u clocks%s, not %" PRIu64 "%s", x,
                      y, width, colours > 1 ? segs[colour] : "", wanted, note_if_off(p));
        break;
    }
    return true;
}

/* The numbers are the patch's rectangle, and the text its cells with no breaks. */
static bool add_art_row(parser *p, const char *row, size_t length, size_t *width) {
    if (!length)
        return parser_fail(p, "expected a row of pixels");
    if (*width && length != *width)
        return parser_fail(p, "this row has %zu pixels, but the first has %zu", length, *width);
    *width = length;
    for (size_t i = 0; i < length; i++) {
        char cell = (char)(strchr("#*@", row[i]) ? 'x' : tolower((unsigned char)row[i]));
        if (!strchr(shades, cell) && cell != 'x' && cell != '?')
            return parser_fail(p, "pixel %zu of this row is none of . X ? r g b c m y w", i + 1);
        if (!parser_add(p, &p->text, &cell, 1))
            return false;
    }
    return true;
}

static bool parse_art_lines(parser *p, size_t *width) {
    for (;;) {
        segcom_lines_result result = parser_next_line(p);
        if (result != SEGCOM_LINES_LINE)
            return result == SEGCOM_LINES_END;
        const char *row = p->next + strspn(p->next, " \t");
        if (*row != '|' || p->comment_line) {
            p->line_pending = true;
            return true;
        }
        row += 1 + strspn(row + 1, " \t");
        size_t length = strcspn(row, " \t|");
        if (!add_art_row(p, row, length, width))
            return false;
        p->next = row + length + strspn(row + length, " \t|");
        if (parser_token(p))
            return parser_fail(p, "unexpected '%.40s' after the row", p->token);
    }
}

static bool parse_art(parser *p, expectation *e) {
    vector_place place = p->place;
    size_t width = 0;
    if (!parse_number(p, "X") || !parse_number(p, "Y"))
        return false;
    while (parser_token(p))
        if (!add_art_row(p, p->token, strlen(p->token), &width))
            return false;
    if (!parse_art_lines(p, &width))
        return false;
    if (!width)
        return segcom_fail(p->error, place.file, place.line, "expected rows of pixels");
    if (!expect_add(p, width) || !expect_add(p, p->text.count / width))
        return false;
    e->text = parser_keep_text(p);
    return e->text != NULL;
}

static void write_art(FILE *out, const expectation *e) {
    (void)fprintf(out, " %" PRIu64 " %" PRIu64, e->numbers[0], e->numbers[1]);
    for (const char *row = e->text; *row; row += e->numbers[2])
        (void)fprintf(out, "\n| %.*s", (int)e->numbers[2], row);
}

static bool judge_art(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    const segcom_image *picture = picture_of(p);
    rectangle r = rectangle_of(e->numbers, e->count, segcom_glass_panel(&p->sim->glass));
    const char *cell = e->text;
    tally t = {0};
    for (unsigned y = r.y; y < r.y + r.height; y++) {
        for (unsigned x = r.x; x < r.x + r.width; x++, cell++) {
            unsigned lit = channels_lit(picture, x, y);
            tally_pixel(&t, *cell != '?' && (*cell == 'x' ? !lit : *cell != shades[lit]), x, y);
        }
    }
    return report_tally(p, e, t, picture);
}

static bool parse_picture(parser *p, expectation *e) {
    e->image = parser_image(p, &e->text);
    return e->image && expect_add(p, parser_accept(p, "exact"));
}

static void write_picture(FILE *out, const expectation *e) {
    vector_write_path(out, e->text);
    if (e->numbers[0])
        (void)fputs(" exact", out);
}

static bool check_picture(const expectation *e, const vector_settings *settings,
                          const segcom_panel *panel, segcom_error *error) {
    (void)settings;
    return (e->image->width == panel->width && e->image->height == panel->height) ||
           segcom_fail(error, NULL, 0,
                       "the picture is %ux%u, but the panel is %ux%u; save it with --scale 1",
                       e->image->width, e->image->height, panel->width, panel->height);
}

static bool pixel_matches(const expectation *e, const segcom_image *picture, bool mono, unsigned x,
                          unsigned y) {
    if (e->numbers[0])
        return memcmp(segcom_image_pixel(e->image, x, y), segcom_image_pixel(picture, x, y), 3) ==
               0;
    unsigned wanted = channels_lit(e->image, x, y);
    unsigned lit = channels_lit(picture, x, y);
    return mono ? !wanted == !lit : wanted == lit;
}

static bool judge_picture(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    const segcom_image *picture = picture_of(p);
    tally t = {0};
    for (unsigned y = 0; y < picture->height; y++)
        for (unsigned x = 0; x < picture->width; x++)
            tally_pixel(&t, !pixel_matches(e, picture, p->sim->config.chip->colours == 1, x, y), x,
                        y);
    return report_tally(p, e, t, picture);
}

const expect_form expect_lit = {"lit", true, parse_area, write_numbers, check_areas, judge_area};
const expect_form expect_dark = {"dark", true, parse_area, write_numbers, check_areas, judge_area};
const expect_form expect_only = {"only", true, parse_only, write_numbers, check_areas, judge_only};
const expect_form expect_count = {"count",       true,        parse_count,
                                  write_numbers, check_areas, judge_count};
const expect_form expect_width = {"width",       true,        parse_width,
                                  write_numbers, check_width, judge_width};
const expect_form expect_art = {"art", true, parse_art, write_art, check_areas, judge_art};
const expect_form expect_picture = {"picture",     true,          parse_picture,
                                    write_picture, check_picture, judge_picture};
