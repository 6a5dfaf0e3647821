/* The words for what is wrong with a picture. Each symptom is a note as it appears, and worse if
 * it lasts. */
#include <string.h>

#include "tb/check/internal.h"

enum { SPARE_COLUMNS = 4 }; /* of a 132-column RAM behind a 128-column panel */

static const segcom_panel *panel_of(const segcom_checker *c) {
    return segcom_glass_panel(&c->sim->glass);
}

static bool has_default_panel(const segcom_checker *c) {
    segcom_panel standard = segcom_panel_default(c->chip);
    return strcmp(segcom_panel_describe(panel_of(c), c->chip).text,
                  segcom_panel_describe(&standard, c->chip).text) == 0;
}

static void say_range(segcom_finding *f, const char *noun, check_range range) {
    if (range.first == range.last)
        say(f, "%s %d", noun, range.first);
    else
        say(f, "%ss %d to %d", noun, range.first, range.last);
}

static void describe_snow(segcom_finding *f, const segcom_checker *c, const check_sight *sight,
                          bool lasted) {
    if (!lasted) {
        say(f, "The display was on for a moment before its RAM was written. A real part can show "
               "that as a flash of snow.");
        advise(f, "Clear the RAM before AFh.");
        return;
    }
    check_range x = sight->unwritten_x;
    say(f, "RAM that was never written is on the glass, within ");
    say_range(f, "column", x);
    say(f, " and ");
    say_range(f, "row", sight->unwritten_y);
    say(f, " of the picture. It is random at power-up, so a real part shows snow there.");
    bool at_edge = x.first == 0 || x.last == (int)panel_of(c)->width - 1;
    if (at_edge && x.last - x.first < SPARE_COLUMNS && ram_columns(c) > 128)
        advise(f,
               "The RAM has %u columns, and a 128-column panel is usually on 2 to 129: start "
               "each page at column 2.",
               ram_columns(c));
    else
        advise(f, "Write every %s that the panel shows before AFh; reset does not clear the RAM.",
               is_colour(c) ? "pixel" : "page");
    if (has_default_panel(c))
        advise(f, " If the glass is smaller than the chip, name the panel.");
    if (c->timing.resolution_ps)
        advise(f, " A recording may simply have missed the writes.");
}

static void describe_interlace(segcom_finding *f, const segcom_checker *c,
                               const segcom_registers *r) {
    bool sequential = panel_of(c)->sequential;
    const segcom_command *command = segcom_check_command_for(c->chip, SEGCOM_DO_COM_PINS);
    say(f, "The COM pins are %s%s", r->com_alternative ? "alternative (split)" : "sequential",
        r->com_swap ? " with left and right swapped" : "");
    if (command && !is_colour(c))
        say(f, ", DAh %02Xh", 0x02U | (r->com_alternative ? 0x10U : 0) | (r->com_swap ? 0x20U : 0));
    say(f, ", but the panel is wired %s: ", sequential ? "sequentially" : "interleaved");
    if (r->com_alternative == sequential)
        say(f, sequential ? "every other row goes to the other bank of pads."
                          : "the picture is interlaced.");
    else
        say(f, sequential ? "its halves change places." : "rows change places in pairs.");
    if (!command)
        advise(f, "This chip needs an interleaved panel.");
    else if (is_colour(c))
        advise(f, "%s bit 5 of A0h's parameter.", sequential ? "Clear" : "Set");
    else
        advise(f, "Send DAh %s.", sequential ? "02h" : "12h");
    if (has_default_panel(c))
        advise(f, " If the glass is not wired as the chip's default, name the panel.");
}

/* As the host numbers them. */
static check_range columns_of(const segcom_checker *c, const segcom_registers *r,
                              check_range segs) {
    int hidden = (int)hidden_columns(c);
    int last = (int)ram_columns(c) - 1 - hidden;
    return r->seg_remap ? (check_range){last - segs.last, last - segs.first}
                        : (check_range){segs.first + hidden, segs.last + hidden};
}

static void describe_shift(segcom_finding *f, const segcom_checker *c, const check_sight *sight) {
    const segcom_panel *panel = panel_of(c);
    check_range segs = {(int)panel->seg, (int)(panel->seg + panel->width) - 1};
    check_range shown = columns_of(c, &sight->regs, segs);
    const check_range sides[] = {sight->low_segs, sight->high_segs};
    bool beside = false;
    say(f, "Lit pixels miss the glass, in ");
    for (unsigned side = 0; side < 2; side++) {
        if (is_empty(sides[side]))
            continue;
        say(f, "%s", beside ? " and " : "");
        say_range(f, "RAM column", columns_of(c, &sight->regs, sides[side]));
        beside = true;
    }
    if (beside) {
        say(f, ": the panel shows columns %d to %d.", shown.first, shown.last);
        advise(f, "Start each %s at column %d, and write %u columns.",
               is_colour(c) ? "row" : "page", shown.first, panel->width);
    }
    if (is_empty(sight->lost_rows))
        return;
    say(f, "%s", beside ? " So do some in " : "");
    say_range(f, "RAM row", sight->lost_rows);
    say(f, ": they are scanned on COMs that the %u-row panel does not use.", panel->height);
    advise(f, "%sCheck the multiplex ratio (%u), the display offset (%u) and the COM pins.",
           beside ? " " : "", sight->regs.multiplex + 1U, sight->regs.offset);
}

static void describe_no_pump(segcom_finding *f, bool lasted) {
    say(f,
        "The display %s with the charge pump off. Unless VCC comes from outside, the panel "
        "%s dark, though segcom shows the picture.",
        lasted ? "is on" : "was on for a moment", lasted ? "stays" : "was");
    advise(f, "Send 8Dh 14h before AFh, and AEh before 8Dh 10h. With an external VCC, waive this "
              "rule.");
}

static segcom_severity lasting_severity(const segcom_checker *c, check_symptom symptom,
                                        const check_sight *sight) {
    /* The default panel is only a guess at the user's. */
    if (symptom == SYMPTOM_INTERLACE && !has_default_panel(c))
        return SEGCOM_ERROR;
    /* Filling the whole RAM overlaps the glass on both sides, and shifts nothing. */
    if (symptom == SYMPTOM_SHIFT && !is_empty(sight->low_segs) && !is_empty(sight->high_segs) &&
        is_empty(sight->lost_rows))
        return SEGCOM_NOTE;
    return SEGCOM_WARNING;
}

void segcom_symptom_report(segcom_checker *c, check_symptom symptom, const check_episode *episode,
                           bool lasted) {
    static const segcom_rule rules[SYMPTOM_COUNT] = {
        [SYMPTOM_SNOW] = SEGCOM_RULE_UNWRITTEN_RAM_SHOWN,
        [SYMPTOM_INTERLACE] = SEGCOM_RULE_COM_WIRING,
        [SYMPTOM_SHIFT] = SEGCOM_RULE_OFF_GLASS,
        [SYMPTOM_NO_PUMP] = SEGCOM_RULE_CHARGE_PUMP_OFF};
    const check_sight *sight = &episode->sight;
    const char *place = symptom == SYMPTOM_INTERLACE ? c->places->com_pins : c->places->ram;
    segcom_finding *f =
        claim(c, .rule = rules[symptom], .key = symptom,
              .severity = lasted ? lasting_severity(c, symptom, sight) : SEGCOM_NOTE,
              .weight = lasted, .again = lasted, .origin = &episode->origin,
              .place = symptom == SYMPTOM_NO_PUMP ? "section 8.9.2" : place);
    if (!f)
        return;
    if (symptom == SYMPTOM_SNOW) {
        describe_snow(f, c, sight, lasted);
    } else if (symptom == SYMPTOM_NO_PUMP) {
        describe_no_pump(f, lasted);
    } else {
        if (symptom == SYMPTOM_INTERLACE)
            describe_interlace(f, c, &sight->regs);
        else
            describe_shift(f, c, sight);
        say(f, "%s", lasted ? "" : " That was only for a moment.");
    }
}
