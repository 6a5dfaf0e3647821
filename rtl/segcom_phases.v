// The three phases of the row on display (SPD0301 7.5).
//
//   tick_i   |   |   |   |   |   |  ...  |
//   phase_o   1       2       3           1
`default_nettype none

module segcom_phases #(
    parameter HAS_PRECHARGE = 1
) (
    input wire clk,
    input wire stop_i,
    input wire tick_i,

    input wire       fetched_i,  // the next row may begin two edges on
    input wire       first_i,    // and is a frame's first
    input wire [3:0] phase1_i,   // display clocks; 0 is 16
    input wire [3:0] phase2_i,
    input wire [6:0] phase3_i,

    // What the coming edge does.
    output wire row_begins_o,
    output wire precharge_begins_o,
    output wire drive_begins_o,
    output wire drive_ends_o,

    output reg       row_o,
    output reg       frame_o,
    output reg [1:0] phase_o
);
  reg [6:0] left_q, phase3_q;
  reg [3:0] phase2_q;
  reg last_q, due_q;  // these may lag by a clock, as ticks never come back to back

  wire phase_ends = tick_i && last_q;

  assign row_begins_o       = tick_i && due_q;
  assign precharge_begins_o = phase_ends && phase_o == 2'd1;
  assign drive_begins_o     = HAS_PRECHARGE ? phase_ends && phase_o == 2'd2 : row_begins_o;
  assign drive_ends_o       = phase_ends && phase_o == 2'd3;

  function [6:0] length(input [3:0] code);
    length = {2'b00, code == 4'd0, code};
  endfunction

  always @(posedge clk) begin
    if (stop_i) begin
      {row_o, frame_o, last_q, due_q} <= 4'b0000;
      phase_o <= 2'd0;
      left_q  <= 7'd1;
    end else begin
      last_q <= left_q == 7'd1;
      due_q  <= left_q == 7'd1 && (phase_o == 2'd3 || phase_o == 2'd0) && fetched_i;
      row_o  <= row_begins_o;

      if (row_begins_o) begin
        frame_o  <= first_i;
        phase_o  <= HAS_PRECHARGE ? 2'd1 : 2'd3;
        left_q   <= HAS_PRECHARGE ? length(phase1_i) : phase3_i;
        phase2_q <= phase2_i;
        phase3_q <= phase3_i;
      end else if (precharge_begins_o) begin
        phase_o <= 2'd2;
        left_q  <= length(phase2_q);
      end else if (drive_begins_o) begin
        phase_o <= 2'd3;
        left_q  <= phase3_q;
      end else if (tick_i && !last_q && phase_o != 2'd0) begin
        left_q <= left_q - 7'd1;
      end
    end
  end
endmodule

`default_nettype wire
