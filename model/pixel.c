/* The SSD1339's pixel formats (section 8.7). A, B and C are the host's colours, before the swap. */
#include "internal.h"

enum { DEPTH_256, DEPTH_65K, DEPTH_262K, DEPTH_262K_OPTION2 };

/* Words in a pixel; in two pixels for the second 16-bit option. */
static const unsigned words_in[] = {
    [SEGCOM_PIXELS_256] = 1,
    [SEGCOM_PIXELS_65K_8] = 2,
    [SEGCOM_PIXELS_65K_16] = 1,
    [SEGCOM_PIXELS_262K_8] = 3,
    [SEGCOM_PIXELS_262K_9] = 2,
    [SEGCOM_PIXELS_262K_16_OPTION1] = 2,
    [SEGCOM_PIXELS_262K_16_OPTION2] = 3,
    [SEGCOM_PIXELS_262K_18] = 1,
};

segcom_pixel_format segcom_model_pixel_format(const segcom_model *m) {
    unsigned depth = m->regs.colour_depth;
    if (!is_colour(m))
        return SEGCOM_PIXELS_MONO;
    if (depth == DEPTH_256)
        return SEGCOM_PIXELS_256;
    if (depth == DEPTH_65K)
        return is_16_bit(m) ? SEGCOM_PIXELS_65K_16 : SEGCOM_PIXELS_65K_8;
    if (m->regs.wide_bus && is_parallel(m))
        return is_16_bit(m) ? SEGCOM_PIXELS_262K_18 : SEGCOM_PIXELS_262K_9;
    if (!is_16_bit(m))
        return SEGCOM_PIXELS_262K_8;
    return depth == DEPTH_262K ? SEGCOM_PIXELS_262K_16_OPTION1 : SEGCOM_PIXELS_262K_16_OPTION2;
}

static uint32_t join(uint32_t c, uint32_t b, uint32_t a) {
    return (c & LEVEL_MAX) << (2 * LEVEL_BITS) | (b & LEVEL_MAX) << LEVEL_BITS | (a & LEVEL_MAX);
}

static uint32_t swapped(const segcom_model *m, uint32_t pixel) {
    return m->regs.colour_swap ? join(level_of(pixel, 0), level_of(pixel, 1), level_of(pixel, 2))
                               : pixel;
}

/* Figures 8-12 and 8-14: the top bit fills the places that are left. */
static uint32_t expand(uint32_t word, unsigned shift, unsigned bits) {
    uint32_t value = (word >> shift) & ((1U << bits) - 1);
    unsigned spare = LEVEL_BITS - bits;
    return value << spare | (value >> (bits - 1) ? (1U << spare) - 1 : 0);
}

uint32_t segcom_pixel_from_65k(const segcom_model *m, uint32_t word) {
    return swapped(m, join(expand(word, 11, 5), word >> 5, expand(word, 0, 5)));
}

/* The place of this word in its group. */
static unsigned count_word(segcom_model *m, segcom_pixel_format format) {
    unsigned index = m->state.pixel_words;
    m->state.pixel_words = index + 1 == words_in[format] ? 0 : index + 1;
    return index;
}

/* True if the word finishes a pixel. */
bool segcom_pixel_from_word(segcom_model *m, uint32_t word, uint32_t *pixel) {
    segcom_pixel_format format = segcom_model_pixel_format(m);
    unsigned index = count_word(m, format);
    uint32_t previous = m->state.pixel;
    uint32_t value = word;
    m->state.pixel = word;
    if (index == 0 && words_in[format] > 1)
        return false;
    switch (format) {
    case SEGCOM_PIXELS_256:
        value = join(expand(word, 5, 3), expand(word, 2, 3), expand(word, 0, 2));
        break;
    case SEGCOM_PIXELS_65K_8:
    case SEGCOM_PIXELS_65K_16:
        *pixel = segcom_pixel_from_65k(
            m, format == SEGCOM_PIXELS_65K_8 ? previous << 8 | (word & 0xFF) : word);
        return true;
    case SEGCOM_PIXELS_262K_8:
        if (index == 1) {
            m->state.pixel = previous << 8 | word;
            return false;
        }
        value = join(previous >> 8, previous, word);
        break;
    case SEGCOM_PIXELS_262K_9:
        value = previous << 9 | word;
        break;
    case SEGCOM_PIXELS_262K_16_OPTION2:
        value =
            index == 1 ? join(previous >> 8, previous, word >> 8) : join(previous, word >> 8, word);
        break;
    case SEGCOM_PIXELS_262K_16_OPTION1:
        value = join(previous, word >> 8, word);
        break;
    default:
        break;
    }
    *pixel = swapped(m, value);
    return true;
}

/* The next word of a read, given the pixel at the pointer. True if the pointer then moves on. */
bool segcom_pixel_to_word(segcom_model *m, uint32_t pixel, uint32_t *word) {
    segcom_pixel_format format = segcom_model_pixel_format(m);
    unsigned index = count_word(m, format);
    pixel = swapped(m, pixel);
    uint32_t a = level_of(pixel, 0);
    uint32_t b = level_of(pixel, 1);
    uint32_t c = level_of(pixel, 2);
    uint32_t rgb565 = (c >> 1) << 11 | b << 5 | a >> 1;
    switch (format) {
    case SEGCOM_PIXELS_256:
        *word = (c >> 3) << 5 | (b >> 3) << 2 | a >> 4;
        break;
    case SEGCOM_PIXELS_65K_8:
        *word = index ? rgb565 & 0xFF : rgb565 >> 8;
        break;
    case SEGCOM_PIXELS_65K_16:
        *word = rgb565;
        break;
    case SEGCOM_PIXELS_262K_8:
        *word = level_of(pixel, 2 - index);
        break;
    case SEGCOM_PIXELS_262K_9:
        *word = index ? pixel & 0x1FF : pixel >> 9;
        break;
    case SEGCOM_PIXELS_262K_16_OPTION1:
        *word = index ? b << 8 | a : c;
        break;
    case SEGCOM_PIXELS_262K_16_OPTION2: {
        const uint32_t words[] = {c << 8 | b, level_of(m->state.pixel, 0) << 8 | c, b << 8 | a};
        *word = words[index];
        m->state.pixel = pixel;
        return index != 1;
    }
    default:
        *word = pixel;
        break;
    }
    return m->state.pixel_words == 0;
}
