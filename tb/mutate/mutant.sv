// Says which of a mutated netlist's faults are switched on. They count from 1.
`default_nettype none

module segcom_mutant #(
    parameter int FAULTS = 1
) (
    output bit [FAULTS:1] on_o
);
  import "DPI-C" function int segcom_fault_is_on(int number);
  initial for (int number = 1; number <= FAULTS; number++) on_o[number] = segcom_fault_is_on(number) != 0;
endmodule

`default_nettype wire
