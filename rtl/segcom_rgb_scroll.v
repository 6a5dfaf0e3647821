// The SSD1339's horizontal scroll (96h, 9Eh, 9Fh).
`default_nettype none

module segcom_rgb_scroll (
    input wire clk,
    input wire rst_i,

    input wire       got_opcode_i,
    input wire       got_parameter_i,
    input wire [7:0] opcode_i,
    input wire [2:0] index_i,
    input wire [7:0] value_i,

    input wire frame_count_i,
    input wire drawing_i,

    // The last edge ended with this rotation.
    output wire       rotate_o,
    output reg  [7:0] columns_o,
    output reg  [7:0] first_row_o,
    output reg  [7:0] rows_o
);
  // Frames between steps, less 1: slowest, slow, normal, test.
  localparam [31:0] INTERVALS = {8'd99, 8'd9, 8'd5, 8'd0};

  reg [7:0] interval_q;
  reg stepped_q;
  wire step;

  always @(posedge clk) begin
    stepped_q <= step;

    if (rst_i) begin
      {columns_o, first_row_o, rows_o, interval_q} <= 0;
    end else if (got_parameter_i && opcode_i == 8'h96) begin
      case (index_i)
        3'd1: columns_o <= value_i < 8'd132 ? value_i : value_i - 8'd132;
        3'd2: first_row_o <= value_i;
        3'd3: rows_o <= value_i;
        3'd5: interval_q <= INTERVALS[8*value_i[1:0]+:8];
        default: ;
      endcase
    end
  end

  segcom_scroll_timer u_timer (
      .clk          (clk),
      .rst_i        (rst_i),
      .start_i      (got_opcode_i && opcode_i == 8'h9F),
      .stop_i       (got_opcode_i && opcode_i == 8'h9E),
      .interval_i   (interval_q),
      .frame_count_i(frame_count_i),
      .step_o       (step),
      .asked_i      (stepped_q && !drawing_i),
      .rotate_o     (rotate_o)
  );
endmodule

`default_nettype wire
