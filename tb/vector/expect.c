#include "tb/vector/expect.h"

#include <strings.h>

static const expect_form *const forms[] = {
    &expect_lit,     &expect_dark,  &expect_only, &expect_count,   &expect_width,  &expect_art,
    &expect_picture, &expect_frame, &expect_on,   &expect_off,     &expect_output, &expect_reads,
    &expect_status,  &expect_ack,   &expect_nack, &expect_finding, &expect_no,
};

enum { FORMS = sizeof forms / sizeof(const expect_form *) };

static bool fail_unknown(parser *p) {
    for (size_t i = 0; i < FORMS; i++)
        if (!parser_add_text(p, i ? ", " : "") || !parser_add_text(p, forms[i]->name))
            return false;
    const char *names = parser_keep_text(p);
    return names && parser_fail(p, "cannot expect '%.40s'; the forms are %s", p->token, names);
}

bool parse_expect(parser *p, vector_statement *s) {
    expectation e = {0};
    if (!parser_need(p, "something to expect"))
        return false;
    for (size_t i = 0; i < FORMS; i++)
        if (strcasecmp(p->token, forms[i]->name) == 0)
            e.form = forms[i];
    if (!e.form)
        return fail_unknown(p);
    if (e.form->parse && !e.form->parse(p, &e))
        return false;
    e.count = p->numbers.count;
    e.numbers = parser_keep(p, &p->numbers, sizeof *e.numbers);
    s->expectation = vector_keep(p->vector, &e, sizeof e, p->error);
    return e.numbers && s->expectation;
}

bool expect_add(parser *p, uint64_t number) {
    return parser_add(p, &p->numbers, &number, sizeof number);
}

bool expect_judge(const expectation *e, playback *p, segcom_error *error) {
    segcom_sim_land(p->sim);
    if (e->form->needs_frame && !segcom_sim_settle(p->sim, error))
        return false;
    if (segcom_sim_halted(p->sim))
        return true;
    p->expectations++;
    return e->form->judge(e, p, error);
}
