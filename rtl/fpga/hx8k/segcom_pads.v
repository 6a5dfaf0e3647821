// rtl/fpga/segcom_pads.v in the iCE40's I/O cells.
`default_nettype none

module segcom_pads #(
    parameter INPUTS = 1,
    parameter INOUTS = 1
) (
    input wire clk,

    input  wire [INPUTS-1:0] pins_i,
    output wire [INPUTS-1:0] inputs_o,

    inout  wire [INOUTS-1:0] pins_io,
    input  wire [INOUTS-1:0] level_i,
    input  wire [INOUTS-1:0] enable_i,
    output wire [INOUTS-1:0] inouts_o
);
  localparam [1:0] REGISTERED_INPUT = 2'b00;
  localparam [3:0] NO_OUTPUT = 4'b0000, TRISTATE_OUTPUT = 4'b1010;

  wire unused_pins = ^pins_i;  // the linter takes a pad for an output

  // SB_IO's unused pins stay open, and its pad is an inout even where it only listens.
  // verilator lint_off PINMISSING
  // verilator lint_off ASSIGNIN
  genvar pin;
  generate
    for (pin = 0; pin < INPUTS; pin = pin + 1) begin : g_input
      SB_IO #(
          .PIN_TYPE({NO_OUTPUT, REGISTERED_INPUT})
      ) u_io (
          .PACKAGE_PIN(pins_i[pin]),
          .INPUT_CLK  (clk),
          .D_IN_0     (inputs_o[pin])
      );
    end

    for (pin = 0; pin < INOUTS; pin = pin + 1) begin : g_inout
      SB_IO #(
          .PIN_TYPE({TRISTATE_OUTPUT, REGISTERED_INPUT})
      ) u_io (
          .PACKAGE_PIN  (pins_io[pin]),
          .INPUT_CLK    (clk),
          .D_IN_0       (inouts_o[pin]),
          .D_OUT_0      (level_i[pin]),
          .OUTPUT_ENABLE(enable_i[pin])
      );
    end
  endgenerate
  // verilator lint_on ASSIGNIN
  // verilator lint_on PINMISSING
endmodule

`default_nettype wire
