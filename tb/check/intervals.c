/* timing: each interval's minimum, and the words for one that is too short. */
#include "tb/check/internal.h"

enum { PARALLEL, SPI, I2C, FAMILIES };

static const struct {
    const char *names[FAMILIES];
    const char *fix;
} intervals[T_COUNT] = {
    [T_CYCLE] = {{"The bus cycle", "SCLK's period", "SCL's period"}, NULL},
    [T_ACTIVE] = {{"The write strobe", "SCLK's high time", "SCL's high time"},
                  "Lengthen the pulse; if it is a glitch, look for ringing on the line."},
    [T_ACTIVE_READ] = {{"The read strobe"}, "Add wait states to reads."},
    [T_IDLE] = {{"The gap between strobes", "SCLK's low time", "SCL's low time"},
                "Lengthen the gap; if it is a glitch, look for ringing on the line."},
    [T_DATA_SETUP] = {{"The data set-up time", "SDIN's set-up time", "SDA's set-up time"},
                      "Put the data out earlier."},
    [T_DATA_HOLD] = {{"The data hold time", "SDIN's hold time", "SDA's hold time"},
                     "Keep the data for longer after the edge."},
    [T_DATA_VALID] = {{"The data valid time", "SDIN's valid time"},
                      "Keep the data steady for longer around the edge."},
    [T_DC_SETUP] = {{"The address (D/C#) set-up time", "D/C#'s set-up time"},
                    "Set D/C# before the transfer begins."},
    [T_DC_HOLD] = {{"The address (D/C#) hold time", "D/C#'s hold time"},
                   "Wait for the transfer to end before changing D/C#."},
    [T_CS_SETUP] = {{NULL, "CS#'s set-up time"},
                    "Lower CS# earlier, and only once SCLK is at its idle level."},
    [T_CS_HOLD] = {{"CS#'s hold time", "CS#'s hold time"},
                   "Wait for the transfer to end before raising CS#."},
    [T_START_SETUP] = {{[I2C] = "The repeated START's set-up time"},
                       "Wait longer between raising SCL and lowering SDA."},
    [T_START_HOLD] = {{[I2C] = "The START's hold time"},
                      "Wait longer between lowering SDA and lowering SCL."},
    [T_STOP_SETUP] = {{[I2C] = "The STOP's set-up time"},
                      "Wait longer between raising SCL and raising SDA."},
    [T_BUS_FREE] = {{[I2C] = "The idle time before a START"}, "Wait longer after each STOP."},
    [T_RESET] = {{"The RES# pulse", "The RES# pulse", "The RES# pulse"},
                 "Hold RES# low for longer; 10 us suits every chip."},
};

void segcom_intervals_init(segcom_checker *c) {
    const segcom_ac *ac = c->timing.ac = segcom_ac_table(c->chip, c->sim->config.bus);
    const unsigned least_ns[T_COUNT] = {
        [T_CYCLE] = ac->cycle,
        [T_ACTIVE] = ac->active,
        [T_ACTIVE_READ] = ac->active_read,
        [T_IDLE] = ac->idle,
        [T_DATA_SETUP] = ac->data_setup,
        [T_DATA_HOLD] = ac->data_hold,
        [T_DATA_VALID] = ac->data_valid,
        [T_DC_SETUP] = ac->dc_setup,
        [T_DC_HOLD] = ac->dc_hold,
        [T_CS_SETUP] = ac->cs_setup,
        [T_CS_HOLD] = ac->cs_hold,
        [T_START_SETUP] = ac->start_setup,
        [T_START_HOLD] = ac->start_hold,
        [T_STOP_SETUP] = ac->stop_setup,
        [T_BUS_FREE] = ac->bus_free,
        [T_RESET] = segcom_ac_reset_low(c->chip),
    };
    for (unsigned i = 0; i < T_COUNT; i++)
        c->timing.least_ps[i] = (int64_t)(least_ns[i] * SEGCOM_NS);
}

static double in_ns(int64_t ps) {
    return (double)ps / (double)SEGCOM_NS;
}

static void advise_on(segcom_finding *f, check_interval interval, unsigned family,
                      int64_t least_ps) {
    bool data = interval == T_DATA_SETUP || interval == T_DATA_HOLD;
    if (interval == T_CYCLE)
        advise(f, "Run the bus at %.3g MHz or less. Many parts work faster, but none has to.",
               1000 / in_ns(least_ps));
    else if (interval == T_DATA_HOLD && family == I2C)
        advise(f, "Usually nothing: I2C itself allows 0. If bytes are lost, delay SDA.");
    else
        advise(f, "%s", intervals[interval].fix);
    if (data && family == SPI)
        advise(f, " The chip samples as SCLK rises: use SPI mode 0 or 3.");
}

void segcom_intervals_report(segcom_checker *c, check_interval interval, int64_t measured_ps,
                             const segcom_origin *at) {
    const check_timing *t = &c->timing;
    segcom_bus bus = c->sim->config.bus;
    unsigned family = bus == SEGCOM_BUS_I2C ? I2C : (segcom_bus_is_spi(bus) ? SPI : PARALLEL);
    int64_t least_ps = t->least_ps[interval];
    /* Nearly every I2C master moves SDA sooner than these datasheets ask. */
    bool harmless = family == I2C && interval == T_DATA_HOLD;
    segcom_finding *f =
        claim(c, .rule = SEGCOM_RULE_TIMING, .key = interval,
              .severity = harmless ? SEGCOM_NOTE : SEGCOM_WARNING,
              .weight = (uint64_t)(least_ps - measured_ps), .origin = at,
              .place = interval == T_RESET ? c->places->reset_pulse : t->ac->source);
    if (!f)
        return;
    say(f, "%s is %.7g ns", intervals[interval].names[family], in_ns(measured_ps));
    if (t->resolution_ps)
        say(f, ", give or take %.7g", in_ns((int64_t)t->resolution_ps));
    say(f, "; the %s needs %.7g ns.", c->chip->title, in_ns(least_ps));
    if (measured_ps < 0)
        say(f, " The level changed during the strobe.");
    advise_on(f, interval, family, least_ps);
}
