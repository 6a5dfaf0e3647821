// Puts segcom_fpga behind the ports of tb/rtl/binding.sv, so that tb/rtl/rtl.c drives it as it does
// a chip. The build defines CHIP as the chip's name in quotes. board.c is the other half.
`default_nettype none

module binding (
    input  bit [63:0] inputs_i  /* verilator clocker */,  // for the entry point that rtl.c calls
    output bit [63:0] outputs_o
);
  /* verilator tracing_off */

  typedef struct packed {
    bit [12:0] spare;
    bit        tick;
    bit [14:0] spare_settings;
    bit        flip_y, flip_x, interleaved;  // where a chip has clk_khz
    bit        unlocked, gpio;
    bit        ls, cls;
    bit [2:0]  bs;
    bit        cs2, cl, res, e, rw, dc, cs;
    bit [17:0] d;
  } inputs_t;

  // board_pins in board.h, whose last field comes first.
  typedef struct packed {
    bit [7:0]  frame, phase;
    bit [1:0]  spare_video;
    bit        vsync, hsync;
    bit [3:0]  blue, green, red;
    bit        spare, gpio;
    bit [11:0] spare_pins;
    bit [17:0] d;
  } outputs_t;

  // The spare fields.
  /* verilator lint_off UNDRIVEN */
  outputs_t out;
  /* verilator lint_on UNDRIVEN */
  /* verilator lint_off UNUSEDSIGNAL */
  inputs_t in;
  /* verilator lint_on UNUSEDSIGNAL */
  assign in = inputs_i;
  assign outputs_o = out;

  bit  ticked_q;
  wire clk = in.tick ^ ticked_q;
  always @(posedge clk) ticked_q <= in.tick;

  // The host drives through resistors, so a pin shows its level unless the board drives it.
  wire [17:0] d;
  wire        gpio;
  assign (weak0, weak1) d = in.d;
  assign (weak0, weak1) gpio = in.gpio;
  assign out.d = d;
  assign out.gpio = gpio;

  segcom_fpga #(
      .CHIP(56'(`CHIP))
  ) board (
      .clk,
      .locked_i(!in.unlocked),
      .res_ni(in.res),
      .cs_ni(in.cs),
      .cs2_i(in.cs2),
      .dc_i(in.dc),
      .rw_i(in.rw),
      .e_i(in.e),
      .cl_i(in.cl),
      .d_io(d),
      .gpio_io(gpio),
      .bs_i(in.bs),
      .cls_i(in.cls),
      .ls_i(in.ls),
      .interleaved_i(in.interleaved),
      .flip_x_i(in.flip_x),
      .flip_y_i(in.flip_y),
      .phase_o(out.phase[1:0]),
      .frame_o(out.frame[0]),
      .red_o(out.red),
      .green_o(out.green),
      .blue_o(out.blue),
      .hsync_no(out.hsync),
      .vsync_no(out.vsync)
  );
endmodule

`default_nettype wire
