// Any chip, chosen by name, behind one set of ports. docs/ports.md describes most of them.
`default_nettype none

`define SEGCOM_FPGA_PORTS \
    .clk(clk), .clk_khz_i(clk_khz_i), .slow_start_i(slow_start_i), .res_ni(res_ni), .rw_i(rw_i), \
    .e_i(e_i), .d_i(d_i), .d_o(d_o), .d_oe_o(d_oe_o), .cl_i(cl_i), .cls_i(cls_i), \
    .dclk_o(dclk_o), .row_o(row_o), .frame_o(frame_o), .phase_o(phase_o), \
    .scan_valid_o(scan_valid_o), .scan_com_o(scan_com_o), .scan_seg_o(scan_seg_o), \
    .scan_width_o(scan_width_o), .contrast_o(contrast)
`define SEGCOM_FPGA_USUAL_PORTS `SEGCOM_FPGA_PORTS, .cs_ni(cs_ni), .dc_i(dc_i), .bs_i(bs_i)

module segcom_fpga_chip #(
    parameter [55:0] CHIP = "spd0301",
    // These follow from CHIP.
    parameter D = CHIP == "ssd1339" ? 18 : 8,
    parameter C = CHIP == "ssd1339" ? 3 : 1
) (
    input wire        clk,
    input wire [16:0] clk_khz_i,
    input wire        slow_start_i,

    input  wire         res_ni,
    input  wire         cs_ni,
    input  wire         cs2_i,
    input  wire         dc_i,
    input  wire         rw_i,
    input  wire         e_i,
    input  wire         cl_i,
    input  wire [D-1:0] d_i,
    output wire [D-1:0] d_o,
    output wire [D-1:0] d_oe_o,
    output wire         gpio_o,
    output wire         gpio_oe_o,
    input  wire [  2:0] bs_i,       // SSD1301: P/S#, C68/80#, SP#
    input  wire         cls_i,
    input  wire         ls_i,

    output wire           dclk_o,
    output wire           row_o,
    output wire           frame_o,
    output wire [    1:0] phase_o,
    output wire           scan_valid_o,
    output wire [    7:0] scan_com_o,
    output wire [    7:0] scan_seg_o,
    output wire [7*C-1:0] scan_width_o,
    output wire [8*C-1:0] current_o,     // the code of the streamed SEG's current
    output wire [    4:0] gain_o         // on that current, out of FULL_GAIN
);
  `include "segcom_fpga_chips.vh"

  wire [8*C-1:0] contrast;
  wire unused_pins = cs2_i ^ ls_i;  // each is on one chip

  // A board has no pins for the SEGs, the COMs or the analog codes.
  // verilator lint_off PINMISSING
  generate
    if (SPD0301) begin : g_spd0301
      spd0301 u_chip (`SEGCOM_FPGA_USUAL_PORTS, .ls_i(ls_i), .gpio_o(gpio_o), .gpio_oe_o(gpio_oe_o));
    end else if (SSD1309) begin : g_ssd1309
      ssd1309 u_chip (`SEGCOM_FPGA_USUAL_PORTS);
    end else if (SSD1306) begin : g_ssd1306
      ssd1306 u_chip (`SEGCOM_FPGA_USUAL_PORTS);
    end else if (SH1106) begin : g_sh1106
      sh1106 u_chip (`SEGCOM_FPGA_PORTS, .cs_ni(cs_ni), .a0_i(dc_i), .im_i(bs_i));
    end else if (SSD1300) begin : g_ssd1300
      ssd1300 u_chip (`SEGCOM_FPGA_USUAL_PORTS);
    end else if (SSD0303) begin : g_ssd0303
      wire banked;
      wire [7:0] brightness;
      ssd0303 u_chip (`SEGCOM_FPGA_USUAL_PORTS, .scan_banked_o(banked), .brightness_o(brightness));
      assign current_o = banked ? brightness : contrast;
    end else if (SSD1301) begin : g_ssd1301
      wire full_range;
      ssd1301 u_chip (
          `SEGCOM_FPGA_PORTS,
          .cs1_ni      (cs_ni),
          .cs2_i       (cs2_i),
          .dc_i        (dc_i),
          .ps_i        (bs_i[2]),
          .c68_i       (bs_i[1]),
          .sp_ni       (bs_i[0]),
          .full_range_o(full_range)
      );
      assign gain_o = full_range ? 5'd20 : 5'd9;  // Table 6: 400 uA or 180
    end else if (SSD1339) begin : g_ssd1339
      wire [3:0] master_current;
      ssd1339 u_chip (`SEGCOM_FPGA_USUAL_PORTS, .master_current_o(master_current));
      assign gain_o = {1'b0, master_current} + 5'd1;
    end else begin : g_unknown
      initial $finish;  // stops synthesis too: no chip has this name
    end

    if (!SPD0301) begin : g_no_gpio
      assign {gpio_o, gpio_oe_o} = 2'b00;
    end
    if (!SSD0303) begin : g_no_banks
      assign current_o = contrast;
    end
    if (FULL_GAIN == 1) begin : g_no_gain
      assign gain_o = 5'd1;
    end
  endgenerate
  // verilator lint_on PINMISSING
endmodule

`undef SEGCOM_FPGA_PORTS
`undef SEGCOM_FPGA_USUAL_PORTS
`default_nettype wire
