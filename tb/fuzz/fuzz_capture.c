/* Any recording. A first line like `map scl=D0` is taken as the flag. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tb/fuzz/fuzz.h"
#include "tb/fuzz/replay.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char flag[] = "map ";
    const uint8_t *newline = memchr(data, '\n', size);
    char *map = NULL;
    size_t skipped = 0;
    if (newline && size > strlen(flag) && memcmp(data, flag, strlen(flag)) == 0) {
        skipped = (size_t)(newline - data) + 1;
        map = strndup((const char *)data + strlen(flag), skipped - 1 - strlen(flag));
    }
    /* An FST begins with one of these bytes, and would only exercise fst2vcd. */
    if (skipped < size && data[skipped] != 0 && data[skipped] != 0xFE) {
        FILE *file = fopen(fuzz_path(), "wb");
        if (!file || !fwrite(data + skipped, size - skipped, 1, file) || fclose(file) != 0)
            abort();
        fuzz_replay(map, size);
    }
    free(map);
    return 0;
}
