/* Random commands, from the model's command tables. */
#include "tb/random/generator.h"

enum { NEAR = 6, VALID_TRIES = 64 };

static uint8_t with_code(uint8_t byte, const segcom_field *field, unsigned code) {
    unsigned mask = ((1U << field->bits) - 1) << field->shift;
    return (uint8_t)((byte & ~mask) | (code << field->shift & mask));
}

/* The ends of a range are where the faults are. */
static unsigned code_between(generator *g, unsigned least, unsigned most) {
    if (!one_in(g, 3))
        return between(g, least, most);
    unsigned inward = most > least ? below(g, 2) : 0;
    return one_in(g, 2) ? least + inward : most - inward;
}

/* If `near`, an end comes soon after its start, which keeps windows small and tables rising. */
static unsigned valid_code(generator *g, const segcom_command *command, const command_bytes *c,
                           const segcom_field *field, bool near) {
    unsigned least = field->min;
    unsigned most = segcom_field_max(field, g->model->ls);
    if (field->follows) {
        const segcom_field *earlier = command->parameters[field->follows - 1]->fields;
        unsigned start = segcom_field_code(earlier, c->bytes[field->follows]) + field->gap;
        least = start <= most ? start : least;
        most = near && least + NEAR < most ? least + NEAR : most;
    }
    unsigned code = code_between(g, least, most);
    for (unsigned tries = 0; tries < VALID_TRIES && code < 32 && field->invalid >> code & 1U;
         tries++)
        code = between(g, least, most);
    return code;
}

static uint8_t any_parameter(generator *g, const segcom_command *command, const command_bytes *c,
                             bool near) {
    const segcom_byte_format *format = command->parameters[c->count - 1];
    uint8_t byte = (uint8_t)below(g, 256);
    bool wild = below(g, 100) < g->wildness;
    if (wild && one_in(g, 2))
        return one_in(g, 4) ? (uint8_t)code_between(g, 0, UINT8_MAX) : byte;
    byte = (uint8_t)((byte & ~format->fixed_mask) | format->fixed_value);
    for (const segcom_field *field = format->fields; field->name; field++) {
        unsigned code = wild ? segcom_field_max(field, g->model->ls) + between(g, 1, 2)
                             : valid_code(g, command, c, field, near);
        byte = with_code(byte, field, code);
    }
    return byte;
}

static command_bytes instance_of(generator *g, const segcom_command *command) {
    command_bytes c = {0};
    if (!command)
        return c;
    bool near = one_in(g, 2);
    c.bytes[0] = (uint8_t)between(g, command->first, command->last);
    for (c.count = 1; c.count <= segcom_command_length(command, g->model->ls); c.count++)
        c.bytes[c.count] = any_parameter(g, command, &c, near);
    return c;
}

typedef bool command_filter(const generator *g, const segcom_command *command, size_t wanted);

/* Any of the commands that pass, with equal odds; NULL if none does. */
static const segcom_command *choose(generator *g, command_filter *passes, size_t wanted) {
    const segcom_command *chosen = NULL;
    unsigned seen = 0;
    for (const segcom_command *const *c = g->chip->commands; *c; c++)
        if ((!passes || passes(g, *c, wanted)) && one_in(g, ++seen))
            chosen = *c;
    return chosen;
}

command_bytes any_command(generator *g) {
    return instance_of(g, choose(g, NULL, 0));
}

command_bytes command_with_opcode(generator *g, uint8_t opcode) {
    command_bytes c = instance_of(g, segcom_command_find(g->chip, opcode));
    c.bytes[0] = opcode;
    c.count += !c.count;
    return c;
}

static bool does(const generator *g, const segcom_command *command, size_t action) {
    (void)g;
    return command->action == action;
}

command_bytes command_doing(generator *g, segcom_action action) {
    return instance_of(g, choose(g, does, action));
}

/* The field that loads a register, and which byte it is in; NULL if there is none. */
static const segcom_field *find_field(const generator *g, const segcom_command *command,
                                      size_t offset, unsigned *index) {
    const segcom_list list = {.command = command};
    for (*index = 0; *index <= segcom_command_length(command, g->model->ls); ++*index) {
        const segcom_byte_format *format = segcom_list_format(&list, *index);
        for (unsigned i = 0; format && format->fields[i].name; i++)
            if (format->fields[i].loads == offset + 1)
                return &format->fields[i];
    }
    return NULL;
}

static bool loads(const generator *g, const segcom_command *command, size_t offset) {
    unsigned index = 0;
    return find_field(g, command, offset, &index) != NULL;
}

void set_field(const generator *g, command_bytes *c, size_t offset, unsigned code) {
    const segcom_command *command = c->count ? segcom_command_find(g->chip, c->bytes[0]) : NULL;
    unsigned index = 0;
    const segcom_field *field = command ? find_field(g, command, offset, &index) : NULL;
    if (field)
        c->bytes[index] = with_code(c->bytes[index], field, code);
}

command_bytes command_loading(generator *g, size_t offset, unsigned code) {
    command_bytes c = instance_of(g, choose(g, loads, offset));
    set_field(g, &c, offset, code);
    return c;
}

/* Only the SSD1339 takes its parameters as data. */
transfer command_transfer(const generator *g, const command_bytes *c, unsigned index) {
    return (transfer){.dc = index && is_colour(g), .word = c->bytes[index]};
}

void send_first(generator *g, const command_bytes *c, unsigned count) {
    uint32_t words[sizeof c->bytes] = {0};
    bool dirty = one_in(g, 4); /* the pins above D7 must not matter */
    for (unsigned i = 0; i < count; i++)
        words[i] = c->bytes[i] | (dirty ? any_word(g) & ~(uint32_t)UINT8_MAX : 0);
    for (unsigned sent = 0; sent < count;) {
        bool dc = command_transfer(g, c, sent).dc;
        unsigned burst = is_colour(g) && !dc ? 1 : count - sent;
        if (one_in(g, 8))
            burst = between(g, 1, burst);
        bool hold = one_in(g, 4);
        emit_words(g, (vector_statement){.kind = dc ? VECTOR_DATA : VECTOR_CMD, .hold = hold},
                   words + sent, burst);
        sent += burst;
    }
}

void send_command(generator *g, command_bytes c) {
    send_first(g, &c, c.count);
}
