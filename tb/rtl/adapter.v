// Gives any one chip the ports of model/pins.h, for Verilator and Icarus alike. The build defines
// CHIP as the module's name, and CHIP_<name>.
`default_nettype none

// The groups of ports in docs/ports.md that more than one chip has.
`ifdef CHIP_spd0301
  `define SEGS 128
  `define COMS 64
`elsif CHIP_ssd1309
  `define SEGS 128
  `define COMS 64
`elsif CHIP_ssd1306
  `define SEGS 128
  `define COMS 64
  `define HAS_DCDC
`elsif CHIP_sh1106
  `define SEGS 132
  `define COMS 64
  `define HAS_DCDC
  `define HAS_BUSY
`elsif CHIP_ssd0303
  `define SEGS 132
  `define COMS 64
  `define HAS_DCDC
  `define HAS_POWER_SAVE
`elsif CHIP_ssd1300
  `define SEGS 104
  `define COMS 48
  `define HAS_DCDC
  `define HAS_POWER_SAVE
`elsif CHIP_ssd1301
  `define SEGS 132
  `define COMS 64
  `define HAS_BUSY
  `define HAS_POWER_SAVE
`elsif CHIP_ssd1339
  `define SEGS 132
  `define COMS 132
  `define HAS_DCDC
  `define HAS_BUSY
`endif

/* verilator tracing_off */

// No chip has every pin. The outputs that it lacks are undriven, which a user must read as 0.
/* verilator lint_off UNDRIVEN */
/* verilator lint_off UNUSEDSIGNAL */
module adapter (
    input  wire          clk,
    input  wire [  16:0] clk_khz_i,
    input  wire          slow_start_i,
    input  wire [  29:0] pins_i,        // segcom_pins
    output wire [1471:0] outputs_o      // segcom_outputs, its first byte lowest
);
  wire ls, cls, cs2, cl, res, e, rw, dc, cs;
  wire [2:0] bs;

  assign {ls, cls, bs, cs2, cl, res, e, rw, dc, cs} = pins_i[29:18];

  wire [479:0] seg_precharge, seg_drive;
  wire [159:0] com_select;
  wire [31:0] d, d_oe;
  wire [23:0] scan_width, contrast, precharge;
  wire [7:0] seg_oe, com_oe, on, busy, osc, dclk, row, frame, phase;
  wire [7:0] scan_valid, scan_com, scan_seg, scan_banked;
  wire [7:0] master_current, brightness, banked, full_range, vcomh, osc_code;
  wire [7:0] dcdc, supply, power_save, gpio, gpio_oe, gpio_ie;
  /* verilator lint_on UNDRIVEN */
  /* verilator lint_on UNUSEDSIGNAL */

  assign outputs_o = {
    {16'd0, gpio_ie, gpio_oe, gpio, power_save, supply, dcdc, osc_code, vcomh},
    {full_range, banked, brightness, master_current, precharge, contrast},
    {scan_width, scan_banked, scan_seg, scan_com, scan_valid},
    {phase, frame, row, dclk, osc, busy, on, com_oe, seg_oe},
    {d_oe, d, com_select, seg_drive, seg_precharge}
  };

`ifdef CHIP_ssd1339
  localparam DATA_PINS = 18;
`else
  localparam DATA_PINS = 8;
`endif

  /* verilator tracing_on */
  `CHIP rtl (
      .clk(clk),
      .clk_khz_i(clk_khz_i),
      .slow_start_i(slow_start_i),
      .res_ni(res),
      .rw_i(rw),
      .e_i(e),
      .d_i(pins_i[DATA_PINS-1:0]),
      .cl_i(cl),
      .cls_i(cls),
`ifdef CHIP_ssd1301
      .cs1_ni(cs),
      .cs2_i(cs2),
      .dc_i(dc),
      .ps_i(bs[2]),
      .c68_i(bs[1]),
      .sp_ni(bs[0]),
`elsif CHIP_sh1106
      .cs_ni(cs),
      .a0_i(dc),
      .im_i(bs),
`else
      .cs_ni(cs),
      .dc_i(dc),
      .bs_i(bs),
`endif

`ifdef CHIP_ssd1339
      .sa_precharge_o(seg_precharge[0+:`SEGS]),
      .sb_precharge_o(seg_precharge[160+:`SEGS]),
      .sc_precharge_o(seg_precharge[320+:`SEGS]),
      .sa_drive_o(seg_drive[0+:`SEGS]),
      .sb_drive_o(seg_drive[160+:`SEGS]),
      .sc_drive_o(seg_drive[320+:`SEGS]),
      .comx_select_o(com_select[`COMS]),
      .scan_width_o({scan_width[22:16], scan_width[14:8], scan_width[6:0]}),
      .contrast_o(contrast),
      .precharge_o(precharge),
      .master_current_o(master_current[3:0]),
      .supply_o(supply[1:0]),
      .power_save_o(power_save[4:0]),
`else
      .seg_precharge_o(seg_precharge[0+:`SEGS]),
      .seg_drive_o(seg_drive[0+:`SEGS]),
      .scan_width_o(scan_width[6:0]),
      .contrast_o(contrast[7:0]),
`endif

`ifdef CHIP_ssd1301
      .icons_select_o(com_select[`COMS]),
      .full_range_o(full_range[0]),
`else
      .osc_code_o(osc_code[3:0]),
      .vcomh_o(vcomh),
`endif

`ifdef CHIP_spd0301
      .ls_i(ls),
      .gpio_o(gpio[0]),
      .gpio_oe_o(gpio_oe[0]),
      .gpio_ie_o(gpio_ie[0]),
`elsif CHIP_ssd0303
      .brightness_o(brightness),
      .banked_o(banked[0]),
      .scan_banked_o(scan_banked[0]),
`elsif CHIP_ssd1300
      .supply_o(supply[1:0]),
`elsif CHIP_sh1106
      .supply_o(supply[1:0]),
`endif

`ifdef HAS_DCDC
      .dcdc_o(dcdc[0]),
`endif
`ifdef HAS_BUSY
      .busy_o(busy[0]),
`endif
`ifdef HAS_POWER_SAVE
      .power_save_o(power_save[0]),
`endif

      .d_o(d[DATA_PINS-1:0]),
      .d_oe_o(d_oe[DATA_PINS-1:0]),
      .seg_oe_o(seg_oe[0]),
      .com_oe_o(com_oe[0]),
      .com_select_o(com_select[`COMS-1:0]),
      .on_o(on[0]),
      .osc_o(osc[0]),
      .dclk_o(dclk[0]),
      .row_o(row[0]),
      .frame_o(frame[0]),
      .phase_o(phase[1:0]),
      .scan_valid_o(scan_valid[0]),
      .scan_com_o(scan_com),
      .scan_seg_o(scan_seg)
  );
endmodule

`default_nettype wire
