/* Raw pin changes: their names, and the pins that they move. */
#ifndef SEGCOM_VECTOR_PINS_H
#define SEGCOM_VECTOR_PINS_H

#include "tb/vector/vector.h"

/* The change with the chip's own pins for VECTOR_PIN_CLOCK and VECTOR_PIN_DATA. */
vector_change vector_resolve_change(const vector_settings *settings, vector_change change);

/* What follows the keyword. */
void vector_write_changes(FILE *out, const vector_settings *settings, const vector_statement *s);

#endif
