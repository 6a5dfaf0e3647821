/* Traffic that never reaches the command decoder as it was meant: the I2C framing, partial bytes,
 * and whatever the chip ignores. */
#include "tb/check/internal.h"

enum { CONTROL_CO = 0x80, CONTROL_DC = 0x40, CONTROL_ZEROS = 0x3F };
enum { BY_THE_END = SEGCOM_BY_STOP + 1 };          /* a key of partial-byte, after the causes */
enum { WHILE_BUSY, WHILE_RESET, FASTER_THAN_CLK }; /* keys of busy */

static void name_transfer(segcom_finding *f, const segcom_event *event) {
    if (event->read)
        say(f, "A %s read", event->dc ? "data" : "status");
    else
        say(f, "%s %02Xh", event->dc ? "Data" : "Command", (unsigned)event->value);
}

static void check_control(segcom_checker *c, uint8_t byte, const segcom_origin *at) {
    bool first = c->traffic.first_control;
    if (!(byte & CONTROL_ZEROS))
        return;
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_I2C_CONTROL_BYTE, .key = first,
                              .severity = SEGCOM_ERROR, .origin = at, .place = c->places->i2c);
    if (!f)
        return;
    say(f,
        "%02Xh came where a control byte belongs, %s, but its low six bits are not 0. The chip "
        "took it to announce %s%s.",
        byte, first ? "after the address" : "after a byte sent with Co = 1",
        byte & CONTROL_CO ? "one byte of " : "", byte & CONTROL_DC ? "data" : "commands");
    if (first)
        advise(f, "Begin every I2C write with 00h for commands or 40h for data.");
    else
        advise(f, "80h and C0h cover one byte only. Use 00h or 40h for a run of bytes.");
}

static void take_address(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    check_traffic *traffic = &c->traffic;
    traffic->first_control = true;
    traffic->addressed |= !event->lost;
    if (event->lost && !traffic->others[event->value].count++)
        traffic->others[event->value].first = *at;
}

/* The other level of SA0, or the address shifted once too often or too seldom. */
static bool is_near_miss(unsigned address) {
    unsigned pair = SEGCOM_I2C_ADDRESS / 2;
    return address / 2 == pair || address / 4 == pair || address == pair;
}

/* The address that was most likely meant for the chip; a count of 0 if there was none. */
static unsigned likeliest_address(const check_traffic *traffic) {
    unsigned best = 0;
    uint64_t best_score = 0;
    for (unsigned address = 0; address < 128; address++) {
        uint64_t count = traffic->others[address].count;
        uint64_t score = count && is_near_miss(address) ? count + UINT32_MAX : count;
        if (score > best_score) {
            best = address;
            best_score = score;
        }
    }
    return best;
}

static void check_addresses(segcom_checker *c) {
    const check_traffic *traffic = &c->traffic;
    unsigned address = likeliest_address(traffic);
    const struct check_address *other = &traffic->others[address];
    /* A scan of the bus tries each address once, the chip's among them. */
    if (traffic->served || other->count <= traffic->addressed)
        return;
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_I2C_ADDRESS, .severity = SEGCOM_ERROR,
                              .again = true, .origin = &other->first, .place = c->places->i2c);
    if (!f)
        return;
    unsigned own = own_address(c);
    f->count = other->count;
    say(f, "The host addressed %02Xh, and sent nothing to the chip, which is at %02Xh.", address,
        own);
    if (address == (own ^ 1U))
        advise(f, "Use %02Xh, or tie SA0 %s (in a vector, `strap sa0=%u`).", own,
               address & 1U ? "high" : "low", address & 1U);
    else
        advise(f,
               "Give the I2C library the 7-bit address, %02Xh; or %02Xh, as modules print it, "
               "if it wants the address already shifted.",
               own, own << 1);
}

static void report_bits(segcom_checker *c, unsigned bits, unsigned cause, const segcom_origin *at) {
    static const char *const causes[] = {[SEGCOM_BY_CS] = "CS# rose",
                                         [SEGCOM_BY_START] = "A START came",
                                         [SEGCOM_BY_STOP] = "A STOP came",
                                         [BY_THE_END] = "The input ended"};
    segcom_bus bus = c->sim->config.bus;
    bool recording_ends = cause == BY_THE_END && c->timing.resolution_ps;
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_PARTIAL_BYTE, .key = cause,
                              .severity = recording_ends ? SEGCOM_NOTE : SEGCOM_WARNING,
                              .again = cause == BY_THE_END, .origin = at,
                              .place = bus == SEGCOM_BUS_I2C ? c->places->i2c : c->places->spi);
    if (!f)
        return;
    say(f, "%s after %u of a word's %u bits, which were lost.", causes[cause], bits,
        bus == SEGCOM_BUS_SPI3 ? 9U : 8U);
    if (cause == BY_THE_END)
        advise(f, "Send the rest, unless this is only where a recording stops.");
    else if (bus == SEGCOM_BUS_I2C)
        advise(f, "Change SDA only while SCL is low, and look for noise on both lines.");
    else if (bus == SEGCOM_BUS_SPI3 && bits == 8)
        advise(f, "3-wire SPI sends D/C# as a ninth bit. Send it, or strap the chip for 4-wire.");
    else
        advise(f, "Wait until the SPI peripheral is idle before raising CS#, and check the clock "
                  "polarity and the word size.");
}

static void report_no_reset(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_NO_RESET, .severity = SEGCOM_WARNING,
                              .origin = at, .place = c->places->reset);
    if (!f)
        return;
    name_transfer(f, event);
    say(f, " came before any pulse on RES#. Until then, a real part's registers are undefined.");
    advise(f, "Hold RES# low for 10 us once the supply is stable, then send commands.");
}

static void report_locked(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    segcom_finding *f =
        claim(c, .rule = SEGCOM_RULE_LOCKED, .severity = SEGCOM_WARNING, .origin = at,
              .place = place_of(c, segcom_check_command_for(c->chip, SEGCOM_DO_LOCK)));
    if (!f)
        return;
    name_transfer(f, event);
    say(f, " was ignored: FDh has locked the chip.");
    advise(f, "Unlock it with FDh 12h first.");
}

static void report_busy(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_BUSY, .key = WHILE_BUSY,
                              .severity = SEGCOM_ERROR, .origin = at, .place = c->places->busy);
    if (!f)
        return;
    name_transfer(f, event);
    say(f, " was dropped: the chip was still %s.", is_colour(c) ? "drawing" : "resetting");
    if (is_colour(c))
        advise(f, "Wait after each drawing command; 5 ms is enough for the whole screen.");
    else
        advise(f, "Wait 2 us after RES# rises, or until the status byte's busy bit clears.");
}

static void report_too_fast(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    segcom_finding *f =
        claim(c, .rule = SEGCOM_RULE_BUSY, .key = FASTER_THAN_CLK, .severity = SEGCOM_ERROR,
              .origin = at, .place = c->timing.ac->source);
    if (!f)
        return;
    name_transfer(f, event);
    say(f, " was dropped: it came fewer than 8 periods of clk after the transfer before it.");
    advise(f, "Keep to the bus's cycle time, %u ns; if it does, raise clk.", c->timing.ac->cycle);
}

void segcom_traffic_in_reset(segcom_checker *c, const segcom_origin *at) {
    segcom_finding *f = claim(c, .rule = SEGCOM_RULE_BUSY, .key = WHILE_RESET,
                              .severity = SEGCOM_WARNING, .origin = at, .place = c->places->reset);
    if (!f)
        return;
    say(f, "A transfer was dropped: RES# is low.");
    advise(f, "Raise RES# first. It is active low, and must not float.");
}

static void report_stray(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    const segcom_list *list = &c->sim->model.list;
    segcom_action wanted = event->read ? SEGCOM_DO_READ_RAM : SEGCOM_DO_WRITE_RAM;
    const segcom_command *command = segcom_check_command_for(c->chip, wanted);
    /* After an unknown opcode these are its parameters, and it has its own finding. */
    if (!list->command && list->opcode)
        return;
    segcom_finding *f =
        claim(c, .rule = SEGCOM_RULE_STRAY_DATA, .key = list->opcode, .severity = SEGCOM_WARNING,
              .origin = at, .place = place_of(c, command));
    if (!f)
        return;
    name_transfer(f, event);
    say(f, " was ignored: it follows %s.",
        list->command ? segcom_check_quote(list).text : "no command");
    advise(f,
           "Send %02Xh before pixels, and again after any other command. If this was a "
           "parameter, it is one too many.",
           command->first);
}

void segcom_traffic_event(segcom_checker *c, const segcom_event *event, const segcom_origin *at) {
    check_traffic *traffic = &c->traffic;
    if (segcom_event_is_transfer(event) && !traffic->served) {
        traffic->served = true;
        if (!traffic->was_reset)
            report_no_reset(c, event, at);
    }
    switch (event->kind) {
    case SEGCOM_EVENT_RESET:
        traffic->was_reset = true;
        break;
    case SEGCOM_EVENT_I2C_ADDRESS:
        take_address(c, event, at);
        break;
    case SEGCOM_EVENT_I2C_CONTROL:
        check_control(c, (uint8_t)event->value, at);
        traffic->first_control = false;
        break;
    case SEGCOM_EVENT_BITS_DISCARDED:
        report_bits(c, event->value, event->cause,
                    event->cause == SEGCOM_BY_CS ? &c->timing.deselected : at);
        break;
    case SEGCOM_EVENT_LOCKED:
        report_locked(c, event, at);
        break;
    case SEGCOM_EVENT_BUSY:
        report_busy(c, event, at);
        break;
    case SEGCOM_EVENT_TOO_FAST:
        report_too_fast(c, event, at);
        break;
    case SEGCOM_EVENT_STRAY_DATA:
        report_stray(c, event, at);
        break;
    default:
        break;
    }
}

void segcom_traffic_finish(segcom_checker *c) {
    const check_timing *t = &c->timing;
    check_addresses(c);
    bool sending =
        c->sim->config.bus != SEGCOM_BUS_I2C || (t->i2c == I2C_OURS && !t->read && t->bits < 8);
    if (t->bits && sending)
        report_bits(c, t->bits, BY_THE_END, &t->last_bit);
}
