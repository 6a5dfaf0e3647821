/* Long bursts of data on the model engine. Once the chip is seen to take a word at each stride of a
 * legal bus, the pins stand still and the words go to the model whole, each on the clock that its
 * pin changes would have given. A burst's first words and its last always use the pins. */
#include "tb/bus/ac.h"
#include "tb/bus/driver.h"

/* Two, since on I2C every other byte can be a control byte. */
enum { WORDS_IN_STEP = 2 };

static bool is_i2c(const segcom_host *host) {
    return host->sim->config.bus == SEGCOM_BUS_I2C;
}

/* From the edge that completes a word to the driver's return: I2C's acknowledge. */
static uint64_t tail_of(const segcom_host *host) {
    return is_i2c(host) ? host->timing.cycle : 0;
}

static bool is_regular_and_legal(const segcom_host *host) {
    const segcom_sim_config *config = &host->sim->config;
    return !host->jitter && !host->cut && !host->is_cut && !host->timing.strict &&
           host->timing.cycle >= segcom_ac_table(config->chip, config->bus)->cycle * SEGCOM_NS &&
           config->clk_khz >= segcom_clk_for_speed(config->chip, config->bus, host->speed);
}

/* Off I2C a word has yet to land when the driver returns, so the one before it is looked at. */
static void watch_stride(segcom_host *host) {
    struct segcom_stride *stride = &host->stride;
    uint64_t now = host->sim->now.time_ps;
    uint64_t completed = is_i2c(host) ? now - tail_of(host) : stride->end;
    bool in_step = stride->end && segcom_sim_took_data_at(host->sim, completed) &&
                   (stride->in_step || is_regular_and_legal(host));
    stride->in_step = in_step ? stride->in_step + 1 : 0;
    stride->period = now - stride->end;
    stride->end = now;
}

void segcom_host_rejoin(segcom_host *host) {
    uint64_t skipped = host->stride.skipped;
    for (unsigned i = 0; i < host->queued; i++)
        host->queue[i].time += skipped;
    if (!is_i2c(host)) {
        host->last_edge += skipped;
        host->clock_free += skipped;
        host->data_free += skipped;
        host->dc_free += skipped;
    }
    host->stride.skipped = 0;
    segcom_sim_advance_to(host->sim, host->stride.end);
}

void segcom_host_write_next(segcom_host *host, uint32_t word, bool last) {
    struct segcom_stride *stride = &host->stride;
    if (!last && stride->in_step >= WORDS_IN_STEP && segcom_sim_takes_words(host->sim)) {
        stride->end += stride->period;
        stride->skipped += stride->period;
        host->acks += is_i2c(host);
        segcom_sim_write_word(host->sim, stride->end - tail_of(host), word);
        return;
    }
    segcom_host_write(host, word);
    if (host->sim->config.engine == SEGCOM_ENGINE_MODEL)
        watch_stride(host);
}
