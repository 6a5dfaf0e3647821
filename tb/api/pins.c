/* The pin level. The public names and layout are frozen, and the model's are not. */
#include <string.h>

#include "tb/api/oled.h"

enum {
    SERIAL_PINS = SEGCOM_OLED_PIN_SCLK | SEGCOM_OLED_PIN_SDIN,
    PLAIN_PINS = SEGCOM_OLED_PIN_SCLK - 1
};

#define SAME_PIN(name) ((int)SEGCOM_OLED_PIN_##name == (int)SEGCOM_PIN_##name)
_Static_assert(SAME_PIN(D) && SAME_PIN(CS) && SAME_PIN(DC) && SAME_PIN(RW) && SAME_PIN(E) &&
                   SAME_PIN(RES) && SAME_PIN(CL) && SAME_PIN(CS2),
               "chip_pins must translate a pin that has moved");

static segcom_pins chip_pins(const segcom_sim_config *config, uint32_t pins) {
    return (pins & PLAIN_PINS) |
           (pins & SEGCOM_OLED_PIN_SCLK ? segcom_serial_clock(config->chip, config->bus) : 0) |
           (pins & SEGCOM_OLED_PIN_SDIN ? segcom_serial_data(config->chip, config->bus) : 0);
}

segcom_oled_status segcom_oled_set_pins(segcom_oled *oled, uint32_t mask, uint32_t levels) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    const segcom_sim_config *config = &oled->sim->config;
    uint32_t unknown = mask & ~(uint32_t)(PLAIN_PINS | SERIAL_PINS);
    if (unknown)
        return oled_fail(oled, SEGCOM_OLED_BAD_ARGUMENT, "the mask's bits %Xh are not pins",
                         (unsigned)unknown);
    if (mask & SERIAL_PINS && segcom_bus_is_parallel(config->bus))
        return oled_fail(oled, SEGCOM_OLED_UNSUPPORTED, "%s has no serial clock or data",
                         segcom_bus_name(config->bus));
    segcom_sim_set_pins(oled->sim, chip_pins(config, mask), chip_pins(config, mask & levels));
    return SEGCOM_OLED_OK;
}

segcom_oled_status segcom_oled_advance(segcom_oled *oled, uint64_t clocks) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    segcom_sim *sim = oled->sim;
    uint32_t clk_khz = sim->config.clk_khz;
    segcom_oled_status status = oled_check_time(oled, clocks, (double)SEGCOM_MS / clk_khz);
    if (!status && clocks)
        segcom_sim_advance_to(sim, segcom_clock_time(clk_khz, sim->model.clock + clocks));
    return status;
}

segcom_oled_status segcom_oled_tick(segcom_oled *oled) {
    return segcom_oled_advance(oled, 1);
}

segcom_oled_status segcom_oled_run_cl(segcom_oled *oled, uint32_t hz) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    const segcom_sim_config *config = &oled->sim->config;
    if (!config->external_clock)
        return oled_fail(oled, SEGCOM_OLED_UNSUPPORTED,
                         "CL is ignored without SEGCOM_OLED_EXTERNAL_CLOCK");
    if (hz > config->clk_khz * 500)
        return oled_fail(oled, SEGCOM_OLED_UNSUPPORTED, "CL can be at most half of clk: %g MHz",
                         config->clk_khz / 2e3);
    segcom_sim_run_cl(oled->sim, hz);
    return SEGCOM_OLED_OK;
}

static bool sda_is_high(const segcom_sim *sim) {
    const segcom_pinout *pinout = sim->config.chip->pinout;
    return sim->config.bus == SEGCOM_BUS_I2C && sim->pins & pinout->sda_in &&
           !(sim->out->d_oe & pinout->sda_out);
}

#define COPY(member) memcpy(&to->member, &from->member, sizeof to->member)

const segcom_oled_outputs *segcom_oled_get_outputs(segcom_oled *oled) {
    if (!oled)
        return NULL;
    const segcom_outputs *from = oled->sim->out;
    segcom_oled_outputs *to = &oled->outputs;
    to->clocks = oled->sim->model.clock;
    to->sda = sda_is_high(oled->sim);
    COPY(d), COPY(d_oe);
    COPY(seg_precharge), COPY(seg_drive), COPY(com_select), COPY(seg_oe), COPY(com_oe);
    COPY(on), COPY(busy), COPY(osc), COPY(dclk), COPY(row), COPY(frame), COPY(phase);
    COPY(scan_valid), COPY(scan_com), COPY(scan_seg), COPY(scan_banked), COPY(scan_width);
    COPY(contrast), COPY(precharge), COPY(master_current), COPY(brightness), COPY(banked);
    COPY(full_range), COPY(vcomh), COPY(osc_code), COPY(dcdc), COPY(supply), COPY(power_save);
    COPY(gpio), COPY(gpio_oe), COPY(gpio_ie);
    return to;
}
