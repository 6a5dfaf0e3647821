/* A JUnit XML report: one suite, with a test case for each run. */
#ifndef SEGCOM_REPORT_JUNIT_H
#define SEGCOM_REPORT_JUNIT_H

#include "tb/util/outfile.h"

typedef enum junit_verdict { JUNIT_PASSED, JUNIT_FAILED, JUNIT_ERROR } junit_verdict;

typedef struct junit_case {
    const char *group, *name;
    double seconds;
    junit_verdict verdict;
    const char *details; /* why it did not pass; its first line is the message */
    const char *output;  /* or NULL */
} junit_case;

/* A zeroed one takes every call and writes nothing. It must not move once open. */
typedef struct junit {
    segcom_outfile file;
    FILE *cases; /* kept in memory, since the totals come first */
    char *text;
    size_t size;
    unsigned counts[JUNIT_ERROR + 1];
    double seconds;
} junit;

bool junit_open(junit *report, const char *path, segcom_error *error);
void junit_add(junit *report, const junit_case *result);

/* Both free it. Discarding leaves any older file as it was. */
bool junit_commit(junit *report, const char *suite, segcom_error *error);
void junit_discard(junit *report);

#endif
