# Any mono chip: AEh, AFh, A4h to A7h, E3h, and opcodes that it lacks.
include blank.inc
cmd B1 04 10
data 0F 0F
expect off
cmd AF
expect only 4 8 2 4

cmd A7
expect dark 4 8 2 4
expect count 1592 0 0 40 40
expect lit 40 0 64 48
cmd A6
expect only 4 8 2 4

# Entire display on outranks inverse, and neither touches the RAM.
cmd A5
expect lit all
cmd A7
expect lit all
cmd A4
expect count 1592 0 0 40 40

# NOP and an unknown opcode are one byte each.
cmd E3 A6
expect only 4 8 2 4
cmd 8F A5
expect lit all
cmd A4

# A parameter is not run as a command, even in a transaction of its own.
cmd 81
cmd A5
expect output contrast=A5
expect only 4 8 2 4

# The RAM can be written while the display is off.
cmd AE
expect off
data FF
cmd AF
expect only 4 8 2 4, 6 8 1 8

# The start line moves the picture up, and the scan direction acts at once.
cmd 45
expect only 4 3 2 4, 6 3 1 8
cmd 40 C8
expect dark 0 0 104 32
expect count 16

cmd A5 A7 45 A8 17
reset
expect off
cmd AF
expect only 4 8 2 4, 6 8 1 8
