#include "tb/capture/answers.h"

#include "tb/check/checker.h"

static void compare_read(playback *p, const char *what, uint32_t recorded, uint32_t ours,
                         uint32_t known) {
    if ((recorded ^ ours) & known)
        segcom_checker_raise(p->checker, SEGCOM_RULE_READ_DIFFERS, &p->sim->now,
                             "%s gave %02Xh in the recording, and gives %02Xh here", what,
                             (unsigned)(recorded & known), (unsigned)(ours & known));
}

static bool check_i2c(capture_answers *answers, const capture *c, playback *p,
                      const capture_change *change, segcom_error *error) {
    const capture_i2c *i2c = &answers->i2c;
    if (change->edges & CAPTURE_TAKE)
        answers->ours = answers->ours << 1 | !(p->sim->out->d_oe & c->probes.chip->pinout->sda_out);
    if (!capture_follow_i2c(&answers->i2c, &c->probes, change) ||
        i2c->address >> 1 != (unsigned)SEGCOM_I2C_ADDRESS + p->sim->config.sa0)
        return true;
    bool acked = !(i2c->shifted & 1);
    bool we_ack = !(answers->ours & 1);
    if (i2c->bytes > 1 && (i2c->address & 1)) {
        uint32_t ours = answers->ours >> 1 & 0xFF;
        bool we_sent = answers->we_send;
        if (answers->chip_sends && we_sent)
            compare_read(p, "an I2C read", i2c->shifted >> 1, ours, 0xFF);
        answers->we_send &= acked;
        return !we_sent || playback_add_read(p, ours, error);
    }
    answers->chip_sends = acked;
    answers->we_send = we_ack;
    if (c->has_acks && acked != we_ack)
        segcom_checker_raise(p->checker, SEGCOM_RULE_ACK_DIFFERS, &p->sim->now,
                             "%s %02Xh got %s in the recording, and gets %s here",
                             i2c->bytes == 1 ? "address" : "byte",
                             i2c->shifted >> (i2c->bytes == 1 ? 2 : 1), acked ? "an ACK" : "no ACK",
                             we_ack ? "an ACK" : "none");
    return true;
}

static void report_unknown(playback *p, const char *pin) {
    segcom_checker_raise(p->checker, SEGCOM_RULE_UNKNOWN_LEVEL, &p->sim->now,
                         "%s is x or z when the chip needs it; its last known level is used", pin);
}

static void check_spi(capture_answers *answers, const capture *c, playback *p,
                      const capture_change *change) {
    if (change->edges & CAPTURE_TAKE) {
        answers->spi_bits = (answers->spi_bits + 1) % 8;
        if (change->unknown & c->probes.data)
            report_unknown(p, "SDIN");
        if (!answers->spi_bits && (change->unknown & SEGCOM_PIN_DC))
            report_unknown(p, "D/C#");
    }
    if (answers->spi_bits && (change->unknown & ~change->unknown_before & c->probes.clock))
        report_unknown(p, "SCLK");
    if (change->edges & (CAPTURE_DESELECT | CAPTURE_RELEASE))
        answers->spi_bits = 0;
}

static bool check_parallel(const capture *c, playback *p, const capture_change *change,
                           segcom_error *error) {
    if (!(change->edges & CAPTURE_TAKE))
        return true;
    bool is_data = change->before & SEGCOM_PIN_DC;
    if (change->unknown_before & SEGCOM_PIN_DC)
        report_unknown(p, "D/C#");
    if (!(change->edges & CAPTURE_READ_END)) {
        if (change->unknown_before & 0xFF) /* the upper pins are unused in most formats */
            report_unknown(p, "a data pin");
        return true;
    }
    const segcom_outputs *out = p->sim->out;
    compare_read(p, is_data ? "a data read" : "a status read", change->before, out->d,
                 out->d_oe & c->probes.data & ~change->unknown_before);
    return playback_add_read(p, out->d, error);
}

bool capture_check_answers(capture_answers *answers, const capture *c, playback *p,
                           const capture_change *change, segcom_error *error) {
    if (c->probes.bus == SEGCOM_BUS_I2C)
        return check_i2c(answers, c, p, change, error);
    if (!c->probes.clock)
        return check_parallel(c, p, change, error);
    check_spi(answers, c, p, change);
    return true;
}
