// Replays a trace from main.c in four states. Every output must match on every clock, from the
// first, and an X or a Z never does. Nothing is initialised but what the RTL initialises itself.
// With +unchecked, for the benchmark, the trace has no outputs and nothing is compared.
`default_nettype none

module bench;
  reg clk = 1'b0, slow_start;
  reg [16:0] clk_khz;
  reg [29:0] pins;
  reg [1471:0] expected;
  tri0 [1471:0] outputs;  // those that this chip lacks read 0

  adapter chip (
      .clk         (clk),
      .clk_khz_i   (clk_khz),
      .slow_start_i(slow_start),
      .pins_i      (pins),
      .outputs_o   (outputs)
  );

  reg [8*1024-1:0] path;
  reg checked;
  integer trace, repeats, clocks = 0, place;

  initial begin
    if (!$value$plusargs("trace=%s", path)) $fatal(1, "give +trace=FILE");
    trace = $fopen(path, "r");
    if ($fscanf(trace, "%h %h", clk_khz, slow_start) != 2) $fatal(1, "%0s is no trace", path);
    checked = !$test$plusargs("unchecked");

    while ($fscanf(trace, "%h %h", repeats, pins) == 2) begin
      if (checked) begin
        if ($fscanf(trace, "%h", expected) != 1) $fatal(1, "%0s is damaged", path);
      end
      repeat (repeats) begin
        #1 clk = 1'b1;
        #1 clk = 1'b0;
        if (checked && outputs !== expected) begin
          for (place = 0; place < 1472 / 8; place = place + 1) begin
            if (outputs[8*place+:8] !== expected[8*place+:8])
              $fatal(1, "clock %0d: byte %0d of segcom_outputs is %b, not %b", clocks, place,
                     outputs[8*place+:8], expected[8*place+:8]);
          end
        end
        clocks = clocks + 1;
      end
    end

    if (!$feof(trace) || clocks == 0) $fatal(1, "%0s is damaged", path);
    $display("%0d clocks", clocks);
    $finish;
  end
endmodule

`default_nettype wire
