#include "tb/check/ledger.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#define THE_REST UINT_MAX

static size_t find(const check_ledger *ledger, segcom_rule rule, unsigned key) {
    size_t at = 0;
    while (at < ledger->findings.count &&
           (ledger->tags[at].rule != rule || ledger->tags[at].key != key))
        at++;
    return at;
}

/* The rule and the key break ties, since the order of discovery can depend on clk. */
static bool is_before(const check_ledger *ledger, size_t a, size_t b) {
    uint64_t time_a = ledger->items[a].origin.time_ps;
    uint64_t time_b = ledger->items[b].origin.time_ps;
    if (time_a != time_b)
        return time_a < time_b;
    if (ledger->tags[a].rule != ledger->tags[b].rule)
        return ledger->tags[a].rule < ledger->tags[b].rule;
    return ledger->tags[a].key < ledger->tags[b].key;
}

static void swap_with_next(check_ledger *ledger, size_t at) {
    segcom_finding item = ledger->items[at];
    struct check_ledger_tag tag = ledger->tags[at];
    ledger->items[at] = ledger->items[at + 1];
    ledger->tags[at] = ledger->tags[at + 1];
    ledger->items[at + 1] = item;
    ledger->tags[at + 1] = tag;
}

static segcom_finding *put_in_order(check_ledger *ledger, size_t at) {
    for (; at > 0 && is_before(ledger, at, at - 1); at--)
        swap_with_next(ledger, at - 1);
    for (; at + 1 < ledger->findings.count && is_before(ledger, at + 1, at); at++)
        swap_with_next(ledger, at);
    return &ledger->items[at];
}

/* Gives the finding at `at` the claim's place, and no words yet. */
static segcom_finding *restate(check_ledger *ledger, size_t at, const check_claim *claim) {
    segcom_finding *finding = &ledger->items[at];
    *finding = (segcom_finding){.rule = claim->rule,
                                .severity = claim->severity,
                                .origin = *claim->origin,
                                .count = finding->count};
    if (claim->place)
        (void)snprintf(finding->section, sizeof finding->section, "%s datasheet, %s", ledger->title,
                       claim->place);
    ledger->tags[at].weight = claim->weight;
    ledger->findings.by_severity[claim->severity]++;
    return put_in_order(ledger, at);
}

static bool outranks(const check_claim *claim, const segcom_finding *finding, uint64_t weight) {
    return claim->severity == finding->severity ? claim->weight > weight
                                                : claim->severity > finding->severity;
}

segcom_finding *segcom_ledger_enter(check_ledger *ledger, const check_claim *claim) {
    segcom_findings *findings = &ledger->findings;
    if (ledger->waived & segcom_rule_bit(claim->rule)) {
        findings->waived |= segcom_rule_bit(claim->rule);
        return NULL;
    }
    unsigned key = claim->key;
    size_t at = find(ledger, claim->rule, key);
    if (at == findings->count && ledger->kinds[claim->rule] >= SEGCOM_FINDINGS_PER_RULE) {
        key = THE_REST;
        at = find(ledger, claim->rule, key);
    }
    if (at == findings->count) {
        findings->count++;
        ledger->kinds[claim->rule]++;
        ledger->tags[at] = (struct check_ledger_tag){.rule = claim->rule, .key = key};
        ledger->items[at].count = 1;
    } else {
        ledger->items[at].count += !claim->again;
        if (!outranks(claim, &ledger->items[at], ledger->tags[at].weight))
            return NULL;
        findings->by_severity[ledger->items[at].severity]--;
    }
    segcom_finding *finding = restate(ledger, at, claim);
    if (key == THE_REST)
        segcom_finding_say(finding, "Past %d kinds, the rest are counted together. One of them: ",
                           SEGCOM_FINDINGS_PER_RULE);
    return finding;
}

void segcom_finding_say(segcom_finding *finding, const char *format, ...) {
    size_t used = strlen(finding->message);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(finding->message + used, sizeof finding->message - used, format, arguments);
    va_end(arguments);
}

void segcom_finding_advise(segcom_finding *finding, const char *format, ...) {
    size_t used = strlen(finding->fix);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(finding->fix + used, sizeof finding->fix - used, format, arguments);
    va_end(arguments);
}
