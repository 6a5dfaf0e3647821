// Says, five edges later, where a pixel lies against a midpoint circle.
//
// With a the larger and b the smaller of its distances from the centre, the midpoint method picks
// the a for which (a - 1/2)^2 + b^2 < r^2 <= (a + 1/2)^2 + b^2. In whole numbers that is
// -a <= a^2 + b^2 - r^2 < a.
`default_nettype none

module segcom_draw_circle (
    input wire clk,
    input wire enable_i,

    input wire [7:0] centre_x_i,
    input wire [7:0] centre_y_i,
    input wire [7:0] radius_i,

    input  wire [7:0] x_i,
    input  wire [7:0] y_i,
    output reg        within_o,  // on the outline or inside it
    output reg        outer_o    // on the outline or outside it
);
  reg [7:0] dx1_q, dy1_q, dx2_q, dy2_q, a3_q, a4_q;
  reg [15:0] dx_squared_q, dy_squared_q, radius_squared_q;
  reg [17:0] distance3_q, excess4_q;

  wire [17:0] below = excess4_q - {10'd0, a4_q};
  wire [17:0] above = excess4_q + {10'd0, a4_q};
  wire unused_magnitudes = ^{below[16:0], above[16:0]};

  always @(posedge clk) begin
    if (enable_i) begin
      radius_squared_q <= radius_i * radius_i;

      dx1_q <= x_i < centre_x_i ? centre_x_i - x_i : x_i - centre_x_i;
      dy1_q <= y_i < centre_y_i ? centre_y_i - y_i : y_i - centre_y_i;

      dx_squared_q <= dx1_q * dx1_q;
      dy_squared_q <= dy1_q * dy1_q;
      {dx2_q, dy2_q} <= {dx1_q, dy1_q};

      distance3_q <= {2'b00, dx_squared_q} + {2'b00, dy_squared_q};
      a3_q <= dx2_q > dy2_q ? dx2_q : dy2_q;

      excess4_q <= distance3_q - {2'b00, radius_squared_q};
      a4_q <= a3_q;

      within_o <= below[17] || a4_q == 8'd0;
      outer_o <= !above[17];
    end
  end
endmodule

`default_nettype wire
