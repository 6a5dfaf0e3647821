/* Each row is a stored block (RFC 1951, section 3.2.4) of one zlib stream (RFC 1950). */
#include "tb/api/plain_png.h"

#define CRC_POLYNOMIAL UINT32_C(0xEDB88320)
enum { ADLER_MODULUS = 65521, BLOCK_HEADER = 5, ZLIB_HEADER_AND_SUM = 6 };

typedef struct {
    FILE *out;
    uint32_t crc, adler_low, adler_high;
} writer;

static void put(writer *w, const void *bytes, size_t count) {
    (void)fwrite(bytes, 1, count, w->out);
    for (size_t i = 0; i < count; i++) {
        w->crc ^= ((const uint8_t *)bytes)[i];
        for (unsigned bit = 0; bit < 8; bit++)
            w->crc = w->crc >> 1 ^ (w->crc & 1 ? CRC_POLYNOMIAL : 0);
    }
}

static void put_number(writer *w, uint32_t n) {
    put(w, (uint8_t[]){(uint8_t)(n >> 24), (uint8_t)(n >> 16), (uint8_t)(n >> 8), (uint8_t)n}, 4);
}

static void put_summed(writer *w, const uint8_t *bytes, size_t count) {
    put(w, bytes, count);
    for (size_t i = 0; i < count; i++) {
        w->adler_low = (w->adler_low + bytes[i]) % ADLER_MODULUS;
        w->adler_high = (w->adler_high + w->adler_low) % ADLER_MODULUS;
    }
}

static void begin_chunk(writer *w, const char *type, uint32_t length) {
    put_number(w, length);
    w->crc = UINT32_MAX;
    put(w, type, 4);
}

static void end_chunk(writer *w) {
    put_number(w, ~w->crc);
}

void plain_png_write(FILE *out, const segcom_image *image) {
    static const uint8_t eight_bit_rgb[] = {8, 2, 0, 0, 0}, zlib_header[] = {0x78, 0x01};
    static const uint8_t no_filter = 0;
    writer w = {.out = out, .adler_low = 1};
    put(&w, "\x89PNG\r\n\x1A\n", 8);
    begin_chunk(&w, "IHDR", 8 + sizeof eight_bit_rgb);
    put_number(&w, image->width);
    put_number(&w, image->height);
    put(&w, eight_bit_rgb, sizeof eight_bit_rgb);
    end_chunk(&w);

    uint32_t row = 1 + 3 * image->width;
    uint8_t low = (uint8_t)row, high = (uint8_t)(row >> 8);
    begin_chunk(&w, "IDAT", ZLIB_HEADER_AND_SUM + image->height * (BLOCK_HEADER + row));
    put(&w, zlib_header, sizeof zlib_header);
    for (unsigned y = 0; y < image->height; y++) {
        uint8_t last = y + 1 == image->height;
        put(&w, (uint8_t[]){last, low, high, (uint8_t)~low, (uint8_t)~high}, BLOCK_HEADER);
        put_summed(&w, &no_filter, 1);
        put_summed(&w, segcom_image_pixel(image, 0, y), row - 1);
    }
    put_number(&w, w.adler_high << 16 | w.adler_low);
    end_chunk(&w);

    begin_chunk(&w, "IEND", 0);
    end_chunk(&w);
}
