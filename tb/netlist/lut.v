// A yosys techmap from the iCE40's LUT to yosys's own, which it writes as one shift of the same
// table. The library's model is a tree of multiplexers, which is slower to compile and to run.
module SB_LUT4 #(
    parameter [15:0] LUT_INIT = 0
) (
    output O,
    input  I0,
    input  I1,
    input  I2,
    input  I3
);
  \$lut #(.WIDTH(4), .LUT(LUT_INIT)) _TECHMAP_REPLACE_ (.A({I3, I2, I1, I0}), .Y(O));
endmodule
