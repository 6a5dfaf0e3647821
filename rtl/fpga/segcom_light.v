// One colour of a pixel as a video level, five edges later. Light is drive time x current, and a
// monitor squares its input, near enough; so the level is the product of their square roots.
`default_nettype none

module segcom_light #(
    parameter [55:0] CHIP = "spd0301"
) (
    input wire clk,

    input wire [6:0] width_i,
    input wire [6:0] phase3_i,   // cuts a longer pulse short
    input wire [7:0] current_i,
    input wire [4:0] gain_i,

    output reg [5:0] level_o  // 0 to 60; at least 1 if any current flows
);
  `include "segcom_fpga_chips.vh"

  reg [6:0] width1_q;
  reg [7:0] current1_q;
  reg [8:0] time3_q, current3_q;
  reg [15:0] product4_q;  // 1024 a level
  wire [8:0] time2, current2, gain;

  segcom_root #(
      .BITS(7),
      .FULL(LONGEST_PULSE),
      .TOP (240)
  ) u_time (
      .clk    (clk),
      .value_i(width1_q),
      .root_o (time2)
  );

  segcom_root #(
      .OFFSET(DARK_AT_ZERO ? 0 : 1)
  ) u_current (
      .clk    (clk),
      .value_i(current1_q),
      .root_o (current2)
  );

  segcom_root #(
      .BITS(5),
      .FULL(FULL_GAIN)
  ) u_gain (
      .clk    (clk),
      .value_i(gain_i),
      .root_o (gain)
  );

  wire [16:0] gained = current2 * gain + 17'd128;
  wire [15:0] rounded = product4_q + 16'd512;
  wire unused_fractions = ^{gained[7:0], rounded[9:0]};

  always @(posedge clk) begin
    width1_q   <= width_i < phase3_i ? width_i : phase3_i;
    current1_q <= current_i;

    time3_q    <= time2;
    current3_q <= FULL_GAIN == 1 ? current2 : gained[16:8];

    product4_q <= time3_q * current3_q;

    level_o    <= product4_q[15:9] == 7'd0 ? {5'd0, product4_q != 16'd0} : rounded[15:10];
  end
endmodule

`default_nettype wire
