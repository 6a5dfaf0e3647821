/* Verilator traces the RTL into a file of its own, a stretch of clocks at a time. Each stretch is
 * then merged with the samples taken meanwhile, so memory stays flat however long the run. */
#include "tb/waves/waves.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/util/outfile.h"
#include "tb/waves/internals.h"
#include "tb/waves/scratch.h"
#include "tb/waves/signals.h"

enum { STRETCH_CLOCKS = 16384, NS_PER_MS = 1000000, PS_PER_NS = 1000 };

struct waves {
    waves_config config;
    uint64_t first_clock, last_clock; /* the window */
    uint64_t units_per_ms;
    bool failed;
    segcom_error error;

    segcom_outfile file;
    scratch_fst merged, traced;
    void *writer;
    fstHandle clk;
    fstHandle *internals; /* see wave_internals_declare */
    wave_signals signals;
    bool with_rtl, with_model, declared;

    char command[WAVE_COMMAND_SIZE];
    uint64_t traced_start; /* the traced file's time at samples[0] */
    size_t taken, emitted;
    wave_sample samples[STRETCH_CLOCKS];
};

/* value * multiplier / divisor, rounded down, where the plain product would overflow. */
static uint64_t scale(uint64_t value, uint64_t multiplier, uint64_t divisor) {
    return value / divisor * multiplier + value % divisor * multiplier / divisor;
}

waves *waves_open(const waves_config *config, segcom_error *error) {
    waves *w = calloc(1, sizeof *w);
    if (!w) {
        segcom_fail(error, config->path, 0, "out of memory");
        return NULL;
    }
    w->config = *config;
    if (config->rtl && !rtl_enable_trace(config->rtl))
        w->config.rtl = NULL;
    w->first_clock = scale(config->from_ns, config->clk_khz, NS_PER_MS);
    w->last_clock = scale(config->to_ns, config->clk_khz, NS_PER_MS);
    bool whole_ns = NS_PER_MS % (2 * config->clk_khz) == 0;
    w->units_per_ms = whole_ns ? NS_PER_MS : NS_PER_MS * PS_PER_NS;

    if (segcom_outfile_open(&w->file, config->path, error) && scratch_fst_name(&w->merged, error)) {
        w->writer = fstWriterCreate(w->merged.path, 1);
        if (scratch_fst_adopt(&w->merged, error)) {
            fstWriterSetPackType(w->writer, FST_WR_PT_LZ4);
            fstWriterSetTimescaleFromString(w->writer, whole_ns ? "1ns" : "1ps");
            fstWriterSetVersion(w->writer, "segcom");
            return w;
        }
    }
    waves_discard(w);
    return NULL;
}

static void move_to_half_clock(waves *w, uint64_t half) {
    fstWriterEmitTimeChange(w->writer, scale(half, w->units_per_ms, 2 * w->config.clk_khz));
}

/* `traced` is NULL without the RTL's internals. */
static bool declare(waves *w, void *traced) {
    w->declared = true;
    fstWriterSetScope(w->writer, FST_ST_VCD_MODULE, "segcom", NULL);
    w->clk = fstWriterCreateVar(w->writer, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, 1, "clk", 0);
    wave_signals_declare(&w->signals, w->writer, w->config.chip, w->config.bus, w->with_rtl,
                         w->with_model);
    if (traced)
        w->internals = wave_internals_declare(traced, w->writer, w->clk);
    fstWriterSetUpscope(w->writer);
    return !traced || w->internals || segcom_fail(&w->error, w->file.path, 0, "out of memory");
}

/* Emits samples until `count` are out, and stays at the time of the last. */
static void emit_samples(waves *w, size_t count) {
    for (; w->emitted < count; w->emitted++) {
        const wave_sample *sample = &w->samples[w->emitted];
        if (w->signals.started) {
            move_to_half_clock(w, 2 * sample->clock - 1);
            fstWriterEmitValueChange(w->writer, w->clk, "0");
        }
        move_to_half_clock(w, 2 * sample->clock);
        fstWriterEmitValueChange(w->writer, w->clk, "1");
        wave_signals_emit(&w->signals, sample);
    }
}

static void copy_internal(void *context, uint64_t time, fstHandle traced,
                          const unsigned char *value) {
    waves *w = context;
    uint64_t index = time - w->traced_start;
    if (index >= w->taken || !w->internals[traced])
        return;
    emit_samples(w, index + 1);
    fstWriterEmitValueChange(w->writer, w->internals[traced], value);
}

static bool merge_stretch(waves *w) {
    void *traced = NULL;
    if (w->config.rtl) {
        rtl_trace_stop(w->config.rtl);
        traced = scratch_fst_read(&w->traced, &w->error);
        scratch_fst_close(&w->traced);
        if (!traced)
            return false;
    }
    bool declared = w->declared || declare(w, traced);
    if (declared && traced) {
        w->traced_start = fstReaderGetStartTime(traced);
        fstReaderSetFacProcessMaskAll(traced);
        fstReaderIterBlocks(traced, copy_internal, w, NULL);
    }
    fstReaderClose(traced);
    emit_samples(w, w->taken);
    return declared;
}

static void end_stretch(waves *w) {
    if (w->taken && !w->failed)
        w->failed = !merge_stretch(w);
    w->taken = w->emitted = 0;
}

static bool trace_stretch(waves *w) {
    if (!scratch_fst_name(&w->traced, &w->error))
        return false;
    rtl_trace_start(w->config.rtl, w->traced.path);
    return scratch_fst_adopt(&w->traced, &w->error);
}

void waves_clock(waves *w, uint64_t clock, segcom_pins pins, const segcom_outputs *rtl,
                 const segcom_outputs *model) {
    if (clock < w->first_clock || w->failed)
        return;
    if (clock > w->last_clock) {
        end_stretch(w);
        return;
    }
    if (w->taken == 0 && w->config.rtl)
        w->failed = !trace_stretch(w);

    assert(rtl || model);
    w->with_rtl = rtl != NULL;
    w->with_model = model != NULL;
    wave_sample *sample = &w->samples[w->taken++];
    sample->clock = clock;
    sample->pins = pins;
    sample->shown = *(rtl ? rtl : model);
    sample->model = *(model ? model : rtl);
    memcpy(sample->command, w->command, sizeof sample->command);
    if (w->taken == STRETCH_CLOCKS)
        end_stretch(w);
}

void waves_command(waves *w, const char *text) {
    snprintf(w->command, sizeof w->command, "%s", text);
}

static void write_vcd(void *reader, FILE *out) {
    fstReaderSetVcdExtensions(reader, 0);
    fstReaderProcessHier(reader, out);
    fstReaderSetFacProcessMaskAll(reader);
    fstReaderIterBlocks(reader, NULL, NULL, out);
}

static bool write_fst(waves *w) {
    char block[BUFSIZ];
    rewind(w->merged.stream);
    for (size_t size; (size = fread(block, 1, sizeof block, w->merged.stream));)
        fwrite(block, 1, size, w->file.stream);
    return !ferror(w->merged.stream) ||
           segcom_fail(&w->error, w->file.path, 0, "cannot read back the waves");
}

static bool publish(waves *w) {
    if (!w->declared)
        return segcom_fail(&w->error, w->file.path, 0,
                           "the run ended before the wave window began");
    /* The last edge, which may be the mismatch, would otherwise have no width on screen. */
    move_to_half_clock(w, 2 * w->signals.last.clock + 1);
    fstWriterEmitValueChange(w->writer, w->clk, "0");
    fstWriterClose(w->writer);
    w->writer = NULL;

    void *reader = scratch_fst_read(&w->merged, &w->error);
    if (!reader)
        return false;
    const char *extension = strrchr(w->file.path, '.');
    bool vcd = extension && strcasecmp(extension, ".vcd") == 0;
    if (vcd)
        write_vcd(reader, w->file.stream);
    fstReaderClose(reader);
    return (vcd || write_fst(w)) && segcom_outfile_commit(&w->file, &w->error);
}

bool waves_close(waves *w, segcom_error *error) {
    end_stretch(w);
    bool written = !w->failed && publish(w);
    if (!written && error)
        *error = w->error;
    waves_discard(w);
    return written;
}

void waves_discard(waves *w) {
    if (!w)
        return;
    if (w->config.rtl)
        rtl_trace_stop(w->config.rtl);
    if (w->writer)
        fstWriterClose(w->writer);
    scratch_fst_close(&w->traced);
    scratch_fst_close(&w->merged);
    segcom_outfile_discard(&w->file);
    free(w->internals);
    free(w);
}
