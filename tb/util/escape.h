/* Any bytes as JSON or XML text. Invalid UTF-8 becomes U+FFFD. */
#ifndef SEGCOM_UTIL_ESCAPE_H
#define SEGCOM_UTIL_ESCAPE_H

#include <stdio.h>

/* Writes a JSON string, with its quotes. */
void segcom_write_json_string(FILE *out, const char *text);

/* Writes text for an element or a quoted attribute. What XML 1.0 forbids becomes U+FFFD. */
void segcom_write_xml_text(FILE *out, const char *text);

#endif
