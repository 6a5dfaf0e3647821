// The mono chips' display and analog registers, by their command tables. Addressing, scrolling,
// fading and area colour have blocks of their own.
`include "segcom_defs.vh"
`default_nettype none

module segcom_mono_settings #(
    parameter CHIP = `SEGCOM_SPD0301
) (
    input wire clk,
    input wire rst_i,

    input wire       got_opcode_i,
    input wire       got_parameter_i,
    input wire [7:0] opcode_i,
    input wire [7:0] value_i,

    output reg       on_o,
    output reg       remap_o,
    output reg       all_on_o,
    output reg       inverse_o,
    output reg       icon_o,
    output reg       area_colour_o,
    output reg       zoom_o,
    output reg [5:0] last_row_o,
    output reg [5:0] start_line_o,
    output reg [5:0] offset_o,
    output reg       reversed_o,
    output reg       alternative_o,
    output reg       swap_banks_o,
    output reg [3:0] osc_code_o,
    output reg [3:0] divide_o,
    output reg [3:0] phase1_o,
    output reg [3:0] phase2_o,
    output reg [6:0] phase3_o,       // unless a look-up table sets it

    output reg [7:0] contrast_o,
    output reg [7:0] brightness_o,
    output reg       full_range_o,
    output reg [7:0] vcomh_o,
    output reg       dcdc_o,
    output reg [1:0] supply_o,
    output reg       power_save_o,
    output reg [1:0] gpio_o
);
  `include "segcom_mono_chips.vh"

  localparam [5:0] LAST_LINE = LINES[5:0] - 6'd1;

  function exists(input [5:0] line);
    exists = {1'b0, line} < LINES;
  endfunction

  always @(posedge clk) begin
    if (rst_i) begin
      {on_o, remap_o, all_on_o, inverse_o, icon_o, area_colour_o, zoom_o} <= 0;
      {reversed_o, swap_banks_o, full_range_o, power_save_o} <= 0;
      last_row_o    <= LAST_LINE;
      start_line_o  <= 6'd0;
      offset_o      <= 6'd0;
      alternative_o <= 1'b1;
      osc_code_o    <= OSC_RESET_CODE[3:0];
      divide_o      <= 4'd0;
      phase1_o      <= 4'd2;
      phase2_o      <= 4'd2;
      phase3_o      <= RESET_PHASE3;
      contrast_o    <= RESET_CONTRAST;
      brightness_o  <= 8'h80;
      vcomh_o       <= RESET_VCOMH;
      dcdc_o        <= !SSD1306;
      supply_o      <= SH1106 ? 2'd2 : 2'd1;
      gpio_o        <= 2'b10;
    end else if (got_opcode_i) begin
      casez (opcode_i)
        8'b0011_00??: if (SH1106) supply_o <= opcode_i[1:0];
        8'b01??_????: if (exists(opcode_i[5:0])) start_line_o <= opcode_i[5:0];
        8'hA0, 8'hA1: remap_o <= opcode_i[0];
        8'hA4, 8'hA5: all_on_o <= opcode_i[0];
        8'hA6, 8'hA7: inverse_o <= opcode_i[0];
        8'hAE, 8'hAF: on_o <= opcode_i[0];
        8'b1100_????: if (!MODERN || opcode_i[2:0] == 3'd0) reversed_o <= opcode_i[3];
        8'hD0, 8'hD1: if (SSD1301) icon_o <= opcode_i[0];
        8'hE2:        if (SSD1301) {start_line_o, reversed_o} <= 0;
        default:      ;
      endcase
      if (SSD1301) power_save_o <= opcode_i == 8'hA5 && !on_o || opcode_i == 8'hAE && all_on_o;
    end else if (got_parameter_i) begin
      // Only an opcode that the chip has gets here; the tests on CHIP trim the others' logic.
      case (opcode_i)
        8'h81: contrast_o <= value_i;
        8'h82: brightness_o <= value_i;
        8'h8D: if (SSD1306) dcdc_o <= value_i[2];
        8'hA8: last_row_o <= exists(value_i[5:0]) ? value_i[5:0] : LAST_LINE;
        8'hAA:
        if (SSD1301) begin
          if (value_i[4:0] == 5'h01) phase3_o <= 7'd4;
          if (value_i[4:0] == 5'h1F) phase3_o <= 7'd6;
          if (value_i[4:0] == 5'h03) phase3_o <= 7'd8;
        end
        8'hAD: begin
          if (!SSD1306) dcdc_o <= value_i[0];
          if (SSD1300) supply_o <= {1'b0, value_i[1]};
        end
        8'hD3: if (!SSD1301) offset_o <= value_i[5:0] - (exists(value_i[5:0]) ? 6'd0 : LINES[5:0]);
        8'hD5: if (!SSD1301) {osc_code_o, divide_o} <= value_i;
        8'hD6: if (SSD1306) zoom_o <= value_i[0];
        8'hD8:
        if (AREA_COLOUR) begin
          area_colour_o <= value_i[5] && value_i[4];
          power_save_o  <= value_i[2] && value_i[0];
        end
        8'hD9: {phase2_o, phase1_o} <= SH1106 ? {value_i[3:0], value_i[7:4]} : value_i;
        8'hDA:
        if (SSD1301) full_range_o <= value_i[1];
        else {swap_banks_o, alternative_o} <= {MODERN && value_i[5], value_i[4]};
        8'hDB:
        if (WINDOWED) vcomh_o <= {4'd0, value_i[5:2]};
        else if (SSD1306) vcomh_o <= {5'd0, value_i[6:4]};
        else vcomh_o <= {SH1106 && value_i[7], value_i[6:0]};
        8'hDC: gpio_o <= value_i[1:0];
        default: ;
      endcase
    end
  end
endmodule

`default_nettype wire
