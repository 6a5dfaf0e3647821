// Names shared by the chip modules and the blocks below them.
`ifndef SEGCOM_DEFS_VH
`define SEGCOM_DEFS_VH

// Values of segcom_mono's CHIP.
`define SEGCOM_SPD0301 0
`define SEGCOM_SSD1309 1
`define SEGCOM_SSD1306 2
`define SEGCOM_SH1106 3
`define SEGCOM_SSD0303 4
`define SEGCOM_SSD1300 5
`define SEGCOM_SSD1301 6

// The scan's outputs, which have one name at every level of every chip.
`define SEGCOM_SCAN_PORTS \
    .seg_oe_o(seg_oe_o), .com_oe_o(com_oe_o), .osc_o(osc_o), .dclk_o(dclk_o), .row_o(row_o), \
    .frame_o(frame_o), .phase_o(phase_o), .scan_valid_o(scan_valid_o), .scan_com_o(scan_com_o), \
    .scan_seg_o(scan_seg_o), .scan_width_o(scan_width_o)

// The ports that every mono chip passes straight to segcom_mono.
`define SEGCOM_MONO_PORTS \
    .clk(clk), .clk_khz_i(clk_khz_i), .slow_start_i(slow_start_i), .res_ni(res_ni), \
    .rw_i(rw_i), .e_i(e_i), .d_i(d_i), .cl_i(cl_i), .cls_i(cls_i), .d_o(d_o), .d_oe_o(d_oe_o), \
    .seg_precharge_o(seg_precharge_o), .seg_drive_o(seg_drive_o), .on_o(on_o), \
    .contrast_o(contrast_o), `SEGCOM_SCAN_PORTS

`endif
