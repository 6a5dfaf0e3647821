/* Opening and closing, errors, and time. */
#include "tb/api/oled.h"

#include <stdlib.h>
#include <string.h>

#include "tb/bus/pixels.h"

enum { KNOWN_FLAGS = 2 * SEGCOM_OLED_NOISE - 1 };

/* As of libsegcom.so.0's first release; a caller's struct is never smaller. */
#define LEAST_OPTIONS_SIZE (offsetof(segcom_oled_options, noise_seed) + sizeof(uint32_t))
enum { MOST_OPTIONS_SIZE = 1024 };

static _Thread_local segcom_error open_error;

segcom_oled_status oled_fail(segcom_oled *oled, segcom_oled_status status, const char *format,
                             ...) {
    va_list arguments;
    va_start(arguments, format);
    segcom_vfail(&oled->error, NULL, 0, format, arguments);
    va_end(arguments);
    return status;
}

/* A caller built with a newer header is served as long as it leaves the newer members 0. */
static bool read_options(segcom_oled_options *options, const segcom_oled_options *given,
                         segcom_error *error) {
    *options = (segcom_oled_options){0};
    if (!given)
        return true;
    if (given->size < LEAST_OPTIONS_SIZE || given->size > MOST_OPTIONS_SIZE)
        return segcom_fail(error, NULL, 0, "set the options' size to sizeof(segcom_oled_options)");
    memcpy(options, given, given->size < sizeof *options ? given->size : sizeof *options);
    bool unknown = (options->flags & ~(uint32_t)KNOWN_FLAGS) != 0;
    for (size_t at = sizeof *options; at < given->size; at++)
        unknown |= ((const unsigned char *)given)[at] != 0;
    return !unknown ||
           segcom_fail(error, NULL, 0, "an option is unknown to libsegcom " SEGCOM_VERSION);
}

static bool configure(segcom_sim_config *config, const char *chip, const char *bus,
                      const segcom_oled_options *options, segcom_error *error) {
    *config = (segcom_sim_config){
        .ls = options->flags & SEGCOM_OLED_LS,
        .sa0 = options->flags & SEGCOM_OLED_SA0,
        .external_clock = options->flags & SEGCOM_OLED_EXTERNAL_CLOCK,
        .slow_start = options->flags & SEGCOM_OLED_SLOW_START,
        .clk_khz = options->clk_khz ? options->clk_khz : SEGCOM_FULL_SPEED_CLK_KHZ,
        .engine = SEGCOM_ENGINE_MODEL,
    };
    if (!segcom_choose_chip(&config->chip, chip ? chip : "", error) ||
        !segcom_choose_bus(&config->bus, bus ? bus : "", error))
        return false;
    if (config->ls && !config->chip->has_ls)
        return segcom_fail(error, NULL, 0, "the %s has no LS pin", config->chip->title);
    return !config->sa0 || config->bus == SEGCOM_BUS_I2C ||
           segcom_fail(error, NULL, 0, "SA0 is only for i2c");
}

static bool assemble(segcom_oled *oled, const segcom_sim_config *config, const char *spec,
                     segcom_error *error) {
    segcom_panel panel = segcom_panel_default(config->chip);
    if (spec && !segcom_panel_parse(&panel, config->chip, spec, error))
        return false;
    oled->sim = segcom_sim_new(config, error);
    oled->checker = oled->sim ? segcom_checker_new(oled->sim, error) : NULL;
    if (!oled->checker)
        return false;
    segcom_glass_set_panel(&oled->sim->glass, &panel);
    oled->host = segcom_host_on(oled->sim);
    oled->rgb = calloc((size_t)panel.width * panel.height, 3);
    return oled->rgb || segcom_fail(error, NULL, 0, "out of memory");
}

static void power_up(segcom_oled *oled, const segcom_oled_options *options) {
    /* The chip leaves its own power-up reset first. */
    segcom_sim_advance(oled->sim, 2 * SEGCOM_US);
    if (options->flags & SEGCOM_OLED_NOISE)
        segcom_host_write_noise(oled->sim, options->noise_seed);
    if (!(options->flags & SEGCOM_OLED_NO_RESET))
        segcom_host_reset(&oled->host, SEGCOM_RESET_PULSE);
}

segcom_oled *segcom_oled_open(const char *chip, const char *bus, const char *panel,
                              const segcom_oled_options *options) {
    segcom_oled_options known;
    segcom_sim_config config;
    if (!read_options(&known, options, &open_error) ||
        !configure(&config, chip, bus, &known, &open_error))
        return NULL;
    segcom_oled *oled = calloc(1, sizeof *oled);
    if (!oled) {
        segcom_fail(&open_error, NULL, 0, "out of memory");
        return NULL;
    }
    if (!assemble(oled, &config, panel, &open_error)) {
        segcom_oled_close(oled);
        return NULL;
    }
    power_up(oled, &known);
    return oled;
}

void segcom_oled_close(segcom_oled *oled) {
    if (!oled)
        return;
    segcom_checker_free(oled->checker);
    segcom_sim_free(oled->sim);
    while (oled->names) {
        oled_name *name = oled->names;
        oled->names = name->next;
        free(name);
    }
    free(oled->rgb);
    free(oled->findings);
    free(oled);
}

const char *segcom_oled_error(const segcom_oled *oled) {
    return oled ? oled->error.cause : open_error.cause;
}

const char *segcom_oled_version(void) {
    return SEGCOM_VERSION;
}

static segcom_oled_status fail_at_limit(segcom_oled *oled) {
    return oled_fail(oled, SEGCOM_OLED_TIME_LIMIT, "simulated time is limited to 100 days");
}

segcom_oled_status oled_ran(segcom_oled *oled) {
    return oled->sim->now.time_ps < SEGCOM_MAX_TIME ? SEGCOM_OLED_OK : fail_at_limit(oled);
}

segcom_oled_status oled_check_time(segcom_oled *oled, uint64_t count, double step_ps) {
    double left = (double)(SEGCOM_MAX_TIME - oled->sim->now.time_ps);
    return (double)count * step_ps < left ? SEGCOM_OLED_OK : fail_at_limit(oled);
}

static segcom_oled_status frame_status(segcom_oled *oled, bool came) {
    segcom_oled_status status = oled_ran(oled);
    return status || came ? status : SEGCOM_OLED_NO_FRAME;
}

segcom_oled_status oled_settle(segcom_oled *oled) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    return frame_status(oled, segcom_sim_settle(oled->sim, &oled->error));
}

segcom_oled_status segcom_oled_wait_ns(segcom_oled *oled, uint64_t ns) {
    segcom_oled_status status =
        oled ? oled_check_time(oled, ns, (double)SEGCOM_NS) : SEGCOM_OLED_BAD_ARGUMENT;
    if (!status)
        segcom_sim_advance(oled->sim, ns * SEGCOM_NS);
    return status;
}

segcom_oled_status segcom_oled_wait_frames(segcom_oled *oled, uint64_t frames) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    segcom_sim_land(oled->sim);
    double hz = segcom_sim_formula_hz(oled->sim);
    if (hz > 0 && oled_check_time(oled, frames, (double)SEGCOM_SECOND / hz))
        return SEGCOM_OLED_TIME_LIMIT;
    return frame_status(oled, segcom_sim_wait_frames(oled->sim, frames, &oled->error));
}

uint64_t segcom_oled_time_ns(const segcom_oled *oled) {
    return oled ? oled->sim->now.time_ps / SEGCOM_NS : 0;
}
