// Sorts transfers into opcodes, parameters and RAM accesses, and keeps the command lock.
// Each strobe is high for the clock that ends with the transfer landing.
`default_nettype none

module segcom_command #(
    parameter WIDTH              = 8,
    parameter INDEX_BITS         = 3,
    parameter PARAMETERS_AS_DATA = 0,  // SSD1339: D/C# is high for parameters
    parameter HAS_LOCK           = 0
) (
    input wire clk,
    input wire rst_i,

    input wire             valid_i,
    input wire             read_i,
    input wire             dc_i,
    input wire [WIDTH-1:0] data_i,

    input wire [INDEX_BITS-1:0] parameters_i,  // how many opcode_o takes

    output reg got_opcode_o,
    output reg got_parameter_o,
    output reg got_write_o,
    output reg got_read_o,

    // Held until the next transfer.
    output reg [           7:0] opcode_o,
    output reg [INDEX_BITS-1:0] index_o,   // the parameter's place, from 1
    output reg [     WIDTH-1:0] value_o,

    output reg locked_o
);
  localparam [7:0] NOP = 8'hE3, LOCK = 8'hFD;

  reg wanted_q;  // the list is not yet whole

  wire written = valid_i && !read_i;
  wire is_parameter = written && wanted_q && dc_i == (PARAMETERS_AS_DATA != 0);
  wire is_opcode = written && !dc_i && !is_parameter && (!locked_o || data_i[7:0] == LOCK);

  always @(posedge clk) begin
    if (valid_i) value_o <= data_i;

    if (rst_i) begin
      {got_opcode_o, got_parameter_o, got_write_o, got_read_o} <= 4'b0000;
      opcode_o <= NOP;
      index_o  <= 0;
      wanted_q <= 1'b0;
      locked_o <= 1'b0;
    end else begin
      got_opcode_o    <= is_opcode;
      got_parameter_o <= is_parameter;
      got_write_o     <= written && dc_i && !is_parameter && !locked_o;
      got_read_o      <= valid_i && read_i && dc_i && !locked_o;

      if (is_opcode) begin
        opcode_o <= data_i[7:0];
        index_o  <= 0;
      end else if (is_parameter) begin
        index_o <= index_o + 1'b1;
      end else if (written && !dc_i) begin
        opcode_o <= NOP;  // refused by the lock, but it still cuts a list short
        index_o  <= 0;
      end

      if (got_opcode_o || got_parameter_o || locked_o) wanted_q <= index_o != parameters_i;
      if (HAS_LOCK && got_parameter_o && opcode_o == LOCK) locked_o <= value_o[2];
    end
  end
endmodule

`default_nettype wire
