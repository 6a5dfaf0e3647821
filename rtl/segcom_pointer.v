// The RAM pointer and its window (SPD0301 9.1.3, SSD1339 10.1.5). On a mono chip a row is a page.
`default_nettype none

module segcom_pointer #(
    parameter ROW_BITS = 8,
    parameter STOPS    = 0   // the column stays at the window's end rather than wrap
) (
    input wire clk,
    input wire rst_i,

    input wire [         7:0] first_column_i,
    input wire [         7:0] last_column_i,
    input wire [ROW_BITS-1:0] first_row_i,
    input wire [ROW_BITS-1:0] last_row_i,
    input wire                vertical_i,      // rows advance first
    input wire                one_row_i,       // page mode

    input wire                advance_i,
    input wire                set_column_i,
    input wire [         7:0] column_i,
    input wire                set_row_i,
    input wire [ROW_BITS-1:0] row_i,

    output reg [         7:0] column_o,
    output reg [ROW_BITS-1:0] row_o
);
  // These may lag by a clock, as transfers never come back to back.
  reg column_ends_q, row_ends_q;

  always @(posedge clk) begin
    column_ends_q <= STOPS ? column_o >= last_column_i : column_o == last_column_i;
    row_ends_q    <= row_o == last_row_i;

    if (rst_i) begin
      column_o <= 8'd0;
      row_o    <= 0;
    end else if (advance_i) begin
      if (!vertical_i || row_ends_q) begin
        if (!column_ends_q) column_o <= column_o + 8'd1;
        else if (!STOPS) column_o <= first_column_i;
      end
      if (vertical_i || column_ends_q && !one_row_i) begin
        row_o <= row_ends_q ? first_row_i : row_o + 1'b1;
      end
    end else begin
      if (set_column_i) column_o <= column_i;
      if (set_row_i) row_o <= row_i;
    end
  end
endmodule

`default_nettype wire
