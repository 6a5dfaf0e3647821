/* The checker's findings, as a compiler would list them. */
#include <inttypes.h>

#include "tb/report/describe.h"
#include "tb/report/report.h"

void report_finding_counts(FILE *out, const segcom_findings *findings) {
    const char *separator = "";
    for (unsigned severity = SEGCOM_SEVERITY_COUNT; severity--;) {
        size_t count = findings->by_severity[severity];
        if (!count)
            continue;
        (void)fprintf(out, "%s%zu %s%s", separator, count,
                      segcom_severity_name((segcom_severity)severity), count == 1 ? "" : "s");
        separator = ", ";
    }
    (void)fputs(findings->count ? "" : "none", out);
    separator = "; waived:";
    for (unsigned rule = 0; rule < SEGCOM_RULE_COUNT; rule++) {
        if (!(findings->waived & segcom_rule_bit((segcom_rule)rule)))
            continue;
        (void)fprintf(out, "%s %s", separator, segcom_rule_name((segcom_rule)rule));
        separator = ",";
    }
}

void report_findings(FILE *out, const segcom_findings *findings, segcom_severity least,
                     segcom_severity most) {
    for (const segcom_finding *f = findings->items; f < findings->items + findings->count; f++) {
        if (f->severity < least || f->severity > most)
            continue;
        print_place(out, &f->origin);
        (void)fprintf(out, "%s: %s, at %s", segcom_severity_name(f->severity),
                      segcom_rule_name(f->rule), describe_time(f->origin.time_ps).text);
        if (f->count > 1)
            (void)fprintf(out, " (%" PRIu64 " times)", f->count);
        (void)fprintf(out, "\n  %s\n  fix: %s\n  see: %s\n", f->message, f->fix, f->section);
    }
}
