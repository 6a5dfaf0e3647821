// Radiona's ULX3S with an ECP5-25F, for any chip. segcom_fpga describes the pins.
`include "segcom_fpga_ports.vh"
`default_nettype none

module ulx3s #(
    parameter [55:0] CHIP       = "ssd1339",
    parameter [ 0:0] SLOW_START = 0
) (
    input wire clk_25mhz_i,

    input wire        res_ni,
    input wire        cs_ni,
    input wire        cs2_i,
    input wire        dc_i,
    input wire        rw_i,
    input wire        e_i,
    input wire        cl_i,
    inout wire [17:0] d_io,
    inout wire        gpio_io,

    input wire [2:0] bs_i,
    input wire       cls_i,
    input wire       ls_i,
    input wire       interleaved_i,
    input wire       flip_x_i,
    input wire       flip_y_i,

    output wire [1:0] phase_o,
    output wire       frame_o,
    output wire [3:0] red_o,
    output wire [3:0] green_o,
    output wire [3:0] blue_o,
    output wire       hsync_no,
    output wire       vsync_no
);
  wire clk, locked;

  // 25 MHz x 3, with the VCO at 600 MHz, from `ecppll -i 25 -o 75`.
  // verilator lint_off PINMISSING
  // The primitive's other outputs stay open.
  (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
  EHXPLLL #(
      .CLKI_DIV    (1),
      .CLKFB_DIV   (3),
      .CLKOP_DIV   (8),
      .CLKOP_CPHASE(4),
      .CLKOP_ENABLE("ENABLED"),
      .FEEDBK_PATH ("CLKOP")
  ) u_pll (
      .CLKI        (clk_25mhz_i),
      .CLKFB       (clk),
      .RST         (1'b0),
      .STDBY       (1'b0),
      .PLLWAKESYNC (1'b0),
      .ENCLKOP     (1'b0),
      .PHASESEL0   (1'b0),
      .PHASESEL1   (1'b0),
      .PHASEDIR    (1'b1),
      .PHASESTEP   (1'b1),
      .PHASELOADREG(1'b1),
      .CLKOP       (clk),
      .LOCK        (locked)
  );
  // verilator lint_on PINMISSING

  segcom_fpga #(
      .CHIP      (CHIP),
      .DATA_PINS (18),
      .SLOW_START(SLOW_START)
  ) u_fpga (
      .clk     (clk),
      .locked_i(locked),
      `SEGCOM_BOARD_PINS
  );
endmodule

`default_nettype wire
