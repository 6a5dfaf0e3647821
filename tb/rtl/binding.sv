// Wraps any one chip so that its ports are the C types of model/pins.h. The build defines CHIP as
// the module's name, and CHIP_<name>. tb/rtl/rtl.c is the other half.
`default_nettype none

// The groups of ports in docs/ports.md that more than one chip has.
`ifdef CHIP_spd0301
  `define SEGS 128
  `define COMS 64
`elsif CHIP_ssd1309
  `define SEGS 128
  `define COMS 64
`elsif CHIP_ssd1306
  `define SEGS 128
  `define COMS 64
  `define HAS_DCDC
`elsif CHIP_sh1106
  `define SEGS 132
  `define COMS 64
  `define HAS_DCDC
  `define HAS_BUSY
`elsif CHIP_ssd0303
  `define SEGS 132
  `define COMS 64
  `define HAS_DCDC
  `define HAS_POWER_SAVE
`elsif CHIP_ssd1300
  `define SEGS 104
  `define COMS 48
  `define HAS_DCDC
  `define HAS_POWER_SAVE
`elsif CHIP_ssd1301
  `define SEGS 132
  `define COMS 64
  `define HAS_BUSY
  `define HAS_POWER_SAVE
`elsif CHIP_ssd1339
  `define SEGS 132
  `define COMS 132
  `define HAS_DCDC
  `define HAS_BUSY
`endif

/* verilator tracing_off */

// The inputs share a port because --lib-create sorts ports into C functions by whether each clocks
// anything, which would differ with the RTL inside. This one is marked as a clock.
module binding (
    input  bit [  63:0] inputs_i  /* verilator clocker */,
    output bit [1471:0] outputs_o
);
  // segcom_outputs on a little-endian host: its last field comes first.
  typedef struct packed {
    bit [15:0]       reserved;
    bit [7:0]        gpio_ie, gpio_oe, gpio, power_save, supply, dcdc, osc_code, vcomh;
    bit [7:0]        full_range, banked, brightness, master_current;
    bit [23:0]       precharge, contrast;
    bit [2:0][7:0]   scan_width;
    bit [7:0]        scan_banked, scan_seg, scan_com, scan_valid;
    bit [7:0]        phase, frame, row, dclk, osc, busy, on, com_oe, seg_oe;
    bit [31:0]       d_oe, d;
    bit [159:0]      com_select;
    bit [2:0][159:0] seg_drive, seg_precharge;
  } outputs_t;

  // `inputs` in rtl.c, likewise.
  typedef struct packed {
    bit [10:0] spare;
    bit [1:0]  trace;  // the step asked of the trace; bit 0 changes with each
    bit        tick;   // each change is one period of clk
    bit        slow_start;
    bit [16:0] clk_khz;
    bit [1:0]  spare_pins;
    bit        ls, cls;
    bit [2:0]  bs;
    bit        cs2, cl, res, e, rw, dc, cs;
    bit [17:0] d;
  } inputs_t;

  // No chip has every pin. An output that it lacks stays 0.
  /* verilator lint_off UNDRIVEN */
  outputs_t out;
  /* verilator lint_on UNDRIVEN */
  /* verilator lint_off UNUSEDSIGNAL */
  inputs_t in;
  /* verilator lint_on UNUSEDSIGNAL */
  assign in = inputs_i;
  assign outputs_o = out;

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

`ifdef CHIP_ssd1339
  localparam int DataPins = 18;
  wire [20:0] scan_width;
  assign out.scan_width = {1'b0, scan_width[20:14], 1'b0, scan_width[13:7], 1'b0, scan_width[6:0]};
`else
  localparam int DataPins = 8;
`endif

  /* verilator tracing_on */
  `CHIP rtl (
      .clk,
      .clk_khz_i(in.clk_khz),
      .slow_start_i(in.slow_start),
      .res_ni(in.res),
      .rw_i(in.rw),
      .e_i(in.e),
      .d_i(in.d[DataPins-1:0]),
      .cl_i(in.cl),
      .cls_i(in.cls),
`ifdef CHIP_ssd1301
      .cs1_ni(in.cs),
      .cs2_i(in.cs2),
      .dc_i(in.dc),
      .ps_i(in.bs[2]),
      .c68_i(in.bs[1]),
      .sp_ni(in.bs[0]),
`elsif CHIP_sh1106
      .cs_ni(in.cs),
      .a0_i(in.dc),
      .im_i(in.bs),
`else
      .cs_ni(in.cs),
      .dc_i(in.dc),
      .bs_i(in.bs),
`endif

`ifdef CHIP_ssd1339
      .sa_precharge_o(out.seg_precharge[0][`SEGS-1:0]),
      .sb_precharge_o(out.seg_precharge[1][`SEGS-1:0]),
      .sc_precharge_o(out.seg_precharge[2][`SEGS-1:0]),
      .sa_drive_o(out.seg_drive[0][`SEGS-1:0]),
      .sb_drive_o(out.seg_drive[1][`SEGS-1:0]),
      .sc_drive_o(out.seg_drive[2][`SEGS-1:0]),
      .comx_select_o(out.com_select[`COMS]),
      .scan_width_o(scan_width),
      .contrast_o(out.contrast),
      .precharge_o(out.precharge),
      .master_current_o(out.master_current[3:0]),
      .supply_o(out.supply[1:0]),
      .power_save_o(out.power_save[4:0]),
`else
      .seg_precharge_o(out.seg_precharge[0][`SEGS-1:0]),
      .seg_drive_o(out.seg_drive[0][`SEGS-1:0]),
      .scan_width_o(out.scan_width[0][6:0]),
      .contrast_o(out.contrast[7:0]),
`endif

`ifdef CHIP_ssd1301
      .icons_select_o(out.com_select[`COMS]),
      .full_range_o(out.full_range[0]),
`else
      .osc_code_o(out.osc_code[3:0]),
      .vcomh_o(out.vcomh),
`endif

`ifdef CHIP_spd0301
      .ls_i(in.ls),
      .gpio_o(out.gpio[0]),
      .gpio_oe_o(out.gpio_oe[0]),
      .gpio_ie_o(out.gpio_ie[0]),
`elsif CHIP_ssd0303
      .brightness_o(out.brightness),
      .banked_o(out.banked[0]),
      .scan_banked_o(out.scan_banked[0]),
`elsif CHIP_ssd1300
      .supply_o(out.supply[1:0]),
`elsif CHIP_sh1106
      .supply_o(out.supply[1:0]),
`endif

`ifdef HAS_DCDC
      .dcdc_o(out.dcdc[0]),
`endif
`ifdef HAS_BUSY
      .busy_o(out.busy[0]),
`endif
`ifdef HAS_POWER_SAVE
      .power_save_o(out.power_save[0]),
`endif

      .d_o(out.d[DataPins-1:0]),
      .d_oe_o(out.d_oe[DataPins-1:0]),
      .seg_oe_o(out.seg_oe[0]),
      .com_oe_o(out.com_oe[0]),
      .com_select_o(out.com_select[`COMS-1:0]),
      .on_o(out.on[0]),
      .osc_o(out.osc[0]),
      .dclk_o(out.dclk[0]),
      .row_o(out.row[0]),
      .frame_o(out.frame[0]),
      .phase_o(out.phase[1:0]),
      .scan_valid_o(out.scan_valid[0]),
      .scan_com_o(out.scan_com),
      .scan_seg_o(out.scan_seg)
  );
endmodule

`default_nettype wire
