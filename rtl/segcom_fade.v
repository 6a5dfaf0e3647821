// The SSD1306's fade out and blink (23h): each level halves the contrast.
`default_nettype none

module segcom_fade (
    input wire clk,
    input wire rst_i,

    input wire       set_i,
    input wire [5:0] value_i,
    input wire       frame_count_i,

    input  wire [7:0] contrast_i,
    output wire [7:0] contrast_o
);
  reg enabled_q, blink_q, brightening_q;
  reg [3:0] pace_q, level_q;
  reg [6:0] frames_q;

  assign contrast_o = contrast_i >> level_q;

  wire moves = frames_q == {pace_q, 3'b111};
  wire brightens = level_q[3] || brightening_q && level_q != 4'd0;

  always @(posedge clk) begin
    if (rst_i || set_i) begin
      enabled_q         <= !rst_i && value_i[5];
      {blink_q, pace_q} <= value_i[4:0];
      brightening_q     <= 1'b0;
      level_q           <= 4'd0;
      frames_q          <= 7'd0;
    end else if (frame_count_i && enabled_q) begin
      frames_q <= moves ? 7'd0 : frames_q + 7'd1;
      if (moves && (blink_q || !level_q[3])) begin
        brightening_q <= brightens;
        level_q       <= brightens ? level_q - 4'd1 : level_q + 4'd1;
      end
    end
  end
endmodule

`default_nettype wire
