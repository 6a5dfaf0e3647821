// The 640 x 480 raster at a third of clk, with a picture scaled up in its middle.
`default_nettype none

module segcom_raster #(
    parameter COLUMNS = 128,
    parameter ROWS    = 64
) (
    input wire clk,

    output wire       hsync_o,
    output wire       vsync_o,
    output wire       visible_o,
    output wire       inside_o,   // the picture
    output wire [7:0] column_o,
    output wire [7:0] row_o,
    output wire [1:0] parity_o    // of the screen's y and x
);
  // The largest that leaves a margin of 8.
  localparam SCALE = 624 / COLUMNS < 464 / ROWS ? 624 / COLUMNS : 464 / ROWS;

  reg [1:0] third_q = 2'd0;

  always @(posedge clk) third_q <= {third_q[0], third_q == 2'd0};

  wire line_ends, unused_frame_ends;
  wire [1:0] visible, inside_picture;

  assign visible_o = &visible;
  assign inside_o  = &inside_picture;

  segcom_raster_axis #(
      .VISIBLE(640),
      .FRONT  (16),
      .SYNC   (96),
      .BACK   (48),
      .PIXELS (COLUMNS),
      .SCALE  (SCALE)
  ) u_across (
      .clk      (clk),
      .step_i   (third_q[1]),
      .wraps_o  (line_ends),
      .sync_o   (hsync_o),
      .visible_o(visible[0]),
      .inside_o (inside_picture[0]),
      .pixel_o  (column_o),
      .odd_o    (parity_o[0])
  );

  segcom_raster_axis #(
      .VISIBLE(480),
      .FRONT  (10),
      .SYNC   (2),
      .BACK   (33),
      .PIXELS (ROWS),
      .SCALE  (SCALE)
  ) u_down (
      .clk      (clk),
      .step_i   (line_ends),
      .wraps_o  (unused_frame_ends),
      .sync_o   (vsync_o),
      .visible_o(visible[1]),
      .inside_o (inside_picture[1]),
      .pixel_o  (row_o),
      .odd_o    (parity_o[1])
  );
endmodule

`default_nettype wire
