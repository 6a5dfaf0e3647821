#include "tb/picture/picture.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

bool picture_format_of(const char *path, picture_format *format, segcom_error *error) {
    static const char *const extensions[] = {
        [PICTURE_PNG] = ".png", [PICTURE_PPM] = ".ppm", [PICTURE_GIF] = ".gif"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < sizeof extensions / sizeof *extensions; i++)
        if (strcasecmp(dot, extensions[i]) == 0) {
            *format = (picture_format)i;
            return true;
        }
    struct stat file;
    *format = PICTURE_PNG;
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
        (stat(path, &file) == 0 && (S_ISFIFO(file.st_mode) || S_ISCHR(file.st_mode))))
        return true;
    return segcom_fail(error, path, 0, "a picture's name must end in .png, .ppm or .gif");
}

bool picture_new(segcom_image *image, unsigned width, unsigned height, segcom_error *error) {
    *image = (segcom_image){width, height, calloc((size_t)width * height, 3)};
    return image->rgb || segcom_fail(error, NULL, 0, "out of memory");
}

void picture_free(segcom_image *image) {
    free(image->rgb);
    *image = (segcom_image){0};
}

bool picture_scale(segcom_image *scaled, const segcom_image *image, unsigned scale,
                   segcom_error *error) {
    if (!picture_new(scaled, image->width * scale, image->height * scale, error))
        return false;
    for (unsigned y = 0; y < scaled->height; y++)
        for (unsigned x = 0; x < scaled->width; x++)
            if (!picture_is_gap(x, scale) && !picture_is_gap(y, scale))
                memcpy(segcom_image_pixel(scaled, x, y),
                       segcom_image_pixel(image, x / scale, y / scale), 3);
    return true;
}

void picture_write_ppm(FILE *out, const segcom_image *image) {
    (void)fprintf(out, "P6\n%u %u\n255\n", image->width, image->height);
    (void)fwrite(image->rgb, 1, segcom_image_bytes(image), out);
}
