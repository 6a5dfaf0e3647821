// The 6800 and 8080 buses (SPD0301 7.1.1 and 7.1.2).
//
// Data is held for only 7 ns after the strobe ends, so a transfer is made of the sample before.
//
//   strobe  __/~~~~~~~\____
//   D       ---<  valid  >-
//   sample   |   |   |   |
//                 before now
`default_nettype none

module segcom_parallel #(
    parameter WIDTH = 8
) (
    input wire clk,
    input wire rst_i,

    input wire is_6800_i,
    input wire is_8080_i,

    // Synchronised pins.
    input wire selected_i,
    input wire dc_i,
    input wire rw_i,
    input wire e_i,

    input  wire [WIDTH-1:0] lanes_i,   // the data pins that this bus has
    input  wire [WIDTH-1:0] latch_i,
    input  wire [WIDTH-1:0] status_i,
    output reg  [WIDTH-1:0] d_o,
    output reg  [WIDTH-1:0] d_oe_o,

    output wire complete_o  // the sample before this one holds a transfer
);
  wire strobe = selected_i && (is_6800_i && e_i || is_8080_i && !(e_i && rw_i));

  reg strobe_q = 1'b0;
  reg [2:0] rest_q;  // clocks until the blocks behind can take another transfer

  assign complete_o = strobe_q && !strobe && rest_q == 3'd0;

  always @(posedge clk) begin
    strobe_q <= strobe;

    if (rst_i) rest_q <= 3'd0;
    else if (complete_o) rest_q <= 3'd7;
    else if (rest_q != 3'd0) rest_q <= rest_q - 3'd1;

    // Not reset: the SSD1301 and SH1106 report a reset in their status bytes.
    if (strobe && rw_i) begin
      d_oe_o <= lanes_i;
      d_o    <= lanes_i & (dc_i ? latch_i : status_i);
    end else begin
      d_oe_o <= 0;
      d_o    <= 0;
    end
  end
endmodule

`default_nettype wire
