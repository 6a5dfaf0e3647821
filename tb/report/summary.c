#include <inttypes.h>

#include "tb/report/describe.h"
#include "tb/report/report.h"

enum { SHOWN_READS = 16 };

const char *report_engine_name(segcom_engine engine) {
    static const char *const names[] = {"both", "model", "rtl"};
    return names[engine];
}

static void print_clocks(FILE *out, const segcom_sim *sim) {
    (void)fprintf(out, "  ran       %s and %" PRIu64 " transfer%s, with clk at %g MHz\n",
                  describe_time(sim->now.time_ps).text, sim->history.count,
                  sim->history.count == 1 ? "" : "s", sim->config.clk_khz / 1e3);
    if (sim->config.engine == SEGCOM_ENGINE_BOTH)
        (void)fprintf(out,
                      "  compared  %" PRIu64 " clocks, RTL against model: %" PRIu64 " mismatch%s\n",
                      sim->model.clock, sim->mismatches, sim->mismatches == 1 ? "" : "es");
    else
        (void)fprintf(out, "  compared  nothing: %" PRIu64 " clocks of the %s alone\n",
                      sim->model.clock, sim->config.engine == SEGCOM_ENGINE_RTL ? "RTL" : "model");
}

static const char *why_no_frame(const segcom_sim *sim) {
    if (!sim->out->on)
        return "the display is off";
    return sim->config.external_clock && !sim->cl_hz ? "the clock on CL has stopped"
                                                     : "no whole frame was scanned";
}

static void print_frame(FILE *out, const segcom_sim *sim) {
    const segcom_frame *frame = segcom_glass_frame(&sim->glass);
    if (!frame) {
        (void)fprintf(out, "  frame     none: %s\n", why_no_frame(sim));
        return;
    }
    segcom_frame_terms terms = segcom_model_frame_terms(&sim->model);
    double fosc_khz = sim->config.external_clock ? (double)sim->cl_hz / 1e3 : terms.osc_khz;
    (void)fprintf(out, "  frame     %.3f Hz at the pins: divide %u, phases %u + %u + %u, %u rows\n",
                  frame->hz, frame->divide, frame->phase1, frame->phase2, frame->phase3,
                  frame->rows);
    (void)fprintf(out, "  formula   %.3f Hz = %s / (D x K x N) = %g kHz / (%u x %u x %u)\n",
                  segcom_sim_formula_hz(sim), sim->config.external_clock ? "CL" : "Fosc", fosc_khz,
                  terms.divide, terms.phase1 + terms.phase2 + terms.phase3, terms.rows);
}

static void print_reads(FILE *out, const playback *p) {
    if (!p->read_count)
        return;
    (void)fputs("  reads    ", out);
    for (size_t i = 0; i < p->read_count && i < SHOWN_READS; i++)
        (void)fprintf(out, " %02" PRIX32, p->reads[i]);
    if (p->read_count > SHOWN_READS)
        (void)fprintf(out, " and %zu more", p->read_count - SHOWN_READS);
    (void)fputc('\n', out);
}

void report_summary(FILE *out, const char *file, const playback *p) {
    const segcom_sim *sim = p->sim;
    (void)fprintf(out, "%s: %s on %s, panel %s\n", file, sim->config.chip->title,
                  segcom_bus_name(sim->config.bus),
                  segcom_panel_describe(segcom_glass_panel(&sim->glass), sim->config.chip).text);
    print_clocks(out, sim);
    print_frame(out, sim);
    print_reads(out, p);
    (void)fputs("  findings  ", out);
    report_finding_counts(out, segcom_checker_findings(p->checker));
    (void)fputc('\n', out);
    if (p->expectations)
        (void)fprintf(out, "  expected  %" PRIu64 " of %" PRIu64 " met\n",
                      p->expectations - p->failed, p->expectations);
}
