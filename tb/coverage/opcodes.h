/* Counts the commands that the model obeyed to their last parameter, by bus and opcode. */
#ifndef SEGCOM_COVERAGE_OPCODES_H
#define SEGCOM_COVERAGE_OPCODES_H

#include "tb/sim/sim.h"

typedef struct opcode_counts {
    uint64_t times[SEGCOM_BUS_COUNT][UINT8_MAX + 1]; /* an opcode that the chip lacks counts too */
} opcode_counts;

segcom_listener opcode_counter(opcode_counts *counts);

#endif
