// When the chip may drive its data pins. The pins and straps are those of docs/ports.md, and the
// latencies those of docs/timing.md.
`default_nettype none

module bus_properties (
    input wire        clk,
    input wire        started_i,
    input wire [ 2:0] bs_i,
    input wire [24:0] pins_i,
    input wire [17:0] d_i,
    input wire [17:0] d_oe_i,

    // The RTL's I2C slave, for the lemmas.
    input wire [2:0] rtl_state_i,
    input wire [3:0] rtl_rises_i,
    input wire [7:0] rtl_bits_i,
    input wire       rtl_nack_i
);
  localparam SDA = 1, CS = 18, RW = 20, E = 21, RES = 22;

  // `before_q` is also the sample that the outputs now answer. Only some pins matter here.
  /* verilator lint_off UNUSEDSIGNAL */
  reg [24:0] sampled_q = 0, now_q = 0, before_q = 0;
  /* verilator lint_on UNUSEDSIGNAL */
  always @(posedge clk) {before_q, now_q, sampled_q} <= {now_q, sampled_q, pins_i};

`ifdef CHIP_ssd1301
  localparam SCL = 4, SA0 = 5, SDA_OUT = 0, CS2 = 24;
  wire is_i2c = !bs_i[2] && bs_i[0];
  wire is_6800 = bs_i[1];
  wire selected = !before_q[CS] && before_q[CS2];
`else
  localparam SCL = 0, SA0 = 19;
  wire is_6800 = !bs_i[1];
  wire selected = !before_q[CS];
`ifdef CHIP_ssd1339
  wire is_i2c = 1'b0, unused_bs0 = bs_i[0];
`else
  wire is_i2c = bs_i == 3'b010;
`endif
`ifdef CHIP_sh1106
  localparam SDA_OUT = 1;
`else
  localparam SDA_OUT = 2;
`endif
`endif

  wire parallel_read = bs_i[2] && selected && before_q[RW] && before_q[E] == is_6800;

  // Follows the I2C bus from its pins, to know whose turn it is on SDA.
  localparam [2:0] DEAF = 3'd0, ADDRESS = 3'd1, WRITE = 3'd2, READ_ACK = 3'd4, READ = 3'd5;

  reg [2:0] stage_q;
  reg [3:0] rises_q;
  reg [7:0] bits_q;
  reg chips_turn_q;

  wire ours = bits_q[7:1] == {6'b011110, now_q[SA0]};
  wire read_goes_on = stage_q == READ_ACK || stage_q == READ && !bits_q[0];

  always @(posedge clk) begin
    if (!before_q[RES] || !is_i2c) begin
      {stage_q, rises_q, chips_turn_q} <= {DEAF, 5'd0};
    end else if (before_q[SCL] && now_q[SCL] && before_q[SDA] != now_q[SDA]) begin
      {stage_q, rises_q, chips_turn_q} <= {now_q[SDA] ? DEAF : ADDRESS, 5'd0};
    end else if (stage_q != DEAF && now_q[SCL] && !before_q[SCL]) begin
      rises_q <= rises_q + 4'd1;
      bits_q  <= {bits_q[6:0], now_q[SDA]};
    end else if (stage_q != DEAF && !now_q[SCL] && before_q[SCL]) begin
      if (rises_q == 4'd8) begin
        chips_turn_q <= stage_q == ADDRESS ? ours : stage_q == WRITE;
        if (stage_q == ADDRESS) stage_q <= !ours ? DEAF : bits_q[0] ? READ_ACK : WRITE;
      end else if (rises_q == 4'd9) begin
        rises_q      <= 4'd0;
        chips_turn_q <= read_goes_on;
        if (stage_q != WRITE) stage_q <= read_goes_on ? READ : DEAF;
      end
    end
  end

  always @* begin
    if (started_i) begin
      data_bus_only_in_a_read : assert (is_i2c || d_oe_i == 0 || parallel_read);
      sda_only_in_ack_or_read : assert (!is_i2c || d_oe_i == 0 || chips_turn_q);
      i2c_only_pulls_sda_low : assert (!is_i2c || (d_oe_i & ~(18'd1 << SDA_OUT)) == 0 && d_i == 0);

      // A bus can rest for ever in mid-byte, so the induction needs to know that the RTL is at the
      // same place in it. These are proved too. The RTL has two states for a write.
      lemma_same_stage : assert (stage_q == (rtl_state_i == 3'd3 ? WRITE : rtl_state_i));
      lemma_known_stage : assert (stage_q <= READ && (stage_q == DEAF || is_i2c));
      if (stage_q != DEAF) begin
        lemma_same_bit : assert (rises_q == rtl_rises_i);
        lemma_nine_bits : assert (rises_q < 4'd9 || rises_q == 4'd9 && before_q[SCL]);
      end
      if (stage_q == ADDRESS) begin
        lemma_same_address : assert (((bits_q ^ rtl_bits_i) & ~(8'hFF << rises_q)) == 0);
        lemma_address_unfinished : assert (rises_q < 4'd8 || rises_q == 4'd8 && before_q[SCL]);
      end
      if (stage_q == READ_ACK) begin
        lemma_address_finished : assert (rises_q == 4'd9 || rises_q == 4'd8 && !before_q[SCL]);
      end
      if (stage_q == READ) begin
        lemma_same_ack : assert (rises_q != 4'd9 || bits_q[0] == rtl_nack_i);
        lemma_sending : assert (chips_turn_q || rises_q >= 4'd8);
      end
    end
  end
endmodule

`default_nettype wire
