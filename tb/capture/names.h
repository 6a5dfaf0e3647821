/* Finds a recording's signals by what people call the pins, or by the name that a user gives. */
#ifndef SEGCOM_CAPTURE_NAMES_H
#define SEGCOM_CAPTURE_NAMES_H

#include "tb/capture/reader.h"

enum { CAPTURE_DATA_PINS = 18 };

/* Names that share a pin stay apart here, as they hint at different buses. */
typedef enum capture_role {
    CAPTURE_SCLK,
    CAPTURE_SDIN,
    CAPTURE_SCL,
    CAPTURE_SDA,
    CAPTURE_CS,
    CAPTURE_CS2,
    CAPTURE_DC,
    CAPTURE_RES,
    CAPTURE_WR,
    CAPTURE_RD,
    CAPTURE_RW,
    CAPTURE_E,
    CAPTURE_CL,
    CAPTURE_SA0,
    CAPTURE_D0,
    CAPTURE_ROLES = CAPTURE_D0 + CAPTURE_DATA_PINS
} capture_role;

/* What plays a role. */
typedef struct capture_choice {
    const capture_signal *signal; /* NULL for a constant, and if there is nothing */
    uint32_t bit;                 /* from 0 at the right */
    bool inverted;                /* of a constant: high */
    bool given;                   /* by the user */
    bool vague;                   /* its name, like clk or rst, may mean something else */
    int score;
    const capture_signal *rival; /* another net whose name is as good */
} capture_choice;

static inline bool capture_is_chosen(const capture_choice *choice) {
    return choice->signal || choice->given;
}

/* The name that --map knows best; "d" for any data pin. */
const char *capture_role_name(capture_role role);

/* The role that a pin's usual name stands for; CAPTURE_ROLES if none. */
capture_role capture_role_named(const char *name);

/* Fills in the choices that are not `given`, from the signals that those leave. */
void capture_match_names(const capture_reader *reader, capture_choice choices[CAPTURE_ROLES]);

/* Fills in the choices that a --map gives. */
bool capture_parse_map(const capture_reader *reader, const char *map,
                       capture_choice choices[CAPTURE_ROLES], segcom_error *error);

#endif
