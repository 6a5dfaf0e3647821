// The COM scan and the three phases of a row (SPD0301 7.5).
`default_nettype none

module scan_properties (
    input wire         clk,
    input wire         started_i,
    input wire [479:0] precharge_i,
    input wire [479:0] drive_i,
    input wire [159:0] com_i,
    input wire         com_oe_i,
    input wire         osc_i,
    input wire         dclk_i,
    input wire [  1:0] phase_i
);
`ifdef CHIP_ssd1301
  localparam [1:0] FIRST_PHASE = 2'd3;  // it has no pre-charge
`else
  localparam [1:0] FIRST_PHASE = 2'd1;
`endif

  reg [1:0] phase_q = 2'd0;
  reg osc_q = 1'b0;

  wire [1:0] next_phase = phase_q == 2'd0 || phase_q == 2'd3 ? FIRST_PHASE : phase_q + 2'd1;

  always @(posedge clk) if (started_i) {phase_q, osc_q} <= {phase_i, osc_i};

  always @* begin
    if (started_i) begin
      at_most_one_com : assert ((com_i & (com_i - 160'd1)) == 0);
      floating_com_not_selected : assert (com_oe_i || com_i == 0);

      // The display may go off in any phase.
      phases_in_order :
      assert (phase_i == phase_q || phase_i == 2'd0 || phase_i == next_phase && dclk_i);
      precharge_only_in_phase_2 : assert (precharge_i == 0 || phase_i == 2'd2);
      drive_only_in_phase_3 : assert (drive_i == 0 || phase_i == 2'd3);

      // The induction needs this for the three above.
      oscillator_pulses_apart : assert (!(osc_i && osc_q));
    end
  end
endmodule

`default_nettype wire
