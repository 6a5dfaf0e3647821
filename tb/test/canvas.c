#include "tb/test/canvas.h"

#include "tb/report/report.h"

enum { SET_COLUMNS = 0x15, SET_ROWS = 0x75, WRITE_RAM = 0x5C, READ_RAM = 0x5D, MARGIN = 2 };

static segcom_rng rng;
static bool stuck;

enum greatest_test_res canvas_open(const char *clk, bool shown) {
    rng = (segcom_rng){shown};
    stuck = false;
    return vector_passes("chip ssd1339\n bus 8080x16\n clk %s\n cmd A0\n data %s", clk,
                         shown ? "8E\n cmd AF" : "88");
}

enum greatest_test_res canvas_close(void) {
    if (!playback_passed(played()))
        report_failures(stdout, played());
    ASSERT(playback_passed(played()));
    ASSERT_FALSE(stuck);
    PASS();
}

void canvas_send(const int *bytes, size_t count) {
    segcom_host *host = &played()->host;
    for (size_t i = 0; i < count; i++) {
        segcom_host_begin(host, i ? SEGCOM_WRITE_DATA : SEGCOM_WRITE_COMMAND);
        segcom_host_write(host, (uint32_t)bytes[i]);
        segcom_host_end(host);
    }
    segcom_sim *sim = host->sim;
    segcom_sim_land(sim);
    uint64_t deadline = sim->now.time_ps + 5 * SEGCOM_MS;
    while (sim->out->busy && sim->now.time_ps < deadline)
        segcom_sim_advance(sim, SEGCOM_US);
    stuck |= sim->out->busy;
}

static segcom_host *begin(canvas_box box, int opcode, segcom_access access) {
    CANVAS_SEND(SET_COLUMNS, box.left, box.right);
    CANVAS_SEND(SET_ROWS, box.top, box.bottom);
    CANVAS_SEND(opcode);
    segcom_host_begin(&played()->host, access);
    return &played()->host;
}

void canvas_write(canvas_box box, const canvas_pixels *pixels) {
    segcom_host *host = begin(box, WRITE_RAM, SEGCOM_WRITE_DATA);
    FOR_EACH_PIXEL (x, y, box)
        segcom_host_write(host, pixels->at[y][x]);
    segcom_host_end(host);
}

void canvas_read(canvas_box box, canvas_pixels *pixels) {
    segcom_host *host = begin(box, READ_RAM, SEGCOM_READ_DATA);
    uint32_t dummy = 0;
    (void)segcom_host_read(host, false, &dummy);
    FOR_EACH_PIXEL (x, y, box)
        (void)segcom_host_read(host, false, &pixels->at[y][x]);
    segcom_host_end(host);
}

int canvas_random(int low, int high) {
    return low + (int)segcom_rng_below(&rng, (uint32_t)(high - low + 1));
}

canvas_box canvas_between(int x1, int y1, int x2, int y2) {
    return (canvas_box){x1 < x2 ? x1 : x2, y1 < y2 ? y1 : y2, x1 < x2 ? x2 : x1, y1 < y2 ? y2 : y1};
}

static int onto_ram(int position) {
    return position < 0 ? 0 : position > CANVAS_LAST ? CANVAS_LAST : position;
}

canvas_box canvas_around(canvas_box box) {
    return (canvas_box){onto_ram(box.left - MARGIN), onto_ram(box.top - MARGIN),
                        onto_ram(box.right + MARGIN), onto_ram(box.bottom + MARGIN)};
}
