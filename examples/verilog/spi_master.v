// The design under test: it resets an SSD1306, fills it with a chequerboard and turns it on.
`timescale 1ns / 1ns
`default_nettype none

module spi_master (
    input  wire clk,
    output reg  res_n = 0,
    output reg  cs_n = 1,
    output reg  dc = 0,
    output reg  sclk = 0,  // half of clk, in mode 0
    output reg  mosi = 0
);
  // Charge pump on, horizontal addressing, and turned to suit the module.
  localparam [47:0] SETUP = 48'h8D_14_20_00_A1_C8;
  localparam FIRST_DATA = 6, DISPLAY_ON = FIRST_DATA + 1024;

  reg  [ 5:0] delay = 0;
  reg  [14:0] step = 0;  // the byte, its bit, and the level of sclk
  wire [10:0] index = step[14:4];
  wire [ 9:0] address = index - FIRST_DATA;  // the page and the column
  wire        is_data = index >= FIRST_DATA && index < DISPLAY_ON;
  wire [ 7:0] octet = is_data ? {8{address[7] ^ address[3]}}
                    : index == DISPLAY_ON ? 8'hAF : SETUP[47-8*index-:8];

  always @(posedge clk)
    if (!(&delay)) begin
      delay <= delay + 1;
      res_n <= delay[5];
    end else if (index <= DISPLAY_ON) begin
      step <= step + 1;
      {cs_n, dc, sclk, mosi} <= {1'b0, is_data, step[0], octet[~step[3:1]]};
    end else {cs_n, sclk} <= 2'b10;
endmodule

`default_nettype wire
