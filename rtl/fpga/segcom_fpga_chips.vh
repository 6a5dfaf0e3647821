// What a board needs to know of each chip. Included in each module whose CHIP is a chip's name.

// Each module reads only the rows that concern it.
// verilator lint_off UNUSEDPARAM
localparam SPD0301 = CHIP == "spd0301";
localparam SSD1309 = CHIP == "ssd1309";
localparam SSD1306 = CHIP == "ssd1306";
localparam SH1106 = CHIP == {8'd0, "sh1106"};
localparam SSD0303 = CHIP == "ssd0303";
localparam SSD1300 = CHIP == "ssd1300";
localparam SSD1301 = CHIP == "ssd1301";
localparam SSD1339 = CHIP == "ssd1339";

localparam CHIP_DATA_PINS = SSD1339 ? 18 : 8;
localparam COLOURS = SSD1339 ? 3 : 1;
localparam SEGS = SSD1300 ? 104 : SPD0301 || SSD1309 || SSD1306 ? 128 : 132;
localparam COMS = SSD1339 ? 132 : SSD1300 ? 48 : 64;
localparam LINES = SSD1301 ? COMS + 1 : COMS;  // with the icon row
localparam EVEN_ODD_PADS = SSD0303 || SSD1301 || SH1106;  // the first bank holds the even COMs

// Full light is the longest pulse, at the highest current code, at the full gain.
localparam LONGEST_PULSE = SSD1339 ? 125 : SSD1301 ? 8 : SSD1306 || SH1106 ? 50 :
    SSD0303 || SSD1300 ? 64 : 65;
localparam DARK_AT_ZERO = SSD1306 || SH1106 || SSD1339;  // else the current goes as its code + 1
localparam FULL_GAIN = SSD1339 ? 16 : SSD1301 ? 20 : 1;
// verilator lint_on UNUSEDPARAM
