/* libFuzzer's entry point, which each file in this folder defines. */
#ifndef SEGCOM_FUZZ_FUZZ_H
#define SEGCOM_FUZZ_FUZZ_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
