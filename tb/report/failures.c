#include <inttypes.h>

#include "tb/report/describe.h"
#include "tb/report/report.h"
#include "tb/sim/outputs.h"

enum { WORD_BITS = 32 };

/* Returns how many of the output's pads differ, or 1 if it is a number that does. */
static unsigned compare_output(const segcom_output *output, const segcom_mismatch *mismatch,
                               report_difference *first) {
    if (!output->pad) {
        *first = (report_difference){"", segcom_output_value(output, &mismatch->model, 0),
                                     segcom_output_value(output, &mismatch->rtl, 0)};
        (void)snprintf(first->signal, sizeof first->signal, "%s", output->name);
        return first->model != first->rtl;
    }
    unsigned count = 0;
    for (unsigned pad = 0; pad < SEGCOM_PAD_WORDS * WORD_BITS; pad++) {
        unsigned word = pad / WORD_BITS;
        uint32_t model = segcom_output_value(output, &mismatch->model, word) >> pad % WORD_BITS & 1;
        uint32_t rtl = segcom_output_value(output, &mismatch->rtl, word) >> pad % WORD_BITS & 1;
        if (model == rtl || count++)
            continue;
        *first = (report_difference){"", model, rtl};
        (void)snprintf(first->signal, sizeof first->signal, "%s[%s%u]", output->name, output->pad,
                       pad);
    }
    return count;
}

report_difference report_first_difference(const segcom_mismatch *mismatch) {
    report_difference first = {"", 0, 0};
    for (size_t i = 0; segcom_output_at(i); i++)
        if (compare_output(segcom_output_at(i), mismatch, &first))
            break;
    return first;
}

static void print_differences(FILE *out, const segcom_mismatch *mismatch) {
    for (size_t i = 0; segcom_output_at(i); i++) {
        report_difference first;
        unsigned count = compare_output(segcom_output_at(i), mismatch, &first);
        if (!count)
            continue;
        int digits = segcom_output_at(i)->pad ? 1 : 2;
        (void)fprintf(out, "  %s: model %0*" PRIX32 ", RTL %0*" PRIX32, first.signal, digits,
                      first.model, digits, first.rtl);
        if (count > 1)
            (void)fprintf(out, ", and %u more of its pads", count - 1);
        (void)fputc('\n', out);
    }
}

static void print_history(FILE *out, const segcom_chip *chip, const segcom_history *history) {
    (void)fputs(history->count ? "  the last transfers:\n" : "  before any transfer\n", out);
    uint64_t n =
        history->count > SEGCOM_KEPT_TRANSFERS ? history->count - SEGCOM_KEPT_TRANSFERS : 0;
    for (; n < history->count; n++) {
        const segcom_kept_transfer *kept = &history->slots[n % SEGCOM_KEPT_TRANSFERS];
        segcom_event event = kept->event;
        event.list = &kept->list;
        print_event(out, chip, &event, &kept->origin);
    }
}

void report_failures(FILE *out, const playback *p) {
    const segcom_mismatch *mismatch = &p->sim->first_mismatch;
    if (p->sim->mismatches) {
        print_place(out, &mismatch->origin);
        (void)fprintf(out, "first mismatch at %.3f us, clock %" PRIu64 "\n",
                      (double)mismatch->origin.time_ps / (double)SEGCOM_US, mismatch->clock);
        print_differences(out, mismatch);
        print_history(out, p->sim->config.chip, &mismatch->history);
    }
    for (uint64_t i = 0; i < p->failed && i < PLAYBACK_KEPT_FAILURES; i++) {
        print_place(out, &p->failures[i].origin);
        (void)fprintf(out, "%s\n", p->failures[i].message);
    }
    if (p->failed > PLAYBACK_KEPT_FAILURES)
        (void)fprintf(out, "and %" PRIu64 " more failed expectations\n",
                      p->failed - PLAYBACK_KEPT_FAILURES);
}
