// SH1106: 132 x 64, page addressing only, with RAM reads over I2C. docs/ports.md describes the ports.
`include "segcom_defs.vh"
`default_nettype none

module sh1106 (
    input  wire         clk,              // the only clock
    input  wire [ 16:0] clk_khz_i,        // clk's frequency in kHz; constant
    input  wire         slow_start_i,     // 100 ms from AFh to light; constant

    input  wire         res_ni,           // RES#
    input  wire         cs_ni,            // CS#
    input  wire         a0_i,             // A0; SA0 on I2C
    input  wire         rw_i,             // R/W# (WR#)
    input  wire         e_i,              // E (RD#)
    input  wire [  7:0] d_i,              // serial clock D0, serial data D1
    output wire [  7:0] d_o,              // 0 where not enabled
    output wire [  7:0] d_oe_o,           // an enable a pin; SDA out is D1
    input  wire         cl_i,             // CL

    input  wire         cls_i,            // CLS: 1 runs the internal oscillator
    input  wire [  2:0] im_i,             // IM2 to IM0

    output wire         seg_oe_o,         // 0: the SEGs float
    output wire [131:0] seg_precharge_o,  // a bit a SEG
    output wire [131:0] seg_drive_o,      // a SEG with neither is discharged
    output wire         com_oe_o,         // 0: the COMs float
    output wire [ 63:0] com_select_o,     // a bit a COM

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
    output wire [  3:0] osc_code_o,       // D5h
    output wire [  7:0] vcomh_o,          // DBh
    output wire         dcdc_o,           // the converter is running
    output wire [  1:0] supply_o          // 30h to 33h
);
  // verilator lint_off PINMISSING
  // The outputs that only other chips have are left open.
  segcom_mono #(
      .CHIP(`SEGCOM_SH1106),
      .SEGS(132),
      .COMS(64)
  ) u_core (
      .cs_ni       (cs_ni),
      .cs2_i       (1'b1),
      .dc_i        (a0_i),
      .bs_i        (im_i),
      .ls_i        (1'b0),
      .com_select_o(com_select_o),
      .busy_o      (busy_o),
      .osc_code_o  (osc_code_o),
      .vcomh_o     (vcomh_o),
      .dcdc_o      (dcdc_o),
      .supply_o    (supply_o),
      `SEGCOM_MONO_PORTS
  );
  // verilator lint_on PINMISSING
endmodule

`default_nettype wire
