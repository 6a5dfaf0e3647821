#include "tb/util/escape.h"

#include <stdint.h>

enum { REPLACEMENT = 0xFFFD };

/* Takes one character from `*text`; an invalid byte is taken alone, as REPLACEMENT. */
static uint32_t next_character(const char **text) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return REPLACEMENT;
    int trailing = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x3FU >> trailing);
    for (int i = 1; i <= trailing; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < least[trailing] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return REPLACEMENT;
    *text += trailing;
    return code;
}

static void write_character(FILE *out, uint32_t code, const char *start, const char *end) {
    if (code == REPLACEMENT)
        (void)fputs("\xEF\xBF\xBD", out);
    else
        (void)fwrite(start, 1, (size_t)(end - start), out);
}

void segcom_write_json_string(FILE *out, const char *text) {
    (void)fputc('"', out);
    while (*text) {
        const char *start = text;
        uint32_t code = next_character(&text);
        if (code == '"' || code == '\\' || code == '\n')
            (void)fprintf(out, "\\%c", code == '\n' ? 'n' : (int)code);
        else if (code < ' ' || code == 0x7F)
            (void)fprintf(out, "\\u%04x", (unsigned)code);
        else
            write_character(out, code, start, text);
    }
    (void)fputc('"', out);
}

static const char *xml_entity(uint32_t code) {
    switch (code) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\'':
        return "&apos;";
    case '\t': /* an attribute would turn these three into spaces */
        return "&#9;";
    case '\n':
        return "&#10;";
    case '\r':
        return "&#13;";
    default:
        return NULL;
    }
}

void segcom_write_xml_text(FILE *out, const char *text) {
    while (*text) {
        const char *start = text;
        uint32_t code = next_character(&text);
        const char *entity = xml_entity(code);
        if (code < ' ' || code == 0xFFFE || code == 0xFFFF)
            code = REPLACEMENT;
        if (entity)
            (void)fputs(entity, out);
        else
            write_character(out, code, start, text);
    }
}
