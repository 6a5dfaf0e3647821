/* Short texts for messages, built a piece at a time and cut where they would overflow. */
#ifndef SEGCOM_CAPTURE_LISTING_H
#define SEGCOM_CAPTURE_LISTING_H

#include "tb/capture/reader.h"

typedef struct capture_text {
    char text[1400];
} capture_text;

void capture_append(capture_text *text, const char *format, ...) SEGCOM_PRINTF(2, 3);

/* "The file has: a, b[7:0]." `edges`, if given, has a count for each of the reader's taps. */
capture_text capture_list_signals(const capture_reader *reader, const uint64_t *edges);

#endif
