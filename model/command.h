/* The datasheets' command tables, as data.
 *
 *     for (const segcom_command *const *c = chip->commands; *c; c++)
 *         ... (*c)->first to (*c)->last, (*c)->name, segcom_command_length(*c, ls) ...
 *
 * Opcodes that a datasheet marks as reserved are left out, like those it does not list. */
#ifndef SEGCOM_COMMAND_H
#define SEGCOM_COMMAND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SEGCOM_MAX_PARAMETERS = 32,   /* the SSD1339's B8h */
    SEGCOM_MAX_FIELDS = 7,        /* its A0h */
    SEGCOM_DESCRIPTION_SIZE = 512 /* holds any text that this header's functions write */
};

/* What a command does beyond loading its fields into registers. */
typedef enum segcom_action {
    SEGCOM_DO_SET, /* nothing more */
    SEGCOM_DO_NOP,
    SEGCOM_DO_DISPLAY, /* AEh, AFh */
    SEGCOM_DO_ENTIRE_ON,
    SEGCOM_DO_DISPLAY_MODE, /* SSD1339 A4h to A7h */
    SEGCOM_DO_LOCK,
    SEGCOM_DO_SOFT_RESET,
    SEGCOM_DO_COM_PINS, /* DAh; the SSD1339's A0h */
    SEGCOM_DO_FRAME_RATE,
    SEGCOM_DO_AREA_COLOUR,
    SEGCOM_DO_FADE,
    SEGCOM_DO_GRAY_TABLE,
    SEGCOM_DO_LINEAR_GRAY,

    SEGCOM_DO_ADDRESSING,
    SEGCOM_DO_COLUMN_LOW, /* these three are meant for page mode, where a chip has others */
    SEGCOM_DO_COLUMN_HIGH,
    SEGCOM_DO_PAGE,
    SEGCOM_DO_COLUMN_WINDOW, /* and these two for the other modes */
    SEGCOM_DO_ROW_WINDOW,
    SEGCOM_DO_MODIFY_BEGIN,
    SEGCOM_DO_MODIFY_END,
    SEGCOM_DO_WRITE_RAM,
    SEGCOM_DO_READ_RAM,

    SEGCOM_DO_SCROLL_HORIZONTAL, /* 26h, 27h, 96h */
    SEGCOM_DO_SCROLL_DIAGONAL,   /* 29h, 2Ah */
    SEGCOM_DO_SCROLL_CONTENT,    /* 2Ch, 2Dh */
    SEGCOM_DO_SCROLL_AREA,
    SEGCOM_DO_SCROLL_START,
    SEGCOM_DO_SCROLL_STOP,

    SEGCOM_DO_LINE,
    SEGCOM_DO_RECTANGLE,
    SEGCOM_DO_CIRCLE,
    SEGCOM_DO_COPY,
    SEGCOM_DO_DIM,
    SEGCOM_DO_CLEAR
} segcom_action;

/* Some adjacent bits of an opcode or parameter. */
typedef struct segcom_field {
    const char *name;   /* NULL after a byte's last field */
    const char *labels; /* a word for each code from 0, between bars; NULL for a number */
    uint32_t invalid;   /* a bit for each code below 32 that is in range and yet not allowed */
    uint8_t shift, bits;
    uint8_t min, max; /* valid codes; see segcom_field_max */
    uint8_t bias;     /* the quantity is the code plus this */
    uint8_t follows;  /* if not 0: at least parameter follows - 1 plus `gap` */
    uint8_t gap;
    bool ls_column; /* `max` is 4 higher with LS high */
    uint8_t loads;  /* if not 0: 1 + the offset in segcom_registers that takes the code */
} segcom_field;

/* An opcode or a parameter. Bits in neither a field nor `fixed_mask` are don't-care. */
typedef struct segcom_byte_format {
    uint8_t fixed_mask, fixed_value;
    segcom_field fields[SEGCOM_MAX_FIELDS + 1];
} segcom_byte_format;

typedef struct segcom_command {
    uint8_t first, last; /* opcodes */
    uint8_t length;      /* parameters; see segcom_command_length */
    uint8_t ls_length;   /* with LS high, if that differs; else 0 */
    segcom_action action;
    const char *name;
    const segcom_byte_format *opcode; /* the fields in the opcode itself, or NULL */
    const segcom_byte_format *const *parameters;
} segcom_command;

/* A command as far as it has arrived. */
typedef struct segcom_list {
    const segcom_command *command;
    uint8_t opcode;
    uint8_t count, length; /* parameters so far, and in all */
    bool ls;
    uint8_t parameters[SEGCOM_MAX_PARAMETERS];
} segcom_list;

typedef enum segcom_fault {
    SEGCOM_FAULT_NONE,
    SEGCOM_FAULT_RANGE,     /* a field is below its min or above its max */
    SEGCOM_FAULT_CODE,      /* a code that the datasheet forbids or does not list */
    SEGCOM_FAULT_ORDER,     /* an end before its start, or a gray scale table that does not rise */
    SEGCOM_FAULT_FIXED_BITS /* the chip ignores them */
} segcom_fault;

struct segcom_chip;

/* NULL if the chip lacks the opcode. */
const segcom_command *segcom_command_find(const struct segcom_chip *chip, uint8_t opcode);

/* Where the chip's datasheet describes the command, such as "section 9.1.7" or "Table 4".
 * With no command it gives the command table. */
const char *segcom_command_section(const struct segcom_chip *chip, const segcom_command *command);

/* `ls` is true only for an SPD0301 with LS high. */
static inline unsigned segcom_command_length(const segcom_command *command, bool ls) {
    return ls && command->ls_length ? command->ls_length : command->length;
}

static inline uint8_t segcom_field_code(const segcom_field *field, uint8_t byte) {
    return (uint8_t)((byte >> field->shift) & ((1 << field->bits) - 1));
}

static inline unsigned segcom_field_max(const segcom_field *field, bool ls) {
    return field->max + (ls && field->ls_column ? 4U : 0U);
}

/* Byte 0 of a list is its opcode, and the parameters follow. */
static inline uint8_t segcom_list_byte(const segcom_list *list, unsigned index) {
    return index ? list->parameters[index - 1] : list->opcode;
}

/* NULL for an opcode that is unknown or has no fields. */
static inline const segcom_byte_format *segcom_list_format(const segcom_list *list,
                                                           unsigned index) {
    if (!list->command)
        return NULL;
    return index ? list->command->parameters[index - 1] : list->command->opcode;
}

/* Checks the list's newest byte, which is the opcode while `count` is 0. On a fault `why` gets a
 * phrase such as "ratio is 8, outside 16 to 64". `size` may be 0. */
segcom_fault segcom_list_check(const segcom_list *list, char *why, size_t size);

/* Writes the name and the fields so far: "Set Column Address: start 0, end 127". */
void segcom_list_describe(const segcom_list *list, char *text, size_t size);

#endif
