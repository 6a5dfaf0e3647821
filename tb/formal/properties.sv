// What one chip's pins may show, whatever its inputs do. Nothing is assumed but constant straps and
// a clk in range. Bit positions are those of model/pins.h.
`default_nettype none

module properties (
    input wire        clk,
    input wire [24:0] moving_i  // every pin but the straps
);
  // The solver picks these.
  /* verilator lint_off UNDRIVEN */
  (* anyconst *) wire [4:0] straps;
  (* anyconst *) wire [16:0] clk_khz;
  (* anyconst *) wire slow_start;
  /* verilator lint_on UNDRIVEN */

`ifdef CHIP_ssd1339
  always @* assume (clk_khz >= 17'd16000);
`else
  always @* assume (clk_khz >= 17'd4000);
`endif

  // Nothing is claimed of the settings or the stream.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [1471:0] outputs;
  /* verilator lint_on UNUSEDSIGNAL */

  adapter chip (
      .clk         (clk),
      .clk_khz_i   (clk_khz),
      .slow_start_i(slow_start),
      .pins_i      ({straps, moving_i}),
      .outputs_o   (outputs)
  );

  // The outputs mean nothing before edge 0.
  reg started_q = 1'b0;
  always @(posedge clk) started_q <= 1'b1;

  scan_properties scan (
      .clk        (clk),
      .started_i  (started_q),
      .precharge_i(outputs[0+:480]),
      .drive_i    (outputs[480+:480]),
      .com_i      (outputs[960+:160]),
      .com_oe_i   (outputs[1192]),
      .osc_i      (outputs[1216]),
      .dclk_i     (outputs[1224]),
      .phase_i    (outputs[1248+:2])
  );

  // yosys joins these to the RTL's registers of the same names; on the SSD1339 they read 0.
  /* verilator lint_off UNDRIVEN */
  (* hierconn *) wire [2:0] \chip.rtl.u_core.u_host.u_i2c.state_q ;
  (* hierconn *) wire [3:0] \chip.rtl.u_core.u_host.u_i2c.rises_q ;
  (* hierconn *) wire [7:0] \chip.rtl.u_core.u_host.u_i2c.data_o ;
  (* hierconn *) wire \chip.rtl.u_core.u_host.u_i2c.nack_q ;
  /* verilator lint_on UNDRIVEN */

  bus_properties bus (
      .clk        (clk),
      .started_i  (started_q),
      .bs_i       (straps[2:0]),
      .pins_i     (moving_i),
      .d_i        (outputs[1120+:18]),
      .d_oe_i     (outputs[1152+:18]),
      .rtl_state_i(\chip.rtl.u_core.u_host.u_i2c.state_q ),
      .rtl_rises_i(\chip.rtl.u_core.u_host.u_i2c.rises_q ),
      .rtl_bits_i (\chip.rtl.u_core.u_host.u_i2c.data_o ),
      .rtl_nack_i (\chip.rtl.u_core.u_host.u_i2c.nack_q )
  );
endmodule

`default_nettype wire
