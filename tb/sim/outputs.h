/* The members of segcom_outputs by name, for reports and expectations. */
#ifndef SEGCOM_SIM_OUTPUTS_H
#define SEGCOM_SIM_OUTPUTS_H

#include <stddef.h>

#include "model/pins.h"

typedef struct segcom_output {
    const char *name;
    const char *pad; /* "SEG" if it has a bit a pad; NULL if it is one number */
    size_t offset, size;
} segcom_output;

/* NULL past the last. Together they cover every byte. */
const segcom_output *segcom_output_at(size_t index);

/* The number; or, of one with pads, those from 32 x word. */
uint32_t segcom_output_value(const segcom_output *output, const segcom_outputs *outputs,
                             unsigned word);

#endif
