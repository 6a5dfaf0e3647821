// How the mono chips differ. Included in each module that has a CHIP parameter.

// Each module reads only the rows that concern it.
// verilator lint_off UNUSEDPARAM
localparam SPD0301 = CHIP == `SEGCOM_SPD0301;
localparam SSD1309 = CHIP == `SEGCOM_SSD1309;
localparam SSD1306 = CHIP == `SEGCOM_SSD1306;
localparam SH1106 = CHIP == `SEGCOM_SH1106;
localparam SSD0303 = CHIP == `SEGCOM_SSD0303;
localparam SSD1300 = CHIP == `SEGCOM_SSD1300;
localparam SSD1301 = CHIP == `SEGCOM_SSD1301;

// Addressing modes, remap on writes, vertical scroll, left/right remap, SEGs grounded when off.
localparam MODERN = SPD0301 || SSD1309 || SSD1306;
// Column windows in scrolls, content scroll, the lock.
localparam WINDOWED = SPD0301 || SSD1309;
// The look-up table, bank colours, scrolls of several columns a step.
localparam AREA_COLOUR = SSD0303 || SSD1300;
// Read-modify-write, a busy flag, a pointer that stops, no scroll.
localparam PLAIN = SSD1301 || SH1106;

localparam [7:0] COLUMNS = SSD1300 ? 104 : SSD1309 || SSD1306 ? 128 : 132;  // of the RAM
localparam [3:0] PAGES = SSD1300 ? 6 : SSD1301 ? 9 : 8;
localparam [6:0] LINES = SSD1300 ? 48 : 64;  // COMs, the icon's aside
localparam [7:0] SCROLL_COLUMNS = SSD1300 ? 96 : 128;

localparam FOSC_KHZ = WINDOWED ? 450 : SSD1306 ? 370 : SSD1300 ? 280 : SSD1301 ? 40 : 360;
localparam OSC_RESET_CODE = SPD0301 || SSD1306 ? 8 : SH1106 ? 5 : 7;
localparam [6:0] RESET_PHASE3 = WINDOWED ? 65 : SSD1301 ? 6 : 50;
localparam [7:0] RESET_CONTRAST = MODERN ? 8'h7F : 8'h80;
localparam [7:0] RESET_VCOMH = WINDOWED ? 8'h0D : SSD1306 ? 8'h02 : SSD1300 ? 8'h3F : 8'h35;
// verilator lint_on UNUSEDPARAM
