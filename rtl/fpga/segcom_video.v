// The glass on a VGA monitor. It sees the scan stream and the current, never the chip's RAM.
`default_nettype none

module segcom_video #(
    parameter [55:0] CHIP = "spd0301",
    parameter C = CHIP == "ssd1339" ? 3 : 1  // follows from CHIP
) (
    input wire clk,

    // From segcom_fpga_chip.
    input wire           dclk_i,
    input wire           row_i,
    input wire           frame_i,
    input wire [    1:0] phase_i,
    input wire           scan_valid_i,
    input wire [    7:0] scan_com_i,
    input wire [    7:0] scan_seg_i,
    input wire [7*C-1:0] scan_width_i,
    input wire [8*C-1:0] current_i,
    input wire [    4:0] gain_i,

    // How the glass is wired and mounted (docs/glass.md).
    input wire interleaved_i,
    input wire flip_x_i,
    input wire flip_y_i,

    output reg [3:0] red_o,
    output reg [3:0] green_o,
    output reg [3:0] blue_o,
    output reg       hsync_no,
    output reg       vsync_no
);
  `include "segcom_fpga_chips.vh"

  localparam [7:0] LAST_SEG = SEGS[7:0] - 8'd1, LAST_LINE = LINES[7:0] - 8'd1, BANK = COMS[8:1];
  localparam [3:0] SURROUND = 4'd2;  // a grey, against which the glass's edge shows

  // Phase 3 of the last whole row, in display clocks, stands for that of the streamed one.
  reg [6:0] driven_q = 7'd0, phase3_q = 7'd127;

  always @(posedge clk) begin
    if (row_i) begin
      phase3_q <= driven_q == 7'd0 ? 7'd127 : driven_q;
      driven_q <= {6'd0, phase_i == 2'd3};
    end else if (phase_i != 2'd3) begin
      driven_q <= 7'd0;
    end else if (dclk_i && driven_q != 7'd127) begin
      driven_q <= driven_q + 7'd1;
    end
  end

  wire write;
  wire [7:0] write_com, write_seg;
  wire [6*C-1:0] streamed, levels;

  genvar colour;
  generate
    for (colour = 0; colour < C; colour = colour + 1) begin : g_colour
      segcom_light #(
          .CHIP(CHIP)
      ) u_light (
          .clk      (clk),
          .width_i  (scan_width_i[7*colour+:7]),
          .phase3_i (phase3_q),
          .current_i(current_i[8*colour+:8]),
          .gain_i   (gain_i),
          .level_o  (streamed[6*colour+:6])
      );
    end
  endgenerate

  segcom_delay #(
      .WIDTH(17),
      .DEPTH(5)
  ) u_stream_delay (
      .clk    (clk),
      .clear_i(1'b0),
      .data_i ({scan_valid_i, scan_com_i, scan_seg_i}),
      .data_o ({write, write_com, write_seg})
  );

  wire [5:0] beam;
  wire [7:0] column, row;

  segcom_raster #(
      .COLUMNS(SEGS),
      .ROWS   (LINES)
  ) u_raster (
      .clk      (clk),
      .hsync_o  (beam[5]),
      .vsync_o  (beam[4]),
      .visible_o(beam[3]),
      .inside_o (beam[2]),
      .column_o (column),
      .row_o    (row),
      .parity_o (beam[1:0])
  );

  // The pads behind the beam, two edges later.
  reg [7:0] seg1_q, line1_q, seg2_q, com2_q;

  wire bank = interleaved_i ? line1_q[0] : line1_q >= BANK;
  wire [7:0] pad = interleaved_i ? line1_q >> 1 : bank ? line1_q - BANK : line1_q;

  always @(posedge clk) begin
    seg1_q  <= flip_x_i ? LAST_SEG - column : column;
    line1_q <= flip_y_i ? LAST_LINE - row : row;

    seg2_q  <= seg1_q;
    if (LINES > COMS && line1_q == LAST_LINE) com2_q <= LAST_LINE;
    else if (EVEN_ODD_PADS) com2_q <= {pad[6:0], bank};
    else com2_q <= bank ? pad + BANK : pad;
  end

  segcom_glass #(
      .SEGS (SEGS),
      .LINES(LINES),
      .BITS (6 * C)
  ) u_glass (
      .clk        (clk),
      .scanning_i (phase_i != 2'd0),
      .row_i      (row_i),
      .frame_i    (frame_i),
      .write_i    (write),
      .write_com_i(write_com),
      .write_seg_i(write_seg),
      .levels_i   (streamed),
      .read_com_i (com2_q),
      .read_seg_i (seg2_q),
      .levels_o   (levels)
  );

  wire hsync, vsync, visible, on_glass, odd_y, odd_x;

  segcom_delay #(
      .WIDTH(6),
      .DEPTH(5)
  ) u_beam_delay (
      .clk    (clk),
      .clear_i(1'b0),
      .data_i (beam),
      .data_o ({hsync, vsync, visible, on_glass, odd_y, odd_x})
  );

  // An ordered dither: the four dots of any 2 x 2 square add up to the level.
  function [3:0] dot(input [5:0] level);
    if (!on_glass) dot = visible ? SURROUND : 4'd0;
    else dot = level[5:2] + {3'd0, level[1:0] > {odd_x ^ odd_y, odd_y}};
  endfunction

  always @(posedge clk) begin
    red_o    <= dot(levels[5:0]);
    green_o  <= dot(levels[6*(C/2)+:6]);
    blue_o   <= dot(levels[6*(C-1)+:6]);
    hsync_no <= !hsync;
    vsync_no <= !vsync;
  end
endmodule

`default_nettype wire
