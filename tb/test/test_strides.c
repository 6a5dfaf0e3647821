/* The model engine passes long bursts to the model a word at a time (tb/bus/stride.c). Nothing that
 * a user can see may differ from a run in which every pin moves. */
#include <stdio.h>

#include "tb/test/support.h"

enum { SEEDS = 12, BURSTS = 12, LONGEST_BURST = 60 };

typedef struct digest {
    uint64_t hash, pin_changes;
} digest;

static void mix(digest *d, uint64_t value) {
    d->hash = (d->hash ^ value) * UINT64_C(0x100000001B3);
}

static void mix_event(void *context, const segcom_sim *sim, const segcom_event *event,
                      const segcom_origin *origin) {
    (void)sim;
    const uint64_t seen[] = {event->kind,   event->value, event->clock, event->dc,
                             event->column, event->row,   event->lost};
    for (size_t i = 0; i < sizeof seen / sizeof *seen; i++)
        mix(context, seen[i]);
    if (event->kind != SEGCOM_EVENT_ROW) {
        mix(context, origin->time_ps);
        mix(context, origin->line);
    }
}

static void count_change(void *context, const segcom_sim *sim, segcom_pins before) {
    (void)sim, (void)before;
    ((digest *)context)->pin_changes++;
}

static enum greatest_test_res digest_of(const char *text, bool every_pin, digest *d) {
    segcom_listener listener = {
        .context = d, .event = mix_event, .pins = count_change, .only_times_pins = !every_pin};
    CHECK_CALL(vector_passes_with((play_options){true, &listener}, "%s", text));
    playback *p = played();
    const segcom_findings *findings = segcom_checker_findings(p->checker);
    for (size_t i = 0; i < findings->count; i++) {
        mix(d, findings->items[i].rule);
        mix(d, findings->items[i].count);
    }
    const segcom_image *picture = segcom_glass_picture(&p->sim->glass);
    for (size_t i = 0; i < segcom_image_bytes(picture); i++)
        mix(d, picture->rgb[i]);
    mix(d, p->sim->now.time_ps);
    mix(d, p->host.acks);
    PASS();
}

#define PICK(rng, choices) (choices)[segcom_rng_below(rng, sizeof(choices) / sizeof *(choices))]

/* Among them are speeds that are illegal, or too fast for the clk. */
static const char *const clks[] = {"", "", "clk 16MHz", "clk 23.456MHz", "clk 75MHz"};
static const char *const paces[] = {
    "speed default", "speed default", "speed 333kHz",  "speed 2.01MHz", "speed 8.05MHz",
    "speed 3.9MHz",  "speed 12MHz",   "speed minimum", "jitter 30%",    "jitter 0%"};
static const char *const serial_upsets[] = {"", "", "data FF cut=3 hold\n", "data FF hold\n"};
static const char *const i2c_starts[] = {"data", "data", "i2c 0x3C 0x40", "i2c 0x3C 0xC0",
                                         "i2c 0x3D 0x40"};
static const char *const colour_starts[] = {
    "cmd 5C\n", "cmd 5C\n", "cmd A0\ndata 88\ncmd 5C\n", "cmd B8\n",
    "cmd 8E\ndata 00 00 0F 07\ncmd 5C\n"}; /* the last is busy for part of the burst */

static void write_vector(FILE *out, const segcom_chip *chip, segcom_bus bus, uint64_t seed) {
    segcom_rng rng = {seed};
    bool colour = chip->colours > 1;
    (void)fprintf(out, "chip %s\nbus %s\n%s\ncmd AF\n", chip->name, segcom_bus_name(bus),
                  PICK(&rng, clks));
    for (unsigned burst = 0; burst < BURSTS; burst++) {
        (void)fprintf(out, "%s\n", PICK(&rng, paces));
        if (colour)
            (void)fputs(PICK(&rng, colour_starts), out);
        if (!segcom_bus_is_parallel(bus))
            (void)fputs(PICK(&rng, serial_upsets), out);
        (void)fprintf(out, "%s {", bus == SEGCOM_BUS_I2C ? PICK(&rng, i2c_starts) : "data");
        for (uint32_t left = segcom_rng_between(&rng, 1, LONGEST_BURST); left; left--)
            (void)fprintf(out, "0x%X\n", segcom_rng_below(&rng, 1U << segcom_bus_bits(chip, bus)));
        (void)fputs("}\n", out);
    }
}

TEST whole_words_change_nothing(const segcom_chip *chip) {
    for (segcom_bus bus = 0; bus < SEGCOM_BUS_COUNT; bus++) {
        if (!segcom_chip_has_bus(chip, bus))
            continue;
        digest by_pins = {0};
        digest by_words = {0};
        for (uint64_t seed = 1; seed <= SEEDS; seed++) {
            static char text[16384];
            FILE *out = fmemopen(text, sizeof text, "w");
            ASSERT(out);
            write_vector(out, chip, bus, seed + 100 * (chip->id + 10 * (uint64_t)bus));
            ASSERT_EQ(0, fclose(out));
            CHECK_CALL(digest_of(text, true, &by_pins));
            CHECK_CALL(digest_of(text, false, &by_words));
            ASSERT_EQm(text, by_pins.hash, by_words.hash);
        }
        ASSERTm("no word went whole", by_words.pin_changes < by_pins.pin_changes);
    }
    PASS();
}

SUITE(strides) {
    for (unsigned id = 0; id < SEGCOM_CHIP_COUNT; id++)
        RUN_TEST1(whole_words_change_nothing, segcom_chip_at(id));
}
