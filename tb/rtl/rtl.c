/* The C half of binding.sv, and the only file that knows the names of the entry points that
 * `verilator --lib-create` makes. The Makefile lists the chips of this build in chips.h. */
#include "tb/rtl/rtl.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static_assert(sizeof(segcom_outputs) * 8 == 1472, "outputs_o in binding.sv must match");
static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "binding.sv packs for little-endian");

typedef void *create_function(const char *scope);
typedef long long update_function(void *handle, void *port, void *other_port);
typedef void final_function(void *handle);

typedef struct library {
    create_function *create;
    update_function *update;
    final_function *final;
} library;

/* `traced` repeats `plain` in a build without tracing. */
typedef struct chip_libraries {
    const char *name;
    library plain, traced;
} chip_libraries;

#define DECLARE(name)                                                                              \
    create_function name##_protectlib_create;                                                      \
    update_function name##_protectlib_seq_update;                                                  \
    final_function name##_protectlib_final;
#define EACH_CHIP(name, kind) DECLARE(name##_plain) DECLARE(name##_traced)
#include "chips.h"
#undef EACH_CHIP

static const chip_libraries chips[] = {
#define LIBRARY(name)                                                                              \
    { name##_protectlib_create, name##_protectlib_seq_update, name##_protectlib_final }
#define EACH_CHIP(name, kind) {#name, LIBRARY(name##_plain), LIBRARY(name##_##kind)},
#include "chips.h"
    {0}};

/* The fields of inputs_t in binding.sv above clk_khz. */
enum {
    SLOW_START = 1 << 17,
    TICK = 1 << 18,
    TRACE = 3 << 19,
    TRACE_NONE = 0,
    TRACE_NAME = 1 << 19,
    TRACE_OPEN = 2 << 19,
    TRACE_CLOSE = 3 << 19
};

struct rtl_chip {
    const chip_libraries *chip;
    const library *library;
    void *handle;
    uint32_t pins, control; /* the halves of inputs_t */
};

static const chip_libraries *find_chip(const char *name) {
    for (const chip_libraries *each = chips; each->name; each++)
        if (strcmp(each->name, name) == 0)
            return each;
    return NULL;
}

bool rtl_has(const char *chip) {
    return find_chip(chip) != NULL;
}

/* Verilator orders the two ports as it likes. It reads the inputs before it writes the outputs, so
 * one buffer serves as both. */
static void evaluate(rtl_chip *rtl, segcom_outputs *outputs) {
    uint64_t inputs = (uint64_t)rtl->control << 32 | rtl->pins;
    memcpy(outputs, &inputs, sizeof inputs);
    rtl->library->update(rtl->handle, outputs, outputs);
}

static void evaluate_without_edge(rtl_chip *rtl) {
    segcom_outputs unchanged;
    evaluate(rtl, &unchanged);
}

static void power_up(rtl_chip *rtl, const library *from) {
    rtl->library = from;
    rtl->handle = from->create("segcom");
    evaluate_without_edge(rtl); /* the first evaluation only sets initial values */
}

rtl_chip *rtl_open(const char *chip, uint32_t clk_khz, bool slow_start) {
    assert(clk_khz < SLOW_START);
    const chip_libraries *found = find_chip(chip);
    rtl_chip *rtl = found ? malloc(sizeof *rtl) : NULL;
    if (!rtl)
        return NULL;
    *rtl = (rtl_chip){.chip = found, .control = clk_khz | (slow_start ? SLOW_START : 0)};
    power_up(rtl, &found->plain);
    return rtl;
}

void rtl_tick(rtl_chip *rtl, segcom_pins pins, segcom_outputs *outputs) {
    rtl->pins = pins;
    rtl->control ^= TICK;
    evaluate(rtl, outputs);
}

bool rtl_enable_trace(rtl_chip *rtl) {
    if (rtl->chip->traced.create == rtl->chip->plain.create)
        return false;
    rtl->library->final(rtl->handle);
    power_up(rtl, &rtl->chip->traced);
    return true;
}

/* binding.sv fetches the path through DPI, since a string port would be copied on every edge. */
static _Thread_local const char *trace_path;

const char *rtl_trace_path(void) {
    return trace_path;
}

static void step_trace(rtl_chip *rtl, uint32_t step) {
    rtl->control = (rtl->control & ~(uint32_t)TRACE) | step;
    evaluate_without_edge(rtl);
}

void rtl_trace_start(rtl_chip *rtl, const char *path) {
    assert(rtl->library == &rtl->chip->traced);
    rtl_trace_stop(rtl);
    step_trace(rtl, TRACE_NONE);
    trace_path = path;
    step_trace(rtl, TRACE_NAME);
    trace_path = NULL;
    step_trace(rtl, TRACE_OPEN);
}

void rtl_trace_stop(rtl_chip *rtl) {
    if ((rtl->control & TRACE) == TRACE_OPEN)
        step_trace(rtl, TRACE_CLOSE);
}

void rtl_close(rtl_chip *rtl) {
    if (!rtl)
        return;
    rtl_trace_stop(rtl);
    rtl->library->final(rtl->handle);
    free(rtl);
}
