// SSD1339: 132 RGB x 132, with a graphic accelerator. docs/ports.md describes the ports.
`include "segcom_defs.vh"
`default_nettype none

module ssd1339 (
    input  wire         clk,               // the only clock
    input  wire [ 16:0] clk_khz_i,         // clk's frequency in kHz; constant
    input  wire         slow_start_i,      // 100 ms from AFh to light; constant

    input  wire         res_ni,            // RES#
    input  wire         cs_ni,             // CS#
    input  wire         dc_i,              // D/C#
    input  wire         rw_i,              // R/W# (WR#)
    input  wire         e_i,               // E (RD#)
    input  wire [ 17:0] d_i,               // SCLK D0, SDIN D1
    output wire [ 17:0] d_o,               // 0 where not enabled
    output wire [ 17:0] d_oe_o,            // an enable a pin
    input  wire         cl_i,              // CL

    input  wire         cls_i,             // CLS: 1 runs the internal oscillator
    input  wire [  2:0] bs_i,              // BS2 to BS0

    output wire         seg_oe_o,          // 0: the SEGs float
    output wire [131:0] sa_precharge_o,    // a bit a SEG
    output wire [131:0] sa_drive_o,        // a SEG with neither is discharged
    output wire [131:0] sb_precharge_o,    // a bit a SEG
    output wire [131:0] sb_drive_o,        // a SEG with neither is discharged
    output wire [131:0] sc_precharge_o,    // a bit a SEG
    output wire [131:0] sc_drive_o,        // a SEG with neither is discharged
    output wire         com_oe_o,          // 0: the COMs float
    output wire [131:0] com_select_o,      // a bit a COM
    output wire         comx_select_o,     // COMX

    output wire         on_o,              // AFh is in force
    output wire         busy_o,            // drawing
    output wire         osc_o,             // one clk in each oscillator period
    output wire         dclk_o,            // one clk in each display clock
    output wire         row_o,             // a row's first clk
    output wire         frame_o,           // all of a frame's first row
    output wire [  1:0] phase_o,           // 1 discharge, 2 pre-charge, 3 drive

    output wire         scan_valid_o,      // the next row, a SEG at a time
    output wire [  7:0] scan_com_o,        // its COM
    output wire [  7:0] scan_seg_o,        // the SEG
    output wire [ 20:0] scan_width_o,      // its drive pulse, in display clocks

    output wire [ 23:0] contrast_o,        // C1h, colour A lowest
    output wire [  3:0] master_current_o,  // C7h
    output wire [ 23:0] precharge_o,       // BBh, colour A lowest
    output wire [  3:0] osc_code_o,        // B3h
    output wire [  7:0] vcomh_o,           // BEh
    output wire         dcdc_o,            // the booster is running
    output wire [  1:0] supply_o,          // ADh: internal pre-charge and VCOMH
    output wire [  4:0] power_save_o       // B0h
);
  // Transfers.
  wire rst, cl_rose, valid, read, dc, got_opcode, got_parameter, got_write, got_read, locked;
  wire [17:0] data, value, lanes, latch;
  wire [7:0] opcode;
  wire [5:0] index, parameters;

  // Settings.
  wire [7:0] first_column, last_column, first_row, last_row, remap, ratio, start_line, offset;
  wire [3:0] divide, phase1, phase2;
  wire [2:0] supplies;
  wire [1:0] mode;

  // The RAM's users.
  wire store, advance, draw_write, draw_read, found, rotate;
  wire [7:0] column, row, draw_column, draw_row, rotate_columns, rotate_first_row, rotate_rows;
  wire [17:0] host_pixel, draw_pixel, found_pixel;

  // The row being fetched.
  wire plan, scan_read, frame_count, unused_icon;
  wire [7:0] scan_row, scan_seg;
  wire [17:0] scan_pixel;
  wire [20:0] width;
  wire [6:0] phase3;

  wire [4:0] place = index[4:0] - 5'd1;
  wire first_parameter = got_parameter && index[0];
  wire host_write = got_write && opcode == 8'h5C;
  wire host_read = got_read && opcode == 8'h5D;

  assign dcdc_o        = supplies[0] && on_o;
  assign supply_o      = supplies[2:1];
  assign comx_select_o = 1'b0;  // no documented command reaches the icon row

  segcom_host #(
      .WIDTH(18)
  ) u_host (
      .clk      (clk),
      .res_ni   (res_ni),
      .cs_ni    (cs_ni),
      .cs2_i    (1'b1),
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
      .lanes_i  (lanes),
      .latch_i  (latch),
      .status_i ({10'd0, locked, !on_o, 6'd0}),
      .valid_o  (valid),
      .read_o   (read),
      .dc_o     (dc),
      .data_o   (data)
  );

  segcom_command #(
      .WIDTH             (18),
      .INDEX_BITS        (6),
      .PARAMETERS_AS_DATA(1),
      .HAS_LOCK          (1)
  ) u_command (
      .clk            (clk),
      .rst_i          (rst),
      .valid_i        (valid && !busy_o),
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
      .locked_o       (locked)
  );

  segcom_rgb_settings u_settings (
      .clk             (clk),
      .rst_i           (rst),
      .got_opcode_i    (got_opcode),
      .got_parameter_i (got_parameter),
      .opcode_i        (opcode),
      .index_i         (index[1:0]),
      .value_i         (value[7:0]),
      .parameters_o    (parameters),
      .first_column_o  (first_column),
      .last_column_o   (last_column),
      .first_row_o     (first_row),
      .last_row_o      (last_row),
      .remap_o         (remap),
      .on_o            (on_o),
      .mode_o          (mode),
      .ratio_o         (ratio),
      .start_line_o    (start_line),
      .offset_o        (offset),
      .osc_code_o      (osc_code_o),
      .divide_o        (divide),
      .phase1_o        (phase1),
      .phase2_o        (phase2),
      .contrast_o      (contrast_o),
      .master_current_o(master_current_o),
      .precharge_o     (precharge_o),
      .vcomh_o         (vcomh_o),
      .supplies_o      (supplies),
      .power_save_o    (power_save_o)
  );

  segcom_rgb_format u_format (
      .clk       (clk),
      .rst_i     (rst),
      .depth_i   (remap[7:6]),
      .extended_i(remap[3]),
      .parallel_i(bs_i[2]),
      .wide_i    (bs_i[0]),
      .lanes_o   (lanes),
      .restart_i (got_opcode),
      .write_i   (host_write),
      .read_i    (host_read),
      .word_i    (value),
      .store_o   (store),
      .pixel_o   (host_pixel),
      .advance_o (advance),
      .pixel_i   (found_pixel),
      .latch_o   (latch)
  );

  segcom_pointer u_pointer (
      .clk           (clk),
      .rst_i         (rst),
      .first_column_i(first_column),
      .last_column_i (last_column),
      .first_row_i   (first_row),
      .last_row_i    (last_row),
      .vertical_i    (remap[0]),
      .one_row_i     (1'b0),
      .advance_i     (advance),
      .set_column_i  (first_parameter && opcode == 8'h15),
      .column_i      (value[7:0]),
      .set_row_i     (first_parameter && opcode == 8'h75),
      .row_i         (value[7:0]),
      .column_o      (column),
      .row_o         (row)
  );

  segcom_draw u_draw (
      .clk            (clk),
      .rst_i          (rst),
      .got_parameter_i(got_parameter),
      .completes_i    (index == parameters),
      .opcode_i       (opcode),
      .place_i        (place[2:0]),
      .value_i        (value[7:0]),
      .busy_o         (busy_o),
      .write_o        (draw_write),
      .read_o         (draw_read),
      .row_o          (draw_row),
      .column_o       (draw_column),
      .pixel_o        (draw_pixel),
      .found_i        (found),
      .pixel_i        (found_pixel)
  );

  segcom_rgb_scroll u_scroll (
      .clk            (clk),
      .rst_i          (rst),
      .got_opcode_i   (got_opcode),
      .got_parameter_i(got_parameter),
      .opcode_i       (opcode),
      .index_i        (index[2:0]),
      .value_i        (value[7:0]),
      .frame_count_i  (frame_count),
      .drawing_i      (busy_o),
      .rotate_o       (rotate),
      .columns_o      (rotate_columns),
      .first_row_o    (rotate_first_row),
      .rows_o         (rotate_rows)
  );

  segcom_rgb_ram u_ram (
      .clk          (clk),
      .scan_i       (scan_read),
      .scan_row_i   (scan_row),
      .scan_column_i(scan_seg),
      .scan_o       (scan_pixel),
      .write_i      (!rst && (store || draw_write)),
      .read_i       (!rst && (host_read || draw_read)),
      .row_i        (busy_o ? draw_row : row),
      .column_i     (busy_o ? draw_column : column),
      .pixel_i      (busy_o ? draw_pixel : host_pixel),
      .mirror_i     (remap[1]),
      .swap_i       (remap[2]),
      .found_o      (found),
      .pixel_o      (found_pixel),
      .rotate_i     (rotate),
      .columns_i    (rotate_columns),
      .first_row_i  (rotate_first_row),
      .rows_i       (rotate_rows)
  );

  segcom_rgb_gray u_gray (
      .clk     (clk),
      .rst_i   (rst),
      .linear_i(got_opcode && opcode == 8'hB9),
      .entry_i (got_parameter && opcode == 8'hB8),
      .place_i (place),
      .value_i (value[7:0]),
      .plan_i  (plan),
      .mode_i  (mode),
      .pixel_i (scan_pixel),
      .phase3_o(phase3),
      .width_o (width)
  );

  segcom_scan #(
      .SEGS          (132),
      .COMS          (132),
      .COLOURS       (3),
      .HAS_WIDTHS    (1),
      .FOSC_KHZ      (2000),
      .OSC_RESET_CODE(9)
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
      .last_row_i     (ratio),
      .start_line_i   (start_line),
      .offset_i       (offset),
      .reversed_i     (remap[4]),
      .alternative_i  (remap[5]),
      .swap_banks_i   (1'b0),
      .zoom_i         (1'b0),
      .plan_o         (plan),
      .icon_o         (unused_icon),
      .ram_row_o      (scan_row),
      .read_o         (scan_read),
      .read_seg_o     (scan_seg),
      .width_i        (width),
      .phase3_i       (phase3),
      .selects_i      (1'b1),
      .frame_count_o  (frame_count),
      .seg_precharge_o({sc_precharge_o, sb_precharge_o, sa_precharge_o}),
      .seg_drive_o    ({sc_drive_o, sb_drive_o, sa_drive_o}),
      .com_select_o   (com_select_o),
      `SEGCOM_SCAN_PORTS
  );
endmodule

`default_nettype wire
