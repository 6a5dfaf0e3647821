// The mono chips' scroll setup (SPD0301 9.2 and 9.3, SSD0303 26h), and the rotations it asks for.
`include "segcom_defs.vh"
`default_nettype none

module segcom_mono_scroll #(
    parameter CHIP = `SEGCOM_SPD0301
) (
    input wire clk,
    input wire rst_i,

    input wire ls_i,

    input wire       got_opcode_i,
    input wire       got_parameter_i,
    input wire [7:0] opcode_i,
    input wire [2:0] index_i,
    input wire [7:0] value_i,

    input  wire       frame_count_i,
    output wire       step_o,
    output reg  [5:0] rows_o,         // a step's vertical part

    // The last edge ended with this rotation.
    output wire       rotate_o,
    output wire       left_o,
    output reg  [3:0] columns_o,
    output reg  [7:0] first_column_o,
    output reg  [7:0] last_column_o,
    output reg  [2:0] first_page_o,
    output reg  [2:0] last_page_o
);
  `include "segcom_mono_chips.vh"

  // Frames between steps, less 1.
  function [7:0] interval(input [2:0] code);
    case (AREA_COLOUR ? {1'b0, code[1:0]} : code)
      3'd0: interval = AREA_COLOUR ? 8'd11 : 8'd4;
      3'd1: interval = 8'd63;
      3'd2: interval = 8'd127;
      3'd3: interval = 8'd255;
      3'd4: interval = SSD1306 ? 8'd2 : 8'd1;
      3'd5: interval = SSD1306 ? 8'd3 : 8'd2;
      3'd6: interval = SSD1306 ? 8'd24 : 8'd3;
      3'd7: interval = SSD1306 ? 8'd1 : 8'd0;
    endcase
  endfunction

  wire horizontal = opcode_i == 8'h26 || MODERN && opcode_i == 8'h27;
  wire diagonal = MODERN && (opcode_i == 8'h29 || opcode_i == 8'h2A);
  wire content = WINDOWED && opcode_i[7:1] == 7'b0010_110;
  wire continuous = horizontal || diagonal;

  wire [7:0] end_column = ls_i ? 8'd131 : 8'd127;

  reg [7:0] interval_q;
  reg left_q, sideways_q, asked_q, content_q;

  assign left_o = content_q ? opcode_i[0] : left_q;

  always @(posedge clk) begin
    if (rst_i) begin
      {left_q, sideways_q, asked_q, content_q} <= 4'b0000;
      {first_page_o, last_page_o, rows_o} <= 0;
      columns_o  <= MODERN ? 4'd1 : 4'd0;
      interval_q <= interval(3'd0);
    end else begin
      content_q <= got_parameter_i && content && index_i == 3'd7;
      asked_q   <= got_parameter_i && content && index_i == 3'd7 || step_o && sideways_q;

      if (got_opcode_i && continuous) begin
        left_q <= MODERN && opcode_i[1] && opcode_i[0] != diagonal;  // 27h and 2Ah
        if (horizontal || SSD1306) sideways_q <= 1'b1;
        if (horizontal) rows_o <= 6'd0;
      end

      if (got_parameter_i && (continuous || content)) begin
        case (index_i)
          3'd1:
          if (AREA_COLOUR) columns_o <= {SSD1300 && value_i[3], value_i[2:0]};
          else if (WINDOWED && diagonal) sideways_q <= value_i[0];
          3'd2: first_page_o <= value_i[2:0];
          3'd3: if (continuous) interval_q <= interval(value_i[2:0]);
          3'd4: last_page_o <= value_i[2:0];
          3'd5: if (diagonal) rows_o <= value_i[5:0];
          default: ;
        endcase
      end
    end

    if (rst_i || ls_i && got_opcode_i && continuous) begin
      first_column_o <= ls_i ? 8'd2 : 8'd0;
      last_column_o  <= ls_i ? 8'd129 : SCROLL_COLUMNS - 8'd1;
    end else if (WINDOWED && got_parameter_i) begin
      // No other command has a sixth or seventh parameter.
      if (index_i == 3'd6) first_column_o <= value_i;
      if (index_i == 3'd7) last_column_o <= value_i > end_column ? end_column : value_i;
    end
  end

  segcom_scroll_timer u_timer (
      .clk          (clk),
      .rst_i        (rst_i),
      .start_i      (got_opcode_i && opcode_i == 8'h2F),
      .stop_i       (got_opcode_i && opcode_i == 8'h2E),
      .interval_i   (interval_q),
      .frame_count_i(frame_count_i),
      .step_o       (step_o),
      .asked_i      (asked_q),
      .rotate_o     (rotate_o)
  );
endmodule

`default_nettype wire
