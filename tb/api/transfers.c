/* The transfer level. */
#include "tb/api/oled.h"

enum { LAST_I2C_ADDRESS = 0x7F };

static segcom_oled_status check_buffer(segcom_oled *oled, const void *buffer, size_t count) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    if (buffer || !count)
        return oled_ran(oled);
    segcom_fail(&oled->error, NULL, 0, "the buffer is NULL");
    return SEGCOM_OLED_BAD_ARGUMENT;
}

static segcom_oled_status check_bus(segcom_oled *oled, segcom_bus needed) {
    segcom_bus bus = oled->sim->config.bus;
    if (bus == needed)
        return SEGCOM_OLED_OK;
    return oled_fail(oled, SEGCOM_OLED_UNSUPPORTED, "this call is for %s, and the chip is on %s",
                     segcom_bus_name(needed), segcom_bus_name(bus));
}

static bool caller_holds_cs(const segcom_oled *oled) {
    return oled->sim->config.bus != SEGCOM_BUS_I2C && !(oled->sim->pins & SEGCOM_PIN_CS);
}

static segcom_oled_status end_burst(segcom_oled *oled, bool hold) {
    if (hold)
        segcom_host_hold(&oled->host);
    else
        segcom_host_end(&oled->host);
    return oled_ran(oled);
}

/* From `bytes`, or else from `words`. */
static segcom_oled_status write_burst(segcom_oled *oled, segcom_access access, const uint8_t *bytes,
                                      const uint32_t *words, size_t count) {
    if (!count)
        return SEGCOM_OLED_OK;
    bool hold = caller_holds_cs(oled);
    segcom_host_begin(&oled->host, access);
    for (size_t i = 0; i < count; i++)
        segcom_host_write_next(&oled->host, bytes ? bytes[i] : words[i], i + 1 == count);
    return end_burst(oled, hold);
}

segcom_oled_status segcom_oled_command(segcom_oled *oled, const uint8_t *bytes, size_t count) {
    segcom_oled_status status = check_buffer(oled, bytes, count);
    return status ? status : write_burst(oled, SEGCOM_WRITE_COMMAND, bytes, NULL, count);
}

segcom_oled_status segcom_oled_data(segcom_oled *oled, const uint8_t *bytes, size_t count) {
    segcom_oled_status status = check_buffer(oled, bytes, count);
    return status ? status : write_burst(oled, SEGCOM_WRITE_DATA, bytes, NULL, count);
}

segcom_oled_status segcom_oled_data_words(segcom_oled *oled, const uint32_t *words, size_t count) {
    segcom_oled_status status = check_buffer(oled, words, count);
    if (status)
        return status;
    unsigned bits = segcom_bus_bits(oled->sim->config.chip, oled->sim->config.bus);
    for (size_t i = 0; i < count; i++)
        if (words[i] >> bits)
            return oled_fail(oled, SEGCOM_OLED_BAD_ARGUMENT,
                             "word %zu is %Xh, and this bus has %u bits", i, (unsigned)words[i],
                             bits);
    return write_burst(oled, SEGCOM_WRITE_DATA, NULL, words, count);
}

segcom_oled_status segcom_oled_spi_write(segcom_oled *oled, const uint8_t *bytes, size_t count) {
    segcom_oled_status status = oled ? check_bus(oled, SEGCOM_BUS_SPI4) : SEGCOM_OLED_BAD_ARGUMENT;
    if (status)
        return status;
    return oled->sim->pins & SEGCOM_PIN_DC ? segcom_oled_data(oled, bytes, count)
                                           : segcom_oled_command(oled, bytes, count);
}

/* On success the transaction is open. */
static segcom_oled_status address_chip(segcom_oled *oled, unsigned address, bool read,
                                       const void *buffer, size_t count) {
    segcom_oled_status status = check_buffer(oled, buffer, count);
    if (!status)
        status = check_bus(oled, SEGCOM_BUS_I2C);
    if (status)
        return status;
    if (address > LAST_I2C_ADDRESS)
        return oled_fail(oled, SEGCOM_OLED_BAD_ARGUMENT, "the address %Xh has more than 7 bits",
                         address);
    if (read && !count)
        return oled_fail(oled, SEGCOM_OLED_BAD_ARGUMENT, "an I2C read takes at least one byte");
    segcom_host_begin_i2c(&oled->host, address, read);
    if (oled->host.acks)
        return SEGCOM_OLED_OK;
    segcom_host_end(&oled->host);
    return oled_fail(oled, SEGCOM_OLED_NACK, "no ACK at %02Xh; the chip is strapped for %02Xh%s",
                     address, SEGCOM_I2C_ADDRESS + (unsigned)oled->sim->config.sa0,
                     oled->sim->pins & SEGCOM_PIN_RES ? "" : ", and RES# is low");
}

segcom_oled_status segcom_oled_i2c_write(segcom_oled *oled, unsigned address, const uint8_t *bytes,
                                         size_t count) {
    segcom_oled_status status = address_chip(oled, address, false, bytes, count);
    if (status)
        return status;
    for (size_t i = 0; i < count; i++)
        segcom_host_write_next(&oled->host, bytes[i], i + 1 == count);
    return end_burst(oled, false);
}

segcom_oled_status segcom_oled_i2c_read(segcom_oled *oled, unsigned address, uint8_t *bytes,
                                        size_t count) {
    segcom_oled_status status = address_chip(oled, address, true, bytes, count);
    if (status)
        return status;
    for (size_t i = 0; i < count; i++) {
        uint32_t word = 0;
        segcom_host_read(&oled->host, i + 1 == count, &word);
        bytes[i] = (uint8_t)word;
    }
    return end_burst(oled, false);
}

static segcom_oled_status read_burst(segcom_oled *oled, segcom_access access, uint32_t *words,
                                     size_t count) {
    const segcom_sim_config *config = &oled->sim->config;
    if (!segcom_check_access(config->chip, config->bus, access, &oled->error))
        return SEGCOM_OLED_UNSUPPORTED;
    if (!count)
        return SEGCOM_OLED_OK;
    bool hold = caller_holds_cs(oled);
    segcom_host_begin(&oled->host, access);
    for (size_t i = 0; i < count; i++)
        segcom_host_read(&oled->host, i + 1 == count, &words[i]);
    return end_burst(oled, hold);
}

segcom_oled_status segcom_oled_read(segcom_oled *oled, uint32_t *words, size_t count) {
    segcom_oled_status status = check_buffer(oled, words, count);
    return status ? status : read_burst(oled, SEGCOM_READ_DATA, words, count);
}

segcom_oled_status segcom_oled_read_status(segcom_oled *oled, uint8_t *status) {
    uint32_t word = 0;
    segcom_oled_status result = check_buffer(oled, status, 1);
    if (!result)
        result = read_burst(oled, SEGCOM_READ_STATUS, &word, 1);
    if (!result)
        *status = (uint8_t)word;
    return result;
}

segcom_oled_status segcom_oled_reset(segcom_oled *oled) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    segcom_host_reset(&oled->host, SEGCOM_RESET_PULSE);
    return oled_ran(oled);
}

segcom_oled_status segcom_oled_set_bus_speed(segcom_oled *oled, uint32_t hz) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    if (hz && (hz < SEGCOM_SLOWEST_SPEED || hz > SEGCOM_FASTEST_SPEED))
        return oled_fail(oled, SEGCOM_OLED_BAD_ARGUMENT, "a bus speed is from 10 Hz to 1 GHz");
    const segcom_sim_config *config = &oled->sim->config;
    uint32_t needed = segcom_clk_for_speed(config->chip, config->bus, hz);
    if (needed > config->clk_khz)
        return oled_fail(oled, SEGCOM_OLED_UNSUPPORTED,
                         "that speed needs a clk of %g MHz, and this one is %g MHz", needed / 1e3,
                         config->clk_khz / 1e3);
    oled->host.speed = hz;
    return SEGCOM_OLED_OK;
}
