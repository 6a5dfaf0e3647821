// How many parameters each mono opcode takes. An opcode that the chip lacks takes none.
`include "segcom_defs.vh"
`default_nettype none

module segcom_mono_parameters #(
    parameter CHIP = `SEGCOM_SPD0301
) (
    input  wire       ls_i,
    input  wire [7:0] opcode_i,
    output reg  [2:0] count_o
);
  `include "segcom_mono_chips.vh"

  function [2:0] only(input present, input [2:0] count);
    only = present ? count : 3'd0;
  endfunction

  wire [2:0] horizontal = SSD1306 ? 3'd6 : AREA_COLOUR || ls_i ? 3'd4 : 3'd7;
  wire [2:0] diagonal = SSD1306 || ls_i ? 3'd5 : 3'd7;

  always @* begin
    case (opcode_i)
      8'h20:                      count_o = only(MODERN, 1);
      8'h21, 8'h22, 8'hA3:        count_o = only(MODERN, 2);
      8'h23, 8'h8D, 8'hD6:        count_o = only(SSD1306, 1);
      8'h26:                      count_o = only(!PLAIN, horizontal);
      8'h27:                      count_o = only(MODERN, horizontal);
      8'h29, 8'h2A:               count_o = only(MODERN, diagonal);
      8'h2C, 8'h2D:               count_o = only(WINDOWED, 7);
      8'h81, 8'hA8, 8'hDA:        count_o = 3'd1;
      8'h82:                      count_o = only(SSD0303, 1);
      8'h91, 8'h92, 8'h93:        count_o = only(AREA_COLOUR, 4);
      8'hAA:                      count_o = only(SSD1301, 1);
      8'hAD:                      count_o = only(AREA_COLOUR || SH1106, 1);
      8'hD3, 8'hD5, 8'hD9, 8'hDB: count_o = only(!SSD1301, 1);
      8'hD8:                      count_o = only(AREA_COLOUR, 1);
      8'hDC, 8'hFD:               count_o = only(WINDOWED, 1);
      default:                    count_o = 3'd0;
    endcase
  end
endmodule

`default_nettype wire
