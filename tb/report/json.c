/* The report of --json; docs/cli.md lists its keys. */
#include <inttypes.h>

#include "tb/report/report.h"
#include "tb/util/escape.h"

static void write_text(FILE *out, const char *before, const char *key, const char *text) {
    (void)fprintf(out, "%s\"%s\": ", before, key);
    segcom_write_json_string(out, text ? text : "");
}

static void write_origin(FILE *out, const segcom_origin *origin) {
    write_text(out, "{", "file", origin->file);
    (void)fprintf(out, ", \"line\": %" PRIu64 ", \"time_ns\": %" PRIu64, origin->line,
                  origin->time_ps / SEGCOM_NS);
}

static void write_mismatch(FILE *out, const segcom_sim *sim) {
    (void)fputs(",\n \"first_mismatch\": ", out);
    if (!sim->mismatches) {
        (void)fputs("null", out);
        return;
    }
    report_difference first = report_first_difference(&sim->first_mismatch);
    write_origin(out, &sim->first_mismatch.origin);
    write_text(out, ", ", "signal", first.signal);
    (void)fprintf(out, ", \"clock\": %" PRIu64 ", \"model\": %" PRIu32 ", \"rtl\": %" PRIu32 "}",
                  sim->first_mismatch.clock, first.model, first.rtl);
}

static void write_frame(FILE *out, const segcom_sim *sim) {
    const segcom_frame *frame = segcom_glass_frame(&sim->glass);
    (void)fputs(",\n \"frame\": ", out);
    if (!frame) {
        (void)fputs("null", out);
        return;
    }
    (void)fprintf(out,
                  "{\"phase1\": %u, \"phase2\": %u, \"phase3\": %u, \"divide\": %u, \"rows\": %u, "
                  "\"osc_clocks\": %" PRIu64 ", \"hz\": %.3f, \"formula_hz\": %.3f}",
                  frame->phase1, frame->phase2, frame->phase3, frame->divide, frame->rows,
                  frame->osc_clocks, frame->hz, segcom_sim_formula_hz(sim));
}

static void write_reads(FILE *out, const playback *p) {
    (void)fputs(",\n \"reads\": [", out);
    for (size_t i = 0; i < p->read_count; i++)
        (void)fprintf(out, "%s%" PRIu32, i ? ", " : "", p->reads[i]);
    (void)fputc(']', out);
}

static void write_expectations(FILE *out, const playback *p) {
    (void)fprintf(out,
                  ",\n \"expectations\": %" PRIu64 ", \"failed\": %" PRIu64 ",\n \"failures\": [",
                  p->expectations, p->failed);
    for (uint64_t i = 0; i < p->failed && i < PLAYBACK_KEPT_FAILURES; i++) {
        (void)fputs(i ? ",\n  " : "\n  ", out);
        write_origin(out, &p->failures[i].origin);
        write_text(out, ", ", "message", p->failures[i].message);
        (void)fputc('}', out);
    }
    (void)fputc(']', out);
}

static void write_findings(FILE *out, const segcom_findings *findings) {
    (void)fputs(",\n \"findings\": [", out);
    for (const segcom_finding *f = findings->items; f < findings->items + findings->count; f++) {
        (void)fputs(f == findings->items ? "\n  " : ",\n  ", out);
        write_origin(out, &f->origin);
        write_text(out, ", ", "rule", segcom_rule_name(f->rule));
        write_text(out, ", ", "severity", segcom_severity_name(f->severity));
        (void)fprintf(out, ", \"count\": %" PRIu64, f->count);
        write_text(out, ",\n   ", "message", f->message);
        write_text(out, ",\n   ", "fix", f->fix);
        write_text(out, ",\n   ", "section", f->section);
        (void)fputc('}', out);
    }
    (void)fputs("],\n \"waived\": [", out);
    const char *separator = "";
    for (unsigned rule = 0; rule < SEGCOM_RULE_COUNT; rule++) {
        if (!(findings->waived & segcom_rule_bit((segcom_rule)rule)))
            continue;
        (void)fprintf(out, "%s\"%s\"", separator, segcom_rule_name((segcom_rule)rule));
        separator = ", ";
    }
    (void)fputc(']', out);
}

void report_json(FILE *out, const char *file, const playback *p, bool passed) {
    const segcom_sim *sim = p->sim;
    const segcom_sim_config *config = &sim->config;
    write_text(out, "{", "file", file);
    (void)fprintf(out, ", \"passed\": %s", passed ? "true" : "false");
    write_text(out, ",\n ", "chip", config->chip->name);
    write_text(out, ", ", "bus", segcom_bus_name(config->bus));
    write_text(out, ", ", "panel",
               segcom_panel_describe(segcom_glass_panel(&sim->glass), config->chip).text);
    write_text(out, ", ", "engine", report_engine_name(config->engine));
    (void)fprintf(out,
                  ",\n \"clk_khz\": %" PRIu32 ", \"time_ns\": %" PRIu64 ", \"transfers\": %" PRIu64
                  ",\n \"simulated_clocks\": %" PRIu64 ", \"clocks\": %" PRIu64
                  ", \"mismatches\": %" PRIu64,
                  config->clk_khz, sim->now.time_ps / SEGCOM_NS, sim->history.count,
                  sim->model.clock, segcom_sim_clocks_compared(sim), sim->mismatches);
    write_mismatch(out, sim);
    write_frame(out, sim);
    write_reads(out, p);
    write_expectations(out, p);
    write_findings(out, segcom_checker_findings(p->checker));
    (void)fputc('}', out);
}

void report_json_error(FILE *out, const char *file, const segcom_error *error) {
    write_text(out, "{", "file", file);
    write_text(out, ", \"passed\": false, ", "error", segcom_error_describe(error).text);
    (void)fputc('}', out);
}
