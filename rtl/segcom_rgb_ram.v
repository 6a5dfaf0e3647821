// The SSD1339's GDDRAM: one port, shared by the scan and by the host or the drawing engine.
//
// Scrolling moves no pixel. Each row has an offset, the columns it has turned so far, which every
// access takes off its column. A step adds to one row's offset after another, and until it has
// reached a row, accesses add the step themselves, so it looks instantaneous.
//
//   edge   +1      +2      +3     +4      +5       +6          +7
//          choose  offset  step   column  address  read/write  register
//
// Nothing here is reset: RES# leaves the RAM alone, even in mid-step.
`default_nettype none

module segcom_rgb_ram (
    input wire clk,

    // The scan: never on two clocks running. Its pixel comes seven edges later.
    input  wire        scan_i,
    input  wire [ 7:0] scan_row_i,
    input  wire [ 7:0] scan_column_i,
    output reg  [17:0] scan_o,

    // The other user: taken at the coming edge, at least two apart.
    input  wire        write_i,
    input  wire        read_i,
    input  wire [ 7:0] row_i,
    input  wire [ 7:0] column_i,
    input  wire [17:0] pixel_i,
    input  wire        mirror_i,  // A0h bit 1
    input  wire        swap_i,    // A0h bit 2
    output reg         found_o,   // pixel_o is new: seven or eight edges after a read
    output reg  [17:0] pixel_o,

    // A rotation, for accesses taken from the coming edge on.
    input wire       rotate_i,
    input wire [7:0] columns_i,    // below 132
    input wire [7:0] first_row_i,
    input wire [7:0] rows_i
);
  localparam [7:0] SIZE = 8'd132;

  reg [17:0] cells[0:132*132-1];
  reg [7:0] offsets[0:131];

  // A block a row, as yosys takes minutes over one long loop.
  genvar row;
  generate
    for (row = 0; row < 132; row = row + 1) begin : g_power_up
      integer column;
      initial begin
        offsets[row] = 8'd0;
        for (column = 0; column < 132; column = column + 1) cells[132*row+column] = 18'd0;
      end
    end
  endgenerate

  function [7:0] wrap(input [8:0] sum);
    wrap = sum >= {1'b0, SIZE} ? sum[7:0] - SIZE : sum[7:0];
  endfunction

  function [17:0] ordered(input [17:0] pixel);
    ordered = swap_i ? {pixel[5:0], pixel[11:6], pixel[17:12]} : pixel;
  endfunction

  // The step under way. Rows from next_row_q up to end_row_q have yet to get it.
  reg armed_q = 1'b0, pending_q = 1'b0, summed_q = 1'b0;
  reg [7:0] columns_q, next_row_q;
  reg [8:0] end_row_q, sum_q;

  always @(posedge clk) begin
    armed_q <= rotate_i;
    if (rotate_i) begin
      {columns_q, next_row_q} <= {columns_i, first_row_i};
      end_row_q <= {1'b0, first_row_i} + {1'b0, rows_i};
    end

    if (summed_q) begin
      offsets[next_row_q] <= wrap(sum_q);
      next_row_q <= next_row_q + 8'd1;
      summed_q <= 1'b0;
    end else if (armed_q || pending_q) begin
      sum_q <= {1'b0, offsets[next_row_q]} + {1'b0, columns_q};
      {pending_q, summed_q} <= {2{next_row_q < SIZE && {1'b0, next_row_q} != end_row_q}};
    end
  end

  // The other user's access, which waits a clock if the scan wants the same one.
  reg waiting_q = 1'b0, write_q, exists_q;
  reg [7:0] row_q, column_q;
  reg [17:0] pixel_q;

  // The access in each stage.
  reg [5:1] writes_q = 5'd0;
  reg [6:1] reads_q = 6'd0, exist_q;
  reg [7:0] row1_q, column1_q, column2_q, column3_q, offset2_q, offset3_q;
  reg [8:0] column4_q;
  reg [14:0] base2_q, base3_q, base4_q, address5_q;
  reg [17:0] pixel1_q, pixel2_q, pixel3_q, pixel4_q, pixel5_q, found6_q;
  reg stepping2_q;

  wire goes = waiting_q && !scan_i;

  always @(posedge clk) begin
    waiting_q <= write_i || read_i || waiting_q && scan_i;
    if (write_i || read_i) begin
      write_q  <= write_i;
      exists_q <= row_i < SIZE && column_i < SIZE;
      row_q    <= row_i;
      column_q <= mirror_i ? SIZE - 8'd1 - column_i : column_i;
      pixel_q  <= ordered(pixel_i);
    end

    writes_q <= {writes_q[4:1], goes && write_q && exists_q};
    reads_q <= {reads_q[5:1], goes && !write_q};
    exist_q <= {exist_q[5:1], exists_q};
    {pixel5_q, pixel4_q, pixel3_q} <= {pixel4_q, pixel3_q, pixel2_q};
    {pixel2_q, pixel1_q} <= {pixel1_q, pixel_q};

    {row1_q, column1_q} <= scan_i ? {scan_row_i, scan_column_i} : {row_q, column_q};

    offset2_q <= offsets[row1_q];
    stepping2_q <= pending_q && row1_q >= next_row_q && {1'b0, row1_q} < end_row_q;
    base2_q <= {row1_q, 7'd0} + {5'd0, row1_q, 2'd0};
    column2_q <= column1_q;

    offset3_q <= stepping2_q ? wrap({1'b0, offset2_q} + {1'b0, columns_q}) : offset2_q;
    {base3_q, column3_q} <= {base2_q, column2_q};

    column4_q <= {1'b0, column3_q} - {1'b0, offset3_q};
    base4_q <= base3_q;

    address5_q <= base4_q + {7'd0, column4_q[8] ? column4_q[7:0] + SIZE : column4_q[7:0]};

    if (writes_q[5]) cells[address5_q] <= pixel5_q;
    else found6_q <= cells[address5_q];

    scan_o  <= found6_q;
    found_o <= reads_q[6];
    if (reads_q[6]) pixel_o <= exist_q[6] ? ordered(found6_q) : 18'd0;
  end
endmodule

`default_nettype wire
