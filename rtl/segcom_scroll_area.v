// The vertical scroll and its area (SPD0301 A3h). It moves the RAM row that a scan row shows,
// four edges after row_i settles.
`default_nettype none

module segcom_scroll_area (
    input wire clk,
    input wire rst_i,

    input wire       got_opcode_i,
    input wire       got_parameter_i,
    input wire [7:0] opcode_i,
    input wire       first_i,          // the first parameter
    input wire [6:0] value_i,

    input wire       step_i,
    input wire [5:0] rows_i,

    input  wire       plan_i,
    input  wire [5:0] row_i,
    output reg  [5:0] row_o
);
  wire area = got_parameter_i && opcode_i == 8'hA3;
  wire restart = rst_i || area || got_opcode_i && opcode_i == 8'h2E;

  reg [5:0] top_q, shift_q;
  reg [6:0] height_q, stepped_q;
  reg step_q;

  wire [6:0] wrapped = stepped_q - height_q;

  always @(posedge clk) begin
    if (rst_i) begin
      top_q    <= 6'd0;
      height_q <= 7'd64;
    end else if (area) begin
      if (first_i) top_q <= value_i[5:0];
      else height_q <= value_i[6] ? 7'd64 : value_i;
    end

    // A step takes two clocks; the next plan is four away.
    step_q    <= step_i && !restart && {1'b0, rows_i} < height_q;
    stepped_q <= {1'b0, shift_q} + {1'b0, rows_i};
    if (restart) shift_q <= 6'd0;
    else if (step_q) shift_q <= wrapped[6] ? stepped_q[5:0] : wrapped[5:0];
  end

  reg [5:0] plan_top_q, plan_shift_q, moved_q;
  reg [6:0] plan_height_q, depth_q, room_q;
  reg inside_q, wraps_q;

  always @(posedge clk) begin
    if (plan_i) {plan_top_q, plan_height_q, plan_shift_q} <= {top_q, height_q, shift_q};

    depth_q  <= {1'b0, row_i} - {1'b0, plan_top_q};  // above the area, 65 or more
    room_q   <= plan_height_q - {1'b0, plan_shift_q};

    inside_q <= depth_q < plan_height_q;
    wraps_q  <= depth_q >= room_q;

    moved_q  <= wraps_q ? -room_q[5:0] : plan_shift_q;
    row_o    <= inside_q ? row_i + moved_q : row_i;
  end
endmodule

`default_nettype wire
