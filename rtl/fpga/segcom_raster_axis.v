// One axis of the raster. It starts with the sync pulse, so both pulses begin together.
//
//   | SYNC | BACK |     | PIXELS x SCALE |     | FRONT |
//                 |<-------- VISIBLE --------->|
`default_nettype none

module segcom_raster_axis #(
    parameter VISIBLE = 640,
    parameter FRONT   = 16,
    parameter SYNC    = 96,
    parameter BACK    = 48,
    parameter PIXELS  = 128,
    parameter SCALE   = 4     // up to 8
) (
    input  wire clk,
    input  wire step_i,   // never twice running
    output wire wraps_o,

    output reg        sync_o = 1'b1,
    output reg        visible_o = 1'b0,
    output reg        inside_o = 1'b0,
    output reg  [7:0] pixel_o = 8'd0,
    output wire       odd_o
);
  localparam TOTAL = SYNC + BACK + VISIBLE + FRONT;
  localparam FIRST = SYNC + BACK + (VISIBLE - PIXELS * SCALE) / 2;

  reg [9:0] place_q = 10'd0;
  reg [2:0] part_q = 3'd0;  // of a pixel
  reg last_q = 1'b0;

  function next_is(input integer place);
    next_is = {22'd0, place_q} == place - 1;
  endfunction

  wire pixel_ends = {29'd0, part_q} == SCALE - 1;

  assign wraps_o = step_i && last_q;
  assign odd_o   = place_q[0];

  always @(posedge clk) begin
    last_q <= next_is(TOTAL);

    if (step_i) begin
      place_q <= last_q ? 10'd0 : place_q + 10'd1;
      if (last_q || next_is(SYNC)) sync_o <= last_q;
      if (next_is(SYNC + BACK) || next_is(TOTAL - FRONT)) visible_o <= next_is(SYNC + BACK);
      if (next_is(FIRST) || next_is(FIRST + PIXELS * SCALE)) inside_o <= next_is(FIRST);

      part_q <= !inside_o || pixel_ends ? 3'd0 : part_q + 3'd1;
      if (!inside_o) pixel_o <= 8'd0;
      else if (pixel_ends) pixel_o <= pixel_o + 8'd1;
    end
  end
endmodule

`default_nettype wire
