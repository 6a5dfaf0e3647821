// The display timing generator with the SEG and COM drivers. It asks the chip around it for each
// pixel of the next row, and is the same for mono and colour.
`default_nettype none

module segcom_scan #(
    parameter SEGS           = 128,
    parameter COMS           = 64,
    parameter COLOURS        = 1,
    parameter HAS_WIDTHS     = 0,
    parameter HAS_PRECHARGE  = 1,
    parameter HAS_ICON       = 0,
    parameter GROUNDS_SEGS   = 0,    // while the display is off
    parameter MIRRORS_ALL    = 0,
    parameter EVEN_ODD_PADS  = 0,
    parameter FOSC_KHZ       = 450,
    parameter OSC_RESET_CODE = 8,
    parameter OSC_LINEAR     = 0
) (
    input wire clk,
    input wire rst_i,

    input wire [16:0] clk_khz_i,
    input wire        slow_start_i,
    input wire        cls_i,
    input wire        cl_rose_i,

    // Settings.
    input wire                    on_i,
    input wire [             3:0] osc_code_i,
    input wire [             3:0] divide_i,
    input wire [             3:0] phase1_i,
    input wire [             3:0] phase2_i,
    input wire [$clog2(COMS)-1:0] last_row_i,
    input wire [$clog2(COMS)-1:0] start_line_i,
    input wire [$clog2(COMS)-1:0] offset_i,
    input wire                    reversed_i,
    input wire                    alternative_i,
    input wire                    swap_banks_i,
    input wire                    zoom_i,

    // The fetch of the next row.
    output wire                    plan_o,         // the coming edge is S
    output wire                    icon_o,
    output wire [$clog2(COMS)-1:0] ram_row_o,
    output wire                    read_o,
    output wire [             7:0] read_seg_o,
    input  wire [   7*COLOURS-1:0] width_i,        // 11 edges after the read
    input  wire [             6:0] phase3_i,
    input  wire                    selects_i,      // the row has a COM
    output wire                    frame_count_o,  // the frame count advances at the coming edge

    // See docs/ports.md. Each colour's SEGs lie together, colour A lowest.
    output wire                      seg_oe_o,
    output wire [  SEGS*COLOURS-1:0] seg_precharge_o,
    output wire [  SEGS*COLOURS-1:0] seg_drive_o,
    output wire                      com_oe_o,
    output reg  [COMS+HAS_ICON-1:0]  com_select_o,
    output wire                      osc_o,
    output wire                      dclk_o,
    output wire                      row_o,
    output wire                      frame_o,
    output wire [               1:0] phase_o,
    output wire                      scan_valid_o,
    output wire [               7:0] scan_com_o,
    output wire [               7:0] scan_seg_o,
    output wire [     7*COLOURS-1:0] scan_width_o
);
  reg running_q;
  reg [24:0] warm_up_q;  // counts the 100 ms of SPD0301 7.8 down to -1

  wire tick, fetched, closes, first, last;
  wire row_begins, precharge_begins, drive_begins, drive_ends;
  wire [7:0] com;

  wire stop = rst_i || !on_i || slow_start_i && !warm_up_q[24];

  assign plan_o        = row_begins || !running_q;
  assign frame_count_o = closes && last;
  assign com_oe_o      = phase_o != 2'd0;
  assign seg_oe_o      = com_oe_o || GROUNDS_SEGS;

  always @(posedge clk) begin
    running_q <= !stop;

    if (!on_i) warm_up_q <= 25'd100 * clk_khz_i - 25'd1;
    else if (!warm_up_q[24]) warm_up_q <= warm_up_q - 25'd1;

    if (stop) com_select_o <= 0;
    else if (row_begins) com_select_o <= {{COMS + HAS_ICON - 1{1'b0}}, selects_i} << com;
  end

  segcom_oscillator #(
      .FOSC_KHZ  (FOSC_KHZ),
      .RESET_CODE(OSC_RESET_CODE),
      .LINEAR    (OSC_LINEAR)
  ) u_oscillator (
      .clk      (clk),
      .stop_i   (stop),
      .clk_khz_i(clk_khz_i),
      .cls_i    (cls_i),
      .cl_rose_i(cl_rose_i),
      .code_i   (osc_code_i),
      .divide_i (divide_i),
      .tick_o   (tick),
      .osc_o    (osc_o),
      .dclk_o   (dclk_o)
  );

  segcom_phases #(
      .HAS_PRECHARGE(HAS_PRECHARGE)
  ) u_phases (
      .clk               (clk),
      .stop_i            (stop),
      .tick_i            (tick),
      .fetched_i         (fetched && running_q),
      .first_i           (first),
      .phase1_i          (phase1_i),
      .phase2_i          (phase2_i),
      .phase3_i          (phase3_i),
      .row_begins_o      (row_begins),
      .precharge_begins_o(precharge_begins),
      .drive_begins_o    (drive_begins),
      .drive_ends_o      (drive_ends),
      .row_o             (row_o),
      .frame_o           (frame_o),
      .phase_o           (phase_o)
  );

  segcom_row_map #(
      .COMS         (COMS),
      .BITS         ($clog2(COMS)),
      .HAS_ICON     (HAS_ICON),
      .MIRRORS_ALL  (MIRRORS_ALL),
      .EVEN_ODD_PADS(EVEN_ODD_PADS)
  ) u_row_map (
      .clk          (clk),
      .plan_i       (plan_o),
      .running_i    (running_q),
      .last_row_i   (last_row_i),
      .start_line_i (start_line_i),
      .offset_i     (offset_i),
      .reversed_i   (reversed_i),
      .alternative_i(alternative_i),
      .swap_banks_i (swap_banks_i),
      .zoom_i       (zoom_i),
      .first_o      (first),
      .last_o       (last),
      .icon_o       (icon_o),
      .ram_row_o    (ram_row_o),
      .com_o        (com)
  );

  segcom_fetch #(
      .SEGS   (SEGS),
      .COLOURS(COLOURS)
  ) u_fetch (
      .clk         (clk),
      .stop_i      (stop),
      .plan_i      (plan_o),
      .read_o      (read_o),
      .seg_o       (read_seg_o),
      .closes_o    (closes),
      .fetched_o   (fetched),
      .com_i       (com),
      .width_i     (width_i),
      .scan_valid_o(scan_valid_o),
      .scan_com_o  (scan_com_o),
      .scan_seg_o  (scan_seg_o),
      .scan_width_o(scan_width_o)
  );

  genvar colour;
  generate
    for (colour = 0; colour < COLOURS; colour = colour + 1) begin : g_colour
      segcom_seg_drivers #(
          .SEGS         (SEGS),
          .HAS_WIDTHS   (HAS_WIDTHS),
          .HAS_PRECHARGE(HAS_PRECHARGE)
      ) u_drivers (
          .clk               (clk),
          .stop_i            (stop),
          .valid_i           (scan_valid_o),
          .seg_i             (scan_seg_o),
          .width_i           (scan_width_o[7*colour+:7]),
          .tick_i            (tick),
          .row_begins_i      (row_begins),
          .precharge_begins_i(precharge_begins),
          .drive_begins_i    (drive_begins),
          .drive_ends_i      (drive_ends),
          .precharge_o       (seg_precharge_o[SEGS*colour+:SEGS]),
          .drive_o           (seg_drive_o[SEGS*colour+:SEGS])
      );
    end
  endgenerate
endmodule

`default_nettype wire
