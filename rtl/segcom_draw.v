// The SSD1339's graphic accelerator (10.2; docs/timing.md, Drawing).
//
// Eight edges after a command's last parameter a walker starts to visit pixels, one every other
// clock. Each visit takes eight more edges to become a RAM access:
//
//   edge   +1 to +5             +6             +7       +8
//          against the circle   what to do     request  the RAM takes it
`default_nettype none

module segcom_draw (
    input wire clk,
    input wire rst_i,

    input wire       got_parameter_i,
    input wire       completes_i,      // it is the command's last
    input wire [7:0] opcode_i,         // steady while busy_o, as transfers are then dropped
    input wire [2:0] place_i,
    input wire [7:0] value_i,

    output reg busy_o,

    output reg         write_o,
    output reg         read_o,
    output reg  [ 7:0] row_o,
    output reg  [ 7:0] column_o,
    output reg  [17:0] pixel_o,
    input  wire        found_i,
    input  wire [17:0] pixel_i
);
  `include "segcom_rgb_colour.vh"

  localparam [7:0] SIZE = 8'd132;

  // The command, with its parameters named as in Table 9-2.
  reg [7:0] a_q, b_q, c_q, d_q, e_q, f_q, g_q, h_q;
  reg line_q, rectangle_q, circle_q, copy_q, dim_q, clear_q;
  reg fill_q, reverse_q, wrap_q;

  wire twice = copy_q || dim_q;

  always @(posedge clk) begin
    if (got_parameter_i) begin
      case (place_i)
        3'd0: a_q <= value_i;
        3'd1: b_q <= value_i;
        3'd2: c_q <= value_i;
        3'd3: d_q <= value_i;
        3'd4: e_q <= value_i;
        3'd5: f_q <= value_i;
        3'd6: g_q <= value_i;
        3'd7: h_q <= value_i;
      endcase
      // Known from the first parameter on, and no drawing command has fewer than four.
      {line_q, rectangle_q, circle_q} <= {opcode_i == 8'h83, opcode_i == 8'h84, opcode_i == 8'h86};
      {copy_q, dim_q, clear_q} <= {opcode_i == 8'h8A, opcode_i == 8'h8C, opcode_i == 8'h8E};
    end

    if (rst_i) {wrap_q, reverse_q, fill_q} <= 3'b000;
    else if (got_parameter_i && opcode_i == 8'h92) begin
      {wrap_q, reverse_q, fill_q} <= {value_i[5:4], value_i[0]};
    end
  end

  wire begins = got_parameter_i && completes_i && place_i != 3'd0 &&
      (line_q || rectangle_q || circle_q || twice || clear_q);

  // The box before it is cut at the far edges, and how far a copy moves.
  reg [7:0] left_q, top_q, new_x_q;
  reg [8:0] right_q, bottom_q;
  reg upward_q;

  always @(posedge clk) begin
    if (busy_o) begin
      if (circle_q) begin
        left_q   <= a_q > c_q ? a_q - c_q : 8'd0;
        top_q    <= b_q > c_q ? b_q - c_q : 8'd0;
        right_q  <= {1'b0, a_q} + {1'b0, c_q};
        bottom_q <= {1'b0, b_q} + {1'b0, c_q};
      end else begin
        {left_q, right_q} <= a_q < c_q ? {a_q, 1'b0, c_q} : {c_q, 1'b0, a_q};
        {top_q, bottom_q} <= b_q < d_q ? {b_q, 1'b0, d_q} : {d_q, 1'b0, b_q};
      end
      upward_q <= copy_q && f_q > top_q;
      new_x_q  <= wrap_q && e_q >= SIZE ? e_q - SIZE : e_q;
    end
  end

  reg [7:0] setup_q;  // one-hot
  reg walking_q, stepping_q, over_q;

  wire load = setup_q[7];
  wire line_last, box_last, box_empty, box_reading, box_writing;
  wire [7:0] line_x, line_y, box_x, box_y;

  always @(posedge clk) begin
    setup_q <= rst_i ? 8'd0 : {setup_q[6:0], begins};

    if (!busy_o) begin
      {walking_q, stepping_q, over_q} <= 3'b000;
    end else if (load) begin
      {walking_q, over_q} <= line_q || !box_empty ? 2'b10 : 2'b01;
    end else if (walking_q) begin
      stepping_q <= !stepping_q;
      if (stepping_q && (line_q ? line_last : box_last)) {walking_q, over_q} <= 2'b01;
    end
  end

  segcom_draw_line u_line (
      .clk     (clk),
      .enable_i(busy_o),
      .x0_i    (a_q),
      .y0_i    (b_q),
      .x1_i    (c_q),
      .y1_i    (d_q),
      .load_i  (load),
      .step_i  (stepping_q),
      .x_o     (line_x),
      .y_o     (line_y),
      .last_o  (line_last)
  );

  segcom_draw_box u_box (
      .clk      (clk),
      .enable_i (busy_o),
      .left_i   (left_q),
      .top_i    (top_q),
      .right_i  (right_q),
      .bottom_i (bottom_q),
      .upward_i (upward_q),
      .twice_i  (twice),
      .load_i   (load),
      .step_i   (stepping_q),
      .x_o      (box_x),
      .y_o      (box_y),
      .reading_o(box_reading),
      .writing_o(box_writing),
      .empty_o  (box_empty),
      .last_o   (box_last)
  );

  wire within_circle, circle_outer;

  segcom_draw_circle u_circle (
      .clk       (clk),
      .enable_i  (busy_o),
      .centre_x_i(a_q),
      .centre_y_i(b_q),
      .radius_i  (c_q),
      .x_i       (box_x),
      .y_i       (box_y),
      .within_o  (within_circle),
      .outer_o   (circle_outer)
  );

  wire visit = walking_q && !stepping_q;
  wire reads, writes, over;
  wire [7:0] x, y;

  segcom_delay #(
      .WIDTH(19),
      .DEPTH(5)
  ) u_delay (
      .clk(clk),
      .clear_i(!busy_o),
      .data_i({
        over_q,
        visit && !line_q && box_reading,
        visit && (line_q || box_writing),
        line_q ? {line_x, line_y} : {box_x, box_y}
      }),
      .data_o({over, reads, writes, x, y})
  );

  // Copy and dim hold a whole row, so a window may overlap its copy even around the wrap.
  reg [17:0] held[0:131];
  reg [7:0] held_count_q;
  reg [17:0] source_q;

  function [5:0] dimmed(input [5:0] level);
    dimmed = level[5:4] == 2'd0 ? level : level >> 2;
  endfunction

  reg reads_q, writes_q, outline_q;
  reg [1:0] over_late_q;
  reg [8:0] x_q, y_q;

  wire moves = copy_q && writes;
  wire outline = circle_q ? circle_outer :
      x == left_q || {1'b0, x} == right_q || y == top_q || {1'b0, y} == bottom_q;
  wire wraps = copy_q && wrap_q && x_q >= {1'b0, SIZE};
  wire [15:0] colour = circle_q ? (outline_q ? {d_q, e_q} : {f_q, g_q}) :
      rectangle_q && !outline_q ? {g_q, h_q} : {e_q, f_q};

  always @(posedge clk) begin
    if (rst_i || over_late_q[1] && busy_o) busy_o <= 1'b0;
    else if (begins) busy_o <= 1'b1;

    if (!busy_o || rst_i) begin
      {reads_q, writes_q, read_o, write_o, over_late_q} <= 0;
    end else begin
      over_late_q <= {over_late_q[0], over};
      reads_q <= reads;
      writes_q <= writes && (!circle_q || within_circle) &&
          (!(circle_q || rectangle_q) || fill_q || outline);
      outline_q <= outline;
      x_q <= moves ? {1'b0, x - left_q} + {1'b0, new_x_q} : {1'b0, x};
      y_q <= moves ? {1'b0, y - top_q} + {1'b0, f_q} : {1'b0, y};

      read_o <= reads_q;
      write_o <= writes_q && !y_q[8] && (wraps || !x_q[8]);
      column_o <= wraps ? x_q[7:0] - SIZE : x_q[7:0];
      row_o <= y_q[7:0];
      if (clear_q) pixel_o <= 18'd0;
      else if (copy_q) pixel_o <= reverse_q ? ~source_q : source_q;
      else if (!dim_q) pixel_o <= from_65k(colour);
      else pixel_o <= {dimmed(source_q[17:12]), dimmed(source_q[11:6]), dimmed(source_q[5:0])};
    end

    if (load || writes) held_count_q <= 8'd0;
    else if (found_i && busy_o) held_count_q <= held_count_q + 8'd1;
    if (found_i && busy_o) held[held_count_q] <= pixel_i;
    if (writes) source_q <= held[x-left_q];
  end
endmodule

`default_nettype wire
