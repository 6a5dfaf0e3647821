// One chip on FPGA pins, with its glass on a VGA monitor (docs/fpga.md). A board adds a 75 MHz
// clock, pin constraints and, if it likes, its own segcom_pads.
`default_nettype none

module segcom_fpga #(
    parameter [55:0] CHIP       = "spd0301",
    parameter        DATA_PINS  = 18,         // 8 are enough for a mono chip
    parameter [ 0:0] SLOW_START = 0           // 100 ms from AFh to light
) (
    input wire clk,      // 75 MHz
    input wire locked_i, // clk is steady; asynchronous

    // The chip's pins. Those that it lacks are ignored, and never driven.
    input wire                 res_ni,
    input wire                 cs_ni,
    input wire                 cs2_i,
    input wire                 dc_i,
    input wire                 rw_i,
    input wire                 e_i,
    input wire                 cl_i,
    inout wire [DATA_PINS-1:0] d_io,
    inout wire                 gpio_io,

    // Its straps. Moving one resets it.
    input wire [2:0] bs_i,
    input wire       cls_i,
    input wire       ls_i,

    // The glass's straps.
    input wire interleaved_i,
    input wire flip_x_i,
    input wire flip_y_i,

    // For a scope.
    output wire [1:0] phase_o,
    output wire       frame_o,

    output wire [3:0] red_o,
    output wire [3:0] green_o,
    output wire [3:0] blue_o,
    output wire       hsync_no,
    output wire       vsync_no
);
  `include "segcom_fpga_chips.vh"

  localparam [16:0] CLK_KHZ = 75000;

  (* async_reg = "true" *) reg [8:0] meta_q = 0, now_q = 0;
  reg [4:0] straps_q = 0;
  reg [8:0] steady_q = 0;  // clocks with the PLL locked and the straps still, up to 256

  wire locked, interleaved, flip_x, flip_y;
  wire [4:0] straps;
  wire powered = steady_q[8];

  assign {locked, interleaved, flip_x, flip_y, straps} = now_q;

  always @(posedge clk) begin
    meta_q   <= {locked_i, interleaved_i, flip_x_i, flip_y_i, ls_i, cls_i, bs_i};
    now_q    <= meta_q;
    straps_q <= straps;

    if (!locked || straps != straps_q) steady_q <= 0;
    else if (!powered) steady_q <= steady_q + 9'd1;
  end

  wire res_n, cs_n, cs2, dc, rw, e, cl, gpio, gpio_oe, unused_gpio;
  wire [DATA_PINS-1:0] d_sampled;
  wire [CHIP_DATA_PINS-1:0] d, d_oe;

  localparam SPARE = DATA_PINS - CHIP_DATA_PINS;
  wire unused_spare = ^d_sampled;  // a mono chip among 18 pins

  segcom_pads #(
      .INPUTS(7),
      .INOUTS(DATA_PINS + 1)
  ) u_pads (
      .clk     (clk),
      .pins_i  ({res_ni, cs_ni, cs2_i, dc_i, rw_i, e_i, cl_i}),
      .inputs_o({res_n, cs_n, cs2, dc, rw, e, cl}),
      .pins_io ({gpio_io, d_io}),
      .level_i ({gpio, {SPARE{1'b0}}, d}),
      .enable_i({gpio_oe, {SPARE{1'b0}}, d_oe} & {DATA_PINS + 1{powered}}),
      .inouts_o({unused_gpio, d_sampled})
  );

  wire dclk, row, scan_valid;
  wire [7:0] scan_com, scan_seg;
  wire [7*COLOURS-1:0] scan_width;
  wire [8*COLOURS-1:0] current;
  wire [4:0] gain;

  segcom_fpga_chip #(
      .CHIP(CHIP)
  ) u_chip (
      .clk         (clk),
      .clk_khz_i   (CLK_KHZ),
      .slow_start_i(SLOW_START),
      .res_ni      (res_n && powered),
      .cs_ni       (cs_n),
      .cs2_i       (cs2),
      .dc_i        (dc),
      .rw_i        (rw),
      .e_i         (e),
      .cl_i        (cl),
      .d_i         (d_sampled[CHIP_DATA_PINS-1:0]),
      .d_o         (d),
      .d_oe_o      (d_oe),
      .gpio_o      (gpio),
      .gpio_oe_o   (gpio_oe),
      .bs_i        (straps_q[2:0]),
      .cls_i       (straps_q[3]),
      .ls_i        (straps_q[4]),
      .dclk_o      (dclk),
      .row_o       (row),
      .frame_o     (frame_o),
      .phase_o     (phase_o),
      .scan_valid_o(scan_valid),
      .scan_com_o  (scan_com),
      .scan_seg_o  (scan_seg),
      .scan_width_o(scan_width),
      .current_o   (current),
      .gain_o      (gain)
  );

  segcom_video #(
      .CHIP(CHIP)
  ) u_video (
      .clk          (clk),
      .dclk_i       (dclk),
      .row_i        (row),
      .frame_i      (frame_o),
      .phase_i      (phase_o),
      .scan_valid_i (scan_valid),
      .scan_com_i   (scan_com),
      .scan_seg_i   (scan_seg),
      .scan_width_i (scan_width),
      .current_i    (current),
      .gain_i       (gain),
      .interleaved_i(interleaved),
      .flip_x_i     (flip_x),
      .flip_y_i     (flip_y),
      .red_o        (red_o),
      .green_o      (green_o),
      .blue_o       (blue_o),
      .hsync_no     (hsync_no),
      .vsync_no     (vsync_no)
  );
endmodule

`default_nettype wire
