// The mono chips' addressing commands, and the RAM cell that the next data transfer reaches.
`include "segcom_defs.vh"
`default_nettype none

module segcom_mono_address #(
    parameter CHIP = `SEGCOM_SPD0301
) (
    input wire clk,
    input wire rst_i,

    input wire ls_i,
    input wire remap_i,

    input wire       got_opcode_i,
    input wire       got_parameter_i,
    input wire       got_write_i,
    input wire       got_read_i,
    input wire [7:0] opcode_i,
    input wire       first_i,          // the first parameter
    input wire [7:0] value_i,

    output reg  [7:0] column_o,  // as stored
    output wire [3:0] page_o,
    output reg        exists_o
);
  `include "segcom_mono_chips.vh"

  localparam PAGE_BITS = MODERN ? 3 : 4;
  localparam [1:0] VERTICAL = 2'b01, PAGE = 2'b10, INVALID = 2'b11;

  wire [7:0] end_column = SPD0301 && !ls_i ? 8'd127 : COLUMNS - 8'd1;
  wire [7:0] window_column = {!SSD1306 && value_i[7], value_i[6:0]};

  reg [1:0] mode_q;
  reg [7:0] first_column_q, last_column_q, saved_column_q;
  reg [PAGE_BITS-1:0] first_page_q, last_page_q;
  reg modifying_q;  // read-modify-write

  wire [7:0] column;
  wire [PAGE_BITS-1:0] page;

  wire column_window = MODERN && got_parameter_i && opcode_i == 8'h21;
  wire page_window = MODERN && got_parameter_i && opcode_i == 8'h22;
  wire nibble = got_opcode_i && opcode_i[7:5] == 3'b000;
  wire page_opcode = got_opcode_i && opcode_i[7:4] == 4'hB && !(MODERN && opcode_i[3]);
  wire modify_begins = PLAIN && got_opcode_i && opcode_i == 8'hE0;
  wire modify_ends = modifying_q && got_opcode_i && opcode_i == 8'hEE;
  wire reset = rst_i || SSD1301 && got_opcode_i && opcode_i == 8'hE2;

  // 00h-1Fh, then 21h or EEh.
  wire [7:0] new_column = opcode_i[5] ? (MODERN ? window_column : saved_column_q) :
      opcode_i[4] ? {value_i[3:0], column[3:0]} : {column[7:4], value_i[3:0]};

  always @(posedge clk) begin
    if (reset) begin
      mode_q         <= PAGE;
      first_column_q <= 8'd0;
      last_column_q  <= end_column;
      first_page_q   <= 0;
      last_page_q    <= 7;
      modifying_q    <= 1'b0;
    end else begin
      if (MODERN && got_parameter_i && opcode_i == 8'h20 && value_i[1:0] != INVALID) begin
        mode_q <= value_i[1:0];
      end
      if (column_window && first_i) first_column_q <= window_column;
      if (column_window && !first_i) last_column_q <= window_column;
      if (page_window && first_i) first_page_q <= value_i[PAGE_BITS-1:0];
      if (page_window && !first_i) last_page_q <= value_i[PAGE_BITS-1:0];
      if (modify_begins || modify_ends) modifying_q <= modify_begins;
    end
    if (modify_begins) saved_column_q <= column;

    // These may lag by a clock, as transfers never come back to back.
    column_o <= MODERN && remap_i ? end_column - column : column;
    exists_o <= column <= end_column && page_o < PAGES;
  end

  segcom_pointer #(
      .ROW_BITS(PAGE_BITS),
      .STOPS   (PLAIN)
  ) u_pointer (
      .clk           (clk),
      .rst_i         (reset),
      .first_column_i(first_column_q),
      .last_column_i (last_column_q),
      .first_row_i   (first_page_q),
      .last_row_i    (last_page_q),
      .vertical_i    (mode_q == VERTICAL),
      .one_row_i     (mode_q == PAGE),
      .advance_i     (got_write_i || got_read_i && !modifying_q),
      .set_column_i  (nibble || column_window && first_i || modify_ends),
      .column_i      (new_column),
      .set_row_i     (page_opcode || page_window && first_i),
      .row_i         (value_i[PAGE_BITS-1:0]),
      .column_o      (column),
      .row_o         (page)
  );

  assign page_o = {!MODERN && page[PAGE_BITS-1], page[2:0]};
endmodule

`default_nettype wire
