// The SSD0303's and SSD1300's look-up table and bank colours (91h to 93h): the drive pulse of a
// lit pixel.
//
// A read looks up its bank one edge later and its width two, so writes to each table wait as long.
`default_nettype none

module segcom_area_colour (
    input wire clk,
    input wire rst_i,

    input wire       got_parameter_i,
    input wire [7:0] opcode_i,
    input wire [2:0] index_i,
    input wire [7:0] value_i,

    input wire       plan_i,
    input wire       enabled_i,  // area colour mode, as planned
    input wire       banked_i,   // and this row is in page 0 or 1
    input wire       page_i,
    input wire [4:0] bank_i,     // the RAM column / 8, just after the read

    output reg  [6:0] phase3_o,
    output wire [6:0] width_o    // 11 edges after the read
);
  localparam [5:0] FULL = 6'd63;

  reg [63:0] colours_q;  // two bits a bank, page 0 first
  reg [23:0] table_q;  // widths less 1: bank 0, then colours A, B and C
  reg [1:0] landed_q, planned_q, colour_q;
  reg [6:0] width_q;

  wire [1:0] place = index_i[1:0] - 2'd1;
  wire unused_index = index_i[2];  // four parameters need two bits

  wire [3:0] bank = bank_i[4] ? 4'd15 : bank_i[3:0];  // the last is 12 columns wide
  wire [23:0] palette = {FULL, table_q[23:6]};

  integer i;

  always @(posedge clk) begin
    if (rst_i) begin
      landed_q  <= 2'b00;
      colours_q <= 64'd0;
      table_q   <= {FULL, FULL, FULL, 6'd49};
    end else begin
      landed_q <= {landed_q[0], got_parameter_i};
      if (landed_q[0] && opcode_i[7:1] == 7'b1001_001) begin
        for (i = 0; i < 8; i = i + 1) if ({opcode_i[0], place} == i[2:0]) colours_q[8*i+:8] <= value_i;
      end
      if (landed_q[1] && opcode_i == 8'h91) begin
        for (i = 0; i < 4; i = i + 1) if (place == i[1:0]) table_q[6*i+:6] <= value_i[5:0];
      end
    end

    planned_q <= {planned_q[0], plan_i};
    if (planned_q[1]) phase3_o <= {1'b0, enabled_i ? FULL : table_q[5:0]} + 7'd1;

    colour_q <= colours_q[{page_i, bank, 1'b0}+:2];
    width_q  <= {1'b0, banked_i ? palette[6*colour_q+:6] : table_q[5:0]} + 7'd1;
  end

  segcom_delay #(
      .WIDTH(7),
      .DEPTH(9)
  ) u_delay (
      .clk    (clk),
      .clear_i(1'b0),
      .data_i (width_q),
      .data_o (width_o)
  );
endmodule

`default_nettype wire
