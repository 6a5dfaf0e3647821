# SPD0301, SSD1309 and SSD1306: A1h leaves stored data where it is (SPD0301 section 9.1.8).
include blank.inc
data FF 0F
cmd A1 AF
expect only 0 0 1 8, 1 0 1 4
cmd B1 00 10
data FF 0F
expect only 0 0 1 8, 1 0 1 4, 127 8 1 8, 126 8 1 4

# Reads are remapped as well.
cmd B0 0E 17
read 3
expect reads xx 0F FF

cmd A0 B2 00 10
data 01
cmd A1
reset
cmd B3 AF
data 01
expect only 0 0 1 8, 1 0 1 4, 127 8 1 8, 126 8 1 4, 0 16 1 1, 0 24 1 1
