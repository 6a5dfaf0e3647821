/* Words for times and for the model's events. */
#ifndef SEGCOM_REPORT_DESCRIBE_H
#define SEGCOM_REPORT_DESCRIBE_H

#include <stdio.h>

#include "tb/sim/sim.h"

typedef struct description {
    char text[SEGCOM_DESCRIPTION_SIZE + 64];
} description;

/* "12.346 ms". */
description describe_time(uint64_t ps);

/* What a transfer or other event meant, without its word; empty for a row. */
description describe_event(const segcom_chip *chip, const segcom_event *event);

/* A line of the log: time, input line, direction, word and meaning. */
void print_event(FILE *out, const segcom_chip *chip, const segcom_event *event,
                 const segcom_origin *origin);

/* "file:line: ", less what is absent. */
void print_place(FILE *out, const segcom_origin *origin);

/* A listener that prints every event but the rows. */
segcom_listener log_listener(FILE *out);

#endif
