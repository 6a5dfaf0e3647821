/* Which COM pad each row period selects, and which RAM row it shows, against the datasheets'
 * printed tables. The figures here were read from the cells, not worked out from a formula. */
#include "tb/test/support.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { LINES = 64, NONE = -1, NORMAL = 0xC0, REMAP = 0xC8 };

/* From COM `first` to COM `last`, ROW and RAM count up from these values, or down with REMAP. */
typedef struct {
    int first, last, row, ram;
} run;

/* One column of a table. A COM in neither run is printed as "-". */
typedef struct {
    unsigned direction, mux, offset, start;
    run runs[2];
} column;

/* SPD0301 Tables 9-1 and 9-2, SSD1306 and SSD1309 Tables 10-1 and 10-2, and the SSD0303's two but
 * for eight misprinted cells. The SH1106 has no tables, and is held to these. */
static const column tables_64[] = {
    {NORMAL, 64, 0, 0, {{0, 63, 0, 0}}},
    {NORMAL, 64, 8, 0, {{0, 55, 8, 8}, {56, 63, 0, 0}}},
    {NORMAL, 64, 0, 8, {{0, 55, 0, 8}, {56, 63, 56, 0}}},
    {NORMAL, 56, 0, 0, {{0, 55, 0, 0}}},
    {NORMAL, 56, 8, 0, {{0, 47, 8, 8}, {56, 63, 0, 0}}},
    {NORMAL, 56, 0, 8, {{0, 55, 0, 8}}},
    {REMAP, 64, 0, 0, {{0, 63, 63, 63}}},
    {REMAP, 64, 8, 0, {{0, 7, 7, 7}, {8, 63, 63, 63}}},
    {REMAP, 64, 0, 8, {{0, 7, 63, 7}, {8, 63, 55, 63}}},
    {REMAP, 48, 0, 0, {{0, 47, 47, 47}}},
    {REMAP, 48, 8, 0, {{8, 55, 47, 47}}},
    {REMAP, 48, 0, 8, {{0, 47, 47, 55}}},
    {REMAP, 48, 8, 16, {{8, 55, 47, 63}}},
};

/* The third column prints RAM48 to RAM55, which do not exist, for RAM0 to RAM7. */
static const column tables_ssd1300[] = {
    {NORMAL, 48, 0, 0, {{0, 47, 0, 0}}},
    {NORMAL, 48, 8, 0, {{0, 39, 8, 8}, {40, 47, 0, 0}}},
    {NORMAL, 48, 0, 8, {{0, 39, 0, 8}, {40, 47, 40, 0}}},
    {NORMAL, 40, 0, 0, {{0, 39, 0, 0}}},
    {NORMAL, 40, 8, 0, {{0, 31, 8, 8}, {40, 47, 0, 0}}},
    {NORMAL, 40, 0, 8, {{0, 39, 0, 8}}},
    {REMAP, 48, 0, 0, {{0, 47, 47, 47}}},
    {REMAP, 48, 8, 0, {{0, 7, 7, 7}, {8, 47, 47, 47}}},
    {REMAP, 48, 0, 8, {{0, 7, 47, 7}, {8, 47, 39, 47}}},
    {REMAP, 40, 0, 0, {{8, 47, 39, 39}}},
    {REMAP, 40, 8, 0, {{0, 7, 7, 7}, {16, 47, 39, 39}}},
    {REMAP, 40, 0, 8, {{8, 47, 39, 47}}},
    {REMAP, 32, 8, 16, {{0, 7, 7, 23}, {24, 47, 31, 47}}},
};

/* Table 4; then Figure 5's start line of 38h, and the command table's COM[N-1] to COM0. */
static const column tables_ssd1301[] = {
    {NORMAL, 64, 0, 0, {{0, 63, 0, 0}}},
    {NORMAL, 54, 0, 0, {{0, 53, 0, 0}}},
    {NORMAL, 53, 0, 0, {{0, 52, 0, 0}}},
    {NORMAL, 49, 0, 0, {{0, 48, 0, 0}}},
    {NORMAL, 48, 0, 0, {{0, 47, 0, 0}}},
    {NORMAL, 33, 0, 0, {{0, 32, 0, 0}}},
    {NORMAL, 32, 0, 0, {{0, 31, 0, 0}}},
    {NORMAL, 16, 0, 0, {{0, 15, 0, 0}}},
    {NORMAL, 64, 0, 56, {{0, 7, 0, 56}, {8, 63, 8, 0}}},
    {REMAP, 64, 0, 56, {{0, 55, 63, 55}, {56, 63, 7, 63}}},
    {REMAP, 33, 0, 0, {{0, 32, 32, 32}}},
};

/* `pins` chooses the COM configuration for which the die's pads are named. */
typedef struct {
    const char *chip, *pins;
    const column *columns;
    size_t count;
} table;

static const table tables[] = {
    {"spd0301", "DA 02", tables_64, COUNT(tables_64)},
    {"ssd1309", "DA 02", tables_64, COUNT(tables_64)},
    {"ssd1306", "DA 02", tables_64, COUNT(tables_64)},
    {"sh1106", "DA 12", tables_64, COUNT(tables_64)},
    {"ssd0303", "DA 12", tables_64, COUNT(tables_64)},
    {"ssd1300", "DA 02", tables_ssd1300, COUNT(tables_ssd1300)},
    {"ssd1301", "", tables_ssd1301, COUNT(tables_ssd1301)},
};

/* What the pins showed for each COM pad. */
static struct {
    int row_now;
    int row[LINES], ram[LINES];
} seen;

static bool pad_is_set(const uint32_t *pads, int pad) {
    return pads[pad / 32] >> pad % 32 & 1U;
}

/* RAM row m is lit in column m alone, so the driven SEG names the RAM row. */
static void watch_rows(void *unused, const segcom_sim *sim) {
    (void)unused;
    const segcom_outputs *out = sim->out;
    if (out->row)
        seen.row_now = out->frame ? 0 : seen.row_now + 1;
    for (int com = 0; out->dclk && com < LINES; com++) {
        if (!pad_is_set(out->com_select, com))
            continue;
        seen.row[com] = seen.row_now;
        for (int seg = 0; seg < LINES; seg++)
            if (pad_is_set(out->seg_drive[0], seg))
                seen.ram[com] = seg;
    }
}

TEST scan(const char *chip, const char *commands) {
    segcom_listener listener = {.clock = watch_rows};
    for (int com = 0; com < LINES; com++)
        seen.row[com] = seen.ram[com] = NONE;
    return vector_passes_with((play_options){.listener = &listener},
                              "chip %s\n bus 8080\n include vectors/common/diagonal.inc\n"
                              "cmd %s AF",
                              chip, commands);
}

TEST matches_a_column(const table *of, const column *printed) {
    char offset[16] = ""; /* the SSD1301 has no D3h */
    char commands[64];
    if (printed->offset)
        (void)snprintf(offset, sizeof offset, "D3 %02X", printed->offset);
    (void)snprintf(commands, sizeof commands, "%s %02X A8 %02X %s %02X", of->pins,
                   printed->direction, printed->mux - 1, offset, 0x40 + printed->start);
    CHECK_CALL(scan(of->chip, commands));
    int step = printed->direction == REMAP ? -1 : 1;
    for (int com = 0; com < LINES; com++) {
        int row = NONE;
        int ram = NONE;
        for (const run *cells = printed->runs; cells < printed->runs + 2 && cells->last; cells++)
            if (com >= cells->first && com <= cells->last) {
                row = cells->row + step * (com - cells->first);
                ram = cells->ram + step * (com - cells->first);
            }
        ASSERT_EQ_FMT(row, seen.row[com], "ROW%d");
        ASSERT_EQ_FMT(ram, seen.ram[com], "RAM%d");
    }
    PASS();
}

/* A COM pin configuration: the pads of rows 0, 1 and 2, and of the first row of the second half.
 * Within a half, every second row moves on by the same number of pads. */
typedef struct {
    const char *commands;
    int row0, row1, row2, half;
} configuration;

/* The eight drawings of Table 10-3 of the SSD1306 and SSD1309; the SPD0301's Table 9-3. */
static const configuration left_right_pins[] = {
    {"C0 DA 02", 0, 1, 2, 32},    {"C0 DA 22", 32, 33, 34, 0},  {"C8 DA 02", 63, 62, 61, 31},
    {"C8 DA 22", 31, 30, 29, 63}, {"C0 DA 12", 0, 32, 1, 16},   {"C0 DA 32", 32, 0, 33, 48},
    {"C8 DA 12", 63, 31, 62, 47}, {"C8 DA 32", 31, 63, 30, 15}, {"", 0, 32, 1, 16},
};

/* These dies have COM62, 60 ... 0 on one side and COM1, 3 ... 63 on the other, and no A[5]. */
static const configuration even_odd_pins[] = {
    {"C0 DA 02", 0, 2, 4, 1},     {"C8 DA 02", 63, 61, 59, 62}, {"C0 DA 12", 0, 1, 2, 32},
    {"C8 DA 12", 63, 62, 61, 31}, {"C0 DA 32", 0, 1, 2, 32},    {"", 0, 1, 2, 32},
};

/* COM23 ... 0 on one side and COM24 ... 47 on the other. */
static const configuration ssd1300_pins[] = {
    {"C0 DA 02", 0, 1, 2, 24},    {"C8 DA 02", 47, 46, 45, 23}, {"C0 DA 12", 0, 24, 1, 12},
    {"C8 DA 12", 47, 23, 46, 35}, {"C0 DA 32", 0, 24, 1, 12},   {"", 0, 24, 1, 12},
};

TEST com_pins_match_a_drawing(const char *chip, const configuration *drawn) {
    CHECK_CALL(scan(chip, drawn->commands));
    int half = (int)segcom_chip_find(chip)->coms / 2;
    for (int row = 0; row < 2 * half; row++) {
        int com = (row < half ? drawn->row0 : drawn->half) + row % 2 * (drawn->row1 - drawn->row0) +
                  row % half / 2 * (drawn->row2 - drawn->row0);
        ASSERT_EQ_FMT(row, seen.row[com], "ROW%d");
        ASSERT_EQ_FMT(row, seen.ram[com], "RAM%d");
    }
    PASS();
}

static void name_test(const char *chip, size_t index) {
    static char suffix[32];
    (void)snprintf(suffix, sizeof suffix, "%s_%zu", chip, index + 1);
    greatest_set_test_suffix(suffix);
}

static void run_drawings(const char *chip, const configuration *drawings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        name_test(chip, i);
        RUN_TESTp(com_pins_match_a_drawing, chip, &drawings[i]);
    }
}

SUITE(row_tables) {
    for (const table *of = tables; of < tables + COUNT(tables); of++)
        for (size_t i = 0; i < of->count; i++) {
            name_test(of->chip, i);
            RUN_TESTp(matches_a_column, of, &of->columns[i]);
        }
    run_drawings("spd0301", left_right_pins, COUNT(left_right_pins));
    run_drawings("ssd1309", left_right_pins, COUNT(left_right_pins));
    run_drawings("ssd1306", left_right_pins, COUNT(left_right_pins));
    run_drawings("sh1106", even_odd_pins, COUNT(even_odd_pins));
    run_drawings("ssd0303", even_odd_pins, COUNT(even_odd_pins));
    run_drawings("ssd1300", ssd1300_pins, COUNT(ssd1300_pins));
}
