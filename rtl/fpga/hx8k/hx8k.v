// Lattice's iCE40-HX8K breakout board, for the mono chips. segcom_fpga describes the pins.
`include "segcom_fpga_ports.vh"
`default_nettype none

module hx8k #(
    parameter [55:0] CHIP       = "spd0301",
    parameter [ 0:0] SLOW_START = 0
) (
    input wire clk_12mhz_i,

    input wire        res_ni,
    input wire        cs_ni,
    input wire        cs2_i,
    input wire        dc_i,
    input wire        rw_i,
    input wire        e_i,
    input wire        cl_i,
    inout wire [ 7:0] d_io,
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

  // 12 MHz x 50 / 8, from `icepll -i 12 -o 75`.
  // verilator lint_off PINMISSING
  // The primitive's test and trimming pins stay open.
  SB_PLL40_CORE #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR         (4'd0),
      .DIVF         (7'd49),
      .DIVQ         (3'd3),
      .FILTER_RANGE (3'd1)
  ) u_pll (
      .REFERENCECLK(clk_12mhz_i),
      .RESETB      (1'b1),
      .BYPASS      (1'b0),
      .PLLOUTGLOBAL(clk),
      .LOCK        (locked)
  );
  // verilator lint_on PINMISSING

  segcom_fpga #(
      .CHIP      (CHIP),
      .DATA_PINS (8),
      .SLOW_START(SLOW_START)
  ) u_fpga (
      .clk     (clk),
      .locked_i(locked),
      `SEGCOM_BOARD_PINS
  );
endmodule

`default_nettype wire
