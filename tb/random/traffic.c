#include "tb/random/traffic.h"

#include "tb/random/generator.h"

/* One more than a multiple of every possible number of buses. */
#define SEED_STRIDE UINT64_C(1000000021)

static const struct {
    void (*play)(generator *g);
    unsigned weight;
} scenes[] = {
    {scene_commands, 30},    {scene_junk, 8},   {scene_write, 16},     {scene_read, 8},
    {scene_fill, 1},         {scene_watch, 12}, {scene_show_ram, 2},   {scene_motion, 2},
    {scene_draw, 12},        {scene_speed, 4},  {scene_reset, 2},      {scene_broken_transfer, 6},
    {scene_rush, 6},         {scene_noise, 4},  {scene_i2c, 8},        {quicken, 4},
    {race_row, 8},           {race_seg, 4},     {race_step, 3},        {race_busy, 6},
    {race_rotation_wait, 2}, {race_reset, 3},   {scene_oscillator, 3},
};
enum { SCENES = sizeof scenes / sizeof *scenes };

uint64_t traffic_seed(uint64_t first_seed, uint64_t n) {
    return first_seed + n * SEED_STRIDE;
}

segcom_bus traffic_bus(const segcom_chip *chip, uint64_t seed) {
    segcom_bus buses[SEGCOM_BUS_COUNT] = {0};
    unsigned count = 0;
    for (unsigned bus = 0; bus < SEGCOM_BUS_COUNT; bus++)
        if (segcom_chip_has_bus(chip, (segcom_bus)bus))
            buses[count++] = (segcom_bus)bus;
    return buses[count ? seed % count : 0];
}

/* The internal oscillator scans few rows in a seed's clocks unless clk is slow. */
static uint32_t any_clk(generator *g, bool external_clock) {
    uint32_t least = g->chip->min_clk_khz;
    if (!external_clock && !one_in(g, 3))
        return one_in(g, 3) ? least : between(g, least, least + least / 2);
    if (one_in(g, 3))
        return one_in(g, 2) ? SEGCOM_FULL_SPEED_CLK_KHZ : SEGCOM_MAX_CLK_KHZ;
    return between(g, least, SEGCOM_MAX_CLK_KHZ);
}

/* Pins that the bus does not look at take any level. Rarely, so do those that it does: then the
 * chip is deaf, or listens for another bus. */
static void choose_bus_straps(generator *g, vector_settings *settings) {
    const segcom_pinout *pinout = g->chip->pinout;
    segcom_pins any = below(g, 8) * SEGCOM_PIN_BS0;
    segcom_pins free = one_in(g, 24) ? SEGCOM_BUS_STRAPS : pinout->ignored[g->bus];
    settings->bus_straps = (pinout->straps[g->bus] & ~free) | (any & free);
    settings->has_bus_straps = settings->bus_straps != pinout->straps[g->bus];
}

static vector_settings any_settings(generator *g) {
    vector_settings settings = {.chip = g->chip, .bus = g->bus, .has_bus = true};
    settings.ls = g->chip->has_ls && one_in(g, 2);
    settings.sa0 = g->bus == SEGCOM_BUS_I2C && one_in(g, 2);
    settings.external_clock = one_in(g, 2);
    settings.no_reset = one_in(g, 2);
    settings.slow_start = one_in(g, 24);
    settings.clk_khz = any_clk(g, settings.external_clock && !settings.slow_start);
    choose_bus_straps(g, &settings);
    return settings;
}

static void observe(void *context, const segcom_sim *sim, const segcom_event *event,
                    const segcom_origin *origin) {
    generator *g = context;
    (void)sim;
    (void)origin;
    if (segcom_event_is_transfer(event))
        g->landed = event->clock;
    if (event->kind != SEGCOM_EVENT_ROW)
        return;
    g->plan = *event->plan;
    g->row_clocks = event->clock - g->plan_edge;
    g->row_clocks = g->row_clocks < LONGEST_PAUSE ? g->row_clocks : LONGEST_PAUSE;
    g->plan_edge = event->clock;
}

/* Sees the 100 ms out, where that is not too many clocks. */
static void await_slow_start(generator *g) {
    uint64_t clocks = UINT64_C(100) * g->vector->settings.clk_khz;
    light_up(g);
    if (clocks <= UINT64_C(5) * TRAFFIC_CLOCKS)
        pause_for(g, clocks - below(g, 2 * SHORTEST_ROW));
}

/* Each seed leaves some scenes out and favours others. An even mix would never run long without
 * a reset, or stay with one feature for long enough to get deep into it. */
static void play_scenes(generator *g) {
    unsigned weights[SCENES];
    unsigned total = 0;
    for (unsigned i = 0; i < SCENES; i++) {
        weights[i] = i && one_in(g, 4) ? 0 : scenes[i].weight * any_scale(g, 8);
        total += weights[i];
    }
    uint64_t end = g->model->clock + TRAFFIC_CLOCKS;
    while (g->model->clock < end && !is_stopped(g)) {
        unsigned scene = 0;
        for (unsigned roll = below(g, total); roll >= weights[scene]; scene++)
            roll -= weights[scene];
        scenes[scene].play(g);
    }
}

static void play_seed(generator *g) {
    scene_speed(g);
    if (!one_in(g, 4))
        scene_fill(g);
    if (g->vector->settings.slow_start)
        await_slow_start(g);
    play_scenes(g);
}

static void play_opcodes(generator *g) {
    scene_speed(g);
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        light_up(g);
        send_command(g, command_with_opcode(g, (uint8_t)opcode));
        pause_for(g, SHORTEST_ROW);
    }
}

/* Powers the chip up with the settings of t->vector, and runs `script` on it. */
static bool play(traffic *t, generator *g, void (*script)(generator *g), playback_options options,
                 segcom_listener *listener) {
    g->vector = &t->vector;
    g->playback = &t->playback;
    g->period_ps = (SEGCOM_MS + t->vector.settings.clk_khz - 1) / t->vector.settings.clk_khz;
    if (!playback_open(&t->playback, &t->vector, options, g->error))
        return false;
    g->model = &t->playback.sim->model;
    t->listener = (segcom_listener){.context = g, .event = observe};
    segcom_sim_listen(t->playback.sim, &t->listener);
    if (listener)
        segcom_sim_listen(t->playback.sim, listener);

    g->failed = !playback_play(&t->playback, &t->vector, g->error);
    script(g);
    scene_show_ram(g);
    t->listener = (segcom_listener){.next = t->listener.next};
    return !g->failed;
}

bool traffic_play(traffic *t, const segcom_chip *chip, uint64_t seed, playback_options options,
                  segcom_listener *listener, segcom_error *error) {
    generator g = {.rng = {seed}, .chip = chip, .bus = traffic_bus(chip, seed), .error = error};
    g.rng.state = segcom_rng_next(&g.rng) + chip->id;
    g.wildness = one_in(&g, 4) ? 0 : any_scale(&g, 50);
    *t = (traffic){.vector = {.name = "random", .settings = any_settings(&g)}};
    return play(t, &g, play_seed, options, listener);
}

bool traffic_sweep(traffic *t, const segcom_chip *chip, segcom_bus bus, playback_options options,
                   segcom_listener *listener, segcom_error *error) {
    generator g = {.rng = {bus}, .chip = chip, .bus = bus, .error = error};
    *t = (traffic){.vector.name = "sweep"};
    t->vector.settings =
        (vector_settings){.chip = chip, .bus = bus, .has_bus = true, .clk_khz = chip->min_clk_khz};
    return play(t, &g, play_opcodes, options, listener);
}

void traffic_free(traffic *t) {
    playback_close(&t->playback);
    vector_free(&t->vector);
}
