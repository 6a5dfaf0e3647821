// The master with segcom's SSD1306 as its display. Leaves the glass in glass.pbm and the bus in
// bus.vcd, and fails unless the glass shows the chequerboard.
`timescale 1ns / 1ns

module bench;
  reg clk = 0;
  always #125 clk = !clk;

  wire res_n, cs_n, dc, sclk, mosi, frame;
  wire [127:0] seg;
  wire [ 63:0] com;

  spi_master master (.clk(clk), .res_n(res_n), .cs_n(cs_n), .dc(dc), .sclk(sclk), .mosi(mosi));

  // The chip's clk must see every level of sclk. Straps 000 choose 4-wire SPI.
  ssd1306 display (
      .clk(clk), .clk_khz_i(17'd4000), .slow_start_i(1'b0), .bs_i(3'b000), .cls_i(1'b1),
      .res_ni(res_n), .cs_ni(cs_n), .dc_i(dc), .d_i({6'b0, mosi, sclk}),
      .rw_i(1'b0), .e_i(1'b0), .cl_i(1'b0),
      .seg_drive_o(seg), .com_select_o(com), .frame_o(frame)
  );

  // The glass: a pixel lights if its SEG is driven while its COM is selected. The module's lines
  // alternate between the two banks of COM pads, and it is mounted upside down.
  reg [127:0] glass[0:63];
  integer line;
  always @(seg)
    for (line = 0; line < 64; line = line + 1)
      if (com[line/2+line%2*32]) glass[63-line] = glass[63-line] | seg;

  integer x, y, file, wrong = 0;
  initial begin
    $dumpfile("bus.vcd");
    $dumpvars(0, res_n, cs_n, dc, sclk, mosi);
    @(posedge frame) for (y = 0; y < 64; y = y + 1) glass[y] = 0;
    @(posedge frame) file = $fopen("glass.pbm");
    $fdisplay(file, "P1 128 64");
    for (y = 0; y < 64; y = y + 1) begin
      $fdisplay(file, "%b", ~glass[y]);  // in a PBM, 1 is black
      for (x = 0; x < 128; x = x + 1) wrong = wrong + (glass[y][127-x] !== (x[3] ^ y[3]));
    end
    $fclose(file);
    if (wrong) $fatal(1, "FAIL: %0d pixels are wrong", wrong);
    $finish;
  end

  initial #50_000_000 $fatal(1, "FAIL: no frame came");
endmodule
