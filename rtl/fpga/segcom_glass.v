// What an eye keeps of the scan: a level at each crossing of a SEG and a COM. A COM that a whole
// frame passes over goes dark, and all do when the scan stops.
`default_nettype none

module segcom_glass #(
    parameter SEGS  = 128,
    parameter LINES = 64,
    parameter BITS  = 6
) (
    input wire clk,

    input wire scanning_i,
    input wire row_i,       // the row that was last written goes on display
    input wire frame_i,

    input wire            write_i,
    input wire [     7:0] write_com_i,
    input wire [     7:0] write_seg_i,
    input wire [BITS-1:0] levels_i,

    input  wire [     7:0] read_com_i,
    input  wire [     7:0] read_seg_i,
    output reg  [BITS-1:0] levels_o     // three edges later
);
  localparam CELL_BITS = $clog2(SEGS * LINES), COM_BITS = $clog2(LINES);

  function [CELL_BITS-1:0] cell_at(input [7:0] com, input [7:0] seg);
    cell_at = com * SEGS[CELL_BITS-1:0] + {{CELL_BITS - 8{1'b0}}, seg};
  endfunction

  // A read that meets a write can only spoil one dot of one video frame.
  (* no_rw_check *) reg [BITS-1:0] cells[0:SEGS*LINES-1];

  reg write_q = 1'b0;
  reg [CELL_BITS-1:0] write_cell_q, read_cell_q;
  reg [BITS-1:0] levels_q, found_q;
  reg [COM_BITS-1:0] written_com_q, read_com_q;
  reg [LINES-1:0] this_frame_q = 0, last_frame_q = 0;  // the COMs that each has selected
  reg scanned_q;

  wire frame_begins = row_i && frame_i;
  wire [LINES-1:0] selected = {{LINES - 1{1'b0}}, row_i} << written_com_q;
  wire [LINES-1:0] scanned = this_frame_q | last_frame_q;

  always @(posedge clk) begin
    {write_q, levels_q} <= {write_i, levels_i};
    write_cell_q <= cell_at(write_com_i, write_seg_i);
    if (write_q) cells[write_cell_q] <= levels_q;
    if (write_i) written_com_q <= write_com_i[COM_BITS-1:0];

    if (!scanning_i) {last_frame_q, this_frame_q} <= 0;
    else if (frame_begins) {last_frame_q, this_frame_q} <= {this_frame_q, selected};
    else this_frame_q <= this_frame_q | selected;

    read_cell_q <= cell_at(read_com_i, read_seg_i);
    read_com_q  <= read_com_i[COM_BITS-1:0];

    found_q     <= cells[read_cell_q];
    scanned_q   <= scanned[read_com_q];

    levels_o    <= scanned_q ? found_q : 0;
  end
endmodule

`default_nettype wire
