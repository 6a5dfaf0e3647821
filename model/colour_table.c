/* The SSD1339's command tables, 9-1 and 9-2. */
#include "table.h"

#define ADDRESS(text) RANGE(text, 7, 0, 0, 131)
#define COLOUR_CODE(text, member, n) BYTE(NUMBER(text, 7, 0), LOADS(member) + (n))
#define EACH_COLOUR(member)                                                                        \
    COLOUR_CODE("A", member, 0), COLOUR_CODE("B", member, 1), COLOUR_CODE("C", member, 2)

static const segcom_command columns = {OPCODE(0x15, COLUMN_WINDOW, "Set Column Address"),
                                       PARAMETERS(BYTE(ADDRESS("start"), LOADS(column_start)),
                                                  BYTE(ADDRESS("end"), LOADS(column_end)))};
static const segcom_command rows = {
    OPCODE(0x75, ROW_WINDOW, "Set Row Address"),
    PARAMETERS(BYTE(ADDRESS("start"), LOADS(row_start)), BYTE(ADDRESS("end"), LOADS(row_end)))};
static const segcom_command write_ram = {OPCODE(0x5C, WRITE_RAM, "Write RAM")};
static const segcom_command read_ram = {OPCODE(0x5D, READ_RAM, "Read RAM")};
static const segcom_command remap = {
    OPCODE(0xA0, COM_PINS, "Set Re-map/Colour Depth"),
    PARAMETERS(FIELDS(
        0, 0, {CHOICE("increment", 0, 0, "horizontal|vertical"), LOADS(addressing)},
        {FLAG("column remap", 1), LOADS(seg_remap)}, {FLAG("colour swap", 2), LOADS(colour_swap)},
        {FLAG("9/18-bit bus", 3), LOADS(wide_bus)},
        {CHOICE("scan", 4, 4, "normal|reversed"), LOADS(com_reverse)},
        {FLAG("COM split", 5), LOADS(com_alternative)},
        {CHOICE("colours", 7, 6, "256|65k|262k|262k option 2"), LOADS(colour_depth)}))};
static const segcom_command start_line = {OPCODE(0xA1, SET, "Set Display Start Line"),
                                          PARAMETERS(BYTE(ADDRESS("line"), LOADS(start_line)))};
static const segcom_command offset = {OPCODE(0xA2, SET, "Set Display Offset"),
                                      PARAMETERS(BYTE(ADDRESS("offset"), LOADS(offset)))};
static const segcom_command display_mode = {
    OPCODES(0xA4, 0xA7, DISPLAY_MODE, "Set Display Mode"),
    .opcode = BYTE(CHOICE("show", 1, 0, "all off|all on|normal|inverse"))};
static const segcom_command master = {
    OPCODE(0xAD, SET, "Master Configuration"),
    PARAMETERS(
        FIELDS(0xF8, 0x88, {FLAG("booster", 0), LOADS(dcdc)},
               {CHOICE("internal supplies", 2, 1, "none|VCOMH|pre-charge|both"), LOADS(supply)}))};
static const segcom_command power_save = {
    OPCODE(0xB0, SET, "Power Saving Mode"),
    PARAMETERS(FIXED(0xE0, 0x00, NUMBER("mode", 4, 0),
                     .invalid = ~(CODE(0x00) | CODE(0x05) | CODE(0x12) | CODE(0x15)),
                     LOADS(power_save)))};
static const segcom_command phases = {
    OPCODE(0xB1, SET, "Set Reset/Pre-charge Period"),
    PARAMETERS(FIELDS(0, 0, {NUMBER("phase 1", 3, 0), LOADS(phase1)},
                      {NUMBER("phase 2", 7, 4), LOADS(phase2)}))};
static const segcom_command clock = {
    OPCODE(0xB3, SET, "Front Clock Divider/Oscillator Frequency"),
    PARAMETERS(FIELDS(0, 0, {NUMBER("divide", 3, 0), .bias = 1, LOADS(divide)},
                      {NUMBER("oscillator", 7, 4), LOADS(osc_code)}))};
/* Each width is at least 2 more than the one before. */
#define PW(n) BYTE(RANGE("PW" #n, 7, 0, 1, 125), .follows = (n) / 2, .gap = 2, LOADS(gray[(n) / 2]))
static const segcom_command gray = {
    OPCODE(0xB8, GRAY_TABLE, "Look Up Table for Gray Scale Pulse Width"),
    PARAMETERS(PW(1), PW(3), PW(5), PW(7), PW(9), PW(11), PW(13), PW(15), PW(17), PW(19), PW(21),
               PW(23), PW(25), PW(27), PW(29), PW(31), PW(33), PW(35), PW(37), PW(39), PW(41),
               PW(43), PW(45), PW(47), PW(49), PW(51), PW(53), PW(55), PW(57), PW(59), PW(61),
               PW(63))};
static const segcom_command linear = {OPCODE(0xB9, LINEAR_GRAY, "Use Built-in Linear LUT")};
static const segcom_command precharge = {OPCODE(0xBB, SET, "Set Pre-charge Voltage"),
                                         PARAMETERS(EACH_COLOUR(precharge))};
static const segcom_command vcomh = {OPCODE(0xBE, SET, "Set VCOMH"),
                                     PARAMETERS(BYTE(NUMBER("level", 6, 0), LOADS(vcomh)))};
static const segcom_command contrast = {OPCODE(0xC1, SET, "Contrast Current"),
                                        PARAMETERS(EACH_COLOUR(contrast))};
static const segcom_command master_current = {
    OPCODE(0xC7, SET, "Master Contrast Current Control"),
    PARAMETERS(BYTE(NUMBER("sixteenths", 3, 0), .bias = 1, LOADS(master_current)))};
static const segcom_command multiplex = {
    OPCODE(0xCA, SET, "Set Multiplex Ratio"),
    PARAMETERS(BYTE(RANGE("ratio", 7, 0, 15, 131), .bias = 1, LOADS(multiplex)))};

/* The graphic accelerator. A line may run in any direction, as section 10.2.1's example does. */

#define POINT(text) BYTE(ADDRESS(text " column")), BYTE(ADDRESS(text " row"))
#define WINDOW                                                                                     \
    POINT("start"), BYTE(ADDRESS("end column"), NOT_BELOW(0)),                                     \
        BYTE(ADDRESS("end row"), NOT_BELOW(1))
#define COLOUR(text)                                                                               \
    FIELDS(0, 0, {NUMBER(text " C", 7, 3)}, {NUMBER("B high", 2, 0)}),                             \
        FIELDS(0, 0, {NUMBER("B low", 7, 5)}, {NUMBER("A", 4, 0)})

static const segcom_command line = {OPCODE(0x83, LINE, "Draw Line"),
                                    PARAMETERS(POINT("start"), POINT("end"), COLOUR("line"))};
static const segcom_command rectangle = {OPCODE(0x84, RECTANGLE, "Draw Rectangle"),
                                         PARAMETERS(WINDOW, COLOUR("line"), COLOUR("fill"))};
static const segcom_command circle = {
    OPCODE(0x86, CIRCLE, "Draw Circle"),
    PARAMETERS(POINT("centre"), BYTE(NUMBER("radius", 7, 0)), COLOUR("line"), COLOUR("fill"))};
static const segcom_command copy = {OPCODE(0x8A, COPY, "Copy"), PARAMETERS(WINDOW, POINT("new"))};
static const segcom_command dim = {OPCODE(0x8C, DIM, "Dim Window"), PARAMETERS(WINDOW)};
static const segcom_command clear = {OPCODE(0x8E, CLEAR, "Clear Window"), PARAMETERS(WINDOW)};
static const segcom_command fill = {
    OPCODE(0x92, SET, "Fill Enable/Disable"),
    PARAMETERS(FIELDS(0, 0, {FLAG("fill", 0), LOADS(fill)},
                      {FLAG("reverse copy", 4), LOADS(copy_reverse)},
                      {FLAG("wrap", 5), LOADS(copy_wrap)}))};
static const segcom_command scroll = {
    OPCODE(0x96, SCROLL_HORIZONTAL, "Horizontal Scroll"),
    PARAMETERS(BYTE(RANGE("columns a step", 7, 0, 0, 124), LOADS(scroll_columns)),
               BYTE(ADDRESS("start row"), LOADS(scroll_row_start)),
               BYTE(RANGE("rows", 7, 0, 0, 132), LOADS(scroll_row_count)),
               BYTE(NUMBER("reserved", 7, 0)),
               BYTE(CHOICE("speed", 1, 0, "test|normal|slow|slowest"), LOADS(scroll_interval)))};
static const segcom_command scroll_stop = {OPCODE(0x9E, SCROLL_STOP, "Stop Moving")};
static const segcom_command scroll_start = {OPCODE(0x9F, SCROLL_START, "Start Moving")};

/* Left alone, the formatter would give each entry a line. */
/* clang-format off */
const segcom_command *const segcom_ssd1339_commands[] = {
    &columns, &write_ram, &read_ram, &rows, &line, &rectangle, &circle, &copy, &dim, &clear, &fill,
    &scroll, &scroll_stop, &scroll_start, &remap, &start_line, &offset, &display_mode, &master,
    &segcom_display_command, &power_save, &phases, &clock, &gray, &linear, &precharge, &vcomh,
    &contrast, &master_current, &multiplex, &segcom_nop_command, &segcom_lock_command, NULL};
/* clang-format on */
