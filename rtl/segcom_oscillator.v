// The oscillator, the CL pin and the divider, as clock enables (SPD0301 7.3;
// docs/timing.md, Oscillator).
`default_nettype none

module segcom_oscillator #(
    parameter FOSC_KHZ   = 450,  // at RESET_CODE
    parameter RESET_CODE = 8,
    parameter LINEAR     = 0     // the SH1106's line rather than the SSD1306's curve
) (
    input wire clk,
    input wire stop_i,

    input wire [16:0] clk_khz_i,
    input wire        cls_i,
    input wire        cl_rose_i,
    input wire [ 3:0] code_i,
    input wire [ 3:0] divide_i,   // the ratio less 1

    output wire tick_o,  // the coming edge is a display clock; never twice running
    output reg  osc_o,
    output reg  dclk_o
);
  localparam [159:0] CURVE = {
    {10'd535, 10'd505, 10'd477, 10'd451, 10'd430, 10'd409, 10'd391, 10'd372},
    {10'd351, 10'd337, 10'd326, 10'd314, 10'd298, 10'd288, 10'd279, 10'd270}
  };

  function integer shape(input integer code);
    shape = LINEAR ? 270 + 18 * code : {22'd0, CURVE[10*code+:10]};
  endfunction

  function [511:0] scaled(input integer khz);
    integer code;
    for (code = 0; code < 16; code = code + 1) begin
      scaled[32*code+:32] = (khz * shape(code) + shape(RESET_CODE) / 2) / shape(RESET_CODE);
    end
  endfunction

  localparam [511:0] KHZ = scaled(FOSC_KHZ);

  wire [17:0] khz = KHZ[32*code_i+:18];

  // The contract's sum less clk_khz_i, one clock ahead, so that its sign is the pulse.
  reg [17:0] excess_q, gain_q, loss_q;
  reg external_q;
  reg [3:0] left_q;
  reg divided_q;

  wire pulse = !excess_q[17] || external_q;

  assign tick_o = pulse && divided_q;

  always @(posedge clk) begin
    gain_q <= khz;
    loss_q <= khz - {1'b0, clk_khz_i};

    if (stop_i || !cls_i) excess_q <= -{1'b0, clk_khz_i};
    else excess_q <= excess_q + (excess_q[17] ? gain_q : loss_q);

    if (stop_i) begin
      {external_q, osc_o, dclk_o} <= 3'b000;
      divided_q <= 1'b1;
    end else begin
      external_q <= cl_rose_i && !cls_i;
      osc_o      <= pulse;
      dclk_o     <= tick_o;
      if (pulse) begin
        left_q    <= divided_q ? divide_i : left_q - 4'd1;
        divided_q <= divided_q ? divide_i == 4'd0 : left_q == 4'd1;
      end
    end
  end
endmodule

`default_nettype wire
