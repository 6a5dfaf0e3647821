// The MCU interface: synchronises the pins, makes the reset, and turns whichever bus the straps
// select into transfers. Sample n is acted on at edge n + 2 (docs/timing.md, Buses).
`default_nettype none

module segcom_host #(
    parameter WIDTH         = 8,  // data pins; above 8, BS0 selects the wide parallel buses
    parameter HAS_SPI3      = 0,
    parameter HAS_I2C       = 0,
    parameter I2C_READS_RAM = 0,
    // The data pins that the serial buses borrow.
    parameter SCLK          = 0,
    parameter SDIN          = 1,
    parameter SCL           = 0,
    parameter SDA_OUT       = 2,
    parameter SA0_ON_D5     = 0
) (
    input wire clk,

    // Asynchronous pins.
    input wire             res_ni,
    input wire             cs_ni,
    input wire             cs2_i,
    input wire             dc_i,
    input wire             rw_i,
    input wire             e_i,
    input wire             cl_i,
    input wire [WIDTH-1:0] d_i,
    input wire [      2:0] bs_i,

    output wire [WIDTH-1:0] d_o,
    output wire [WIDTH-1:0] d_oe_o,

    output reg  rst_o = 1'b1,
    output wire cl_rose_o,

    input wire [WIDTH-1:0] lanes_i,  // the data pins that the parallel bus has now
    input wire [WIDTH-1:0] latch_i,
    input wire [WIDTH-1:0] status_i,

    // A transfer, for one clock.
    output reg             valid_o,
    output reg             read_o,
    output reg             dc_o,
    output reg [WIDTH-1:0] data_o
);
  localparam SDA_IN = 1;
  localparam CS = WIDTH, CS2 = WIDTH + 1, DC = WIDTH + 2, RW = WIDTH + 3, E = WIDTH + 4;
  localparam CL = WIDTH + 5, RES = WIDTH + 6;

  // Starting low holds the chip in reset for its first three clocks.
  (* async_reg = "true" *) reg [RES:0] meta_q = 0, now_q = 0;
  reg [RES:0] was_q = 0;
  reg is_6800_q = 1'b0, is_8080_q = 1'b0, is_spi3_q = 1'b0, is_spi4_q = 1'b0, is_i2c_q = 1'b0;

  wire parallel_straps = bs_i[2] && (WIDTH > 8 || !bs_i[0]);

  always @(posedge clk) begin
    meta_q    <= {res_ni, cl_i, e_i, rw_i, dc_i, cs2_i, cs_ni, d_i};
    now_q     <= meta_q;
    was_q     <= now_q;
    rst_o     <= !now_q[RES];

    is_6800_q <= parallel_straps && !bs_i[1];
    is_8080_q <= parallel_straps && bs_i[1];
    is_spi4_q <= bs_i == 3'b000;
    is_spi3_q <= bs_i == 3'b001 && HAS_SPI3;
    is_i2c_q  <= bs_i == 3'b010 && HAS_I2C;
  end

  assign cl_rose_o = now_q[CL] && !was_q[CL];

  wire selected = !now_q[CS] && now_q[CS2];

  wire parallel_complete;
  wire [WIDTH-1:0] parallel_oe;

  segcom_parallel #(
      .WIDTH(WIDTH)
  ) u_parallel (
      .clk       (clk),
      .rst_i     (rst_o),
      .is_6800_i (is_6800_q),
      .is_8080_i (is_8080_q),
      .selected_i(selected),
      .dc_i      (now_q[DC]),
      .rw_i      (now_q[RW]),
      .e_i       (now_q[E]),
      .lanes_i   (lanes_i),
      .latch_i   (latch_i),
      .status_i  (status_i),
      .d_o       (d_o),
      .d_oe_o    (parallel_oe),
      .complete_o(parallel_complete)
  );

  wire spi_complete, spi_dc;
  wire [7:0] spi_data;

  segcom_spi u_spi (
      .clk           (clk),
      .rst_i         (rst_o),
      .is_spi3_i     (is_spi3_q),
      .is_spi4_i     (is_spi4_q),
      .selected_i    (selected),
      .was_selected_i(!was_q[CS] && was_q[CS2]),
      .sclk_rose_i   (now_q[SCLK] && !was_q[SCLK]),
      .sdin_i        (now_q[SDIN]),
      .dc_i          (now_q[DC]),
      .complete_o    (spi_complete),
      .dc_o          (spi_dc),
      .data_o        (spi_data)
  );

  wire i2c_complete, i2c_read, i2c_dc, sda_pull;
  wire [7:0] i2c_data;

  segcom_i2c #(
      .READS_RAM(I2C_READS_RAM)
  ) u_i2c (
      .clk       (clk),
      .rst_i     (rst_o),
      .is_i2c_i  (is_i2c_q),
      .scl_i     (now_q[SCL]),
      .scl_was_i (was_q[SCL]),
      .sda_i     (now_q[SDA_IN]),
      .sda_was_i (was_q[SDA_IN]),
      .sa0_i     (now_q[SA0_ON_D5?5 : DC]),
      .latch_i   (latch_i[7:0]),
      .status_i  (status_i[7:0]),
      .pull_o    (sda_pull),
      .complete_o(i2c_complete),
      .read_o    (i2c_read),
      .dc_o      (i2c_dc),
      .data_o    (i2c_data)
  );

  assign d_oe_o = parallel_oe | {{WIDTH - 1{1'b0}}, sda_pull} << SDA_OUT;

  always @(posedge clk) begin
    valid_o <= !rst_o && (parallel_complete || spi_complete || i2c_complete);

    data_o  <= was_q[WIDTH-1:0];
    if (is_6800_q || is_8080_q) {read_o, dc_o} <= {was_q[RW], was_q[DC]};
    else if (is_i2c_q) {read_o, dc_o, data_o[7:0]} <= {i2c_read, i2c_dc, i2c_data};
    else {read_o, dc_o, data_o[7:0]} <= {1'b0, spi_dc, spi_data};
  end
endmodule

`default_nettype wire
