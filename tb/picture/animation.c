#include "tb/picture/animation.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "tb/picture/palette.h"

enum { TICK_NS = 10000000, LEAST_TICKS = 2, LAST_TICKS = 100, MOST_TICKS = UINT16_MAX };

typedef struct {
    unsigned left, top, right, bottom; /* the last two are just outside */
} box;

struct animation {
    GifFileType *file;
    unsigned scale;
    uint64_t start_ns;
    bool any_written;
    segcom_image written; /* what a viewer shows so far */
    segcom_image pending; /* waits to learn how long it lasts */
    uint64_t pending_tick;
    GifPixelType line[];
};

static int write_bytes(GifFileType *file, const GifByteType *bytes, int size) {
    (void)fwrite(bytes, 1, (size_t)size, file->UserData);
    return size;
}

static bool fail(int code, segcom_error *error) {
    const char *cause = GifErrorString(code);
    return segcom_fail(error, NULL, 0, "GIF: %s", cause ? cause : "out of memory");
}

static bool write_header(animation *gif) {
    static const char application[] = "NETSCAPE2.0";
    static const GifByteType loop_for_ever[] = {1, 0, 0};
    EGifSetGifVersion(gif->file, true);
    return EGifPutScreenDesc(gif->file, (int)(gif->pending.width * gif->scale),
                             (int)(gif->pending.height * gif->scale), 8, 0, NULL) &&
           EGifPutExtensionLeader(gif->file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif->file, sizeof application - 1, application) &&
           EGifPutExtensionBlock(gif->file, sizeof loop_for_ever, loop_for_ever) &&
           EGifPutExtensionTrailer(gif->file);
}

animation *animation_open(FILE *out, const segcom_image *first, unsigned scale, uint64_t time_ns,
                          segcom_error *error) {
    int code = E_GIF_ERR_NOT_ENOUGH_MEM;
    animation *gif = calloc(1, sizeof *gif + (size_t)first->width * scale);
    if (gif && picture_new(&gif->written, first->width, first->height, error) &&
        picture_new(&gif->pending, first->width, first->height, error)) {
        memcpy(gif->pending.rgb, first->rgb, segcom_image_bytes(first));
        gif->scale = scale;
        gif->start_ns = time_ns;
        gif->file = EGifOpen(out, write_bytes, &code);
        if (gif->file && write_header(gif))
            return gif;
    }
    fail(gif && gif->file ? gif->file->Error : code, error);
    animation_free(gif);
    return NULL;
}

void animation_free(animation *gif) {
    if (!gif)
        return;
    if (gif->file)
        (void)EGifCloseFile(gif->file, NULL);
    picture_free(&gif->written);
    picture_free(&gif->pending);
    free(gif);
}

/* Around the pixels that need writing; never empty, as a GIF's pictures cannot be. */
static box changed_box(const animation *gif) {
    const segcom_image *image = &gif->pending;
    box changed = {image->width, image->height, 0, 0};
    for (unsigned y = 0; y < image->height; y++)
        for (unsigned x = 0; x < image->width; x++) {
            if (gif->any_written && memcmp(segcom_image_pixel(image, x, y),
                                           segcom_image_pixel(&gif->written, x, y), 3) == 0)
                continue;
            changed.left = x < changed.left ? x : changed.left;
            changed.top = y < changed.top ? y : changed.top;
            changed.right = x >= changed.right ? x + 1 : changed.right;
            changed.bottom = y + 1;
        }
    return changed.bottom ? changed : (box){0, 0, 1, 1};
}

static bool write_descriptor(animation *gif, box area, const palette *colours, int ticks) {
    GifColorType table[PALETTE_SIZE] = {{0}};
    for (unsigned i = 0; i < colours->count; i++)
        table[i] = (GifColorType){colours->rgb[i][0], colours->rgb[i][1], colours->rgb[i][2]};
    int bits = GifBitSize((int)colours->count);
    ColorMapObject map = {.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = table};
    GraphicsControlBlock control = {DISPOSE_DO_NOT, false, ticks, NO_TRANSPARENT_COLOR};
    GifByteType extension[4];
    int length = (int)EGifGCBToExtension(&control, extension);
    return EGifPutExtension(gif->file, GRAPHICS_EXT_FUNC_CODE, length, extension) &&
           EGifPutImageDesc(gif->file, (int)(area.left * gif->scale), (int)(area.top * gif->scale),
                            (int)((area.right - area.left) * gif->scale),
                            (int)((area.bottom - area.top) * gif->scale), false, &map);
}

static bool write_pixels(animation *gif, box area, const palette *colours) {
    unsigned scale = gif->scale;
    unsigned width = (area.right - area.left) * scale;
    for (unsigned y = area.top * scale; y < area.bottom * scale; y++) {
        const uint8_t *row = colours->indices + (size_t)(y / scale) * gif->pending.width;
        for (unsigned x = 0; x < width; x++) {
            bool gap = picture_is_gap(x, scale) || picture_is_gap(y, scale);
            gif->line[x] = gap ? PALETTE_BLACK : row[area.left + x / scale];
        }
        if (!EGifPutLine(gif->file, gif->line, (int)width))
            return false;
    }
    return true;
}

static bool write_pending(animation *gif, uint64_t ticks, segcom_error *error) {
    palette colours;
    if (!palette_make(&colours, &gif->pending, error))
        return false;
    bool written = true;
    while (written && ticks) {
        uint64_t part = ticks <= MOST_TICKS ? ticks : MOST_TICKS - LEAST_TICKS;
        box area = changed_box(gif);
        written =
            write_descriptor(gif, area, &colours, (int)part) && write_pixels(gif, area, &colours);
        memcpy(gif->written.rgb, gif->pending.rgb, segcom_image_bytes(&gif->pending));
        gif->any_written = true;
        gif->pending_tick += part;
        ticks -= part;
    }
    palette_free(&colours);
    return written || fail(gif->file->Error, error);
}

static uint64_t pending_ticks(const animation *gif, uint64_t time_ns) {
    uint64_t tick = time_ns > gif->start_ns ? (time_ns - gif->start_ns + TICK_NS / 2) / TICK_NS : 0;
    return tick > gif->pending_tick ? tick - gif->pending_tick : 0;
}

bool animation_show(animation *gif, const segcom_image *image, uint64_t time_ns,
                    segcom_error *error) {
    if (image->width != gif->pending.width || image->height != gif->pending.height)
        return segcom_fail(error, NULL, 0, "the panel changed size, which a GIF cannot show");
    if (memcmp(image->rgb, gif->pending.rgb, segcom_image_bytes(image)) == 0)
        return true;
    uint64_t ticks = pending_ticks(gif, time_ns);
    if (ticks >= LEAST_TICKS && !write_pending(gif, ticks, error))
        return false;
    memcpy(gif->pending.rgb, image->rgb, segcom_image_bytes(image));
    return true;
}

bool animation_finish(animation *gif, uint64_t time_ns, segcom_error *error) {
    uint64_t ticks = pending_ticks(gif, time_ns);
    if (!write_pending(gif, ticks > LAST_TICKS ? ticks : LAST_TICKS, error))
        return false;
    int code = 0;
    int closed = EGifCloseFile(gif->file, &code);
    gif->file = NULL;
    return closed || fail(code, error);
}
