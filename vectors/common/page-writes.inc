# Any mono chip: 00h-1Fh, B0h-B5h and data writes.
include blank.inc
cmd AF

# The pointer starts at column 0 of page 0. D0 is the top row of a page.
data 01 80 0F
expect only 0 0 1 1, 1 7 1 1, 2 0 1 4

# A write replaces all eight bits.
cmd 00
data 00 00 F0
expect only 2 4 1 4
cmd 02
data 00

# Each nibble leaves the other alone, and the page leaves the column alone.
cmd B2 03 10
data FF
cmd 15
data FF
cmd 0C
data FF
cmd B5
data FF
cmd 12 0F
data FF FF
expect only 3 16 1 8, 84 16 1 8, 92 16 1 8, 93 40 1 8, 47 40 2 8

# Reset returns the pointer and keeps the RAM.
reset
data 02
cmd AF
expect only 0 1 1 1, 3 16 1 8, 84 16 1 8, 92 16 1 8, 93 40 1 8, 47 40 2 8
