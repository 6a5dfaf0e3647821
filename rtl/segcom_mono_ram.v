// The mono GDDRAM, shared by the scan, the host and the horizontal scroll.
//
// A rotation must look instantaneous, but moving every byte takes over a thousand clocks. So each
// page has two copies. A mover uses idle clocks to copy one page after another, rotated, and then
// makes the new copy the live one. Until a page has moved, accesses to it are sent to the column
// that will end up there, and host writes go to both copies.
//
//   edge   +1       +2        +3       +4           +5
//          choose   compare   address  read/write   write the spare copy
//
// Nothing here is reset: RES# leaves the RAM alone, even in mid-rotation.
`default_nettype none

module segcom_mono_ram #(
    parameter [7:0] COLUMNS = 128,
    parameter [3:0] PAGES   = 8,
    parameter       ROTATES = 1,
    parameter [7:0] SPAN    = 0     // if not 0, rotations move several of the first SPAN columns
) (
    input wire clk,

    // The scan: never on two clocks running. Its byte comes four edges later.
    input  wire       scan_i,
    input  wire [3:0] scan_page_i,
    input  wire [7:0] scan_column_i,
    output reg  [7:0] byte_o,

    // The host: taken at the coming edge, at least four apart. host_o is ready six edges later.
    input  wire       write_i,
    input  wire       read_i,
    input  wire       exists_i,
    input  wire [3:0] page_i,
    input  wire [7:0] column_i,
    input  wire [7:0] data_i,
    output reg  [7:0] host_o,

    // A rotation, for accesses taken from the coming edge on. It is done within 4096 clocks.
    input wire       rotate_i,
    input wire       left_i,          // only ever by one column
    input wire [3:0] columns_i,
    input wire [7:0] first_column_i,
    input wire [7:0] last_column_i,
    input wire [2:0] first_page_i,
    input wire [2:0] last_page_i
);
  localparam COLUMN_BITS = $clog2(COLUMNS);
  localparam PAGE_BITS = ROTATES || PAGES > 8 ? 4 : 3;  // with ROTATES, the top one is the copy
  localparam CELLS = (ROTATES ? 16 : {28'd0, PAGES}) << COLUMN_BITS;

  // A read whose byte is used never meets a write to its own cell.
  (* no_rw_check *) reg [7:0] cells[0:CELLS-1];

  integer i;
  initial for (i = 0; i < CELLS; i = i + 1) cells[i] = 8'd0;

  // The host's access, which waits a clock if the scan wants the same one.
  reg waiting_q = 1'b0, write_q, read_q, exists_q;
  reg [3:0] page_q;
  reg [7:0] column_q, data_q;

  // The rotation under way. Pages from next_page_q to last_page_q have yet to move.
  reg armed_q = 1'b0, pending_q = 1'b0, moving_q = 1'b0, left_q;
  reg [3:0] columns_q;
  reg [7:0] first_column_q, last_column_q, next_column_q;
  reg [2:0] next_page_q, last_page_q;
  reg [7:0] live_q = 8'd0;  // each page's live copy

  // The access in each stage.
  reg [4:1] writes_q = 4'd0, reads_q = 4'd0, moves_q = 4'd0;
  reg [3:0] page1_q, page2_q, page3_q, page4_q;
  reg [7:0] column1_q, column2_q, moved2_q, data3_q;
  reg [COLUMN_BITS-1:0] column3_q, source3_q, column4_q;
  reg rotated2_q, wraps2_q, ends2_q;

  wire host_goes = waiting_q && !scan_i;
  // The mover writes a stage later than the host, so it must not go just ahead of it.
  wire mover_goes = ROTATES && moving_q && !scan_i && !waiting_q && !write_i;
  wire page_moved = moves_q[2] && ends2_q;

  always @(posedge clk) begin
    waiting_q <= write_i || read_i || waiting_q && scan_i;
    if (write_i || read_i) begin
      {write_q, read_q, exists_q} <= {write_i, read_i, exists_i};
      {page_q, column_q, data_q}  <= {page_i, column_i, data_i};
    end

    armed_q <= ROTATES && rotate_i && first_page_i <= last_page_i;
    if (rotate_i) begin
      {left_q, columns_q} <= {left_i, columns_i};
      {first_column_q, last_column_q} <= {first_column_i, last_column_i};
      {next_page_q, last_page_q} <= {first_page_i, last_page_i};
    end

    if (armed_q || page_moved) begin
      pending_q     <= armed_q || next_page_q != last_page_q;
      moving_q      <= armed_q || next_page_q != last_page_q;
      next_column_q <= 8'd0;
    end else if (mover_goes) begin
      moving_q      <= next_column_q != COLUMNS - 8'd1;
      next_column_q <= next_column_q + 8'd1;
    end
    if (page_moved) begin
      live_q      <= live_q ^ 8'd1 << next_page_q;
      next_page_q <= next_page_q + 3'd1;
    end
  end

  wire [7:0] wrapped = SPAN != 0 ? moved2_q + SPAN : left_q ? first_column_q : last_column_q;
  wire [7:0] source = !rotated2_q ? column2_q : wraps2_q ? wrapped : moved2_q;
  wire unused_top_bits = source[7] ^ page4_q[3];  // on the chips with less RAM

  always @(posedge clk) begin
    writes_q <= {writes_q[3:1], host_goes && write_q && exists_q};
    reads_q  <= {reads_q[3:1], host_goes && read_q};
    moves_q  <= {moves_q[3:1], mover_goes};

    if (scan_i) {page1_q, column1_q} <= {scan_page_i, scan_column_i};
    else if (waiting_q || !ROTATES) {page1_q, column1_q} <= {page_q, column_q};
    else {page1_q, column1_q} <= {1'b0, next_page_q, next_column_q};

    page2_q <= {ROTATES ? live_q[page1_q[2:0]] : page1_q[3], page1_q[2:0]};
    column2_q <= column1_q;
    rotated2_q <= pending_q && page1_q[2:0] >= next_page_q && page1_q[2:0] <= last_page_q &&
        column1_q >= first_column_q && column1_q <= last_column_q;
    if (pending_q) begin
      moved2_q <= left_q ? column1_q + 8'd1 : column1_q - {4'd0, columns_q};
      wraps2_q <= SPAN != 0 ? column1_q < {4'd0, columns_q} :
          column1_q == (left_q ? last_column_q : first_column_q);
      ends2_q <= column1_q == COLUMNS - 8'd1;
    end

    page3_q   <= page2_q;
    column3_q <= column2_q[COLUMN_BITS-1:0];
    source3_q <= source[COLUMN_BITS-1:0];
    if (writes_q[2]) data3_q <= data_q;

    page4_q   <= {!page3_q[3], page3_q[2:0]};
    column4_q <= column3_q;

    if (reads_q[4]) host_o <= exists_q ? byte_o : 8'd0;
  end

  wire spare = ROTATES && (writes_q[4] || moves_q[4]);
  wire [PAGE_BITS+COLUMN_BITS-1:0] live_cell = {page3_q[PAGE_BITS-1:0], source3_q};
  wire [PAGE_BITS+COLUMN_BITS-1:0] spare_cell = {page4_q[PAGE_BITS-1:0], column4_q};

  always @(posedge clk) begin
    if (writes_q[3] || spare) cells[spare?spare_cell : live_cell] <= moves_q[4] ? byte_o : data3_q;
    byte_o <= cells[live_cell];
  end
endmodule

`default_nettype wire
