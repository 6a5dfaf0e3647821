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

#include "tb/check/finding.h"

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

/* The input has ended and settled: reports what was left wrong or unfinished. Calling it again
 * counts nothing twice, so the simulation may go on. */
void segcom_checker_finish(segcom_checker *checker);

/* It stays up to date, though items may move. */
const segcom_findings *segcom_checker_findings(const segcom_checker *checker);

#endif
