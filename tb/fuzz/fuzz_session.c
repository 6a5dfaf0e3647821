/* A sigrok session's metadata, a `|`, and its samples. They are zipped here, since no mutation
 * would get past a zip's checksums. */
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "tb/fuzz/fuzz.h"
#include "tb/fuzz/replay.h"

static void add_member(zip_t *zip, const char *name, const void *bytes, size_t size) {
    zip_int64_t index = zip_file_add(zip, name, zip_source_buffer(zip, bytes, size, 0), 0);
    if (index < 0 || zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0) != 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const uint8_t *bar = memchr(data, '|', size);
    if (!bar)
        return 0;
    size_t text = (size_t)(bar - data);
    size_t first = (size - text - 1) / 2;
    zip_t *zip = zip_open(fuzz_path(), ZIP_CREATE | ZIP_TRUNCATE, NULL);
    if (!zip)
        abort();
    add_member(zip, "version", "2", 1);
    add_member(zip, "metadata", data, text);
    add_member(zip, "logic-1-1", bar + 1, first);
    add_member(zip, "logic-1-2", bar + 1 + first, size - text - 1 - first);
    if (zip_close(zip) != 0)
        abort();
    fuzz_replay(NULL, size);
    return 0;
}
