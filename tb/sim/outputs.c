#include "tb/sim/outputs.h"

#include <string.h>

#define OUTPUT(name, member, pad)                                                                  \
    { name, pad, offsetof(segcom_outputs, member), sizeof((segcom_outputs *)NULL)->member }
#define NUMBER(member) OUTPUT(#member, member, NULL)
/* NOLINTBEGIN(bugprone-macro-parentheses): a member's name cannot stand in parentheses */
#define COLOURS(member, pad)                                                                       \
    OUTPUT(#member, member[0], pad), OUTPUT(#member "_b", member[1], pad),                         \
        OUTPUT(#member "_c", member[2], pad)
/* NOLINTEND(bugprone-macro-parentheses) */

static const segcom_output table[] = {
    NUMBER(d),
    NUMBER(d_oe),
    NUMBER(on),
    NUMBER(busy),
    NUMBER(osc),
    NUMBER(dclk),
    NUMBER(row),
    NUMBER(frame),
    NUMBER(phase),
    NUMBER(seg_oe),
    NUMBER(com_oe),
    COLOURS(seg_precharge, "SEG"),
    COLOURS(seg_drive, "SEG"),
    OUTPUT("com_select", com_select, "COM"),
    NUMBER(scan_valid),
    NUMBER(scan_com),
    NUMBER(scan_seg),
    NUMBER(scan_banked),
    COLOURS(scan_width, NULL),
    COLOURS(contrast, NULL),
    COLOURS(precharge, NULL),
    NUMBER(master_current),
    NUMBER(brightness),
    NUMBER(banked),
    NUMBER(full_range),
    NUMBER(vcomh),
    NUMBER(osc_code),
    NUMBER(dcdc),
    NUMBER(supply),
    NUMBER(power_save),
    NUMBER(gpio),
    NUMBER(gpio_oe),
    NUMBER(gpio_ie),
    OUTPUT("reserved0", reserved[0], NULL),
    OUTPUT("reserved1", reserved[1], NULL),
};

const segcom_output *segcom_output_at(size_t index) {
    return index < sizeof table / sizeof *table ? &table[index] : NULL;
}

uint32_t segcom_output_value(const segcom_output *output, const segcom_outputs *outputs,
                             unsigned word) {
    const uint8_t *bytes = (const uint8_t *)outputs + output->offset;
    uint32_t value = *bytes;
    if (output->size > 1)
        memcpy(&value, bytes + word * sizeof value, sizeof value);
    return value;
}
