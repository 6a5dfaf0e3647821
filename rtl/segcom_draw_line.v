// Walks a line by Bresenham's method. Its ends must be steady for four clocks before load_i.
`default_nettype none

module segcom_draw_line (
    input wire clk,
    input wire enable_i,

    input wire [7:0] x0_i,
    input wire [7:0] y0_i,
    input wire [7:0] x1_i,
    input wire [7:0] y1_i,

    input  wire       load_i,
    input  wire       step_i,
    output reg  [7:0] x_o,
    output reg  [7:0] y_o,
    output wire       last_o
);
  reg leftward_q, upward_q, steep_q;
  reg [7:0] across_q, down_q, major_q, minor_q, left_q;
  reg [9:0] error_q, diagonal_q;  // the shorter axis moves when error_q is not negative

  assign last_o = left_q == 8'd0;

  always @(posedge clk) begin
    if (enable_i) begin
      leftward_q <= x1_i < x0_i;
      upward_q <= y1_i < y0_i;

      across_q <= leftward_q ? x0_i - x1_i : x1_i - x0_i;
      down_q <= upward_q ? y0_i - y1_i : y1_i - y0_i;

      steep_q <= down_q > across_q;

      {major_q, minor_q} <= steep_q ? {down_q, across_q} : {across_q, down_q};

      diagonal_q <= {1'b0, minor_q, 1'b0} - {1'b0, major_q, 1'b0};
    end

    if (load_i) begin
      {x_o, y_o, left_q} <= {x0_i, y0_i, major_q};
      error_q <= {1'b0, minor_q, 1'b0} - {2'b00, major_q};
    end else if (step_i) begin
      if (!steep_q || !error_q[9]) x_o <= leftward_q ? x_o - 8'd1 : x_o + 8'd1;
      if (steep_q || !error_q[9]) y_o <= upward_q ? y_o - 8'd1 : y_o + 8'd1;
      error_q <= error_q + (error_q[9] ? {1'b0, minor_q, 1'b0} : diagonal_q);
      left_q  <= left_q - 8'd1;
    end
  end
endmodule

`default_nettype wire
