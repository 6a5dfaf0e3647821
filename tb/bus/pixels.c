#include "tb/bus/pixels.h"

enum {
    SET_PAGE = 0xB0,
    SET_COLUMN_HIGH = 0x10,
    SET_FORMAT = 0xA0,
    FORMAT_262K = 0x80,
    WRITE_RAM = 0x5C,
    PAGE_ROWS = 8
};

static void send(segcom_host *host, segcom_access access, const uint8_t *bytes, size_t count) {
    segcom_host_begin(host, access);
    for (size_t i = 0; i < count; i++)
        segcom_host_write(host, bytes[i]);
    segcom_host_end(host);
}

static void point_at(segcom_host *host, unsigned page, unsigned column) {
    uint8_t commands[] = {(uint8_t)(SET_PAGE | (page & 0xF)), (uint8_t)(column & 0xF),
                          (uint8_t)(SET_COLUMN_HIGH | column >> 4)};
    send(host, SEGCOM_WRITE_COMMAND, commands, sizeof commands);
}

static uint32_t page_byte(const segcom_image *image, unsigned x, unsigned page) {
    uint32_t byte = 0;
    for (unsigned bit = 0; bit < PAGE_ROWS && page * PAGE_ROWS + bit < image->height; bit++) {
        const uint8_t *rgb = segcom_image_pixel(image, x, page * PAGE_ROWS + bit);
        byte |= (uint32_t)((rgb[0] | rgb[1] | rgb[2]) >> 7) << bit;
    }
    return byte;
}

static void write_mono(segcom_host *host, const segcom_image *image) {
    const segcom_registers start = host->sim->model.regs;
    unsigned pages = (image->height + PAGE_ROWS - 1) / PAGE_ROWS;
    segcom_host_begin(host, SEGCOM_WRITE_DATA);
    for (unsigned i = 0; i < pages * image->width; i++) {
        bool vertical = start.addressing == SEGCOM_ADDRESS_VERTICAL;
        unsigned x = vertical ? i / pages : i % image->width;
        unsigned page = vertical ? i % pages : i / image->width;
        if (start.addressing == SEGCOM_ADDRESS_PAGE && page && !x) {
            segcom_host_end(host);
            point_at(host, start.row + page, start.column);
            segcom_host_begin(host, SEGCOM_WRITE_DATA);
        }
        bool ends_burst = start.addressing == SEGCOM_ADDRESS_PAGE ? x + 1 == image->width
                                                                  : i + 1 == pages * image->width;
        segcom_host_write_next(host, page_byte(image, x, page), ends_burst);
    }
    segcom_host_end(host);
}

/* A pixel's bits, colour C first, are cut into words from the top (SSD1339 section 8.7). */
static const struct packing {
    unsigned colour_bits[SEGCOM_COLOURS]; /* A, B, C */
    unsigned slot_bits;                   /* each colour is padded to this, if it is not 0 */
    unsigned lead_bits, word_bits;
} packings[] = {
    [SEGCOM_PIXELS_256] = {{2, 3, 3}, 0, 0, 8},
    [SEGCOM_PIXELS_65K_8] = {{5, 6, 5}, 0, 0, 8},
    [SEGCOM_PIXELS_65K_16] = {{5, 6, 5}, 0, 0, 16},
    [SEGCOM_PIXELS_262K_8] = {{6, 6, 6}, 8, 0, 8},
    [SEGCOM_PIXELS_262K_9] = {{6, 6, 6}, 0, 0, 9},
    [SEGCOM_PIXELS_262K_16_OPTION1] = {{6, 6, 6}, 8, 8, 16},
    [SEGCOM_PIXELS_262K_16_OPTION2] = {{6, 6, 6}, 8, 0, 16},
    [SEGCOM_PIXELS_262K_18] = {{6, 6, 6}, 0, 0, 18},
};

static void write_colour(segcom_host *host, const segcom_image *image) {
    const segcom_model *model = &host->sim->model;
    const struct packing *packing = &packings[segcom_model_pixel_format(model)];
    bool vertical = model->regs.addressing == SEGCOM_ADDRESS_VERTICAL;
    uint32_t word_mask = (1U << packing->word_bits) - 1;
    uint64_t bits = 0;
    unsigned count = 0;
    segcom_host_begin(host, SEGCOM_WRITE_DATA);
    for (unsigned i = 0; i < image->width * image->height; i++) {
        const uint8_t *rgb = vertical
                                 ? segcom_image_pixel(image, i / image->height, i % image->height)
                                 : segcom_image_pixel(image, i % image->width, i / image->width);
        bits <<= packing->lead_bits;
        count += packing->lead_bits;
        for (unsigned colour = SEGCOM_COLOURS; colour--;) {
            unsigned kept = packing->colour_bits[colour];
            unsigned slot = packing->slot_bits ? packing->slot_bits : kept;
            bits = bits << slot | (unsigned)rgb[colour] >> (8 - kept);
            count += slot;
        }
        for (; count >= packing->word_bits; count -= packing->word_bits)
            segcom_host_write_next(host,
                                   (uint32_t)(bits >> (count - packing->word_bits)) & word_mask,
                                   i + 1 == image->width * image->height);
    }
    if (count) /* an odd pixel in the second 16-bit option */
        segcom_host_write(host, (uint32_t)(bits << (packing->word_bits - count)) & word_mask);
    segcom_host_end(host);
}

void segcom_host_write_image(segcom_host *host, const segcom_image *image) {
    segcom_sim_land(host->sim);
    if (host->sim->config.chip->colours > 1)
        write_colour(host, image);
    else
        write_mono(host, image);
}

static void write_mono_noise(segcom_host *host) {
    const segcom_model *model = &host->sim->model;
    const segcom_chip *chip = model->config.chip;
    unsigned columns = model->ls ? SEGCOM_MAX_SEGS : chip->segs;
    for (unsigned page = 0; page < chip->coms / PAGE_ROWS + chip->icon_row; page++) {
        uint8_t bytes[SEGCOM_MAX_SEGS];
        for (unsigned column = 0; column < columns; column++)
            bytes[column] = (uint8_t)segcom_rng_next(&host->rng);
        point_at(host, page, 0);
        send(host, SEGCOM_WRITE_DATA, bytes, columns);
    }
}

static void write_colour_noise(segcom_host *host) {
    const segcom_chip *chip = host->sim->config.chip;
    uint8_t rgb[3 * SEGCOM_MAX_SEGS] = {0};
    send(host, SEGCOM_WRITE_COMMAND, &(uint8_t){SET_FORMAT}, 1);
    send(host, SEGCOM_WRITE_DATA, &(uint8_t){FORMAT_262K}, 1);
    send(host, SEGCOM_WRITE_COMMAND, &(uint8_t){WRITE_RAM}, 1);
    for (unsigned row = 0; row < chip->coms; row++) {
        for (unsigned i = 0; i < 3 * chip->segs; i++)
            rgb[i] = (uint8_t)segcom_rng_next(&host->rng);
        segcom_host_write_image(host, &(segcom_image){chip->segs, 1, rgb});
    }
}

void segcom_host_write_noise(segcom_sim *sim, uint64_t seed) {
    segcom_host host = segcom_host_on(sim);
    host.rng = (segcom_rng){seed};
    segcom_sim_hide(sim, true);
    segcom_host_reset(&host, SEGCOM_RESET_PULSE);
    if (sim->config.chip->colours > 1)
        write_colour_noise(&host);
    else
        write_mono_noise(&host);
    segcom_sim_land(sim);
    segcom_host_reset(&host, SEGCOM_RESET_PULSE);
    segcom_sim_hide(sim, false);
}
