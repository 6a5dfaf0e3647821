# Any scrolling chip: pages 0 to 3 get a pixel in their top row at columns 0 and 20.
include blank.inc
cmd B0 00 10
data 01 00*19 01
cmd B1 00 10
data 01 00*19 01
cmd B2 00 10
data 01 00*19 01
cmd B3 00 10
data 01 00*19 01
