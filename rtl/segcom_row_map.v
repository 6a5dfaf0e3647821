// Counts the rows of a frame, and finds each one's RAM row and COM (SPD0301 Tables 9-1 to 9-3).
// The settings are copied at plan_i; the results settle two and four edges later.
`default_nettype none

module segcom_row_map #(
    parameter COMS          = 64,
    parameter BITS          = 6,   // of a row number below COMS
    parameter HAS_ICON      = 0,   // one more slot ends each frame
    parameter MIRRORS_ALL   = 0,   // SSD1300: the reversed scan ignores the ratio
    parameter EVEN_ODD_PADS = 0    // the first bank holds the even COMs
) (
    input wire clk,
    input wire plan_i,
    input wire running_i,

    input wire [BITS-1:0] last_row_i,     // the ratio less 1
    input wire [BITS-1:0] start_line_i,
    input wire [BITS-1:0] offset_i,
    input wire            reversed_i,
    input wire            alternative_i,
    input wire            swap_banks_i,
    input wire            zoom_i,

    output wire            first_o,
    output reg             last_o,
    output wire            icon_o,
    output reg  [BITS-1:0] ram_row_o,
    output reg  [     7:0] com_o
);
  localparam SUM = BITS + 2;  // holds -COMS to 2 x COMS, signed
  localparam [SUM-1:0] H = COMS[SUM-1:0];
  localparam [BITS-1:0] HALF = COMS[BITS:1];

  function [BITS-1:0] modulo(input [SUM-1:0] sum);
    if (sum[SUM-1]) modulo = sum[BITS-1:0] + H[BITS-1:0];
    else if (sum >= H) modulo = sum[BITS-1:0] - H[BITS-1:0];
    else modulo = sum[BITS-1:0];
  endfunction

  reg [BITS:0] row_q;
  reg [BITS-1:0] last_row_q, start_line_q, offset_q;
  reg reversed_q, alternative_q, swap_banks_q, zoom_q;

  always @(posedge clk) begin
    if (plan_i) begin
      row_q <= last_o || !running_i ? 0 : row_q + 1'b1;
      {last_row_q, start_line_q, offset_q} <= {last_row_i, start_line_i, offset_i};
      {reversed_q, alternative_q, swap_banks_q} <= {reversed_i, alternative_i, swap_banks_i};
      zoom_q <= zoom_i && alternative_i;
    end
  end

  assign first_o = row_q == 0;
  assign icon_o  = HAS_ICON && last_o;

  wire [SUM-1:0] row = {1'b0, row_q};
  wire [SUM-1:0] mirror = MIRRORS_ALL ? H - 1'b1 : {2'b00, last_row_q};

  reg [SUM-1:0] scrolled_q, turned_q, shifted_q;
  reg [BITS-1:0] line_q;

  wire upper = line_q >= HALF;
  wire bank = (alternative_q ? line_q[0] : upper) ^ swap_banks_q;
  wire [BITS-1:0] pad = alternative_q ? line_q >> 1 : upper ? line_q - HALF : line_q;

  always @(posedge clk) begin
    last_o     <= HAS_ICON ? row_q > {1'b0, last_row_q} : row_q >= {1'b0, last_row_q};

    scrolled_q <= (zoom_q ? row >> 1 : row) + {2'b00, start_line_q};
    ram_row_o  <= modulo(scrolled_q);

    turned_q   <= reversed_q ? mirror - row : row;
    shifted_q  <= reversed_q ? turned_q + {2'b00, offset_q} : turned_q - {2'b00, offset_q};
    line_q     <= modulo(shifted_q);

    com_o      <= 8'd0;
    if (icon_o) com_o <= COMS[7:0];
    else if (EVEN_ODD_PADS) com_o[BITS-1:0] <= {pad[BITS-2:0], bank};
    else com_o[BITS-1:0] <= bank ? pad + HALF : pad;
  end
endmodule

`default_nettype wire
