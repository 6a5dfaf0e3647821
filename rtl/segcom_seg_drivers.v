// The SEG drivers of one colour, fed by the scan stream. Synthesis drops them when nothing reads
// the wide outputs. Widths are kept as bit planes, so one wide operation serves every SEG.
`default_nettype none

module segcom_seg_drivers #(
    parameter SEGS          = 128,
    parameter HAS_WIDTHS    = 0,    // otherwise a lit SEG is driven through all of phase 3
    parameter HAS_PRECHARGE = 1
) (
    input wire clk,
    input wire stop_i,

    input wire       valid_i,
    input wire [7:0] seg_i,
    input wire [6:0] width_i,

    input wire tick_i,
    input wire row_begins_i,
    input wire precharge_begins_i,
    input wire drive_begins_i,
    input wire drive_ends_i,

    output reg [SEGS-1:0] precharge_o,
    output reg [SEGS-1:0] drive_o
);
  localparam SEG_BITS = $clog2(SEGS);

  wire [SEG_BITS-1:0] seg = seg_i[SEG_BITS-1:0];
  wire unused_seg = seg_i[7];  // on chips of 128 SEGs or fewer

  reg [SEGS-1:0] next_lit_q, lit_q;
  reg [SEGS-1:0] next0_q, next1_q, next2_q, next3_q, next4_q, next5_q, next6_q;
  reg [SEGS-1:0] bit0_q, bit1_q, bit2_q, bit3_q, bit4_q, bit5_q, bit6_q;
  reg [6:0] elapsed_q;  // display clocks of phase 3, counting the coming one

  function [SEGS-1:0] differs(input [SEGS-1:0] plane, input value);
    differs = value ? ~plane : plane;
  endfunction

  always @(posedge clk) begin
    if (stop_i) begin
      precharge_o <= 0;
      drive_o     <= 0;
    end else if (tick_i) begin
      elapsed_q <= drive_begins_i ? 7'd1 : elapsed_q + 7'd1;

      if (precharge_begins_i) begin
        precharge_o <= lit_q;
      end else if (drive_begins_i) begin
        precharge_o <= 0;
        drive_o     <= HAS_PRECHARGE ? lit_q : next_lit_q;
      end else if (drive_ends_i) begin
        drive_o <= 0;
      end else if (HAS_WIDTHS && drive_o != 0) begin
        drive_o <= drive_o & (differs(bit0_q, elapsed_q[0]) | differs(bit1_q, elapsed_q[1]) |
                              differs(bit2_q, elapsed_q[2]) | differs(bit3_q, elapsed_q[3]) |
                              differs(bit4_q, elapsed_q[4]) | differs(bit5_q, elapsed_q[5]) |
                              differs(bit6_q, elapsed_q[6]));
      end
    end

    if (row_begins_i) begin
      lit_q  <= next_lit_q;
      bit0_q <= next0_q;
      bit1_q <= next1_q;
      bit2_q <= next2_q;
      bit3_q <= next3_q;
      bit4_q <= next4_q;
      bit5_q <= next5_q;
      bit6_q <= next6_q;
    end

    if (valid_i) begin
      next_lit_q[seg] <= width_i != 7'd0;
      // One by one: yosys 0.23 drops a variable index inside a concatenation on the left.
      next0_q[seg] <= width_i[0];
      next1_q[seg] <= width_i[1];
      next2_q[seg] <= width_i[2];
      next3_q[seg] <= width_i[3];
      next4_q[seg] <= width_i[4];
      next5_q[seg] <= width_i[5];
      next6_q[seg] <= width_i[6];
    end
  end
endmodule

`default_nettype wire
