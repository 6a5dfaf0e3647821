// Turns the row being fetched into drive pulse widths: which RAM bit each SEG shows, under the
// display mode as it was when the row was planned.
`include "segcom_defs.vh"
`default_nettype none

module segcom_mono_pixels #(
    parameter CHIP = `SEGCOM_SPD0301
) (
    input wire clk,
    input wire rst_i,

    input wire       got_parameter_i,
    input wire [7:0] opcode_i,
    input wire [2:0] index_i,
    input wire [7:0] value_i,

    // Settings.
    input wire       ls_i,
    input wire       remap_i,
    input wire       all_on_i,
    input wire       inverse_i,
    input wire       icon_on_i,
    input wire       area_colour_i,
    input wire [6:0] phase3_i,

    input wire       plan_i,
    input wire       icon_row_i,
    input wire [5:0] ram_row_i,
    input wire [7:0] seg_i,

    output wire [3:0] page_o,
    output wire [7:0] column_o,
    input  wire [7:0] byte_i,    // four edges after the read

    output wire [6:0] width_o,    // 11 edges after the read
    output wire [6:0] phase3_o,
    output wire       selects_o,
    output wire       banked_o
);
  `include "segcom_mono_chips.vh"

  reg remap_q, all_on_q, inverse_q, icon_on_q, area_colour_q, lit_q;
  reg [6:0] phase3_q;

  assign page_o = icon_row_i ? 4'd8 : {1'b0, ram_row_i[5:3]};
  assign column_o = !MODERN && remap_q ? COLUMNS - 8'd1 - seg_i : seg_i + {6'd0, ls_i, 1'b0};
  assign selects_o = !icon_row_i || icon_on_q;
  assign banked_o = area_colour_q && ram_row_i[5:4] == 2'd0;

  always @(posedge clk) begin
    if (plan_i) begin
      {remap_q, all_on_q, inverse_q} <= {remap_i, all_on_i, inverse_i};
      {icon_on_q, area_colour_q, phase3_q} <= {icon_on_i, area_colour_i, phase3_i};
    end

    lit_q <= selects_o && (all_on_q || (icon_row_i ? byte_i[0] : byte_i[ram_row_i[2:0]] ^ inverse_q));
  end

  wire lit;

  segcom_delay #(
      .DEPTH(6)
  ) u_delay (
      .clk    (clk),
      .clear_i(1'b0),
      .data_i (lit_q),
      .data_o (lit)
  );

  wire [6:0] table_phase3, table_width;

  segcom_area_colour u_area_colour (
      .clk            (clk),
      .rst_i          (rst_i),
      .got_parameter_i(got_parameter_i),
      .opcode_i       (opcode_i),
      .index_i        (index_i),
      .value_i        (value_i),
      .plan_i         (plan_i),
      .enabled_i      (area_colour_q),
      .banked_i       (banked_o),
      .page_i         (ram_row_i[3]),
      .bank_i         (column_o[7:3]),
      .phase3_o       (table_phase3),
      .width_o        (table_width)
  );

  assign phase3_o = AREA_COLOUR ? table_phase3 : phase3_q;
  assign width_o  = !lit ? 7'd0 : AREA_COLOUR ? table_width : phase3_q;
endmodule

`default_nettype wire
