// Packs and unpacks the SSD1339's pixel formats (8.7), and keeps the read latch.
`default_nettype none

module segcom_rgb_format (
    input wire clk,
    input wire rst_i,

    input  wire [ 1:0] depth_i,     // A0h bits 7:6
    input  wire        extended_i,  // A0h bit 3: 9 or 18 bits
    input  wire        parallel_i,  // BS2
    input  wire        wide_i,      // BS0
    output wire [17:0] lanes_o,     // the data pins in use

    // Words that land at the coming edge.
    input wire        restart_i,
    input wire        write_i,
    input wire        read_i,
    input wire [17:0] word_i,

    output wire        store_o,
    output reg  [17:0] pixel_o,
    output wire        advance_o,

    input  wire [17:0] pixel_i,  // the pixel that a read found, within eight edges
    output reg  [17:0] latch_o
);
  `include "segcom_rgb_colour.vh"

  // Named by colours and bus width; the figures are 8-13, 8-11, 8-10, 8-9, 8-8, 8-6, 8-7 and 8-5.
  localparam [2:0] C256 = 3'd0, C65K_8 = 3'd1, C65K_16 = 3'd2, C262K_8 = 3'd3, C262K_9 = 3'd4;
  localparam [2:0] C262K_16 = 3'd5, C262K_16_PAIRS = 3'd6, C262K_18 = 3'd7;

  reg [2:0] format_q;
  reg [1:0] place_q, last_place_q;  // of a word among those of its pixel, or pair of pixels
  reg [13:0] previous_q;
  reg [5:0] earlier_q;

  assign lanes_o = {{2{wide_i && extended_i}}, {7{wide_i}}, wide_i || extended_i, 8'hFF};

  wire pairs = format_q == C262K_16_PAIRS;
  wire last = place_q == last_place_q;

  assign store_o   = write_i && (last || pairs && place_q == 2'd1);
  assign advance_o = store_o || read_i && (last || pairs && place_q == 2'd0);

  always @(posedge clk) begin
    // These may lag, as transfers never come back to back.
    if (depth_i == 2'd0) format_q <= C256;
    else if (depth_i == 2'd1) format_q <= wide_i ? C65K_16 : C65K_8;
    else if (!wide_i) format_q <= extended_i && parallel_i ? C262K_9 : C262K_8;
    else format_q <= extended_i ? C262K_18 : depth_i[0] ? C262K_16_PAIRS : C262K_16;

    case (format_q)
      C65K_8, C262K_9, C262K_16: last_place_q <= 2'd1;
      C262K_8, C262K_16_PAIRS:   last_place_q <= 2'd2;
      default:                   last_place_q <= 2'd0;
    endcase

    if (restart_i) place_q <= 2'd0;
    else if (write_i || read_i) place_q <= last ? 2'd0 : place_q + 2'd1;

    if (write_i) {earlier_q, previous_q} <= {previous_q[5:0], word_i[13:0]};
  end

  always @* begin
    case (format_q)
      C256: begin
        pixel_o = {
          word_i[7:5], {3{word_i[7]}}, word_i[4:2], {3{word_i[4]}}, word_i[1:0], {4{word_i[1]}}
        };
      end
      C65K_8:   pixel_o = from_65k({previous_q[7:0], word_i[7:0]});
      C65K_16:  pixel_o = from_65k(word_i[15:0]);
      C262K_8:  pixel_o = {earlier_q, previous_q[5:0], word_i[5:0]};
      C262K_9:  pixel_o = {previous_q[8:0], word_i[8:0]};
      C262K_18: pixel_o = word_i;
      default: begin
        if (last) pixel_o = {previous_q[5:0], word_i[13:8], word_i[5:0]};
        else pixel_o = {previous_q[13:8], previous_q[5:0], word_i[13:8]};
      end
    endcase
  end

  wire loads;
  wire [1:0] read_place;

  segcom_delay #(
      .WIDTH(3),
      .DEPTH(9)
  ) u_latch_delay (
      .clk    (clk),
      .clear_i(rst_i),
      .data_i ({read_i, read_i ? place_q : 2'd0}),
      .data_o ({loads, read_place})
  );

  wire [5:0] a = pixel_i[5:0], b = pixel_i[11:6], c = pixel_i[17:12];
  wire first = read_place == 2'd0, second = read_place == 2'd1;

  reg [5:0] last_a_q;

  function [17:0] two(input [5:0] high, input [5:0] low);
    two = {4'd0, high, 2'd0, low};
  endfunction

  always @(posedge clk) begin
    if (rst_i) begin
      latch_o <= 18'd0;
    end else if (loads) begin
      last_a_q <= a;
      case (format_q)
        C256:           latch_o <= {10'd0, c[5:3], b[5:3], a[5:4]};
        C65K_8:         latch_o <= {10'd0, first ? {c[5:1], b[5:3]} : {b[2:0], a[5:1]}};
        C65K_16:        latch_o <= {2'd0, c[5:1], b, a[5:1]};
        C262K_8:        latch_o <= {12'd0, first ? c : second ? b : a};
        C262K_9:        latch_o <= {9'd0, first ? pixel_i[17:9] : pixel_i[8:0]};
        C262K_16:       latch_o <= first ? {12'd0, c} : two(b, a);
        C262K_16_PAIRS: latch_o <= first ? two(c, b) : second ? two(last_a_q, c) : two(b, a);
        C262K_18:       latch_o <= pixel_i;
      endcase
    end
  end
endmodule

`default_nettype wire
