/* The mono chips' command tables. A command that chips share is written once; a variant is
 * named after the first chip that has it. */
#include "table.h"

/* The pointer. */

static const segcom_command column_low = {
    OPCODES(0x00, 0x0F, COLUMN_LOW, "Set Lower Column Address"),
    .opcode = BYTE(NUMBER("nibble", 3, 0))};
static const segcom_command column_high = {
    OPCODES(0x10, 0x1F, COLUMN_HIGH, "Set Higher Column Address"),
    .opcode = BYTE(NUMBER("nibble", 3, 0))};
static const segcom_command addressing = {
    OPCODE(0x20, ADDRESSING, "Set Memory Addressing Mode"),
    PARAMETERS(BYTE(CHOICE("mode", 1, 0, "horizontal|vertical|page"), .invalid = CODE(3)))};
static const segcom_command columns = {
    OPCODE(0x21, COLUMN_WINDOW, "Set Column Address"),
    PARAMETERS(BYTE(RANGE("start", 7, 0, 0, 127), .ls_column = true, LOADS(column_start)),
               BYTE(RANGE("end", 7, 0, 0, 127), .ls_column = true, LOADS(column_end)))};
static const segcom_command columns_1306 = {
    OPCODE(0x21, COLUMN_WINDOW, "Set Column Address"),
    PARAMETERS(BYTE(NUMBER("start", 6, 0), LOADS(column_start)),
               BYTE(NUMBER("end", 6, 0), LOADS(column_end)))};
/* The chip ignores the high bits, but a page above 7 is worth reporting. */
static const segcom_command pages = {
    OPCODE(0x22, ROW_WINDOW, "Set Page Address"),
    PARAMETERS(FIXED(0xF8, 0x00, NUMBER("start", 2, 0), LOADS(row_start)),
               FIXED(0xF8, 0x00, NUMBER("end", 2, 0), LOADS(row_end)))};
static const segcom_command page = {OPCODES(0xB0, 0xB7, PAGE, "Set Page Start Address"),
                                    .opcode = BYTE(NUMBER("page", 2, 0), LOADS(row))};
static const segcom_command page_1106 = {OPCODES(0xB0, 0xBF, PAGE, "Set Page Address"),
                                         .opcode = BYTE(RANGE("page", 3, 0, 0, 7), LOADS(row))};
static const segcom_command page_1300 = {OPCODES(0xB0, 0xBF, PAGE, "Set Page Address"),
                                         .opcode = BYTE(RANGE("page", 3, 0, 0, 5), LOADS(row))};
static const segcom_command page_1301 = {OPCODES(0xB0, 0xBF, PAGE, "Set Page Address"),
                                         .opcode = BYTE(RANGE("page", 3, 0, 0, 8), LOADS(row))};
static const segcom_command modify = {OPCODE(0xE0, MODIFY_BEGIN, "Set Read-Modify-Write Mode")};
static const segcom_command modify_end = {
    OPCODE(0xEE, MODIFY_END, "Set End of Read-Modify-Write Mode")};

/* What the scan shows, and where. */

static const segcom_command start_line = {OPCODES(0x40, 0x7F, SET, "Set Display Start Line"),
                                          .opcode = BYTE(NUMBER("line", 5, 0), LOADS(start_line))};
static const segcom_command start_line_1300 = {
    OPCODES(0x40, 0x6F, SET, "Set Display Start Line"),
    .opcode = BYTE(RANGE("line", 5, 0, 0, 47), LOADS(start_line))};
static const segcom_command remap = {OPCODES(0xA0, 0xA1, SET, "Set Segment Re-map"),
                                     .opcode = BYTE(FLAG("remap", 0), LOADS(seg_remap))};
static const segcom_command entire_on = {
    OPCODES(0xA4, 0xA5, ENTIRE_ON, "Entire Display ON"),
    .opcode = BYTE(CHOICE("show", 0, 0, "RAM|all on"), LOADS(entire_on))};
static const segcom_command inverse = {OPCODES(0xA6, 0xA7, SET, "Set Normal/Inverse Display"),
                                       .opcode = BYTE(FLAG("inverse", 0), LOADS(inverse))};
static const segcom_command multiplex = {
    OPCODE(0xA8, SET, "Set Multiplex Ratio"),
    PARAMETERS(BYTE(RANGE("ratio", 5, 0, 15, 63), .bias = 1, LOADS(multiplex)))};
static const segcom_command multiplex_1106 = {
    OPCODE(0xA8, SET, "Set Multiplex Ratio"),
    PARAMETERS(BYTE(RANGE("ratio", 5, 0, 0, 63), .bias = 1, LOADS(multiplex)))};
static const segcom_command multiplex_1300 = {
    OPCODE(0xA8, SET, "Set Multiplex Ratio"),
    PARAMETERS(BYTE(RANGE("ratio", 5, 0, 15, 47), .bias = 1, LOADS(multiplex)))};
static const segcom_command multiplex_1301 = {
    OPCODE(0xA8, SET, "Set Multiplex Ratio"),
    PARAMETERS(BYTE(RANGE("ratio", 5, 0, 0, 63), .bias = 2, LOADS(multiplex)))};
const segcom_command segcom_display_command = {OPCODES(0xAE, 0xAF, DISPLAY, "Set Display ON/OFF"),
                                               .opcode = BYTE(FLAG("display", 0))};
#define SCAN(from, to)                                                                             \
    OPCODES(from, to, SET, "Set COM Output Scan Direction"),                                       \
        .opcode = BYTE(CHOICE("scan", 3, 3, "normal|reversed"), LOADS(com_reverse))
static const segcom_command scan_normal = {SCAN(0xC0, 0xC0)};
static const segcom_command scan_reversed = {SCAN(0xC8, 0xC8)};
static const segcom_command scan_1106 = {SCAN(0xC0, 0xCF)};
static const segcom_command icon = {OPCODES(0xD0, 0xD1, SET, "Set Icon Mode"),
                                    .opcode = BYTE(FLAG("icon", 0), LOADS(icon))};
static const segcom_command offset = {OPCODE(0xD3, SET, "Set Display Offset"),
                                      PARAMETERS(BYTE(NUMBER("offset", 5, 0), LOADS(offset)))};
static const segcom_command offset_1300 = {
    OPCODE(0xD3, SET, "Set Display Offset"),
    PARAMETERS(BYTE(RANGE("offset", 5, 0, 0, 47), LOADS(offset)))};
static const segcom_command zoom = {OPCODE(0xD6, SET, "Set Zoom In"),
                                    PARAMETERS(FIXED(0xFE, 0x00, FLAG("zoom", 0), LOADS(zoom)))};
#define COM_ORDER CHOICE("order", 4, 4, "sequential|alternative"), LOADS(com_alternative)
static const segcom_command com_pins = {
    OPCODE(0xDA, COM_PINS, "Set COM Pins Hardware Configuration"),
    PARAMETERS(FIELDS(0xCF, 0x02, {COM_ORDER}, {FLAG("left/right remap", 5), LOADS(com_swap)}))};
static const segcom_command com_pins_1106 = {
    OPCODE(0xDA, COM_PINS, "Set COM Pins Hardware Configuration"),
    PARAMETERS(FIXED(0xEF, 0x02, COM_ORDER))};

/* Timing and pulse widths. */

static const segcom_command clock = {
    OPCODE(0xD5, SET, "Set Display Clock Divide Ratio/Oscillator Frequency"),
    PARAMETERS(FIELDS(0, 0, {NUMBER("divide", 3, 0), .bias = 1, LOADS(divide)},
                      {NUMBER("oscillator", 7, 4), LOADS(osc_code)}))};
static const segcom_command phases = {
    OPCODE(0xD9, SET, "Set Pre-charge Period"),
    PARAMETERS(FIELDS(0, 0, {RANGE("phase 1", 3, 0, 1, 15), LOADS(phase1)},
                      {RANGE("phase 2", 7, 4, 1, 15), LOADS(phase2)}))};
static const segcom_command phases_1106 = {
    OPCODE(0xD9, SET, "Set Pre-charge Period"),
    PARAMETERS(FIELDS(0, 0, {RANGE("phase 1", 7, 4, 1, 15), LOADS(phase1)},
                      {RANGE("phase 2", 3, 0, 1, 15), LOADS(phase2)}))};
static const segcom_command frame_rate = {
    OPCODE(0xAA, FRAME_RATE, "Set Frame Frequency"),
    PARAMETERS(
        FIXED(0x60, 0x40, NUMBER("code", 4, 0), .invalid = ~(CODE(1) | CODE(3) | CODE(31))))};
#define WIDTH(text, n) BYTE(NUMBER(text, 5, 0), .bias = 1, LOADS(lut[n]))
static const segcom_command lut = {OPCODE(0x91, SET, "Set Look Up Table"),
                                   PARAMETERS(WIDTH("bank 0", 0), WIDTH("colour A", 1),
                                              WIDTH("colour B", 2), WIDTH("colour C", 3))};
#define BANKS(text, high, page, n) BYTE(NUMBER(text, high, 0), LOADS(banks[page][n]))
static const segcom_command banks0 = {
    OPCODE(0x92, SET, "Set Bank Colour of Page 0"),
    PARAMETERS(BANKS("banks 1-4", 7, 0, 0), BANKS("banks 5-8", 7, 0, 1),
               BANKS("banks 9-12", 7, 0, 2), BANKS("banks 13-16", 7, 0, 3))};
static const segcom_command banks1 = {
    OPCODE(0x93, SET, "Set Bank Colour of Page 1"),
    PARAMETERS(BANKS("banks 17-20", 7, 1, 0), BANKS("banks 21-24", 7, 1, 1),
               BANKS("banks 25-28", 7, 1, 2), BANKS("banks 29-32", 7, 1, 3))};
static const segcom_command banks0_1300 = {
    OPCODE(0x92, SET, "Set Bank Colour of Page 0"),
    PARAMETERS(BANKS("banks 1-4", 7, 0, 0), BANKS("banks 5-8", 7, 0, 1),
               BANKS("banks 9-12", 7, 0, 2), BANKS("bank 13", 1, 0, 3))};
static const segcom_command banks1_1300 = {
    OPCODE(0x93, SET, "Set Bank Colour of Page 1"),
    PARAMETERS(BANKS("banks 14-17", 7, 1, 0), BANKS("banks 18-21", 7, 1, 1),
               BANKS("banks 22-25", 7, 1, 2), BANKS("bank 26", 1, 1, 3))};
static const segcom_command area_colour = {
    OPCODE(0xD8, AREA_COLOUR, "Set Area Colour Mode/Low Power Display Mode"),
    PARAMETERS(FIELDS(
        0xC8, 0x00,
        {CHOICE("area colour", 5, 4, "off|||on"), .invalid = CODE(1) | CODE(2), LOADS(area_colour)},
        {CHOICE("low power", 2, 0, "off|||||on"), .invalid = ~(CODE(0) | CODE(5))}))};

/* Analog settings. */

static const segcom_command pump_voltage = {
    OPCODES(0x30, 0x33, SET, "Set Pump Voltage"),
    .opcode = BYTE(CHOICE("output", 1, 0, "6.4 V|7.4 V|8.0 V|9.0 V"), LOADS(supply))};
static const segcom_command fade = {
    OPCODE(0x23, FADE, "Set Fade Out and Blinking"),
    PARAMETERS(FIELDS(
        0, 0, {CHOICE("mode", 5, 4, "off||fade out|blink"), .invalid = CODE(1), LOADS(fade_mode)},
        {NUMBER("interval / 8 frames", 3, 0), .bias = 1, LOADS(fade_interval)}))};
static const segcom_command contrast = {
    OPCODE(0x81, SET, "Set Contrast Control"),
    PARAMETERS(BYTE(NUMBER("contrast", 7, 0), LOADS(contrast)))};
static const segcom_command brightness = {
    OPCODE(0x82, SET, "Set Brightness for Colour Banks"),
    PARAMETERS(BYTE(NUMBER("brightness", 7, 0), LOADS(brightness)))};
static const segcom_command pump = {OPCODE(0x8D, SET, "Charge Pump Setting"),
                                    PARAMETERS(FIXED(0x3B, 0x10, FLAG("pump", 2), LOADS(dcdc)))};
static const segcom_command dcdc = {
    OPCODE(0xAD, SET, "Set DC-DC ON/OFF"),
    PARAMETERS(FIXED(0xFE, 0x8A, FLAG("converter", 0), LOADS(dcdc)))};
static const segcom_command dcdc_1300 = {
    OPCODE(0xAD, SET, "Set DC-DC ON/OFF"),
    PARAMETERS(FIELDS(0xFC, 0x88, {FLAG("converter", 0), LOADS(dcdc)},
                      {CHOICE("VCOMH", 1, 1, "external|internal"), LOADS(supply)}))};
static const segcom_command current_mode = {
    OPCODE(0xDA, SET, "Set Current Mode"),
    PARAMETERS(FIXED(0x11, 0x10, CHOICE("range", 1, 1, "half|full"), LOADS(full_range)))};
static const segcom_command vcomh = {
    OPCODE(0xDB, SET, "Set VCOMH Deselect Level"),
    PARAMETERS(FIXED(0xC3, 0x00, NUMBER("level", 5, 2), LOADS(vcomh)))};
static const segcom_command vcomh_1306 = {
    OPCODE(0xDB, SET, "Set VCOMH Deselect Level"),
    PARAMETERS(FIXED(0x8F, 0x00, NUMBER("level", 6, 4), .invalid = ~(CODE(0) | CODE(2) | CODE(3)),
                     LOADS(vcomh)))};
static const segcom_command vcomh_1106 = {OPCODE(0xDB, SET, "Set VCOMH Deselect Level"),
                                          PARAMETERS(BYTE(NUMBER("level", 7, 0), LOADS(vcomh)))};
static const segcom_command vcomh_0303 = {OPCODE(0xDB, SET, "Set VCOMH Deselect Level"),
                                          PARAMETERS(BYTE(NUMBER("level", 6, 0), LOADS(vcomh)))};
static const segcom_command gpio = {
    OPCODE(0xDC, SET, "Set GPIO"),
    PARAMETERS(FIXED(0xFC, 0x00, CHOICE("pin", 1, 0, "floating|input|low|high"), LOADS(gpio)))};

/* Scrolling. */

#define DIRECTION(bit) CHOICE("direction", bit, bit, "right|left")
#define START_PAGE(most) BYTE(RANGE("start page", 2, 0, 0, most), LOADS(scroll_row_start))
#define END_PAGE(most) BYTE(RANGE("end page", 2, 0, 0, most), NOT_BELOW(1), LOADS(scroll_row_end))
#define INTERVAL(high, frames)                                                                     \
    BYTE(CHOICE("frames a step", high, 0, frames), LOADS(scroll_interval))
#define PAGES_0301 START_PAGE(7), INTERVAL(2, "5|64|128|256|2|3|4|1"), END_PAGE(7)
#define PAGES_1306 START_PAGE(7), INTERVAL(2, "5|64|128|256|3|4|25|2"), END_PAGE(7)
#define PAGES_0303(most) START_PAGE(most), INTERVAL(1, "12|64|128|256"), END_PAGE(most)
#define ROWS_A_STEP BYTE(NUMBER("rows a step", 5, 0), LOADS(scroll_vertical))
#define COLUMN(text) RANGE(text, 7, 0, 0, 127), .ls_column = true
#define COLUMNS(apart)                                                                             \
    BYTE(COLUMN("start column"), LOADS(scroll_column_start)),                                      \
        BYTE(COLUMN("end column"), NOT_BELOW(5), .gap = (apart), LOADS(scroll_column_end))
#define HORIZONTAL                                                                                 \
    OPCODES(0x26, 0x27, SCROLL_HORIZONTAL, "Horizontal Scroll Setup"),                             \
        .opcode = BYTE(DIRECTION(0), LOADS(scroll_left))
#define DIAGONAL                                                                                   \
    OPCODES(0x29, 0x2A, SCROLL_DIAGONAL, "Vertical and Horizontal Scroll Setup"),                  \
        .opcode = BYTE(DIRECTION(1), LOADS(scroll_left))

static const segcom_command horizontal = {
    HORIZONTAL, .ls_length = 4, PARAMETERS(DUMMY(0x00), PAGES_0301, DUMMY(0x00), COLUMNS(0))};
static const segcom_command horizontal_1306 = {
    HORIZONTAL, PARAMETERS(DUMMY(0x00), PAGES_1306, DUMMY(0x00), DUMMY(0xFF))};
static const segcom_command horizontal_0303 = {
    OPCODE(0x26, SCROLL_HORIZONTAL, "Horizontal Scroll Setup"),
    PARAMETERS(BYTE(RANGE("columns a step", 2, 0, 1, 4), LOADS(scroll_columns)), PAGES_0303(7))};
static const segcom_command horizontal_1300 = {
    OPCODE(0x26, SCROLL_HORIZONTAL, "Horizontal Scroll Setup"),
    PARAMETERS(BYTE(RANGE("columns a step", 3, 0, 1, 8), LOADS(scroll_columns)), PAGES_0303(5))};
static const segcom_command diagonal = {
    DIAGONAL, .ls_length = 5,
    PARAMETERS(BYTE(FLAG("horizontal", 0), LOADS(scroll_horizontal)), PAGES_0301, ROWS_A_STEP,
               COLUMNS(0))};
static const segcom_command diagonal_1306 = {DIAGONAL,
                                             PARAMETERS(DUMMY(0x00), PAGES_1306, ROWS_A_STEP)};
static const segcom_command content = {
    OPCODES(0x2C, 0x2D, SCROLL_CONTENT, "Content Scroll Setup"), .opcode = BYTE(DIRECTION(0)),
    PARAMETERS(DUMMY(0x00), START_PAGE(7), DUMMY(0x01), END_PAGE(7), DUMMY(0x00), COLUMNS(1))};
static const segcom_command scroll_stop = {OPCODE(0x2E, SCROLL_STOP, "Deactivate Scroll")};
static const segcom_command scroll_start = {OPCODE(0x2F, SCROLL_START, "Activate Scroll")};
static const segcom_command scroll_area = {
    OPCODE(0xA3, SCROLL_AREA, "Set Vertical Scroll Area"),
    PARAMETERS(BYTE(NUMBER("fixed rows", 5, 0), LOADS(area_top)),
               BYTE(RANGE("scrolled rows", 6, 0, 0, 64), LOADS(area_rows)))};

/* The rest. */

static const segcom_command soft_reset = {OPCODE(0xE2, SOFT_RESET, "Software Reset")};
const segcom_command segcom_nop_command = {OPCODE(0xE3, NOP, "NOP")};
const segcom_command segcom_lock_command = {
    OPCODE(0xFD, LOCK, "Set Command Lock"),
    PARAMETERS(FIXED(0xFB, 0x12, FLAG("lock", 2), LOADS(locked)))};

/* Left alone, the formatter would give each entry a line. */
/* clang-format off */
const segcom_command *const segcom_spd0301_commands[] = {
    &column_low, &column_high, &addressing, &columns, &pages, &horizontal, &diagonal, &content,
    &scroll_stop, &scroll_start, &start_line, &contrast, &remap, &scroll_area, &entire_on, &inverse,
    &multiplex, &segcom_display_command, &page, &scan_normal, &scan_reversed, &offset, &clock,
    &phases, &com_pins, &vcomh, &gpio, &segcom_nop_command, &segcom_lock_command, NULL};

const segcom_command *const segcom_ssd1306_commands[] = {
    &column_low, &column_high, &addressing, &columns_1306, &pages, &fade, &horizontal_1306,
    &diagonal_1306, &scroll_stop, &scroll_start, &start_line, &contrast, &pump, &remap,
    &scroll_area, &entire_on, &inverse, &multiplex, &segcom_display_command, &page, &scan_normal,
    &scan_reversed, &offset, &clock, &zoom, &phases, &com_pins, &vcomh_1306, &segcom_nop_command,
    NULL};

const segcom_command *const segcom_sh1106_commands[] = {
    &column_low, &column_high, &pump_voltage, &start_line, &contrast, &remap, &entire_on, &inverse,
    &multiplex_1106, &dcdc, &segcom_display_command, &page_1106, &scan_1106, &offset, &clock,
    &phases_1106, &com_pins_1106, &vcomh_1106, &modify, &segcom_nop_command, &modify_end, NULL};

const segcom_command *const segcom_ssd0303_commands[] = {
    &column_low, &column_high, &horizontal_0303, &scroll_stop, &scroll_start, &start_line,
    &contrast, &brightness, &lut, &banks0, &banks1, &remap, &entire_on, &inverse, &multiplex, &dcdc,
    &segcom_display_command, &page_1106, &scan_1106, &offset, &clock, &area_colour, &phases,
    &com_pins_1106, &vcomh_0303, &segcom_nop_command, NULL};

const segcom_command *const segcom_ssd1300_commands[] = {
    &column_low, &column_high, &horizontal_1300, &scroll_stop, &scroll_start, &start_line_1300,
    &contrast, &lut, &banks0_1300, &banks1_1300, &remap, &entire_on, &inverse, &multiplex_1300,
    &dcdc_1300, &segcom_display_command, &page_1300, &scan_1106, &offset_1300, &clock, &area_colour,
    &phases, &com_pins_1106, &vcomh_0303, &segcom_nop_command, NULL};

const segcom_command *const segcom_ssd1301_commands[] = {
    &column_low, &column_high, &start_line, &contrast, &remap, &entire_on, &inverse,
    &multiplex_1301, &frame_rate, &segcom_display_command, &page_1301, &scan_1106, &icon,
    &current_mode, &modify, &soft_reset, &segcom_nop_command, &modify_end, NULL};
/* clang-format on */
