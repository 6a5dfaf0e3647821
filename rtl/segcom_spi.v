// 3-wire and 4-wire SPI (SPD0301 7.1.3 and 7.1.4).
`default_nettype none

module segcom_spi (
    input wire clk,
    input wire rst_i,

    input wire is_spi3_i,
    input wire is_spi4_i,

    // Synchronised pins.
    input wire selected_i,
    input wire was_selected_i,  // CS# is held for only 10 ns after the last rise
    input wire sclk_rose_i,
    input wire sdin_i,
    input wire dc_i,

    output wire       complete_o,
    output wire       dc_o,
    output wire [7:0] data_o
);
  reg [7:0] shift_q;
  reg [3:0] count_q;

  wire take = sclk_rose_i && (selected_i || was_selected_i);

  assign complete_o = take && (is_spi3_i && count_q[3] || is_spi4_i && &count_q[2:0]);
  assign dc_o       = is_spi3_i ? shift_q[7] : dc_i;
  assign data_o     = {shift_q[6:0], sdin_i};

  always @(posedge clk) begin
    if (take) shift_q <= data_o;

    if (rst_i || !selected_i || complete_o) count_q <= 4'd0;
    else if (take) count_q <= count_q + 4'd1;
  end
endmodule

`default_nettype wire
