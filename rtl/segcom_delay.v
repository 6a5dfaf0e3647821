// A delay line of DEPTH clocks, at least 2.
`default_nettype none

module segcom_delay #(
    parameter WIDTH = 1,
    parameter DEPTH = 2
) (
    input  wire             clk,
    input  wire             clear_i,
    input  wire [WIDTH-1:0] data_i,
    output wire [WIDTH-1:0] data_o
);
  reg [WIDTH*DEPTH-1:0] line_q;

  always @(posedge clk) begin
    if (clear_i) line_q <= 0;
    else line_q <= {line_q[WIDTH*(DEPTH-1)-1:0], data_i};
  end

  assign data_o = line_q[WIDTH*DEPTH-1-:WIDTH];
endmodule

`default_nettype wire
