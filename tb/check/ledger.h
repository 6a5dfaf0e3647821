/* The list of findings: it folds repeats, keeps the order of time and bounds the memory. */
#ifndef SEGCOM_CHECK_LEDGER_H
#define SEGCOM_CHECK_LEDGER_H

#include "tb/check/finding.h"

enum { LEDGER_SIZE = SEGCOM_RULE_COUNT * (SEGCOM_FINDINGS_PER_RULE + 1) };

/* One occurrence of a fault. */
typedef struct check_claim {
    segcom_rule rule;
    unsigned key; /* claims fold together if this and the rule are the same */
    segcom_severity severity;
    uint64_t weight; /* at one severity, the heaviest gives the finding its words */
    bool again;      /* more is known of an occurrence that was counted already */
    const segcom_origin *origin;
    const char *place; /* in the datasheet; NULL if it has none */
} check_claim;

typedef struct check_ledger {
    segcom_findings findings;
    segcom_rule_set waived;
    const char *title; /* the chip's */
    unsigned kinds[SEGCOM_RULE_COUNT];
    struct check_ledger_tag {
        segcom_rule rule;
        unsigned key;
        uint64_t weight;
    } tags[LEDGER_SIZE];
    segcom_finding items[LEDGER_SIZE];
} check_ledger;

/* Counts the claim. If that gives a finding, the caller writes its message and fix at once; a
 * mere repeat gives NULL, and so costs no formatting. */
segcom_finding *segcom_ledger_enter(check_ledger *ledger, const check_claim *claim);

/* Each adds to the text so far. */
void segcom_finding_say(segcom_finding *finding, const char *format, ...) SEGCOM_PRINTF(2, 3);
void segcom_finding_advise(segcom_finding *finding, const char *format, ...) SEGCOM_PRINTF(2, 3);

#endif
