/* A vector's text. One that passes its checks must also read back from what it is written as. */
#include <stdlib.h>
#include <string.h>

#include "tb/fuzz/fuzz.h"
#include "tb/vector/vector.h"

static char *written(const vector *v) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        abort();
    vector_write(out, v);
    (void)fclose(out);
    return text;
}

static void check_round_trip(const vector *v) {
    segcom_error error;
    vector again = {0};
    char *text = written(v);
    if (!vector_read_text(&again, "written", text, &error) || !vector_check(&again, &error)) {
        (void)fprintf(stderr, "%s\n%s\n", text, segcom_error_describe(&error).text);
        abort();
    }
    if (again.count != v->count)
        abort();
    vector_free(&again);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (memchr(data, '/', size) || memchr(data, '\\', size))
        return 0; /* so that an include cannot leave the working folder */
    segcom_error error = {0};
    vector v = {0};
    segcom_lines *lines = segcom_lines_from_memory("input", data, size, &error);
    if (lines && vector_read_lines(&v, lines, &error) && vector_check(&v, &error))
        check_round_trip(&v);
    else if (!*error.cause)
        abort();
    segcom_lines_close(lines);
    vector_free(&v);
    return 0;
}
