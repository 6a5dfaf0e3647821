#include "tb/capture/listing.h"

#include <inttypes.h>
#include <string.h>

void capture_append(capture_text *text, const char *format, ...) {
    size_t used = strlen(text->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text->text + used, sizeof text->text - used, format, arguments);
    va_end(arguments);
}

capture_text capture_list_signals(const capture_reader *reader, const uint64_t *edges) {
    capture_text list = {"The file has"};
    size_t shown = 0;
    for (; shown < reader->signal_count && strlen(list.text) < sizeof list.text - 250; shown++) {
        const capture_signal *signal = &reader->signals[shown];
        capture_append(&list, "%s %.150s", shown ? "," : "", signal->path);
        if (signal->width > 1)
            capture_append(&list, "[%" PRId32 ":%" PRId32 "]", signal->left, signal->right);
        else if (signal->indexed)
            capture_append(&list, "[%" PRId32 "]", signal->left);
        for (size_t i = 0; edges && i < reader->tap_count; i++)
            if (reader->taps[i].source == signal->source)
                capture_append(&list, " (%" PRIu64 " edges)", edges[i]);
    }
    if (shown < reader->signal_count)
        capture_append(&list, " and %zu more", reader->signal_count - shown);
    capture_append(&list, ".");
    return list;
}
