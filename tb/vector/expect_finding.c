/* expect finding RULE [SEVERITY], expect no finding RULE and expect no findings. The numbers are
 * the rule and the severity, as far as they are given. */
#include "tb/vector/expect.h"

static bool parse_rule(parser *p, expectation *e) {
    (void)e;
    segcom_rule rule = SEGCOM_RULE_COUNT;
    return parser_need(p, "a rule's name") && segcom_choose_rule(&rule, p->token, p->error) &&
           expect_add(p, rule);
}

static bool parse_finding(parser *p, expectation *e) {
    if (!parse_rule(p, e))
        return false;
    for (unsigned severity = 0; severity < SEGCOM_SEVERITY_COUNT; severity++)
        if (parser_accept(p, segcom_severity_name((segcom_severity)severity)))
            return expect_add(p, severity);
    return true;
}

static bool parse_no(parser *p, expectation *e) {
    if (parser_accept(p, "finding"))
        return parse_rule(p, e);
    return parser_accept(p, "findings") ||
           parser_fail(p, "expected 'findings', or 'finding' and a rule's name");
}

static void write_finding(FILE *out, const expectation *e) {
    (void)fprintf(out, " %s", segcom_rule_name((segcom_rule)e->numbers[0]));
    if (e->count > 1)
        (void)fprintf(out, " %s", segcom_severity_name((segcom_severity)e->numbers[1]));
}

static void write_no(FILE *out, const expectation *e) {
    (void)fputs(e->count ? " finding" : " findings", out);
    if (e->count)
        write_finding(out, e);
}

/* The first finding that fits the first `count` numbers, or NULL. */
static const segcom_finding *find(const expectation *e, size_t count, const playback *p) {
    const segcom_findings *findings = segcom_checker_findings(p->checker);
    for (const segcom_finding *f = findings->items; f < findings->items + findings->count; f++)
        if ((count < 1 || f->rule == e->numbers[0]) && (count < 2 || f->severity == e->numbers[1]))
            return f;
    return NULL;
}

static bool judge_finding(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    segcom_rule rule = (segcom_rule)e->numbers[0];
    const segcom_finding *near = find(e, 1, p);
    bool waived = segcom_checker_findings(p->checker)->waived & segcom_rule_bit(rule);
    if (!near)
        playback_fail(p, "expected a %s finding, but %s", segcom_rule_name(rule),
                      waived ? "that rule is waived" : "there is none");
    else if (!find(e, e->count, p))
        playback_fail(p, "expected %s with severity %s, but it has severity %s",
                      segcom_rule_name(rule), segcom_severity_name((segcom_severity)e->numbers[1]),
                      segcom_severity_name(near->severity));
    return true;
}

static bool judge_no(const expectation *e, playback *p, segcom_error *error) {
    (void)error;
    const segcom_finding *f = find(e, e->count, p);
    if (f)
        playback_fail(p, "unexpected finding %s: %s", segcom_rule_name(f->rule), f->message);
    return true;
}

const expect_form expect_finding = {"finding",     false, parse_finding,
                                    write_finding, NULL,  judge_finding};
const expect_form expect_no = {"no", false, parse_no, write_no, NULL, judge_no};

bool expect_covers_run(const expectation *e) {
    return e->form == &expect_finding || e->form == &expect_no;
}
