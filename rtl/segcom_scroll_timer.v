// Counts frames between scroll steps, and spaces the rotations that they ask for
// (docs/timing.md, Scrolling).
`default_nettype none

module segcom_scroll_timer (
    input wire clk,
    input wire rst_i,

    input  wire       start_i,
    input  wire       stop_i,
    input  wire [7:0] interval_i,     // frames, less 1
    input  wire       frame_count_i,
    output wire       step_o,         // at the coming edge

    input  wire asked_i,  // the last edge asked for a rotation
    output wire rotate_o
);
  reg active_q;
  reg [7:0] frames_q;
  reg [12:0] since_q = 13'd4096;  // not reset, as the RAM goes on moving through a reset

  assign step_o   = frame_count_i && active_q && frames_q >= interval_i;
  assign rotate_o = asked_i && since_q[12];

  always @(posedge clk) begin
    if (rst_i || stop_i) active_q <= 1'b0;
    else if (start_i) active_q <= 1'b1;

    if (start_i || step_o) frames_q <= 8'd0;
    else if (frame_count_i) frames_q <= frames_q + 8'd1;

    if (rotate_o) since_q <= 13'd1;
    else if (!since_q[12]) since_q <= since_q + 13'd1;
  end
endmodule

`default_nettype wire
