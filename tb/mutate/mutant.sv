// Chooses which of a mutated netlist's faults is switched on; 0 is none.
`default_nettype none

module segcom_mutant (
    output bit [15:0] number_o
);
  import "DPI-C" function shortint segcom_mutant_number();
  initial number_o = segcom_mutant_number();
endmodule

`default_nettype wire
