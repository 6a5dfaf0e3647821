// The top that Verilator builds: one chip, clocked and traced from C. tb/rtl/rtl.c is the other half.
`default_nettype none

/* verilator tracing_off */

// The inputs share a port because --lib-create sorts ports into C functions by whether each clocks
// anything, which would differ with the RTL inside. This one is marked as a clock.
module binding (
    input  bit [  63:0] inputs_i  /* verilator clocker */,
    output bit [1471:0] outputs_o
);
  // `inputs` in rtl.c, on a little-endian host: its last field comes first.
  typedef struct packed {
    bit [10:0] spare;
    bit [1:0]  trace;  // the step asked of the trace; bit 0 changes with each
    bit        tick;   // each change is one period of clk
    bit        slow_start;
    bit [16:0] clk_khz;
    bit [1:0]  spare_pins;
    bit [29:0] pins;
  } inputs_t;

  // Some bits are spare, and only a traced build reads `trace`.
  /* verilator lint_off UNUSEDSIGNAL */
  inputs_t in;
  /* verilator lint_on UNUSEDSIGNAL */
  assign in = inputs_i;

  // clk rises when in.tick changes and takes itself low again, so a period costs one evaluation of
  // the model where a clock driven from C would cost two.
  bit  ticked_q;
  wire clk = in.tick ^ ticked_q;
  always @(posedge clk) ticked_q <= in.tick;

`ifdef TRACED
  // The trace counts time in traced edges. Verilator 5.006 has no SystemVerilog for
  // enabling a trace, moving time or closing the file, and it would reorder $dumpfile and $dumpvars
  // if they shared a step.
  localparam bit [1:0] TraceName = 1, TraceOpen = 2, TraceClose = 3;
  localparam int TraceBit = 51;
  import "DPI-C" function string rtl_trace_path();
  longint traced_edges_q;

  always @(edge inputs_i[TraceBit])
    case (in.trace)
      TraceName: begin
        $c("Verilated::traceEverOn(true); Verilated::time(", traced_edges_q, ");");
        $dumpfile(rtl_trace_path());
      end
      TraceOpen:  $dumpvars;
      TraceClose: $c("vlSymsp->_traceDumpClose();");
      default:    ;
    endcase

  always @(posedge clk)
    if (in.trace == TraceOpen) begin
      $c("Verilated::time(", traced_edges_q + 64'd1, ");");
      traced_edges_q <= traced_edges_q + 1;
    end
`endif

  /* verilator tracing_on */
  adapter chip (
      .clk,
      .clk_khz_i(in.clk_khz),
      .slow_start_i(in.slow_start),
      .pins_i(in.pins),
      .outputs_o
  );
endmodule

`default_nettype wire
