/* The glass: its picture and its frame. */
#include <string.h>

#include "tb/api/oled.h"
#include "tb/api/plain_png.h"
#include "tb/picture/picture.h"
#include "tb/util/outfile.h"

/* Brings oled->image up to date, but not for each pixel of a picture that is read one by one. */
static segcom_oled_status look(segcom_oled *oled) {
    segcom_oled_status status = oled_settle(oled);
    if (!status && (!oled->image || oled->image_clock != oled->sim->model.clock)) {
        oled->image = segcom_glass_picture(&oled->sim->glass);
        oled->image_clock = oled->sim->model.clock;
    }
    return status;
}

const segcom_oled_picture *segcom_oled_get_picture(segcom_oled *oled) {
    if (look(oled))
        return NULL;
    memcpy(oled->rgb, oled->image->rgb, segcom_image_bytes(oled->image));
    oled->picture = (segcom_oled_picture){oled->image->width, oled->image->height, oled->rgb};
    return &oled->picture;
}

int32_t segcom_oled_pixel(segcom_oled *oled, unsigned x, unsigned y) {
    if (!oled)
        return -1;
    const segcom_panel *panel = segcom_glass_panel(&oled->sim->glass);
    if (x >= panel->width || y >= panel->height) {
        oled_fail(oled, SEGCOM_OLED_BAD_ARGUMENT, "pixel %u,%u is off the %ux%u panel", x, y,
                  panel->width, panel->height);
        return -1;
    }
    if (look(oled))
        return -1;
    const uint8_t *rgb = segcom_image_pixel(oled->image, x, y);
    return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static bool write_file(const char *path, picture_format format, const segcom_image *image,
                       segcom_error *error) {
    segcom_outfile file;
    if (!segcom_outfile_open(&file, path, error))
        return false;
    if (format == PICTURE_PPM)
        picture_write_ppm(file.stream, image);
    else
        plain_png_write(file.stream, image);
    return segcom_outfile_commit(&file, error);
}

segcom_oled_status segcom_oled_save(segcom_oled *oled, const char *path, unsigned scale) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    picture_format format = PICTURE_PNG;
    if (!path || !picture_format_of(path, &format, NULL) || format == PICTURE_GIF)
        return oled_fail(oled, SEGCOM_OLED_BAD_ARGUMENT,
                         "a picture's name must end in .png or .ppm");
    if (scale < 1 || scale > PICTURE_MAX_SCALE)
        return oled_fail(oled, SEGCOM_OLED_BAD_ARGUMENT, "the scale must be from 1 to %d",
                         PICTURE_MAX_SCALE);
    segcom_oled_status status = look(oled);
    if (status)
        return status;
    segcom_image scaled;
    if (!picture_scale(&scaled, oled->image, scale, &oled->error))
        return SEGCOM_OLED_NO_MEMORY;
    if (!write_file(path, format, &scaled, &oled->error))
        status = oled_fail(oled, SEGCOM_OLED_CANNOT_WRITE, "%s: %s", path, oled->error.cause);
    picture_free(&scaled);
    return status;
}

const segcom_oled_frame *segcom_oled_get_frame(segcom_oled *oled) {
    if (oled_settle(oled))
        return NULL;
    const segcom_frame *frame = segcom_glass_frame(&oled->sim->glass);
    if (!frame) {
        oled_fail(oled, SEGCOM_OLED_NO_FRAME, "there is no frame: %s",
                  oled->sim->out->on ? "CL has stopped" : "the display is off");
        return NULL;
    }
    oled->frame = (segcom_oled_frame){.hz = frame->hz,
                                      .formula_hz = segcom_sim_formula_hz(oled->sim),
                                      .osc_clocks = frame->osc_clocks,
                                      .phase1 = frame->phase1,
                                      .phase2 = frame->phase2,
                                      .phase3 = frame->phase3,
                                      .divide = frame->divide,
                                      .rows = frame->rows};
    return &oled->frame;
}
