/* Shorthand for the command tables, and the tables that it writes. */
#ifndef SEGCOM_TABLE_H
#define SEGCOM_TABLE_H

#include "command.h"
#include "registers.h"

/* The parts of a field. Any other member of segcom_field may follow them. */
#define BITS(high, low) .shift = (low), .bits = (high) - (low) + 1
#define RANGE(text, high, low, least, most)                                                        \
    .name = (text), BITS(high, low), .min = (least), .max = (most)
#define NUMBER(text, high, low) RANGE(text, high, low, 0, (2 << ((high) - (low))) - 1)
#define CHOICE(text, high, low, words) NUMBER(text, high, low), .labels = (words)
#define FLAG(text, bit) CHOICE(text, bit, bit, "off|on")
#define LOADS(member) .loads = offsetof(segcom_registers, member) + 1
#define NOT_BELOW(parameter) .follows = (parameter) + 1
#define CODE(n) (UINT32_C(1) << (n))

/* A byte with several fields, each in braces; with one; and with none. */
#define FIELDS(mask, value, ...) (&(const segcom_byte_format){mask, value, {__VA_ARGS__}})
#define FIXED(mask, value, ...) FIELDS(mask, value, {__VA_ARGS__})
#define BYTE(...) FIXED(0, 0, __VA_ARGS__)
#define DUMMY(value) FIXED(0xFF, value, 0)

#define OPCODES(from, to, what, text)                                                              \
    .first = (from), .last = (to), .action = SEGCOM_DO_##what, .name = (text)
#define OPCODE(code, what, text) OPCODES(code, code, what, text)
#define FORMATS(...) ((const segcom_byte_format *const[]){__VA_ARGS__})
#define PARAMETERS(...)                                                                            \
    .parameters = FORMATS(__VA_ARGS__),                                                            \
    .length = sizeof FORMATS(__VA_ARGS__) / sizeof(const segcom_byte_format *)

extern const segcom_command segcom_display_command, segcom_nop_command, segcom_lock_command;

extern const segcom_command *const segcom_spd0301_commands[]; /* and the SSD1309's */
extern const segcom_command *const segcom_ssd1306_commands[];
extern const segcom_command *const segcom_sh1106_commands[];
extern const segcom_command *const segcom_ssd0303_commands[];
extern const segcom_command *const segcom_ssd1300_commands[];
extern const segcom_command *const segcom_ssd1301_commands[];
extern const segcom_command *const segcom_ssd1339_commands[];

#endif
