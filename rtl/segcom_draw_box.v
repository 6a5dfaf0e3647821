// Walks a box a row at a time, cut to the RAM. With twice_i each row is walked to read it, then
// again after eight steps' rest, to write it. The box must be steady for two clocks before load_i.
`default_nettype none

module segcom_draw_box (
    input wire clk,
    input wire enable_i,

    input wire [7:0] left_i,
    input wire [7:0] top_i,
    input wire [8:0] right_i,
    input wire [8:0] bottom_i,
    input wire       upward_i,
    input wire       twice_i,

    input  wire       load_i,
    input  wire       step_i,
    output reg  [7:0] x_o,
    output reg  [7:0] y_o,
    output reg        reading_o,
    output wire       writing_o,
    output reg        empty_o,
    output wire       last_o
);
  localparam [7:0] EDGE = 8'd131;

  reg [7:0] right_q, bottom_q;
  reg [3:0] rest_q;
  reg row_ends_q, last_row_q;  // these may lag by a clock, as steps never come back to back

  assign writing_o = !reading_o && rest_q == 4'd0;
  assign last_o    = writing_o && row_ends_q && last_row_q;

  always @(posedge clk) begin
    if (enable_i) begin
      right_q    <= right_i > {1'b0, EDGE} ? EDGE : right_i[7:0];
      bottom_q   <= bottom_i > {1'b0, EDGE} ? EDGE : bottom_i[7:0];
      empty_o    <= left_i > EDGE || top_i > EDGE;
      row_ends_q <= x_o == right_q;
      last_row_q <= y_o == (upward_i ? top_i : bottom_q);
    end

    if (load_i) begin
      x_o       <= left_i;
      y_o       <= upward_i ? bottom_q : top_i;
      reading_o <= twice_i;
      rest_q    <= 4'd0;
    end else if (step_i) begin
      if (rest_q != 4'd0) begin
        rest_q <= rest_q - 4'd1;
      end else if (!row_ends_q) begin
        x_o <= x_o + 8'd1;
      end else begin
        x_o       <= left_i;
        reading_o <= twice_i && !reading_o;
        if (reading_o) rest_q <= 4'd8;
        else y_o <= upward_i ? y_o - 8'd1 : y_o + 8'd1;
      end
    end
  end
endmodule

`default_nettype wire
