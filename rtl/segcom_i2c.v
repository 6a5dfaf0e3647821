// The I2C slave (SPD0301 7.1.5, SSD0303 7.8).
//
//   SCL      \_/1\_ ... _/8\____/9\____/1\_
//   SDA out  ~~~~~~~~~~~~~~~\______/~~~~~~~    ACK, from fall 8 to fall 9
`default_nettype none

module segcom_i2c #(
    parameter READS_RAM = 0  // SH1106: a read after a data control byte returns the latch
) (
    input wire clk,
    input wire rst_i,

    input wire is_i2c_i,

    // Synchronised pins, and their samples from one clock before.
    input wire scl_i,
    input wire scl_was_i,
    input wire sda_i,
    input wire sda_was_i,
    input wire sa0_i,

    input  wire [7:0] latch_i,
    input  wire [7:0] status_i,
    output reg        pull_o,    // hold SDA low

    output wire       complete_o,
    output wire       read_o,
    output reg        dc_o,
    output reg  [7:0] data_o       // the shift register, in both directions
);
  localparam [2:0] IDLE = 3'd0, ADDRESS = 3'd1, CONTROL = 3'd2, PAYLOAD = 3'd3;
  localparam [2:0] TURN = 3'd4, SEND = 3'd5;  // TURN acknowledges a read address

  reg [2:0] state_q;
  reg [3:0] rises_q;
  reg continuation_q;  // Co
  reg nack_q;

  wire start_or_stop = scl_i && scl_was_i && sda_i != sda_was_i;
  wire rose = scl_i && !scl_was_i;
  wire fell = !scl_i && scl_was_i;
  wire byte_ends = fell && rises_q[3] && !rises_q[0];
  wire ack_ends = fell && rises_q[3] && rises_q[0];

  wire ours = data_o[7:1] == {6'b011110, sa0_i};
  wire load = ack_ends && (state_q == TURN || state_q == SEND && !nack_q);
  wire from_ram = READS_RAM && dc_o;
  wire [7:0] answer = from_ram ? latch_i : status_i;

  assign read_o     = READS_RAM && state_q != PAYLOAD;
  assign complete_o = byte_ends && state_q == PAYLOAD || load && from_ram;

  always @(posedge clk) begin
    if (load) data_o <= answer;
    else if (rose && !rises_q[3]) data_o <= {data_o[6:0], sda_i};

    if (rose) nack_q <= sda_i;

    if (rst_i) dc_o <= 1'b0;
    else if (byte_ends && state_q == CONTROL) {continuation_q, dc_o} <= data_o[7:6];
  end

  always @(posedge clk) begin
    if (rst_i || !is_i2c_i || start_or_stop) begin
      state_q <= !rst_i && is_i2c_i && !sda_i ? ADDRESS : IDLE;
      rises_q <= 4'd0;
      pull_o  <= 1'b0;
    end else if (state_q != IDLE) begin
      if (rose) rises_q <= rises_q + 4'd1;

      if (byte_ends) begin
        pull_o <= state_q == ADDRESS ? ours : state_q != SEND;
        case (state_q)
          ADDRESS: state_q <= !ours ? IDLE : data_o[0] ? TURN : CONTROL;
          CONTROL: state_q <= PAYLOAD;
          PAYLOAD: if (continuation_q) state_q <= CONTROL;
          default: ;
        endcase
      end else if (ack_ends) begin
        rises_q <= 4'd0;
        pull_o  <= load && !answer[7];
        if (load) state_q <= SEND;
        else if (state_q == SEND) state_q <= IDLE;
      end else if (fell && state_q == SEND) begin
        pull_o <= !data_o[7];
      end
    end
  end
endmodule

`default_nettype wire
