/* What the checker's parts share. Only tb/check/ includes this. */
#ifndef SEGCOM_CHECK_INTERNAL_H
#define SEGCOM_CHECK_INTERNAL_H

#include "tb/bus/ac.h"
#include "tb/check/checker.h"
#include "tb/check/ledger.h"

#define NEVER UINT64_MAX

/* claim(c, .rule = ..., .origin = ...) gives a finding to put into words, or NULL. */
#define claim(checker, ...) segcom_ledger_enter(&(checker)->ledger, &(check_claim){__VA_ARGS__})
#define say segcom_finding_say
#define advise segcom_finding_advise

/* Where a datasheet treats each subject that is not one command. */
typedef struct check_places {
    const char *ram, *reset, *reset_pulse, *spi, *i2c, *com_pins, *scrolling, *busy;
} check_places;

/* An opcode that the chip lacks, while its parameters run as commands. */
typedef struct check_foreign {
    const segcom_command *command; /* as another chip has it, or NULL */
    segcom_origin origin;
    segcom_registers regs; /* as the last byte left them */
    uint8_t opcode, left, count;
    uint8_t parameters[SEGCOM_MAX_PARAMETERS];
} check_foreign;

/* The parts of the pointer that such parameters have moved, and nothing has set since. */
typedef struct check_astray {
    bool column, row;
    check_foreign cause;
} check_astray;

typedef struct check_commands {
    segcom_origin opcode;      /* the last */
    segcom_origin page_window; /* a 22h in page mode, if `in_page_window` */
    bool in_page_window;
    bool scroll_set_up;   /* since the reset */
    unsigned writes;      /* since the last opcode */
    unsigned pixel_words; /* of an unfinished pixel */
    segcom_origin pixel;
    uint64_t content_scroll_ps, frames_since_content_scroll;
} check_commands;

typedef struct check_traffic {
    bool was_reset;
    bool addressed;     /* over I2C, if only by a probe */
    bool served;        /* a transfer has come */
    bool first_control; /* none has come since the address */
    struct check_address {
        uint64_t count;
        segcom_origin first;
    } others[128];
} check_traffic;

/* Some SEGs or rows, from first to last; it is empty while first > last. */
typedef struct check_range {
    int first, last;
} check_range;

/* What was wrong in some frames. */
typedef struct check_sight {
    check_range unwritten_x, unwritten_y;
    check_range low_segs, high_segs, lost_rows; /* lit, off the glass */
    segcom_origin lit_by;
    segcom_registers regs; /* as the first of the frames ended */
} check_sight;

/* A stretch of time for which one thing is wrong with the picture. */
typedef struct check_episode {
    bool open;
    uint64_t start_ps;
    segcom_origin origin;
    check_sight sight;
} check_episode;

typedef enum check_symptom {
    SYMPTOM_SNOW,
    SYMPTOM_INTERLACE,
    SYMPTOM_SHIFT,
    SYMPTOM_NO_PUMP,
    SYMPTOM_COUNT
} check_symptom;

typedef struct check_picture {
    bool stale;    /* the next frame may differ from the last that was watched */
    bool watching; /* this frame */
    bool on;
    bool shown; /* a whole frame has been, since the display came on */
    bool com_pins_set;
    uint64_t frame_ps;
    segcom_panel panel;
    int16_t y_of_com[SEGCOM_MAX_COMS + 1]; /* -1 off the glass */
    check_sight frame, last_frame;
    check_episode episodes[SYMPTOM_COUNT];
    segcom_origin turned_on, com_pins, command;
    segcom_origin lit_column[SEGCOM_MAX_SEGS], lit_row[SEGCOM_MAX_COMS]; /* by their last writes */
} check_picture;

typedef enum check_interval {
    T_CYCLE,
    T_ACTIVE,
    T_ACTIVE_READ,
    T_IDLE,
    T_DATA_SETUP,
    T_DATA_HOLD,
    T_DATA_VALID,
    T_DC_SETUP,
    T_DC_HOLD,
    T_CS_SETUP,
    T_CS_HOLD,
    T_START_SETUP,
    T_START_HOLD,
    T_STOP_SETUP,
    T_BUS_FREE,
    T_RESET,
    T_COUNT,
    T_CONTENT_SCROLL = T_COUNT /* a key of the same rule, but no interval between pins */
} check_interval;

/* When each thing last happened on the bus, or NEVER. */
typedef struct check_edges {
    uint64_t lead, trail; /* of the strobe; the serial clock's rise and fall */
    uint64_t lead_before;
    uint64_t data, dc, select;
    uint64_t data_taken, dc_taken, cs_needed; /* edges whose hold time is running */
    uint64_t start, stop;
} check_edges;

typedef struct check_timing {
    const segcom_ac *ac;
    int64_t least_ps[T_COUNT];
    uint64_t resolution_ps;
    segcom_pins clock_pin, data_pins, dc_pins;

    /* Changes at one instant are judged together, once time has moved on. */
    segcom_pins before, pins;
    segcom_origin now;

    check_edges at;
    uint64_t reset_fell;
    unsigned bits, shifted; /* of this serial byte */
    segcom_origin last_bit;
    segcom_origin deselected; /* exactly, where an event knows only the sample */
    bool read;
    enum check_i2c { I2C_IGNORING, I2C_ADDRESS, I2C_OURS } i2c;
    /* Faults in an address byte, which count only if the address turns out to be the chip's. */
    struct check_held {
        bool held;
        int64_t measured_ps;
        segcom_origin origin;
    } held[T_COUNT];
} check_timing;

struct segcom_checker {
    const segcom_sim *sim;
    const segcom_chip *chip;
    const segcom_registers *regs;
    const check_places *places;
    segcom_listener listener;
    check_foreign foreign;
    check_astray astray;
    check_commands commands;
    check_traffic traffic;
    check_picture picture;
    check_timing timing;
    check_ledger ledger;
};

/* Each part hears of the model's events, and of the end. */

/* True if the event is a byte that was meant as an unknown opcode's parameter. */
bool segcom_foreign_event(segcom_checker *c, const segcom_event *event, const segcom_origin *at);

void segcom_parameters_check(segcom_checker *c, const segcom_list *list, const segcom_origin *at);

void segcom_commands_event(segcom_checker *c, const segcom_event *event, const segcom_origin *at);
void segcom_commands_finish(segcom_checker *c);

void segcom_traffic_event(segcom_checker *c, const segcom_event *event, const segcom_origin *at);
void segcom_traffic_in_reset(segcom_checker *c, const segcom_origin *at);
void segcom_traffic_finish(segcom_checker *c);

void segcom_frames_event(segcom_checker *c, const segcom_event *event, const segcom_origin *at);
void segcom_frames_finish(segcom_checker *c);

/* Reports an episode as it begins, or again once it has `lasted`. */
void segcom_symptom_report(segcom_checker *c, check_symptom symptom, const check_episode *episode,
                           bool lasted);

void segcom_edges_init(segcom_checker *c);
void segcom_edges_change(segcom_checker *c, segcom_pins before);
void segcom_edges_flush(segcom_checker *c);

void segcom_intervals_init(segcom_checker *c);
void segcom_intervals_report(segcom_checker *c, check_interval interval, int64_t measured_ps,
                             const segcom_origin *at);

typedef struct check_text {
    char text[192];
} check_text;

/* "D9h 20h (Set Pre-charge Period)"; a long list keeps its opcode and its last bytes. */
check_text segcom_check_quote(const segcom_list *list);

/* The command with that action; NULL if the chip has none. */
const segcom_command *segcom_check_command_for(const segcom_chip *chip, segcom_action action);

static inline const char *place_of(const segcom_checker *c, const segcom_command *command) {
    return segcom_command_section(c->chip, command);
}

static inline bool is_colour(const segcom_checker *c) {
    return c->chip->colours > 1;
}

/* With LS high, the SPD0301 has two more on each side of those that reach its SEGs. */
static inline unsigned hidden_columns(const segcom_checker *c) {
    return c->sim->model.ls ? 2 : 0;
}

static inline unsigned ram_columns(const segcom_checker *c) {
    return c->chip->segs + 2 * hidden_columns(c);
}

static inline unsigned own_address(const segcom_checker *c) {
    return SEGCOM_I2C_ADDRESS + (c->sim->pins & c->chip->pinout->sa0 ? 1U : 0U);
}

static inline bool is_empty(check_range range) {
    return range.first > range.last;
}

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

static inline bool sets(const segcom_field *field, size_t register_offset) {
    return field->loads == register_offset + 1;
}

#endif
