/* The oscillator and its divider, in closed form. With CLS low its frequency is 0, and the scan
 * counts in each rise of CL. */
#include "internal.h"

void segcom_osc_start(segcom_model *m) {
    segcom_oscillator *osc = &m->state.osc;
    osc->at = m->state.edge;
    osc->sum = 0;
    osc->wait = 1;
    osc->pulsed = osc->clocked = false;
}

void segcom_osc_count(segcom_model *m, uint64_t pulses, bool last_is_now) {
    segcom_oscillator *osc = &m->state.osc;
    unsigned divide = m->regs.divide + 1U;
    osc->pulses += pulses;
    osc->pulsed = last_is_now;
    if (pulses < osc->wait) {
        osc->wait -= (uint32_t)pulses;
        osc->clocked = false;
        return;
    }
    uint64_t beyond = pulses - osc->wait;
    uint64_t more = divide == 1 || beyond == 0 ? beyond : beyond / divide;
    osc->dclks += 1 + more;
    osc->wait = divide - (uint32_t)(beyond - more * divide);
    osc->clocked = last_is_now && osc->wait == divide;
}

/* Edges after this one use the code that the register now has. */
void segcom_osc_retune(segcom_model *m) {
    segcom_oscillator *osc = &m->state.osc;
    if (m->state.scan.running)
        osc_run(m, m->state.edge);
    if (m->config.straps & SEGCOM_PIN_CLS)
        osc->khz = segcom_chip_osc_khz(m->config.chip, m->regs.osc_code);
    osc->retune_due = NEVER;
    segcom_scan_retime(m);
}

/* When the count of display clocks reaches `dclk`, if the settings stay as they are. */
uint64_t segcom_osc_edge_of(const segcom_model *m, uint64_t dclk) {
    const segcom_oscillator *osc = &m->state.osc;
    if (dclk <= osc->dclks)
        return osc->at;
    if (dclk == NEVER || osc->khz == 0)
        return NEVER;
    uint64_t pulses = osc->wait + (dclk - osc->dclks - 1) * (m->regs.divide + 1U);
    return osc->at + (pulses * m->config.clk_khz - osc->sum + osc->khz - 1) / osc->khz;
}
