// The SSD1339's registers (Table 9-1), and how many parameters each opcode takes. The gray scale
// table, the drawing commands and the scroll have blocks of their own.
`default_nettype none

module segcom_rgb_settings (
    input wire clk,
    input wire rst_i,

    input  wire       got_opcode_i,
    input  wire       got_parameter_i,
    input  wire [7:0] opcode_i,
    input  wire [1:0] index_i,
    input  wire [7:0] value_i,
    output reg  [5:0] parameters_o,

    output reg [7:0] first_column_o,
    output reg [7:0] last_column_o,
    output reg [7:0] first_row_o,
    output reg [7:0] last_row_o,
    output reg [7:0] remap_o,         // A0h, bit for bit

    output reg       on_o,
    output reg [1:0] mode_o,        // the low bits of A4h to A7h
    output reg [7:0] ratio_o,       // less 1
    output reg [7:0] start_line_o,
    output reg [7:0] offset_o,
    output reg [3:0] osc_code_o,
    output reg [3:0] divide_o,
    output reg [3:0] phase1_o,
    output reg [3:0] phase2_o,

    output reg [23:0] contrast_o,
    output reg [ 3:0] master_current_o,
    output reg [23:0] precharge_o,
    output reg [ 7:0] vcomh_o,
    output reg [ 2:0] supplies_o,        // ADh
    output reg [ 4:0] power_save_o
);
  always @* begin
    case (opcode_i)
      8'h92, 8'hA0, 8'hA1, 8'hA2, 8'hAD, 8'hB0: parameters_o = 6'd1;
      8'hB1, 8'hB3, 8'hBE, 8'hC7, 8'hCA, 8'hFD: parameters_o = 6'd1;
      8'h15, 8'h75:                             parameters_o = 6'd2;
      8'hBB, 8'hC1:                             parameters_o = 6'd3;
      8'h8C, 8'h8E:                             parameters_o = 6'd4;
      8'h96:                                    parameters_o = 6'd5;
      8'h83, 8'h8A:                             parameters_o = 6'd6;
      8'h86:                                    parameters_o = 6'd7;
      8'h84:                                    parameters_o = 6'd8;
      8'hB8:                                    parameters_o = 6'd32;
      default:                                  parameters_o = 6'd0;
    endcase
  end

  wire in_range = value_i < 8'd132;
  wire [7:0] line = in_range ? value_i : value_i - 8'd132;

  function [23:0] with_colour(input [23:0] colours);
    case (index_i)
      2'd1:    with_colour = {colours[23:8], value_i};
      2'd2:    with_colour = {colours[23:16], value_i, colours[7:0]};
      default: with_colour = {value_i, colours[15:0]};
    endcase
  endfunction

  always @(posedge clk) begin
    if (rst_i) begin
      {first_column_o, first_row_o, start_line_o, offset_o} <= 0;
      {last_column_o, last_row_o, ratio_o} <= {3{8'd131}};
      remap_o                <= 8'h40;
      on_o                   <= 1'b0;
      mode_o                 <= 2'd2;
      {osc_code_o, divide_o} <= 8'h90;
      {phase2_o, phase1_o}   <= 8'h74;
      contrast_o             <= {3{8'h80}};
      master_current_o       <= 4'hF;
      precharge_o            <= {3{8'h1C}};
      vcomh_o                <= 8'h1F;
      supplies_o             <= 3'b111;
      power_save_o           <= 5'd0;
    end else if (got_opcode_i) begin
      if (opcode_i[7:2] == 6'b1010_01) mode_o <= opcode_i[1:0];
      if (opcode_i[7:1] == 7'b1010_111) on_o <= opcode_i[0];
    end else if (got_parameter_i) begin
      case (opcode_i)
        8'h15: begin
          if (index_i[0]) first_column_o <= value_i;
          else last_column_o <= value_i;
        end
        8'h75: begin
          if (index_i[0]) first_row_o <= value_i;
          else last_row_o <= value_i;
        end
        8'hA0:   remap_o <= value_i;
        8'hA1:   start_line_o <= line;
        8'hA2:   offset_o <= line;
        8'hAD:   supplies_o <= value_i[2:0];
        8'hB0:   power_save_o <= value_i[4:0];
        8'hB1:   {phase2_o, phase1_o} <= value_i;
        8'hB3:   {osc_code_o, divide_o} <= value_i;
        8'hBB:   precharge_o <= with_colour(precharge_o);
        8'hBE:   vcomh_o <= {1'b0, value_i[6:0]};
        8'hC1:   contrast_o <= with_colour(contrast_o);
        8'hC7:   master_current_o <= value_i[3:0];
        8'hCA:   ratio_o <= in_range ? value_i : 8'd131;
        default: ;
      endcase
    end
  end
endmodule

`default_nettype wire
