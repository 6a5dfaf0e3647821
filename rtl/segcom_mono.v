// Every mono chip. The module named after each chip gives this one its datasheet's pins;
// docs/ports.md describes them. Blocks whose results a chip does not use are optimised away.
`include "segcom_defs.vh"
`default_nettype none

module segcom_mono #(
    parameter CHIP = `SEGCOM_SPD0301,
    parameter SEGS = 128,
    parameter COMS = 64                // with the icon's
) (
    input wire        clk,
    input wire [16:0] clk_khz_i,
    input wire        slow_start_i,

    input  wire       res_ni,
    input  wire       cs_ni,
    input  wire       cs2_i,
    input  wire       dc_i,
    input  wire       rw_i,
    input  wire       e_i,
    input  wire [7:0] d_i,
    output wire [7:0] d_o,
    output wire [7:0] d_oe_o,
    input  wire       cl_i,
    input  wire       cls_i,
    input  wire [2:0] bs_i,
    input  wire       ls_i,

    output wire            seg_oe_o,
    output wire [SEGS-1:0] seg_precharge_o,
    output wire [SEGS-1:0] seg_drive_o,
    output wire            com_oe_o,
    output wire [COMS-1:0] com_select_o,

    output wire       on_o,
    output wire       busy_o,
    output wire       osc_o,
    output wire       dclk_o,
    output wire       row_o,
    output wire       frame_o,
    output wire [1:0] phase_o,
    output wire       scan_valid_o,
    output wire [7:0] scan_com_o,
    output wire [7:0] scan_seg_o,
    output wire [6:0] scan_width_o,
    output wire       scan_banked_o,

    output wire [7:0] contrast_o,
    output wire [7:0] brightness_o,
    output wire       banked_o,
    output wire       full_range_o,
    output wire [3:0] osc_code_o,
    output wire [7:0] vcomh_o,
    output wire       dcdc_o,
    output wire [1:0] supply_o,
    output wire       power_save_o,
    output wire [1:0] gpio_code_o
);
  `include "segcom_mono_chips.vh"

  // Transfers.
  wire rst, cl_rose, valid, read, dc, got_opcode, got_parameter, got_write, got_read, unused_locked;
  wire [7:0] data, opcode, value;
  wire [2:0] index, parameters;

  // Settings.
  wire remap, all_on, inverse, icon_on, area_colour, zoom, reversed, alternative, swap_banks, dcdc;
  wire [5:0] last_row, start_line, offset;
  wire [3:0] divide, phase1, phase2;
  wire [6:0] fixed_phase3;
  wire [7:0] contrast, faded_contrast;

  // The RAM's three users.
  wire exists, latch_loads;
  wire [3:0] page, scan_page, rotate_columns;
  wire [7:0] column, host_byte, scan_column, scan_byte, first_column, last_column;
  wire step, rotate, rotate_left;
  wire [5:0] step_rows;
  wire [2:0] first_page, last_page;

  // The row being fetched.
  wire plan, icon_row, scan_read, selects, banked, frame_count;
  wire [5:0] ram_row, scrolled_row;
  wire [7:0] scan_seg;
  wire [6:0] width, phase3;

  reg [7:0] latch_q;
  reg banked_q;
  reg [7:0] starting_q;  // counts about 1 us down to -1

  wire [7:0] status = SSD1301 ? {busy_o, !remap, !on_o, busy_o, 4'd0} : {busy_o, !on_o, 6'd0};

  assign busy_o        = PLAIN && !starting_q[7];
  assign dcdc_o        = dcdc && on_o;
  assign contrast_o    = SSD1306 ? faded_contrast : contrast;
  assign banked_o      = com_oe_o && banked_q;
  assign scan_banked_o = scan_valid_o && banked;

  always @(posedge clk) begin
    if (rst) latch_q <= 8'd0;
    else if (latch_loads) latch_q <= host_byte;

    if (rst || SSD1301 && got_opcode && opcode == 8'hE2) starting_q <= {1'b0, clk_khz_i[16:10]};
    else if (busy_o) starting_q <= starting_q - 8'd1;

    if (plan) banked_q <= banked;  // a plan is made as the row fetched before it begins
  end

  segcom_host #(
      .HAS_SPI3     (MODERN || SH1106),
      .HAS_I2C      (1),
      .I2C_READS_RAM(SH1106),
      .SCLK         (SSD1301 ? 6 : 0),
      .SDIN         (SSD1301 ? 7 : 1),
      .SCL          (SSD1301 ? 4 : 0),
      .SDA_OUT      (SSD1301 ? 0 : SH1106 ? 1 : 2),
      .SA0_ON_D5    (SSD1301)
  ) u_host (
      .clk      (clk),
      .res_ni   (res_ni),
      .cs_ni    (cs_ni),
      .cs2_i    (cs2_i),
      .dc_i     (dc_i),
      .rw_i     (rw_i),
      .e_i      (e_i),
      .cl_i     (cl_i),
      .d_i      (d_i),
      .bs_i     (bs_i),
      .d_o      (d_o),
      .d_oe_o   (d_oe_o),
      .rst_o    (rst),
      .cl_rose_o(cl_rose),
      .lanes_i  (8'hFF),
      .latch_i  (latch_q),
      .status_i (status),
      .valid_o  (valid),
      .read_o   (read),
      .dc_o     (dc),
      .data_o   (data)
  );

  segcom_command #(
      .HAS_LOCK(WINDOWED)
  ) u_command (
      .clk            (clk),
      .rst_i          (rst),
      .valid_i        (valid && !(SH1106 && busy_o)),
      .read_i         (read),
      .dc_i           (dc),
      .data_i         (data),
      .parameters_i   (parameters),
      .got_opcode_o   (got_opcode),
      .got_parameter_o(got_parameter),
      .got_write_o    (got_write),
      .got_read_o     (got_read),
      .opcode_o       (opcode),
      .index_o        (index),
      .value_o        (value),
      .locked_o       (unused_locked)
  );

  segcom_mono_parameters #(
      .CHIP(CHIP)
  ) u_parameters (
      .ls_i    (ls_i),
      .opcode_i(opcode),
      .count_o (parameters)
  );

  segcom_mono_settings #(
      .CHIP(CHIP)
  ) u_settings (
      .clk            (clk),
      .rst_i          (rst),
      .got_opcode_i   (got_opcode),
      .got_parameter_i(got_parameter),
      .opcode_i       (opcode),
      .value_i        (value),
      .on_o           (on_o),
      .remap_o        (remap),
      .all_on_o       (all_on),
      .inverse_o      (inverse),
      .icon_o         (icon_on),
      .area_colour_o  (area_colour),
      .zoom_o         (zoom),
      .last_row_o     (last_row),
      .start_line_o   (start_line),
      .offset_o       (offset),
      .reversed_o     (reversed),
      .alternative_o  (alternative),
      .swap_banks_o   (swap_banks),
      .osc_code_o     (osc_code_o),
      .divide_o       (divide),
      .phase1_o       (phase1),
      .phase2_o       (phase2),
      .phase3_o       (fixed_phase3),
      .contrast_o     (contrast),
      .brightness_o   (brightness_o),
      .full_range_o   (full_range_o),
      .vcomh_o        (vcomh_o),
      .dcdc_o         (dcdc),
      .supply_o       (supply_o),
      .power_save_o   (power_save_o),
      .gpio_o         (gpio_code_o)
  );

  segcom_fade u_fade (
      .clk          (clk),
      .rst_i        (rst),
      .set_i        (got_parameter && opcode == 8'h23),
      .value_i      (value[5:0]),
      .frame_count_i(frame_count),
      .contrast_i   (contrast),
      .contrast_o   (faded_contrast)
  );

  segcom_mono_address #(
      .CHIP(CHIP)
  ) u_address (
      .clk            (clk),
      .rst_i          (rst),
      .ls_i           (ls_i),
      .remap_i        (remap),
      .got_opcode_i   (got_opcode),
      .got_parameter_i(got_parameter),
      .got_write_i    (got_write),
      .got_read_i     (got_read),
      .opcode_i       (opcode),
      .first_i        (index[0]),
      .value_i        (value),
      .column_o       (column),
      .page_o         (page),
      .exists_o       (exists)
  );

  segcom_delay #(
      .DEPTH(7)
  ) u_latch_delay (
      .clk    (clk),
      .clear_i(rst),
      .data_i (got_read),
      .data_o (latch_loads)
  );

  segcom_mono_scroll #(
      .CHIP(CHIP)
  ) u_scroll (
      .clk            (clk),
      .rst_i          (rst),
      .ls_i           (ls_i),
      .got_opcode_i   (got_opcode),
      .got_parameter_i(got_parameter),
      .opcode_i       (opcode),
      .index_i        (index),
      .value_i        (value),
      .frame_count_i  (frame_count),
      .step_o         (step),
      .rows_o         (step_rows),
      .rotate_o       (rotate),
      .left_o         (rotate_left),
      .columns_o      (rotate_columns),
      .first_column_o (first_column),
      .last_column_o  (last_column),
      .first_page_o   (first_page),
      .last_page_o    (last_page)
  );

  segcom_scroll_area u_scroll_area (
      .clk            (clk),
      .rst_i          (rst),
      .got_opcode_i   (got_opcode),
      .got_parameter_i(got_parameter),
      .opcode_i       (opcode),
      .first_i        (index[0]),
      .value_i        (value[6:0]),
      .step_i         (step),
      .rows_i         (step_rows),
      .plan_i         (plan),
      .row_i          (ram_row),
      .row_o          (scrolled_row)
  );

  segcom_mono_ram #(
      .COLUMNS(COLUMNS),
      .PAGES  (PAGES),
      .ROTATES(!PLAIN),
      .SPAN   (AREA_COLOUR ? SCROLL_COLUMNS : 8'd0)
  ) u_ram (
      .clk           (clk),
      .scan_i        (scan_read),
      .scan_page_i   (scan_page),
      .scan_column_i (scan_column),
      .byte_o        (scan_byte),
      .write_i       (got_write && !rst),
      .read_i        (got_read && !rst),
      .exists_i      (exists),
      .page_i        (page),
      .column_i      (column),
      .data_i        (SSD1301 && page[3] ? {7'd0, value[0]} : value),
      .host_o        (host_byte),
      .rotate_i      (rotate),
      .left_i        (rotate_left),
      .columns_i     (rotate_columns),
      .first_column_i(first_column),
      .last_column_i (last_column),
      .first_page_i  (first_page),
      .last_page_i   (last_page)
  );

  segcom_mono_pixels #(
      .CHIP(CHIP)
  ) u_pixels (
      .clk            (clk),
      .rst_i          (rst),
      .got_parameter_i(got_parameter),
      .opcode_i       (opcode),
      .index_i        (index),
      .value_i        (value),
      .ls_i           (ls_i),
      .remap_i        (remap),
      .all_on_i       (all_on),
      .inverse_i      (inverse),
      .icon_on_i      (icon_on),
      .area_colour_i  (area_colour),
      .phase3_i       (fixed_phase3),
      .plan_i         (plan),
      .icon_row_i     (icon_row),
      .ram_row_i      (MODERN ? scrolled_row : ram_row),
      .seg_i          (scan_seg),
      .page_o         (scan_page),
      .column_o       (scan_column),
      .byte_i         (scan_byte),
      .width_o        (width),
      .phase3_o       (phase3),
      .selects_o      (selects),
      .banked_o       (banked)
  );

  segcom_scan #(
      .SEGS          (SEGS),
      .COMS          (SSD1301 ? COMS - 1 : COMS),
      .HAS_WIDTHS    (AREA_COLOUR),
      .HAS_PRECHARGE (!SSD1301),
      .HAS_ICON      (SSD1301 ? 1 : 0),
      .GROUNDS_SEGS  (MODERN),
      .MIRRORS_ALL   (SSD1300),
      .EVEN_ODD_PADS (SSD0303 || PLAIN),
      .FOSC_KHZ      (FOSC_KHZ),
      .OSC_RESET_CODE(OSC_RESET_CODE),
      .OSC_LINEAR    (SH1106)
  ) u_scan (
      .clk            (clk),
      .rst_i          (rst),
      .clk_khz_i      (clk_khz_i),
      .slow_start_i   (slow_start_i),
      .cls_i          (cls_i),
      .cl_rose_i      (cl_rose),
      .on_i           (on_o),
      .osc_code_i     (osc_code_o),
      .divide_i       (divide),
      .phase1_i       (phase1),
      .phase2_i       (phase2),
      .last_row_i     (last_row),
      .start_line_i   (start_line),
      .offset_i       (offset),
      .reversed_i     (reversed),
      .alternative_i  (alternative),
      .swap_banks_i   (swap_banks),
      .zoom_i         (zoom),
      .plan_o         (plan),
      .icon_o         (icon_row),
      .ram_row_o      (ram_row),
      .read_o         (scan_read),
      .read_seg_o     (scan_seg),
      .width_i        (width),
      .phase3_i       (phase3),
      .selects_i      (selects),
      .frame_count_o  (frame_count),
      .seg_precharge_o(seg_precharge_o),
      .seg_drive_o    (seg_drive_o),
      .com_select_o   (com_select_o),
      `SEGCOM_SCAN_PORTS
  );
endmodule

`default_nettype wire
