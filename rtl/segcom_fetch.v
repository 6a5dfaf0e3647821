// Paces the fetch of the next row, and makes the scan stream (docs/timing.md, Rows).
`default_nettype none

module segcom_fetch #(
    parameter [9:0] SEGS    = 128,
    parameter       COLOURS = 1
) (
    input wire clk,
    input wire stop_i,
    input wire plan_i,  // the coming edge is S

    output reg        read_o,     // just after edge S + 8 + 2j
    output wire [7:0] seg_o,      // j, with read_o
    output wire       closes_o,   // the coming edge is S + 284
    output reg        fetched_o,  // from edge S + 286

    input wire [          7:0] com_i,
    input wire [7*COLOURS-1:0] width_i,  // for a read, 11 edges after it

    output reg                 scan_valid_o,
    output reg [          7:0] scan_com_o,
    output reg [          7:0] scan_seg_o,
    output reg [7*COLOURS-1:0] scan_width_o
);
  reg [9:0] clock_q;  // edges since S + 8
  reg reading_q, streaming_q, closes_q;

  assign seg_o    = clock_q[8:1];
  assign closes_o = closes_q && !stop_i;

  always @(posedge clk) begin
    if (plan_i) begin
      clock_q   <= -10'd8;
      fetched_o <= 1'b0;
    end else if (!fetched_o) begin
      clock_q   <= clock_q + 10'd1;
      fetched_o <= clock_q == 10'd277;
    end

    if (stop_i || fetched_o) begin
      {reading_q, streaming_q, closes_q, read_o} <= 4'b0000;
    end else begin
      if (clock_q == -10'd2) reading_q <= 1'b1;
      if (clock_q == 10'd2 * SEGS - 10'd2) reading_q <= 1'b0;
      if (clock_q == 10'd10) streaming_q <= 1'b1;
      if (clock_q == 10'd2 * SEGS + 10'd10) streaming_q <= 1'b0;
      read_o   <= reading_q && clock_q[0];
      closes_q <= clock_q == 10'd274;
    end

    // A stopped scan rests as a finished fetch does.
    if (stop_i) fetched_o <= 1'b1;

    if (!stop_i && streaming_q && clock_q[0]) begin
      scan_valid_o <= 1'b1;
      scan_com_o   <= com_i;
      scan_seg_o   <= seg_o - 8'd5;
      scan_width_o <= width_i;
    end else begin
      {scan_valid_o, scan_com_o, scan_seg_o, scan_width_o} <= 0;
    end
  end
endmodule

`default_nettype wire
