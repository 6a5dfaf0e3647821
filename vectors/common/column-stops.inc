# SH1106 and SSD1301: the pointer stops at column 131.
include blank.inc
cmd B2 02 18 AF
data 01 FF FF 04
expect only 130 16 1 1, 131 18 1 1
cmd 02 18
read 5
expect reads xx 01 04 04 04

# Past the last column or page, writes are lost and reads give 0.
cmd 04 18
data FF FF
cmd B9 00 10
data FF
cmd 00 10
read 2
expect reads xx 00
expect only 130 16 1 1, 131 18 1 1
