# SSD0303 and SSD1300: 91h, 92h, 93h and D8h, as pulse widths at the pins.
include blank.inc
cmd A5 AF

# In mono mode bank 0's width, 50 at reset, serves everywhere.
expect width 0 0 50
expect width 103 47 50

# In area colour, colours A, B and C reset to 64 clocks, and D is always that.
cmd D8 30 92 E4 00 00 00
expect frame phase3=64
expect width 0 0 64
expect width 8 0 64
expect width 16 0 64
expect width 24 0 64
expect width 0 16 50

# Bank 0 gets 5 clocks, A 10, B 20 and C 30. A byte holds four banks, the first in its low bits.
cmd 91 04 09 13 1D 92 E4 1B 39 02 93 1B E4 93 01
expect frame phase3=64
expect width 0 0 10
expect width 7 7 10
expect width 8 0 20
expect width 16 0 30
expect width 31 7 64
expect width 32 0 64
expect width 40 0 30
expect width 48 0 20
expect width 56 0 10
expect width 64 0 20
expect width 72 0 30
expect width 80 0 64
expect width 88 0 10
expect width 103 0 30
expect width 0 8 64
expect width 8 15 30
expect width 16 8 20
expect width 24 8 10
expect width 32 8 10
expect width 63 8 64
expect width 64 8 64
expect width 72 8 10
expect width 80 8 20
expect width 88 8 30
expect width 96 15 20
expect width 0 16 5
expect width 103 47 5

# A dark pixel stays dark, and the banks follow the RAM's rows.
cmd A4 B0 08 10
data 04
cmd 42
expect only 8 0 1 1
expect width 8 0 20
cmd 40 A5

# Both of D8h's bits are needed. Without area colour, bank 0's width is the length of phase 3.
cmd 91 27 09 13 1D D8 10
expect width 8 0 40
cmd D8 20
expect width 8 0 40
expect frame phase3=40

# Reset returns the mode, the table and the banks.
cmd D8 30
reset
cmd A5 AF
expect width 8 0 50
cmd D8 30
expect width 0 0 64
cmd 91 31 09 13 1D
expect width 8 0 10
expect width 0 8 10

# Low power needs both of its bits too.
expect output power_save=0
cmd D8 05
expect output power_save=1
cmd D8 04
expect output power_save=0
cmd D8 01
expect output power_save=0
cmd D8 35
reset
expect output power_save=0
