// The SSD1339's display modes and gray scale table (10.1.8, 10.1.14): a pixel's three pulse widths.
//
// A read reaches the table nine edges later, so writes to the table wait as long.
`default_nettype none

module segcom_rgb_gray (
    input wire clk,
    input wire rst_i,

    // What lands at the coming edge.
    input wire       linear_i,  // B9h
    input wire       entry_i,   // a parameter of B8h
    input wire [4:0] place_i,
    input wire [7:0] value_i,

    input wire        plan_i,
    input wire [ 1:0] mode_i,  // the low bits of A4h to A7h
    input wire [17:0] pixel_i, // seven edges after the read

    output reg [ 6:0] phase3_o,
    output reg [20:0] width_o    // 11 edges after the read
);
  localparam [1:0] ALL_OFF = 2'd0, ALL_ON = 2'd1, NORMAL = 2'd2, INVERSE = 2'd3;

  wire [6:0] held = value_i == 8'd0 ? 7'd1 : value_i > 8'd125 ? 7'd125 : value_i[6:0];

  wire planned, linear, entry;
  wire [4:0] place;
  wire [6:0] width;

  segcom_delay #(
      .WIDTH(3),
      .DEPTH(9)
  ) u_strobe_delay (
      .clk    (clk),
      .clear_i(rst_i),
      .data_i ({plan_i, linear_i, entry_i}),
      .data_o ({planned, linear, entry})
  );

  // Transfers can be only eight edges apart, so the entry is handed on once while it waits.
  reg [11:0] taken_q, handed_q;
  reg [3:0] age_q;

  assign {place, width} = handed_q;

  // PW1, PW3 ... PW63. An entry that B8h has not set has its linear value.
  reg [6:0] odd[0:31];
  reg [31:0] set_q;

  function [6:0] lookup(input [4:0] at);
    lookup = set_q[at] ? odd[at] : {at, 2'b01};
  endfunction

  always @(posedge clk) begin
    age_q <= {age_q[2:0], entry_i};
    if (entry_i) taken_q <= {place_i, held};
    if (age_q[3]) handed_q <= taken_q;

    if (entry) odd[place] <= width;
    if (rst_i || linear) set_q <= 32'd0;
    else if (entry) set_q[place] <= 1'b1;

    if (planned) phase3_o <= lookup(5'd31);
  end

  reg [1:0] mode_q;
  reg [17:0] level_q;

  always @(posedge clk) begin
    if (plan_i) mode_q <= mode_i;

    case (mode_q)
      ALL_OFF: level_q <= 18'h00000;
      ALL_ON:  level_q <= 18'h3FFFF;
      NORMAL:  level_q <= pixel_i;
      INVERSE: level_q <= ~pixel_i;
    endcase
  end

  genvar colour;
  generate
    for (colour = 0; colour < 3; colour = colour + 1) begin : g_colour
      wire [5:0] level = level_q[6*colour+:6];

      // An odd level is the mean of its entry and itself.
      reg [6:0] above_q, below_q;
      reg [7:1] mean_q;
      reg lit_q;

      wire [7:0] sum = {1'b0, above_q} + {1'b0, below_q};
      wire unused_half = sum[0];

      always @(posedge clk) begin
        above_q <= lookup(level[5:1]);
        below_q <= lookup(level[5:1] - {4'd0, !level[0]});
        lit_q <= level != 6'd0;
        mean_q <= lit_q ? sum[7:1] : 7'd0;
        width_o[7*colour+:7] <= mean_q;
      end
    end
  endgenerate
endmodule

`default_nettype wire
