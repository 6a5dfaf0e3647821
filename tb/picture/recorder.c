#include "tb/picture/recorder.h"

#include <stdlib.h>

#include "tb/picture/animation.h"
#include "tb/util/outfile.h"

struct recorder {
    segcom_outfile file;
    picture_format format;
    unsigned scale;
    animation *gif; /* from the first whole frame on */
    bool failed;
    segcom_error failure;
};

recorder *recorder_open(const char *path, unsigned scale, segcom_error *error) {
    if (scale < 1 || scale > PICTURE_MAX_SCALE) {
        segcom_fail(error, NULL, 0, "the scale must be from 1 to %d", PICTURE_MAX_SCALE);
        return NULL;
    }
    recorder *opened = calloc(1, sizeof *opened);
    if (!opened) {
        segcom_fail(error, path, 0, "out of memory");
        return NULL;
    }
    opened->scale = scale;
    if (picture_format_of(path, &opened->format, error) &&
        segcom_outfile_open(&opened->file, path, error))
        return opened;
    free(opened);
    return NULL;
}

static bool animate(recorder *recorder, const segcom_image *image, uint64_t time_ns) {
    if (recorder->gif)
        return animation_show(recorder->gif, image, time_ns, &recorder->failure);
    recorder->gif =
        animation_open(recorder->file.stream, image, recorder->scale, time_ns, &recorder->failure);
    return recorder->gif != NULL;
}

void recorder_event(recorder *recorder, segcom_glass *glass, uint64_t time_ns) {
    if (recorder && recorder->format == PICTURE_GIF && !recorder->failed && glass->frames)
        recorder->failed = !animate(recorder, segcom_glass_picture(glass), time_ns);
}

static bool write_still(recorder *recorder, const segcom_image *image) {
    segcom_image scaled;
    bool written = picture_scale(&scaled, image, recorder->scale, &recorder->failure);
    if (written && recorder->format == PICTURE_PPM)
        picture_write_ppm(recorder->file.stream, &scaled);
    else if (written)
        written = picture_write_png(recorder->file.stream, &scaled, &recorder->failure);
    picture_free(&scaled);
    return written;
}

static bool write_ending(recorder *recorder, const segcom_image *image, uint64_t time_ns) {
    if (recorder->format != PICTURE_GIF)
        return write_still(recorder, image);
    return !recorder->failed && animate(recorder, image, time_ns) &&
           animation_finish(recorder->gif, time_ns, &recorder->failure);
}

bool recorder_finish(recorder *recorder, segcom_glass *glass, uint64_t time_ns,
                     segcom_error *error) {
    if (!recorder)
        return true;
    bool written = write_ending(recorder, segcom_glass_picture(glass), time_ns)
                       ? segcom_outfile_commit(&recorder->file, error)
                       : segcom_fail(error, recorder->file.path, 0, "%s", recorder->failure.cause);
    recorder_discard(recorder);
    return written;
}

void recorder_discard(recorder *recorder) {
    if (!recorder)
        return;
    animation_free(recorder->gif);
    segcom_outfile_discard(&recorder->file);
    free(recorder);
}
