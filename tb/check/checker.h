/* The checker: it listens to a simulation, and says what the traffic does against the datasheet.
 *
 *     segcom_checker *checker = segcom_checker_new(sim, &error);
 *     ... drive the simulation, then segcom_sim_settle ...
 *     segcom_checker_finish(checker);
 *     const segcom_findings *found = segcom_checker_findings(checker);
 *
 * It sees the host's pins and the model, so every engine gives the same findings. */
#ifndef SEGCOM_CHECK_CHECKER_H
#define SEGCOM_CHECK_CHECKER_H

#include "tb/check/rules.h"
#include "tb/sim/sim.h"

enum {
    SEGCOM_FINDINGS_PER_RULE = 32, /* past that, the rest fold into one for each severity */
    SEGCOM_MESSAGE_SIZE = 384,
    SEGCOM_FIX_SIZE = 256,
    SEGCOM_SECTION_SIZE = 64
};

/* A fault and its repeats. The place and the words are those of the first. */
typedef struct segcom_finding {
    segcom_rule rule;
    segcom_severity severity;
    segcom_origin origin;
    uint64_t count;
    char message[SEGCOM_MESSAGE_SIZE]; /* what was sent, and what is wrong with it */
    char fix[SEGCOM_FIX_SIZE];
    char section[SEGCOM_SECTION_SIZE]; /* "SSD1306 datasheet, 10.1.3" */
} segcom_finding;

typedef struct segcom_findings {
    const segcom_finding *items; /* in order of time */
    size_t count;
    size_t by_severity[SEGCOM_SEVERITY_COUNT];
    uint64_t waived; /* occurrences, which are in none of the above */
} segcom_findings;

typedef struct segcom_checker segcom_checker;

/* Attach it before the first pin change, and free it after the last. NULL on failure. */
segcom_checker *segcom_checker_new(segcom_sim *sim, segcom_error *error);
void segcom_checker_free(segcom_checker *checker);

/* From now on these rules, and no others, are waived. */
void segcom_checker_waive(segcom_checker *checker, segcom_rule_set rules);

#define SEGCOM_UNTIMED UINT64_MAX

/* How well the times of pin changes are known from now on: a recording's sample period, 0 (as at
 * first) if they are exact, or SEGCOM_UNTIMED if they are made up. `timing` reports only an
 * interval that would still be too short with that much added. */
void segcom_checker_set_resolution(segcom_checker *checker, uint64_t period_ps);

/* A warning from outside the checker. All those of one rule fold together. */
void segcom_checker_raise(segcom_checker *checker, segcom_rule rule, const segcom_origin *origin,
                          const char *format, ...) SEGCOM_PRINTF(4, 5);

/* Judges the picture as it stands, without waiting for it to be scanned. */
void segcom_checker_review(segcom_checker *checker);

/* The input has ended and landed: reviews the picture, and reports what was left unfinished. */
void segcom_checker_finish(segcom_checker *checker);

/* It stays up to date, though items may move. */
const segcom_findings *segcom_checker_findings(const segcom_checker *checker);

/* What --strict fails on. */
static inline size_t segcom_findings_serious(const segcom_findings *findings) {
    return findings->by_severity[SEGCOM_WARNING] + findings->by_severity[SEGCOM_ERROR];
}

#endif
