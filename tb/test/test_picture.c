/* Picture files and the preview. Files are read back with libpng and giflib. */
#include <gif_lib.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "greatest.h"
#include "tb/picture/animation.h"
#include "tb/picture/palette.h"
#include "tb/picture/recorder.h"
#include "tb/test/scratch.h"

#define MS UINT64_C(1000000)

static uint8_t four_pixels[] = {255, 0, 0, 0, 0, 0, 1, 2, 3, 200, 200, 200};
static const segcom_image sample = {2, 2, four_pixels};

TEST scaling_is_exact_and_has_gaps_from_four(unsigned scale) {
    segcom_image scaled;
    ASSERT(picture_scale(&scaled, &sample, scale, NULL));
    unsigned red = 0;
    for (size_t i = 0; i < segcom_image_bytes(&scaled); i++)
        red += scaled.rgb[i] == 255;
    bool right = scaled.width == 2 * scale && scaled.height == 2 * scale &&
                 memcmp(segcom_image_pixel(&scaled, 0, scale), "\1\2\3", 3) == 0;
    picture_free(&scaled);
    ASSERT(right);
    ASSERT_EQ(scale < 4 ? scale * scale : (scale - 1) * (scale - 1), red);
    PASS();
}

typedef struct {
    int type, depth, interlace;
    const char *row; /* two pixels */
    const char *rgb;
} png_case;

static const char *make_png(const png_case *kind, unsigned width) {
    static const png_color colours[] = {{9, 9, 9}, {10, 20, 30}};
    static const png_byte opacity[] = {0};
    const char *path = scratch_path("in.png");
    FILE *file = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, width, 1, kind->depth, kind->type, kind->interlace, 0, 0);
    png_set_gAMA(png, info, 1.0);
    if (kind->type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, colours, 2);
        png_set_tRNS(png, info, opacity, 1, NULL);
    }
    png_write_info(png, info);
    for (int passes = png_set_interlace_handling(png); passes--;)
        png_write_row(png, (png_const_bytep)kind->row);
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
    (void)fclose(file);
    return path;
}

TEST every_kind_of_png_reads_as_rgb(void) {
    static const png_case kinds[] = {
        {PNG_COLOR_TYPE_GRAY, 1, 0, "\x40", "\0\0\0\xFF\xFF\xFF"},
        {PNG_COLOR_TYPE_GRAY, 4, 1, "\x1E", "\x11\x11\x11\xEE\xEE\xEE"},
        {PNG_COLOR_TYPE_GRAY, 16, 0, "\x12\x12\x80\x80", "\x12\x12\x12\x80\x80\x80"},
        {PNG_COLOR_TYPE_GRAY_ALPHA, 8, 0, "\xFF\0\x40\xFF", "\0\0\0\x40\x40\x40"},
        {PNG_COLOR_TYPE_PALETTE, 2, 0, "\x10", "\0\0\0\x0A\x14\x1E"},
        {PNG_COLOR_TYPE_RGB, 8, 1, "\1\2\3\4\5\6", "\1\2\3\4\5\6"},
        {PNG_COLOR_TYPE_RGBA, 8, 0, "\xFF\xFF\0\x80\4\5\6\xFF", "\x80\x80\0\4\5\6"},
        {PNG_COLOR_TYPE_RGBA, 16, 1, "\1\1\2\2\3\3\xFF\xFF\7\7\7\7\7\7\0\0", "\1\2\3\0\0\0"},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        segcom_image image;
        ASSERT(picture_read_png(&image, make_png(&kinds[i], 2), NULL));
        ASSERT(image.width == 2 && image.height == 1);
        ASSERT_MEM_EQ(kinds[i].rgb, image.rgb, 6);
        picture_free(&image);
    }
    PASS();
}

TEST a_bad_png_is_refused_with_its_cause(void) {
    static const char long_row[PICTURE_MAX_SIDE] = {0};
    static const png_case wide = {PNG_COLOR_TYPE_GRAY, 1, 0, long_row, NULL};
    segcom_image image;
    segcom_error error;
    ASSERT_FALSE(picture_read_png(&image, make_png(&wide, PICTURE_MAX_SIDE + 1), &error));
    ASSERT_STR_EQ("the picture is 4097x1; the limit is 4096 each way", error.cause);
    ASSERT(picture_read_png(&image, make_png(&wide, PICTURE_MAX_SIDE), NULL));
    picture_free(&image);
    size_t size = 0;
    const char *whole = scratch_read(make_png(&wide, 2), &size);
    while (size--) {
        ASSERT_FALSE(picture_read_png(&image, scratch_write("cut.png", whole, size), &error));
        ASSERT_STR_EQ(size < 8 ? "not a PNG file" : "PNG: the file is cut short", error.cause);
        ASSERT_STR_EQ(scratch_path("cut.png"), error.file);
    }
    PASS();
}

TEST stills_hold_the_pixels(void) {
    FILE *ppm = fopen(scratch_path("out.ppm"), "wb");
    FILE *png = fopen(scratch_path("out.png"), "wb");
    picture_write_ppm(ppm, &sample);
    ASSERT(picture_write_png(png, &sample, NULL) && fclose(png) == 0 && fclose(ppm) == 0);
    size_t size = 0;
    const char *bytes = scratch_read(scratch_path("out.ppm"), &size);
    ASSERT_EQ(23, size);
    ASSERT_MEM_EQ("P6\n2 2\n255\n\xFF\0\0\0\0\0\1\2\3\xC8\xC8\xC8", bytes, size);
    segcom_image image;
    ASSERT(picture_read_png(&image, scratch_path("out.png"), NULL));
    ASSERT_MEM_EQ(four_pixels, image.rgb, sizeof four_pixels);
    picture_free(&image);
    PASS();
}

/* For each picture: its delay, its box, and the red of its first pixel. */
static const char *gif_summary(const char *path) {
    static char text[256];
    GifFileType *file = DGifOpenFileName(path, NULL);
    int used = snprintf(text, sizeof text, "%s", file && DGifSlurp(file) ? "" : "unreadable");
    for (int i = 0; file && i < file->ImageCount; i++) {
        const GifImageDesc *box = &file->SavedImages[i].ImageDesc;
        GraphicsControlBlock control;
        DGifSavedExtensionToGCB(file, i, &control);
        used += snprintf(text + used, sizeof text - (size_t)used, "%dcs %dx%d+%d+%d %d;",
                         control.DelayTime, box->Width, box->Height, box->Left, box->Top,
                         box->ColorMap->Colors[file->SavedImages[i].RasterBits[0]].Red);
    }
    DGifCloseFile(file, NULL);
    return text;
}

TEST a_gif_keeps_real_time_and_writes_only_changes(void) {
    static const struct {
        unsigned ms;
        uint8_t red;
    } changes[] = {{1020, 200}, {1034, 1}, {1040, 2}, {1068, 3}, {1102, 4}, {701102, 5}};
    uint8_t rgb[sizeof four_pixels];
    segcom_image image = {2, 2, memcpy(rgb, four_pixels, sizeof rgb)};
    FILE *file = fopen(scratch_path("out.gif"), "wb");
    animation *gif = animation_open(file, &image, 3, 1000 * MS, NULL);
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        *segcom_image_pixel(&image, 1, 1) = changes[i].red;
        ASSERT(animation_show(gif, &image, changes[i].ms * MS, NULL));
    }
    ASSERT_FALSE(animation_show(gif, &(segcom_image){1, 1, rgb}, 701103 * MS, NULL));
    ASSERT(animation_finish(gif, 701110 * MS, NULL) && fclose(file) == 0);
    animation_free(gif);
    /* Red 1 is too brief to show, and red 4 too long for one delay. */
    ASSERT_STR_EQ("3cs 6x6+0+0 255;4cs 3x3+3+3 2;3cs 3x3+3+3 3;65533cs 3x3+3+3 4;"
                  "4467cs 3x3+0+0 255;100cs 3x3+3+3 5;",
                  gif_summary(scratch_path("out.gif")));
    PASS();
}

/* A square of red against green, in steps of 4. */
TEST a_palette_is_exact_or_close(unsigned side, int tolerance) {
    static uint8_t rgb[3 * 64 * 64];
    segcom_image image = {side, side, rgb};
    for (size_t i = 0; i < (size_t)side * side; i++) {
        rgb[3 * i] = (uint8_t)(4 * (i % side));
        rgb[3 * i + 1] = (uint8_t)(4 * (i / side));
    }
    palette colours;
    ASSERT(palette_make(&colours, &image, NULL));
    for (size_t i = 0; i < segcom_image_bytes(&image); i++) {
        ASSERT_LTE(abs(colours.rgb[colours.indices[i / 3]][i % 3] - rgb[i]), tolerance);
        ASSERT_EQ(i < 3, colours.indices[i / 3] == PALETTE_BLACK);
    }
    palette_free(&colours);
    PASS();
}

TEST a_recorder_writes_by_extension_or_not_at_all(void) {
    segcom_glass glass;
    segcom_error error;
    ASSERT(segcom_glass_init(&glass, segcom_chip_find("ssd1300"), 4000));
    ASSERT_EQ(NULL, recorder_open(scratch_path("out.jpg"), 1, &error));
    ASSERT_STR_EQ("a picture's name must end in .png, .ppm or .gif", error.cause);
    ASSERT_EQ(NULL, recorder_open(scratch_path("out.png"), 0, &error));
    ASSERT_EQ(NULL, recorder_open(scratch_path("out.png"), PICTURE_MAX_SCALE + 1, &error));
    recorder_discard(recorder_open(scratch_path("out.png"), PICTURE_MAX_SCALE, NULL));
    ASSERT_EQ(0, scratch_count());
    ASSERT(recorder_finish(recorder_open(scratch_path("a.PPM"), 2, NULL), &glass, 0, NULL));
    ASSERT(recorder_finish(recorder_open(scratch_path("b.gif"), 1, NULL), &glass, 0, NULL));
    segcom_glass_free(&glass);
    ASSERT_STR_EQ("P6\n208 96\n255\n", scratch_read(scratch_path("a.PPM"), NULL));
    ASSERT_STR_EQ("100cs 104x48+0+0 0;", gif_summary(scratch_path("b.gif")));
    PASS();
}

static const char *preview(const segcom_image *image, picture_terminal terminal) {
    static char text[256];
    FILE *out = fmemopen(text, sizeof text, "w");
    picture_preview(out, image, terminal);
    (void)fclose(out);
    return text;
}

TEST the_preview_fits_the_terminal(void) {
    static const char art[] = "#.#."
                              "#..#"
                              ".#..";
    uint8_t rgb[3 * 12];
    for (size_t i = 0; i < sizeof rgb; i++)
        rgb[i] = art[i / 3] == '#' ? 40 : 0;
    segcom_image image = {4, 3, rgb};
    ASSERT_STR_EQ("█ ▀▄\n ▀  \n", preview(&image, (picture_terminal){.columns = 4}));
    ASSERT_STR_EQ("⠣⠑\n", preview(&image, (picture_terminal){.columns = 3}));
    ASSERT_STR_EQ("⠉\n", preview(&image, (picture_terminal){.columns = 1}));
    ASSERT_STR_EQ("\033[38;5;196m\033[48;5;16m▀\033[38;5;16m\033[48;5;252m▀\033[0m\n",
                  preview(&sample, (picture_terminal){80, true, false}));
    ASSERT_STR_EQ("\033[38;2;114;51;51m\033[48;2;0;0;0m▀\033[0m\n",
                  preview(&sample, (picture_terminal){1, true, true}));
    PASS();
}

TEST colour_needs_a_terminal_and_no_objection(void) {
    FILE *terminal = fopen("/dev/ptmx", "w");
    if (!terminal)
        SKIPm("no pseudo-terminals");
    FILE *file = fopen(scratch_path("log"), "w");
    ASSERT(!setenv("TERM", "xterm", 1) && !setenv("COLUMNS", "57", 1) && !unsetenv("NO_COLOR"));
    ASSERT(picture_terminal_of(terminal).colour && !picture_terminal_of(file).colour);
    ASSERT(!setenv("NO_COLOR", "1", 1) && !picture_terminal_of(terminal).colour);
    ASSERT_EQ(57, picture_terminal_of(file).columns);
    ASSERT(!unsetenv("COLUMNS") && !unsetenv("NO_COLOR") && !fclose(terminal) && !fclose(file));
    PASS();
}

SUITE(picture) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    for (unsigned scale = 1; scale <= 5; scale++)
        RUN_TEST1(scaling_is_exact_and_has_gaps_from_four, scale);
    RUN_TEST(every_kind_of_png_reads_as_rgb);
    RUN_TEST(a_bad_png_is_refused_with_its_cause);
    RUN_TEST(stills_hold_the_pixels);
    RUN_TEST(a_gif_keeps_real_time_and_writes_only_changes);
    RUN_TESTp(a_palette_is_exact_or_close, 16, 0);
    RUN_TESTp(a_palette_is_exact_or_close, 64, 16);
    RUN_TEST(a_recorder_writes_by_extension_or_not_at_all);
    RUN_TEST(the_preview_fits_the_terminal);
    RUN_TEST(colour_needs_a_terminal_and_no_objection);
}
