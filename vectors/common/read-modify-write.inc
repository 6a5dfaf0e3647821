# SH1106 and SSD1301: between E0h and EEh only writes advance the column, and EEh puts it back.
include blank.inc
cmd B1 08 10
data 01 02 03
cmd 08 10 E0
read 3
expect reads xx 01 01
data 81
read 2
expect reads xx 02
data 82
cmd EE
read 4
expect reads xx 81 82 03

# Outside the mode EEh does nothing.
cmd 00 12 EE AF
data 01
expect only 8 8 1 1, 8 15 2 1, 9 9 2 1, 10 8 1 1, 32 8 1 1

# Reset ends the mode.
cmd E0
reset
cmd B1 08 10
read 3
expect reads xx 81 82
