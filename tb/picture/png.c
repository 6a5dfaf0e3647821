/* PNG files, through libpng. It reports errors by longjmp, so each setjmp has a function to itself
 * and whatever needs freeing belongs to the caller. */
#include <errno.h>
#include <png.h>
#include <string.h>

#include "tb/picture/picture.h"

static void on_error(png_structp png, png_const_charp message) {
    segcom_fail(png_get_error_ptr(png), NULL, 0, "PNG: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

/* libpng's own would hide errno behind "Write Error". */
static void write_bytes(png_structp png, png_bytep bytes, size_t size) {
    (void)fwrite(bytes, 1, size, png_get_io_ptr(png));
}

static bool write_image(png_structp png, png_infop info, FILE *out, const segcom_image *image) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_write_fn(png, out, write_bytes, NULL);
    png_set_IHDR(png, info, image->width, image->height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (unsigned y = 0; y < image->height; y++)
        png_write_row(png, segcom_image_pixel(image, 0, y));
    png_write_end(png, info);
    return true;
}

bool picture_write_png(FILE *out, const segcom_image *image, segcom_error *error) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    bool written =
        info ? write_image(png, info, out, image) : segcom_fail(error, NULL, 0, "out of memory");
    png_destroy_write_struct(&png, &info);
    return written;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size) {
    FILE *in = png_get_io_ptr(png);
    if (fread(bytes, 1, size, in) != size)
        png_error(png, ferror(in) ? strerror(errno) : "the file is cut short");
}

/* No gamma is applied: the stored values are the ones that the user means to send or expect. */
static void convert_to_rgb(png_structp png, png_infop info) {
    png_color_16 black = {0};
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    if (png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA ||
        png_get_valid(png, info, PNG_INFO_tRNS))
        png_set_background(png, &black, PNG_BACKGROUND_GAMMA_SCREEN, 0, 1.0);
}

static bool read_pixels(png_structp png, png_infop info, segcom_image *image, segcom_error *error) {
    png_read_info(png, info);
    unsigned width = png_get_image_width(png, info);
    unsigned height = png_get_image_height(png, info);
    if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE)
        return segcom_fail(error, NULL, 0, "the picture is %ux%u; the limit is %d each way", width,
                           height, PICTURE_MAX_SIDE);
    convert_to_rgb(png, info);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (png_get_rowbytes(png, info) != (size_t)3 * width)
        png_error(png, "cannot convert it to RGB");
    if (!picture_new(image, width, height, error))
        return false;
    while (passes--)
        for (unsigned y = 0; y < height; y++)
            png_read_row(png, segcom_image_pixel(image, 0, y), NULL);
    png_read_end(png, NULL);
    return true;
}

static bool read_image(png_structp png, png_infop info, FILE *in, segcom_image *image,
                       segcom_error *error) {
    png_byte signature[8];
    if (fread(signature, sizeof signature, 1, in) != 1 ||
        png_sig_cmp(signature, 0, sizeof signature) != 0)
        return segcom_fail(error, NULL, 0, "%s", ferror(in) ? strerror(errno) : "not a PNG file");
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_read_fn(png, in, read_bytes);
    png_set_sig_bytes(png, sizeof signature);
    /* Skip text, profiles and the like, which can inflate without bound. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    return read_pixels(png, info, image, error);
}

bool picture_read_png(segcom_image *image, const char *path, segcom_error *error) {
    *image = (segcom_image){0};
    FILE *in = fopen(path, "rb");
    if (!in)
        return segcom_fail(error, path, 0, "cannot open: %s", strerror(errno));
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    bool read = info ? read_image(png, info, in, image, error)
                     : segcom_fail(error, NULL, 0, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    (void)fclose(in);
    if (read)
        return true;
    picture_free(image);
    return segcom_fail_at(error, path, 0);
}
