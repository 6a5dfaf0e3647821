/* The rules that traffic is held to. Their names are stable; docs/findings.md explains each. */
#ifndef SEGCOM_CHECK_RULES_H
#define SEGCOM_CHECK_RULES_H

#include "tb/util/error.h"

typedef enum segcom_severity {
    SEGCOM_NOTE,    /* against the datasheet, but harmless here */
    SEGCOM_WARNING, /* may spoil the picture on a real part */
    SEGCOM_ERROR,   /* the chip does not do what was meant */
    SEGCOM_SEVERITY_COUNT
} segcom_severity;

/* New rules go at the end. */
typedef enum segcom_rule {
    SEGCOM_RULE_UNKNOWN_COMMAND,
    SEGCOM_RULE_BAD_PARAMETER,
    SEGCOM_RULE_WRONG_ADDRESSING_MODE,
    SEGCOM_RULE_RAM_ACCESS_WHILE_SCROLLING,
    SEGCOM_RULE_SCROLL_SETUP_WHILE_SCROLLING,
    SEGCOM_RULE_UNWRITTEN_RAM_SHOWN,
    SEGCOM_RULE_COM_WIRING,
    SEGCOM_RULE_OFF_GLASS,
    SEGCOM_RULE_CHARGE_PUMP_OFF,
    SEGCOM_RULE_I2C_CONTROL_BYTE,
    SEGCOM_RULE_I2C_ADDRESS,
    SEGCOM_RULE_PARTIAL_BYTE,
    SEGCOM_RULE_INCOMPLETE_COMMAND,
    SEGCOM_RULE_NO_RESET,
    SEGCOM_RULE_LOCKED,
    SEGCOM_RULE_BUSY,
    SEGCOM_RULE_TIMING,
    SEGCOM_RULE_STRAY_DATA,
    SEGCOM_RULE_ACK_DIFFERS, /* these three come from a capture's reader */
    SEGCOM_RULE_READ_DIFFERS,
    SEGCOM_RULE_UNKNOWN_LEVEL,
    SEGCOM_RULE_COUNT
} segcom_rule;

/* Bit n stands for rule n. */
typedef uint32_t segcom_rule_set;

static inline segcom_rule_set segcom_rule_bit(segcom_rule rule) {
    return (segcom_rule_set)1 << rule;
}

/* "unknown-command", and a line that says when it is raised. */
const char *segcom_rule_name(segcom_rule rule);
const char *segcom_rule_summary(segcom_rule rule);

/* "note", "warning" or "error". */
const char *segcom_severity_name(segcom_severity severity);

/* By name, in any case. It fails with the list of what there is. */
bool segcom_choose_rule(segcom_rule *rule, const char *name, segcom_error *error);

/* Adds to `set` the rules named in a list that commas or blanks divide. */
bool segcom_choose_rules(segcom_rule_set *set, const char *names, segcom_error *error);

#endif
