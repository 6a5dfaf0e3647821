#include <inttypes.h>

#include "tb/capture/capture.h"
#include "tb/capture/units.h"

static void describe_opening(const capture *c, capture_text *text) {
    if (c->opening.bits)
        capture_append(text,
                       "it begins inside a transfer or before power-up: %" PRIu64
                       " clock pulse%s left out\n",
                       c->opening.bits, c->opening.bits == 1 ? " is" : "s are");
    if (c->opening.unframed)
        capture_append(text, "nothing in it shows where a word begins, so its first bit is taken "
                             "as one's first; if that is wrong, so is every word\n");
    if (c->opening.strobe)
        capture_append(text, "it begins before power-up: the first strobe is left out\n");
    if (c->opening.implied_start)
        capture_append(text, "its first sample is taken as a START\n");
}

capture_text capture_describe(const capture *c) {
    capture_text text = {""};
    capture_append(&text, "%s, %s long", c->format, capture_show_time(c->duration_ps).text);
    if (c->sample_ps && c->sample_ps != CAPTURE_UNTIMED)
        capture_append(&text, ", in steps of %s", capture_show_time(c->sample_ps).text);
    capture_append(&text, ", replayed from %s\n%.700s\n", capture_show_time(c->start_ps).text,
                   c->probes.summary.text);
    describe_opening(c, &text);
    if (c->sa0_inferred)
        capture_append(&text, "SA0 is taken as high, as the traffic is for 3Dh\n");
    if (c->probes.bus == SEGCOM_BUS_I2C && c->takes && !c->has_acks)
        capture_append(&text, "no device in it gives an ACK, so ours are not compared\n");
    if (c->ignores_reset)
        capture_append(&text, "res is low in all the traffic, so it is taken as the design's own "
                              "reset and left out; --map res=SIGNAL insists\n");
    if (!c->takes)
        capture_append(&text, "it holds no transfers on these pins\n");
    else if (c->takes == c->takes_in_reset)
        capture_append(&text, "RES# is low in all the traffic, so the chip takes none of it\n");
    if (c->pace.held) {
        const capture_interval *worst = &c->pace.worst_held;
        capture_append(
            &text,
            "%" PRIu64 " changes are too close for any clk and are played up to %s late; "
            "at %s, %s is %s\n",
            c->pace.held, capture_show_time(c->pace.longest_hold_ps).text,
            capture_show_time(worst->at_ps).text, worst->name, capture_show_time(worst->ps).text);
    }
    return text;
}
