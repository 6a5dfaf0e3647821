/* Where each datasheet describes each command. */
#include "chip.h"

typedef struct reference {
    uint8_t opcode; /* the command's first */
    const char *place;
} reference;

static const reference spd0301[] = {
    {0x00, "section 9.1.1"},  {0x10, "section 9.1.2"},  {0x20, "section 9.1.3"},
    {0x21, "section 9.1.4"},  {0x22, "section 9.1.5"},  {0x26, "section 9.2.1"},
    {0x29, "section 9.2.2"},  {0x2C, "section 9.3.1"},  {0x2E, "section 9.2.3"},
    {0x2F, "section 9.2.4"},  {0x40, "section 9.1.6"},  {0x81, "section 9.1.7"},
    {0xA0, "section 9.1.8"},  {0xA3, "section 9.2.5"},  {0xA4, "section 9.1.9"},
    {0xA6, "section 9.1.10"}, {0xA8, "section 9.1.11"}, {0xAE, "section 9.1.12"},
    {0xB0, "section 9.1.13"}, {0xC0, "section 9.1.14"}, {0xC8, "section 9.1.14"},
    {0xD3, "section 9.1.15"}, {0xD5, "section 9.1.16"}, {0xD9, "section 9.1.17"},
    {0xDA, "section 9.1.18"}, {0xDB, "section 9.1.19"}, {0xDC, "section 9.1.20"},
    {0xE3, "section 9.1.21"}, {0xFD, "section 9.1.22"}, {0, NULL}};

static const reference ssd1309[] = {{0x20, "section 10.3"},  {0x2C, "section 10.28"},
                                    {0xA0, "section 10.8"},  {0xD3, "section 10.15"},
                                    {0xD5, "section 10.16"}, {0, NULL}};

static const reference ssd1306[] = {
    {0x20, "section 10.1.3"},  {0x21, "section 10.1.4"},  {0x22, "section 10.1.5"},
    {0x23, "section 10.3.1"},  {0x26, "section 10.2.1"},  {0x29, "section 10.2.2"},
    {0x2E, "section 10.2.3"},  {0x2F, "section 10.2.4"},  {0x8D, "section 8.10"},
    {0xA0, "section 10.1.8"},  {0xC0, "section 10.1.14"}, {0xC8, "section 10.1.14"},
    {0xD3, "section 10.1.15"}, {0xD6, "section 10.3.2"},  {0, NULL}};

static const reference sh1106[] = {
    {0x00, "page 19"}, {0x10, "page 19"}, {0x30, "page 19"}, {0x81, "page 20"}, {0xA0, "page 21"},
    {0xA4, "page 21"}, {0xA8, "page 22"}, {0xAD, "page 22"}, {0xAE, "page 23"}, {0xC0, "page 24"},
    {0xD3, "page 24"}, {0xD5, "page 25"}, {0xD9, "page 26"}, {0xDA, "page 26"}, {0xDB, "page 27"},
    {0xE0, "page 28"}, {0xEE, "page 28"}, {0, NULL}};

static const reference ssd1339[] = {{0x15, "section 10.1.1"},  {0x5C, "section 10.1.3"},
                                    {0x5D, "section 10.1.4"},  {0x75, "section 10.1.2"},
                                    {0x83, "section 10.2.1"},  {0x84, "section 10.2.2"},
                                    {0x86, "section 10.2.3"},  {0x8A, "section 10.2.4"},
                                    {0x8C, "section 10.2.5"},  {0x8E, "section 10.2.6"},
                                    {0x92, "section 10.2.7"},  {0x96, "section 10.2.8"},
                                    {0x9E, "section 10.2.9"},  {0x9F, "section 10.2.10"},
                                    {0xA0, "section 10.1.5"},  {0xA1, "section 10.1.6"},
                                    {0xA2, "section 10.1.7"},  {0xA4, "section 10.1.8"},
                                    {0xAD, "section 10.1.9"},  {0xAE, "section 10.1.10"},
                                    {0xB0, "section 10.1.11"}, {0xB1, "section 10.1.12"},
                                    {0xB3, "section 10.1.13"}, {0xB8, "section 10.1.14"},
                                    {0xB9, "section 10.1.15"}, {0xBB, "section 10.1.16"},
                                    {0xBE, "section 10.1.17"}, {0xC1, "section 10.1.18"},
                                    {0xC7, "section 10.1.19"}, {0xCA, "section 10.1.20"},
                                    {0xFD, "section 10.1.21"}, {0, NULL}};

/* A command with no place of its own is cited by the command table. */
static const struct {
    const reference *references;
    const char *table;
} datasheets[SEGCOM_CHIP_COUNT] = {
    [SEGCOM_SPD0301] = {spd0301, "Table 8-1"}, [SEGCOM_SSD1309] = {ssd1309, "section 9"},
    [SEGCOM_SSD1306] = {ssd1306, "Table 9-1"}, [SEGCOM_SH1106] = {sh1106, "pages 30-31"},
    [SEGCOM_SSD0303] = {NULL, "Table 4"},      [SEGCOM_SSD1300] = {NULL, "Table 4"},
    [SEGCOM_SSD1301] = {NULL, "Table 2"},      [SEGCOM_SSD1339] = {ssd1339, "Table 9-1"},
};

const char *segcom_command_section(const segcom_chip *chip, const segcom_command *command) {
    for (const reference *r = datasheets[chip->id].references; command && r && r->place; r++)
        if (r->opcode == command->first)
            return r->place;
    return datasheets[chip->id].table;
}
