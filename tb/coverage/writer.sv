// Saves Verilator's counters as a chip is closed, to the file that main.c names.
`default_nettype none

/* verilator coverage_off */
module writer;
  import "DPI-C" function string coverage_path();

  // The counters die with the chip, so the runtime must forget them.
  final $c("Verilated::threadContextp()->coveragep()->write(", coverage_path(), ".c_str());",
           "Verilated::threadContextp()->coveragep()->clear();");
endmodule

bind binding writer u_writer ();

`default_nettype wire
