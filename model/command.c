/* Finding, checking and describing commands. */
#include <stdio.h>
#include <string.h>

#include "chip.h"

const segcom_command *segcom_command_find(const segcom_chip *chip, uint8_t opcode) {
    for (const segcom_command *const *c = chip->commands; *c; c++)
        if ((*c)->first <= opcode && opcode <= (*c)->last)
            return *c;
    return NULL;
}

static segcom_fault check_field(const segcom_list *list, const segcom_field *field, uint8_t byte,
                                char *why, size_t size) {
    unsigned code = segcom_field_code(field, byte);
    unsigned most = segcom_field_max(field, list->ls);
    unsigned bias = field->bias;
    if (code < field->min || code > most) {
        (void)snprintf(why, size, "%s is %u, outside %u to %u", field->name, code + bias,
                       field->min + bias, most + bias);
        return SEGCOM_FAULT_RANGE;
    }
    if (code < 32 && (field->invalid >> code) & 1U) {
        (void)snprintf(why, size, "%s is %u, which is not a listed code", field->name, code);
        return SEGCOM_FAULT_CODE;
    }
    if (field->follows) {
        const segcom_field *earlier = list->command->parameters[field->follows - 1]->fields;
        unsigned start = segcom_field_code(earlier, list->parameters[field->follows - 1]);
        if (code < start + field->gap) {
            (void)snprintf(why, size, "%s is %u, but must be at least %u when %s is %u",
                           field->name, code, start + field->gap, earlier->name, start);
            return SEGCOM_FAULT_ORDER;
        }
    }
    return SEGCOM_FAULT_NONE;
}

segcom_fault segcom_list_check(const segcom_list *list, char *why, size_t size) {
    const segcom_byte_format *format = segcom_list_format(list, list->count);
    uint8_t byte = segcom_list_byte(list, list->count);
    if (!format)
        return SEGCOM_FAULT_NONE;
    for (const segcom_field *field = format->fields; field->name; field++) {
        segcom_fault fault = check_field(list, field, byte, why, size);
        if (fault != SEGCOM_FAULT_NONE)
            return fault;
    }
    if ((byte & format->fixed_mask) == format->fixed_value)
        return SEGCOM_FAULT_NONE;
    (void)snprintf(why, size, "fixed bits are wrong: %02Xh should be %02Xh", (unsigned)byte,
                   (unsigned)((byte & ~format->fixed_mask) | format->fixed_value));
    return SEGCOM_FAULT_FIXED_BITS;
}

/* Word `code` of the field's labels, and its length: 0 if there is none. */
static int find_label(const segcom_field *field, unsigned code, const char **label) {
    *label = field->labels;
    for (; *label && code; code--) {
        *label = strchr(*label, '|');
        if (*label)
            ++*label;
    }
    return *label ? (int)strcspn(*label, "|") : 0;
}

static void append_field(char *text, size_t size, const char *separator, const segcom_field *field,
                         uint8_t byte) {
    size_t used = strlen(text);
    unsigned code = segcom_field_code(field, byte);
    const char *label = NULL;
    int length = find_label(field, code, &label);
    if (length)
        (void)snprintf(text + used, size - used, "%s%s %.*s", separator, field->name, length,
                       label);
    else
        (void)snprintf(text + used, size - used, "%s%s %u", separator, field->name,
                       code + field->bias);
}

void segcom_list_describe(const segcom_list *list, char *text, size_t size) {
    if (size == 0)
        return;
    (void)snprintf(text, size, "%s", list->command ? list->command->name : "Unknown command");
    const char *separator = ": ";
    for (unsigned i = 0; i <= list->count; i++) {
        const segcom_byte_format *format = segcom_list_format(list, i);
        if (!format)
            continue;
        for (const segcom_field *field = format->fields; field->name; field++) {
            append_field(text, size, separator, field, segcom_list_byte(list, i));
            separator = ", ";
        }
    }
}
