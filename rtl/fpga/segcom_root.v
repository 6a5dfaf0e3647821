// A table of square roots: TOP x sqrt((value_i + OFFSET) / FULL), rounded, and at most TOP.
`default_nettype none

module segcom_root #(
    parameter BITS   = 8,
    parameter OFFSET = 0,
    parameter FULL   = 256,
    parameter TOP    = 256   // up to 256
) (
    input  wire            clk,
    input  wire [BITS-1:0] value_i,
    output reg  [     8:0] root_o
);
  // The largest root for which (root - 1/2)^2 <= TOP^2 x value / FULL, a bit at a time.
  function [8:0] root(input integer value);
    integer found, step, tried;
    begin
      found = 0;
      for (step = 256; step > 0; step = step / 2) begin
        tried = found + step;
        if (tried <= TOP && (2 * tried - 1) * (2 * tried - 1) * FULL <= 4 * TOP * TOP * value) begin
          found = tried;
        end
      end
      root = found[8:0];
    end
  endfunction

  reg [8:0] roots[0:(1<<BITS)-1];

  integer i;
  initial for (i = 0; i < 1 << BITS; i = i + 1) roots[i] = root(i + OFFSET);

  always @(posedge clk) root_o <= roots[value_i];
endmodule

`default_nettype wire
