/* Wave files, read back with the FST library. The stimulus is one AFh on an SPD0301's 8080 bus, so
 * every expected time follows from docs/timing.md. */
#include <gtkwave/fstapi.h>

#include "greatest.h"
#include "model/model.h"
#include "tb/test/scratch.h"
#include "tb/waves/waves.h"

enum {
    WRITE_BEGINS = 100,
    WRITE_ENDS = 108,
    LANDS = WRITE_ENDS + 4,
    CLOCKS = 40000, /* more than two of the stretches in which the RTL is traced */
    PERIOD_NS = 250,
    ROW_NS = 69 * 1000000 / 450
};

typedef struct recording {
    const char *name;
    bool with_rtl;
    uint32_t clk_khz;
    uint64_t from_ns, to_ns;
    uint64_t spoiled_clock; /* if not 0, the model's outputs are made wrong on this one */
} recording;

static segcom_error error;

static bool record(recording how) {
    static segcom_model model;
    const segcom_chip *chip = segcom_chip_find("spd0301");
    segcom_pins straps = chip->pinout->straps[SEGCOM_BUS_8080] | SEGCOM_PIN_CLS;
    uint32_t clk_khz = how.clk_khz ? how.clk_khz : 1000000 / PERIOD_NS;
    segcom_model_init(&model,
                      &(segcom_model_config){.chip = chip, .straps = straps, .clk_khz = clk_khz});
    rtl_chip *rtl = how.with_rtl ? rtl_open(chip->name, clk_khz, false) : NULL;
    waves *w = waves_open(&(waves_config){.path = scratch_path(how.name),
                                          .chip = chip,
                                          .bus = SEGCOM_BUS_8080,
                                          .clk_khz = clk_khz,
                                          .from_ns = how.from_ns,
                                          .to_ns = how.to_ns ? how.to_ns : UINT64_MAX,
                                          .rtl = rtl},
                          &error);
    for (uint64_t clock = 0; w && clock < CLOCKS; clock++) {
        bool writing = clock >= WRITE_BEGINS && clock < WRITE_ENDS;
        segcom_pins pins =
            straps | SEGCOM_PIN_RES | SEGCOM_PIN_E | (writing ? 0xAF : SEGCOM_PIN_RW);
        segcom_model_tick(&model, pins);
        segcom_outputs of_model = model.out;
        segcom_outputs of_rtl;
        if (rtl)
            rtl_tick(rtl, pins, &of_rtl);
        if (clock && clock == how.spoiled_clock)
            of_model.vcomh ^= 1;
        if (clock == LANDS)
            waves_command(w, "AF display on");
        waves_clock(w, clock, pins, rtl ? &of_rtl : NULL, &of_model);
    }
    bool written = w && waves_close(w, &error);
    rtl_close(rtl);
    return written;
}

/* The changes of one signal: the first few, and how many there are. */
enum { KEPT = 8 };
typedef struct history {
    bool found;
    int timescale;
    size_t count;
    uint64_t time[KEPT], last_time, time_sum;
    char value[KEPT][32], last_value[32];
} history;

static void add_text(void *context, uint64_t time, fstHandle handle, const unsigned char *value,
                     uint32_t length) {
    (void)handle;
    history *seen = context;
    char text[sizeof seen->last_value] = "";
    snprintf(text, sizeof text, "%.*s", (int)length, value);
    if (seen->count && strcmp(text, seen->last_value) == 0)
        return;
    if (seen->count < KEPT) {
        seen->time[seen->count] = time;
        memcpy(seen->value[seen->count], text, sizeof text);
    }
    memcpy(seen->last_value, text, sizeof text);
    seen->last_time = time;
    seen->time_sum += time;
    seen->count++;
}

static void add_bits(void *context, uint64_t time, fstHandle handle, const unsigned char *value) {
    add_text(context, time, handle, value, (uint32_t)strlen((const char *)value));
}

static history history_of(const char *file, const char *scope, const char *name) {
    history seen = {0};
    void *reader = fstReaderOpen(scratch_path(file));
    if (!reader)
        return seen;
    for (const struct fstHier *item; !seen.found && (item = fstReaderIterateHier(reader));) {
        if (item->htyp == FST_HT_SCOPE) {
            fstReaderPushScope(reader, item->u.scope.name, NULL);
        } else if (item->htyp == FST_HT_UPSCOPE) {
            fstReaderPopScope(reader);
        } else if (item->htyp == FST_HT_VAR && strcmp(item->u.var.name, name) == 0 &&
                   strcmp(fstReaderGetCurrentFlatScope(reader), scope) == 0) {
            seen.found = true;
            fstReaderSetFacProcessMask(reader, item->u.var.handle);
        }
    }
    seen.timescale = (int)fstReaderGetTimescale(reader);
    fstReaderIterBlocks2(reader, add_bits, add_text, &seen, NULL);
    fstReaderClose(reader);
    return seen;
}

static enum greatest_test_res change_is(history seen, size_t index, uint64_t clock,
                                        const char *value) {
    ASSERT_GT(seen.count, index);
    ASSERT_STR_EQ(value, seen.value[index]);
    ASSERT_EQ_FMT((unsigned long)clock * PERIOD_NS, (unsigned long)seen.time[index], "%lu");
    PASS();
}

#define NEED_RTL()                                                                                 \
    if (!rtl_has("spd0301"))                                                                       \
    SKIPm("this build has no SPD0301 RTL")

TEST pins_commands_and_outputs_are_on_their_edges(void) {
    ASSERT(record((recording){.name = "a.fst"}));
    history strobe = history_of("a.fst", "segcom.bus", "wr_n");
    ASSERT_EQ(-9, strobe.timescale);
    CHECK_CALL(change_is(strobe, 1, WRITE_BEGINS, "0"));
    CHECK_CALL(change_is(strobe, 2, WRITE_ENDS, "1"));
    CHECK_CALL(
        change_is(history_of("a.fst", "segcom.bus", "d [7:0]"), 1, WRITE_BEGINS, "10101111"));
    CHECK_CALL(change_is(history_of("a.fst", "segcom.bus", "chip_d [7:0]"), 0, 0, "zzzzzzzz"));
    CHECK_CALL(change_is(history_of("a.fst", "segcom", "command"), 1, LANDS, "AF display on"));
    CHECK_CALL(change_is(history_of("a.fst", "segcom.model", "on [7:0]"), 1, LANDS, "00000001"));
    ASSERT_FALSE(history_of("a.fst", "segcom", "mismatch").found);
    PASS();
}

TEST phases_and_pads_have_names(void) {
    ASSERT(record((recording){.name = "a.fst"}));
    history phase = history_of("a.fst", "segcom.panel", "phase");
    static const char *const order[] = {"off", "discharge", "pre-charge", "drive", "discharge"};
    for (size_t i = 0; i < sizeof order / sizeof *order; i++)
        ASSERT_STR_EQ(order[i], phase.value[i]);
    ASSERT_IN_RANGE(ROW_NS, (double)(phase.time[4] - phase.time[1]), PERIOD_NS);

    uint64_t first_row = phase.time[1] / PERIOD_NS;
    CHECK_CALL(change_is(history_of("a.fst", "segcom.panel", "selected"), 1, first_row, "com0"));
    history com0 = history_of("a.fst", "segcom.panel", "com0");
    CHECK_CALL(change_is(com0, 1, first_row, "0"));
    CHECK_CALL(change_is(com0, 2, phase.time[4] / PERIOD_NS, "1"));
    ASSERT_STR_EQ("discharge", history_of("a.fst", "segcom.panel", "seg127").last_value);
    PASS();
}

TEST internals_line_up_across_stretches(void) {
    NEED_RTL();
    ASSERT(record((recording){.name = "a.fst", .with_rtl = true}));
    CHECK_CALL(change_is(history_of("a.fst", "segcom.rtl", "on_o"), 1, LANDS, "1"));
    ASSERT_EQ(2 * CLOCKS, history_of("a.fst", "segcom.rtl", "clk").count);
    history traced = history_of("a.fst", "segcom.rtl", "osc_o");
    history sampled = history_of("a.fst", "segcom.model", "osc [7:0]");
    ASSERT_IN_RANGE(2.0 * (CLOCKS - LANDS) * 450 / 4000, (double)traced.count, 3);
    ASSERT_EQ(sampled.time_sum, traced.time_sum);
    ASSERT_EQ(1, history_of("a.fst", "segcom", "mismatch").count);
    PASS();
}

TEST the_mismatch_flag_marks_its_clock(void) {
    NEED_RTL();
    ASSERT(record(
        (recording){.name = "a.fst", .with_rtl = true, .to_ns = 100000, .spoiled_clock = 300}));
    history flag = history_of("a.fst", "segcom", "mismatch");
    ASSERT_EQ(3, flag.count);
    CHECK_CALL(change_is(flag, 1, 300, "1"));
    CHECK_CALL(change_is(flag, 2, 301, "0"));
    PASS();
}

TEST a_window_keeps_real_time_and_earlier_state(void) {
    NEED_RTL();
    ASSERT(record((recording){.name = "a.fst",
                              .with_rtl = true,
                              .from_ns = 1000 * PERIOD_NS,
                              .to_ns = 2000 * PERIOD_NS}));
    CHECK_CALL(change_is(history_of("a.fst", "segcom.rtl", "on_o"), 0, 1000, "1"));
    CHECK_CALL(change_is(history_of("a.fst", "segcom", "command"), 0, 1000, "AF display on"));
    ASSERT_EQ(2000 * PERIOD_NS + PERIOD_NS / 2, history_of("a.fst", "segcom", "clk").last_time);
    PASS();
}

TEST an_uneven_period_is_in_picoseconds(void) {
    ASSERT(record((recording){.name = "a.fst", .clk_khz = 75000}));
    history strobe = history_of("a.fst", "segcom.bus", "wr_n");
    ASSERT_EQ(-12, strobe.timescale);
    ASSERT_EQ(1333333, strobe.time[1]); /* 100 / 75 MHz */
    PASS();
}

TEST the_extension_chooses_vcd(void) {
    ASSERT(record((recording){.name = "a.VCD", .to_ns = 100000}));
    const char *text = scratch_read(scratch_path("a.VCD"), NULL);
    ASSERT(strstr(text, "$enddefinitions"));
    const char *write = strstr(text, "\n#25000\n");
    ASSERT(write);
    ASSERT_LT(strstr(write, "b10101111 "), strstr(write + 1, "\n#"));
    ASSERT(strstr(write, "b10101111 "));
    PASS();
}

TEST a_failure_keeps_the_old_file(void) {
    scratch_write("a.fst", "old", 3);
    ASSERT_FALSE(record((recording){.name = "a.fst", .from_ns = CLOCKS * PERIOD_NS}));
    ASSERT(strstr(error.cause, "before the wave window"));
    ASSERT_STR_EQ("old", scratch_read(scratch_path("a.fst"), NULL));
    ASSERT_FALSE(record((recording){.name = "no/such/folder.fst"}));
    ASSERT(strstr(error.cause, "cannot write"));
    ASSERT_EQ(1, scratch_count());
    PASS();
}

SUITE(wave_file) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(pins_commands_and_outputs_are_on_their_edges);
    RUN_TEST(phases_and_pads_have_names);
    RUN_TEST(internals_line_up_across_stretches);
    RUN_TEST(the_mismatch_flag_marks_its_clock);
    RUN_TEST(a_window_keeps_real_time_and_earlier_state);
    RUN_TEST(an_uneven_period_is_in_picoseconds);
    RUN_TEST(the_extension_chooses_vcd);
    RUN_TEST(a_failure_keeps_the_old_file);
}
