/* What the checker finds. */
#ifndef SEGCOM_CHECK_FINDING_H
#define SEGCOM_CHECK_FINDING_H

#include "tb/check/rules.h"
#include "tb/sim/sim.h"

enum {
    SEGCOM_FINDINGS_PER_RULE = 32, /* past that, the rest fold into one */
    SEGCOM_MESSAGE_SIZE = 384,
    SEGCOM_FIX_SIZE = 256,
    SEGCOM_SECTION_SIZE = 64
};

/* A fault and its repeats. The place and the words are those of the worst, or of the first
 * among equals. */
typedef struct segcom_finding {
    segcom_rule rule;
    segcom_severity severity;
    segcom_origin origin;
    uint64_t count;
    char message[SEGCOM_MESSAGE_SIZE]; /* what was sent, and what is wrong with it */
    char fix[SEGCOM_FIX_SIZE];
    char section[SEGCOM_SECTION_SIZE]; /* "SSD1306 datasheet, section 10.1.3" */
} segcom_finding;

typedef struct segcom_findings {
    const segcom_finding *items; /* in order of time */
    size_t count;
    size_t by_severity[SEGCOM_SEVERITY_COUNT];
    segcom_rule_set waived; /* the rules that were broken, but are left out */
} segcom_findings;

/* What --strict fails on. */
static inline size_t segcom_findings_serious(const segcom_findings *findings) {
    return findings->by_severity[SEGCOM_WARNING] + findings->by_severity[SEGCOM_ERROR];
}

#endif
