// SSD1301: 132 x 64 and an icon row. docs/ports.md describes the ports.
`include "segcom_defs.vh"
`default_nettype none

module ssd1301 (
    input  wire         clk,              // the only clock
    input  wire [ 16:0] clk_khz_i,        // clk's frequency in kHz; constant
    input  wire         slow_start_i,     // 100 ms from AFh to light; constant

    input  wire         res_ni,           // RES#
    input  wire         cs1_ni,           // CS1#
    input  wire         cs2_i,            // CS2
    input  wire         dc_i,             // D/C#
    input  wire         rw_i,             // R/W# (WR#)
    input  wire         e_i,              // E (RD#)
    input  wire [  7:0] d_i,              // SCK D6, SDA D7; I2C: SCL D4, SDA in D1, SA0 D5
    output wire [  7:0] d_o,              // 0 where not enabled
    output wire [  7:0] d_oe_o,           // an enable a pin; SDA out is D0
    input  wire         cl_i,             // CL

    input  wire         cls_i,            // CLS: 1 runs the internal oscillator
    input  wire         ps_i,             // P/S#
    input  wire         c68_i,            // C68/80#
    input  wire         sp_ni,            // SP#

    output wire         seg_oe_o,         // 0: the SEGs float
    output wire [131:0] seg_precharge_o,  // a bit a SEG
    output wire [131:0] seg_drive_o,      // a SEG with neither is discharged
    output wire         com_oe_o,         // 0: the COMs float
    output wire [ 63:0] com_select_o,     // a bit a COM
    output wire         icons_select_o,   // ICONS

    output wire         on_o,             // AFh is in force
    output wire         busy_o,           // starting up
    output wire         osc_o,            // one clk in each oscillator period
    output wire         dclk_o,           // one clk in each display clock
    output wire         row_o,            // a row's first clk
    output wire         frame_o,          // all of a frame's first row
    output wire [  1:0] phase_o,          // 1 discharge, 2 pre-charge, 3 drive

    output wire         scan_valid_o,     // the next row, a SEG at a time
    output wire [  7:0] scan_com_o,       // its COM
    output wire [  7:0] scan_seg_o,       // the SEG
    output wire [  6:0] scan_width_o,     // its drive pulse, in display clocks

    output wire [  7:0] contrast_o,       // 81h
    output wire         full_range_o,     // DAh
    output wire         power_save_o      // asleep
);
  // verilator lint_off PINMISSING
  // The outputs that only other chips have are left open.
  segcom_mono #(
      .CHIP(`SEGCOM_SSD1301),
      .SEGS(132),
      .COMS(65)
  ) u_core (
      .cs_ni       (cs1_ni),
      .cs2_i       (cs2_i),
      .dc_i        (dc_i),
      .bs_i        ({ps_i, ps_i ? !c68_i : sp_ni, 1'b0}),
      .ls_i        (1'b0),
      .com_select_o({icons_select_o, com_select_o}),
      .busy_o      (busy_o),
      .full_range_o(full_range_o),
      .power_save_o(power_save_o),
      `SEGCOM_MONO_PORTS
  );
  // verilator lint_on PINMISSING
endmodule

`default_nettype wire
