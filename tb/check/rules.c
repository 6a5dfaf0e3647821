#include "tb/check/rules.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { QUOTE_LIMIT = 40 };

static const struct {
    const char *name, *summary;
} rules[SEGCOM_RULE_COUNT] = {
    [SEGCOM_RULE_UNKNOWN_COMMAND] = {"unknown-command", "an opcode that this chip lacks"},
    [SEGCOM_RULE_BAD_PARAMETER] = {"bad-parameter", "out of range, invalid, or fixed bits wrong"},
    [SEGCOM_RULE_WRONG_ADDRESSING_MODE] = {"wrong-addressing-mode",
                                           "a pointer command outside its mode"},
    [SEGCOM_RULE_RAM_ACCESS_WHILE_SCROLLING] = {"ram-access-while-scrolling",
                                                "a write, read or drawing during a scroll"},
    [SEGCOM_RULE_SCROLL_SETUP_WHILE_SCROLLING] = {"scroll-setup-while-scrolling",
                                                  "a scroll is set up before the last has stopped"},
    [SEGCOM_RULE_UNWRITTEN_RAM_SHOWN] = {"unwritten-ram-shown",
                                         "RAM that was never written is on the glass"},
    [SEGCOM_RULE_COM_WIRING] = {"com-wiring", "the COM pin configuration does not fit the panel"},
    [SEGCOM_RULE_OFF_GLASS] = {"off-glass", "lit pixels fall outside the panel or the RAM"},
    [SEGCOM_RULE_CHARGE_PUMP_OFF] = {"charge-pump-off", "an SSD1306 is on without its pump"},
    [SEGCOM_RULE_I2C_CONTROL_BYTE] = {"i2c-control-byte", "a missing or malformed control byte"},
    [SEGCOM_RULE_I2C_ADDRESS] = {"i2c-address", "the traffic is all for other addresses"},
    [SEGCOM_RULE_PARTIAL_BYTE] = {"partial-byte", "CS#, START, STOP or the end came within a byte"},
    [SEGCOM_RULE_INCOMPLETE_COMMAND] = {"incomplete-command",
                                        "a command lacks parameters, or a pixel lacks words"},
    [SEGCOM_RULE_NO_RESET] = {"no-reset", "traffic before any reset"},
    [SEGCOM_RULE_LOCKED] = {"locked", "traffic ignored under the command lock"},
    [SEGCOM_RULE_BUSY] = {"busy", "traffic dropped while the chip draws or resets"},
    [SEGCOM_RULE_TIMING] = {"timing", "an interval below the datasheet's minimum"},
    [SEGCOM_RULE_STRAY_DATA] = {"stray-data", "SSD1339 data that no command asked for"},
    [SEGCOM_RULE_ACK_DIFFERS] = {"ack-differs", "a recorded chip acknowledged differently"},
    [SEGCOM_RULE_READ_DIFFERS] = {"read-differs", "a recorded chip gave other read data"},
    [SEGCOM_RULE_UNKNOWN_LEVEL] = {"unknown-level", "a recorded pin is x or z as it is sampled"},
};

const char *segcom_rule_name(segcom_rule rule) {
    return rules[rule].name;
}

const char *segcom_rule_summary(segcom_rule rule) {
    return rules[rule].summary;
}

const char *segcom_severity_name(segcom_severity severity) {
    static const char *const names[SEGCOM_SEVERITY_COUNT] = {"note", "warning", "error"};
    return names[severity];
}

static bool is_named(const char *text, size_t length, const char *name) {
    for (size_t i = 0; i < length; i++)
        if (tolower((unsigned char)text[i]) != name[i])
            return false;
    return name[length] == '\0';
}

static bool choose(segcom_rule *rule, const char *text, size_t length, segcom_error *error) {
    char names[SEGCOM_ERROR_CAUSE / 2] = "";
    for (unsigned i = 0; i < SEGCOM_RULE_COUNT; i++) {
        if (is_named(text, length, rules[i].name)) {
            *rule = (segcom_rule)i;
            return true;
        }
        size_t used = strlen(names);
        (void)snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", rules[i].name);
    }
    return segcom_fail(error, NULL, 0, "there is no rule '%.*s'; the rules are %s",
                       length < QUOTE_LIMIT ? (int)length : QUOTE_LIMIT, text, names);
}

bool segcom_choose_rule(segcom_rule *rule, const char *name, segcom_error *error) {
    return choose(rule, name, strlen(name), error);
}

bool segcom_choose_rules(segcom_rule_set *set, const char *names, segcom_error *error) {
    static const char dividers[] = ", \t";
    names += strspn(names, dividers);
    do {
        size_t length = strcspn(names, dividers);
        segcom_rule rule = SEGCOM_RULE_COUNT;
        if (!choose(&rule, names, length, error))
            return false;
        *set |= segcom_rule_bit(rule);
        names += length + strspn(names + length, dividers);
    } while (*names);
    return true;
}
