// rtl/fpga/segcom_pads.v in the ECP5's I/O cells.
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
  wire [INPUTS+INOUTS-1:0] levels = {pins_i, pins_io};
  wire [INPUTS+INOUTS-1:0] samples;

  assign {inputs_o, inouts_o} = samples;

  genvar pin;
  generate
    for (pin = 0; pin < INOUTS; pin = pin + 1) begin : g_inout
      assign pins_io[pin] = enable_i[pin] ? level_i[pin] : 1'bz;
    end

    for (pin = 0; pin < INPUTS + INOUTS; pin = pin + 1) begin : g_register
      IFS1P3DX u_register (
          .SCLK(clk),
          .SP  (1'b1),
          .CD  (1'b0),
          .D   (levels[pin]),
          .Q   (samples[pin])
      );
    end
  endgenerate
endmodule

`default_nettype wire
