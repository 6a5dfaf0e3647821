// The bus pins: a register on each input, and tristate drivers. This is the portable form. Each
// board has its own, which keeps the registers in the I/O cells so that all sample at one instant.
`default_nettype none

module segcom_pads #(
    parameter INPUTS = 1,
    parameter INOUTS = 1
) (
    input wire clk,

    input  wire [INPUTS-1:0] pins_i,
    output reg  [INPUTS-1:0] inputs_o,

    inout  wire [INOUTS-1:0] pins_io,
    input  wire [INOUTS-1:0] level_i,
    input  wire [INOUTS-1:0] enable_i,
    output reg  [INOUTS-1:0] inouts_o
);
  always @(posedge clk) {inputs_o, inouts_o} <= {pins_i, pins_io};

  genvar pin;
  generate
    for (pin = 0; pin < INOUTS; pin = pin + 1) begin : g_inout
      assign pins_io[pin] = enable_i[pin] ? level_i[pin] : 1'bz;
    end
  endgenerate
endmodule

`default_nettype wire
