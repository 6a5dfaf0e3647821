# SH1106, SSD0303 and SSD1301: A1h mirrors all 132 columns at once.
include blank.inc
data FF 0F
cmd B7 03 18
data 80
cmd AF
expect only 0 0 1 8, 1 0 1 4, 131 63 1 1
cmd A1
expect only 131 0 1 8, 130 0 1 4, 0 63 1 1
cmd B1 02 10
data 01
cmd A0
expect only 0 0 1 8, 1 0 1 4, 131 63 1 1, 2 8 1 1
cmd A1
reset
cmd AF
expect only 0 0 1 8, 1 0 1 4, 131 63 1 1, 2 8 1 1
