/* The `timing` rule, on waveforms that are slack in everything but one interval. */
#include <stdlib.h>
#include <string.h>

#include "greatest.h"
#include "tb/bus/ac.h"
#include "tb/bus/host.h"
#include "tb/check/checker.h"

/* Times here are in ns. */
enum { BEGIN = 100000, SLACK = 3000, MAX_CHANGES = 256 };

typedef enum interval {
    CYCLE,
    ACTIVE,
    ACTIVE_READ,
    IDLE,
    DATA_SETUP,
    DATA_HOLD,
    DATA_VALID,
    DC_SETUP,
    DC_HOLD,
    CS_SETUP,
    CS_HOLD,
    START_SETUP,
    START_HOLD,
    STOP_SETUP,
    BUS_FREE,
    RESET_LOW,
    INTERVALS
} interval;

static const struct {
    size_t member;
    const char *parallel, *serial; /* in the message */
} intervals[INTERVALS] = {
    {offsetof(segcom_ac, cycle), "bus cycle", "period"},
    {offsetof(segcom_ac, active), "write strobe", "high time"},
    {offsetof(segcom_ac, active_read), "read strobe", ""},
    {offsetof(segcom_ac, idle), "between strobes", "low time"},
    {offsetof(segcom_ac, data_setup), "data set-up time", "'s set-up time"},
    {offsetof(segcom_ac, data_hold), "data hold time", "'s hold time"},
    {offsetof(segcom_ac, data_valid), "valid time", "valid time"},
    {offsetof(segcom_ac, dc_setup), "(D/C#) set-up time", "D/C#'s set-up time"},
    {offsetof(segcom_ac, dc_hold), "(D/C#) hold time", "D/C#'s hold time"},
    {offsetof(segcom_ac, cs_setup), "", "CS#'s set-up time"},
    {offsetof(segcom_ac, cs_hold), "CS#'s hold time", "CS#'s hold time"},
    {offsetof(segcom_ac, start_setup), "", "START's set-up time"},
    {offsetof(segcom_ac, start_hold), "", "START's hold time"},
    {offsetof(segcom_ac, stop_setup), "", "STOP's set-up time"},
    {offsetof(segcom_ac, bus_free), "", "before a START"},
    {0, "RES# pulse", "RES# pulse"},
};

static struct bench {
    const segcom_chip *chip;
    segcom_bus bus;
    const segcom_ac *ac;
    interval tight;
    int length;
    bool for_another; /* CS# stays high, or the address is not the chip's */
    uint64_t resolution_ps;
    struct change {
        int time;
        segcom_pins mask;
        bool high;
    } changes[MAX_CHANGES];
    size_t count;
    segcom_sim *sim;
    segcom_checker *checker;
} bench;

static void clear_bench(void *unused) {
    (void)unused;
    segcom_checker_free(bench.checker);
    segcom_sim_free(bench.sim);
    bench = (struct bench){0};
}

static void choose(const char *chip, segcom_bus bus, interval tight, int length) {
    clear_bench(NULL);
    bench = (struct bench){
        .chip = segcom_chip_find(chip), .bus = bus, .tight = tight, .length = length};
    bench.ac = segcom_ac_table(bench.chip, bus);
}

static int span(interval which, int otherwise) {
    return bench.tight == which ? bench.length : otherwise;
}

static void at(int time, segcom_pins mask, bool high) {
    size_t place = bench.count++;
    for (; place && bench.changes[place - 1].time > time; place--)
        bench.changes[place] = bench.changes[place - 1];
    bench.changes[place] = (struct change){time, mask, high};
}

static void pulse(int from, int to, segcom_pins mask, bool high) {
    at(from, mask, high);
    at(to, mask, !high);
}

static void data_around(int edge, segcom_pins pin) {
    int hold = (int)bench.ac->data_hold;
    if (bench.tight == DATA_VALID)
        pulse(edge + hold - bench.length, edge + hold, pin, true);
    else if (bench.tight == DATA_SETUP || bench.tight == DATA_HOLD)
        pulse(edge - span(DATA_SETUP, SLACK / 2), edge + span(DATA_HOLD, SLACK / 2), pin, true);
}

static void draw_parallel(void) {
    bool is_8080 = segcom_bus_is_8080(bench.bus);
    bool read = bench.tight == ACTIVE_READ;
    int active = bench.tight == CYCLE ? 150 : span(ACTIVE, span(ACTIVE_READ, SLACK));
    int cycle = span(CYCLE, active + span(IDLE, SLACK));
    if (read && !is_8080)
        at(BEGIN / 2, SEGCOM_PIN_RW, true);
    if (bench.tight == DC_SETUP)
        at(BEGIN - bench.length, SEGCOM_PIN_DC, true);
    for (int lead = BEGIN; lead <= BEGIN + cycle; lead += cycle)
        pulse(lead, lead + active, is_8080 && !read ? SEGCOM_PIN_RW : SEGCOM_PIN_E, !is_8080);
    data_around(BEGIN + active, 1);
    if (!bench.for_another)
        pulse(BEGIN - SLACK, BEGIN + cycle + active + span(CS_HOLD, SLACK), SEGCOM_PIN_CS, false);
}

static void draw_spi(void) {
    const segcom_pinout *pinout = bench.chip->pinout;
    int high = bench.tight == CYCLE ? bench.length / 2 : span(ACTIVE, SLACK);
    int cycle = span(CYCLE, high + span(IDLE, SLACK));
    int last = BEGIN + cycle * (bench.bus == SEGCOM_BUS_SPI3 ? 8 : 7);
    for (int rise = BEGIN; rise <= last; rise += cycle)
        pulse(rise, rise + high, pinout->sclk, true);
    data_around(BEGIN + 3 * cycle, pinout->sdin);
    pulse(last - span(DC_SETUP, SLACK), last + span(DC_HOLD, SLACK), SEGCOM_PIN_DC, true);
    if (!bench.for_another)
        pulse(BEGIN - span(CS_SETUP, SLACK), last + span(CS_HOLD, SLACK), SEGCOM_PIN_CS, false);
}

/* A START, the address, its acknowledge and one more rise of SCL, whose time it returns. */
static int draw_probe(int start, bool then_high) {
    const segcom_pinout *pinout = bench.chip->pinout;
    int high = bench.tight == CYCLE ? 1000 : span(ACTIVE, SLACK);
    int low = bench.tight == CYCLE ? bench.length - high : span(IDLE, SLACK);
    unsigned bits = (bench.for_another ? 0x50U : 0x3CU) << 3 | 2U | then_high;
    int fall = start + span(START_HOLD, SLACK);
    at(start, pinout->sda_in, false);
    for (unsigned bit = 10; bit--; fall += low + high) {
        int change = bench.tight == DATA_SETUP ? low - bench.length : span(DATA_HOLD, 400);
        pulse(fall, fall + low, pinout->scl, false);
        at(fall + change, pinout->sda_in, bits >> bit & 1U);
    }
    return fall - high;
}

static void draw_i2c(void) {
    int time = draw_probe(BEGIN, true) + span(START_SETUP, SLACK);
    for (unsigned i = 0; i < 2; i++, time += span(BUS_FREE, SLACK)) {
        time = draw_probe(time, false) + span(STOP_SETUP, SLACK);
        at(time, bench.chip->pinout->sda_in, true);
    }
}

static bool power_up(void) {
    bench.sim = segcom_sim_new(&(segcom_sim_config){.chip = bench.chip,
                                                    .bus = bench.bus,
                                                    .clk_khz = SEGCOM_FULL_SPEED_CLK_KHZ,
                                                    .engine = SEGCOM_ENGINE_MODEL},
                               NULL);
    bench.checker = bench.sim ? segcom_checker_new(bench.sim, NULL) : NULL;
    return bench.checker;
}

static bool play(void) {
    if (!power_up())
        return false;
    segcom_checker_set_resolution(bench.checker, bench.resolution_ps);
    pulse(1000, 1000 + span(RESET_LOW, 10000), SEGCOM_PIN_RES, false);
    if (bench.bus == SEGCOM_BUS_I2C)
        draw_i2c();
    else if (segcom_bus_is_spi(bench.bus))
        draw_spi();
    else
        draw_parallel();
    for (size_t i = 0; i < bench.count; i++) {
        const struct change *change = &bench.changes[i];
        segcom_sim_advance_to(bench.sim, (uint64_t)change->time * SEGCOM_NS);
        segcom_sim_set_pins(bench.sim, change->mask, change->high ? change->mask : 0);
    }
    segcom_sim_land(bench.sim);
    segcom_checker_finish(bench.checker);
    return true;
}

/* The first timing finding with those words. */
static const segcom_finding *found(const char *words) {
    const segcom_findings *findings = segcom_checker_findings(bench.checker);
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].rule == SEGCOM_RULE_TIMING &&
            strstr(findings->items[i].message, words))
            return &findings->items[i];
    return NULL;
}

static unsigned minimum_of(const segcom_chip *chip, segcom_bus bus, interval which) {
    unsigned least = segcom_ac_reset_low(chip);
    if (which != RESET_LOW)
        memcpy(&least, (const char *)segcom_ac_table(chip, bus) + intervals[which].member,
               sizeof least);
    return least;
}

static enum greatest_test_res limit_is_exact(const segcom_chip *chip, segcom_bus bus,
                                             interval which, int least) {
    static char words[160];
    static char label[200];
    (void)snprintf(words, sizeof words, "%s is %d ns; the %s needs %d ns",
                   segcom_bus_is_parallel(bus) ? intervals[which].parallel
                                               : intervals[which].serial,
                   least - 1, chip->title, least);
    (void)snprintf(label, sizeof label, "%s: %s", segcom_bus_name(bus), words);
    choose(chip->name, bus, which, least - 1);
    const segcom_finding *finding = play() ? found(words) : NULL;
    ASSERTm(label, finding && strstr(finding->section, chip->title));
    choose(chip->name, bus, which, least);
    ASSERTm(label, play() && !found(""));
    choose(chip->name, bus, which, least - 1);
    bench.for_another = true;
    ASSERTm(label, play() && (which == RESET_LOW || !found("")));
    PASS();
}

TEST every_minimum_is_met_exactly_and_missed_by_1_ns(const segcom_chip *chip) {
    for (segcom_bus bus = 0; bus < SEGCOM_BUS_COUNT; bus++)
        for (interval which = 0; segcom_chip_has_bus(chip, bus) && which < INTERVALS; which++)
            if (minimum_of(chip, bus, which))
                CHECK_CALL(limit_is_exact(chip, bus, which, (int)minimum_of(chip, bus, which)));
    PASS();
}

static void send_mixed_bursts(segcom_host *host) {
    for (unsigned burst = 0; burst < 16; burst++) {
        segcom_access access = (segcom_access)(burst * 3 % 7 % 4);
        if (!segcom_check_access(bench.chip, bench.bus, access, NULL))
            continue;
        segcom_host_begin(host, access);
        for (uint32_t i = 0, word = 0; i < 3; i++)
            if (access < SEGCOM_READ_STATUS)
                segcom_host_write(host, 0x55U << (i & 1U));
            else
                segcom_host_read(host, i == 2, &word);
        if (burst % 3 == 1)
            segcom_host_hold(host);
        else
            segcom_host_end(host);
    }
}

TEST the_bus_drivers_keep_to_the_tables(const segcom_chip *chip) {
    for (unsigned run = 0; run < 4 * SEGCOM_BUS_COUNT; run++) {
        if (!segcom_chip_has_bus(chip, (segcom_bus)(run / 4)))
            continue;
        choose(chip->name, (segcom_bus)(run / 4), INTERVALS, 0);
        ASSERT(power_up());
        segcom_host host = segcom_host_on(bench.sim);
        host.speed = run & 1U ? SEGCOM_SPEED_MINIMUM : SEGCOM_SPEED_DEFAULT;
        host.jitter = run & 2U ? 30 : 0;
        segcom_host_reset(&host, SEGCOM_RESET_PULSE);
        send_mixed_bursts(&host);
        segcom_checker_finish(bench.checker);
        ASSERT_STR_EQ("", found("") ? found("")->message : "");
    }
    PASS();
}

TEST dc_must_not_change_during_a_strobe(void) {
    choose("spd0301", SEGCOM_BUS_6800, DC_SETUP, -1);
    ASSERT(play() && found("set-up time is -1 ns; the SPD0301 needs 0 ns"));
    choose("spd0301", SEGCOM_BUS_6800, DC_SETUP, 0);
    ASSERT(play() && !found(""));
    PASS();
}

TEST changes_at_one_instant_count_as_simultaneous(void) {
    choose("ssd1306", SEGCOM_BUS_SPI4, DATA_HOLD, 0);
    ASSERT(play() && found("SDIN's set-up time is 0 ns") && !found("hold"));
    PASS();
}

TEST a_coarse_recording_gets_the_benefit_of_the_doubt(void) {
    const struct {
        uint64_t resolution_ps;
        bool reported;
    } cases[] = {{40 * SEGCOM_NS, true}, {41 * SEGCOM_NS, false}, {SEGCOM_UNTIMED, false}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        choose("ssd1306", SEGCOM_BUS_SPI4, CYCLE, 60);
        bench.resolution_ps = cases[i].resolution_ps;
        ASSERT(play());
        ASSERT_EQ(cases[i].reported, found("period is 60 ns, give or take 40") != NULL);
        ASSERT_EQ(cases[i].reported, found("") != NULL);
    }
    PASS();
}

TEST repeats_fold_and_a_short_i2c_hold_is_a_note(void) {
    choose("ssd1306", SEGCOM_BUS_SPI4, CYCLE, 62);
    ASSERT(play() && found("needs 100 ns"));
    ASSERT_EQ(7, found("")->count);
    ASSERT_EQ(SEGCOM_WARNING, found("")->severity);
    ASSERT_EQ((BEGIN + 62) * SEGCOM_NS, found("")->origin.time_ps);
    ASSERT_STR_EQ("SSD1306 datasheet, Table 13-4", found("")->section);
    choose("ssd1306", SEGCOM_BUS_I2C, DATA_HOLD, 0);
    ASSERT(play() && found("hold time is 0 ns"));
    ASSERT_EQ(SEGCOM_NOTE, found("")->severity);
    PASS();
}

SUITE(timing_rule) {
    SET_TEARDOWN(clear_bench, NULL);
    for (unsigned i = 0; segcom_chip_at(i); i++) {
        RUN_TEST1(every_minimum_is_met_exactly_and_missed_by_1_ns, segcom_chip_at(i));
        RUN_TEST1(the_bus_drivers_keep_to_the_tables, segcom_chip_at(i));
    }
    RUN_TEST(dc_must_not_change_during_a_strobe);
    RUN_TEST(changes_at_one_instant_count_as_simultaneous);
    RUN_TEST(a_coarse_recording_gets_the_benefit_of_the_doubt);
    RUN_TEST(repeats_fold_and_a_short_i2c_hold_is_a_note);
}
