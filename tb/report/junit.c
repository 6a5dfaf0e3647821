#include "tb/report/junit.h"

#include <stdlib.h>
#include <string.h>

#include "tb/util/escape.h"

bool junit_open(junit *report, const char *path, segcom_error *error) {
    *report = (junit){0};
    if (!segcom_outfile_open(&report->file, path, error))
        return false;
    report->cases = open_memstream(&report->text, &report->size);
    return report->cases || segcom_fail(error, NULL, 0, "out of memory");
}

static void write_attribute(FILE *out, const char *name, const char *value) {
    (void)fprintf(out, " %s=\"", name);
    segcom_write_xml_text(out, value);
    (void)fputc('"', out);
}

static void write_verdict(FILE *out, const junit_case *result) {
    const char *element = result->verdict == JUNIT_FAILED ? "failure" : "error";
    char message[512];
    (void)snprintf(message, sizeof message, "%s", result->details);
    message[strcspn(message, "\n")] = '\0';
    (void)fprintf(out, "    <%s", element);
    write_attribute(out, "message", message);
    (void)fputc('>', out);
    segcom_write_xml_text(out, result->details);
    (void)fprintf(out, "</%s>\n", element);
}

void junit_add(junit *report, const junit_case *result) {
    FILE *out = report->cases;
    if (!out)
        return;
    report->counts[result->verdict]++;
    report->seconds += result->seconds;
    (void)fputs("  <testcase", out);
    write_attribute(out, "classname", result->group);
    write_attribute(out, "name", result->name);
    (void)fprintf(out, " time=\"%.3f\">\n", result->seconds);
    if (result->verdict != JUNIT_PASSED)
        write_verdict(out, result);
    if (result->output) {
        (void)fputs("    <system-out>", out);
        segcom_write_xml_text(out, result->output);
        (void)fputs("</system-out>\n", out);
    }
    (void)fputs("  </testcase>\n", out);
}

bool junit_commit(junit *report, const char *suite, segcom_error *error) {
    if (!report->cases)
        return true;
    const unsigned *counts = report->counts;
    FILE *out = report->file.stream;
    bool ok = (fflush(report->cases) == 0 && !ferror(report->cases)) ||
              segcom_fail(error, NULL, 0, "out of memory");
    if (ok) {
        (void)fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite", out);
        write_attribute(out, "name", suite);
        (void)fprintf(out, " tests=\"%u\" failures=\"%u\" errors=\"%u\" time=\"%.3f\">\n",
                      counts[JUNIT_PASSED] + counts[JUNIT_FAILED] + counts[JUNIT_ERROR],
                      counts[JUNIT_FAILED], counts[JUNIT_ERROR], report->seconds);
        (void)fwrite(report->text, 1, report->size, out);
        (void)fputs("</testsuite>\n</testsuites>\n", out);
        ok = segcom_outfile_commit(&report->file, error);
    }
    junit_discard(report);
    return ok;
}

void junit_discard(junit *report) {
    if (report->cases)
        (void)fclose(report->cases);
    free(report->text);
    segcom_outfile_discard(&report->file);
    *report = (junit){0};
}
