# SPD0301, SSD1309 and SSD1306: 20h, 21h and 22h (SPD0301 sections 9.1.3 to 9.1.5).

# Page mode is the reset mode: the column wraps and the page stays.
include blank.inc
cmd B7 0E 17 AF
data 01 02 04
expect only 126 56 1 1, 127 57 1 1, 0 58 1 1

# It wraps within the column window.
include blank.inc
cmd 21 0A 0C B1 AF
data FF 02 04 01
expect only 10 8 1 1, 11 9 1 1, 12 10 1 1

# Horizontal mode, with the window of reset: 1024 bytes fill the RAM and return to its start.
include blank.inc
cmd 20 00 AF
data FF*128 00*895 80 00
expect only 1 0 127 8, 127 63 1 1

# Figure 9-5's window: columns 2 to 97, pages 1 and 2.
include blank.inc
cmd 20 00 21 02 61 22 01 02 AF
data FF*96 0F*96 00
expect only 3 8 95 8, 2 16 96 4

# Vertical mode.
include blank.inc
cmd 20 01 AF
data FF*8 0F 00*1014 80 01
expect only 0 0 1 1, 0 8 1 56, 1 0 1 4, 127 63 1 1
include blank.inc
cmd 20 01 21 10 11 22 05 07 AF
data FF 02 04 08 10 20 01
expect only 16 40 1 1, 16 49 1 1, 16 58 1 1, 17 43 1 1, 17 52 1 1, 17 61 1 1

# Reads move the pointer as writes do.
cmd 21 10 11 22 05 07
read 8
expect reads xx 01 02 04 08 10 20 01

# Mode 11b is ignored, as are the upper bits of a mode and of a page.
include blank.inc
cmd 20 FD 20 03 22 F9 FA AF
data 01 01 01
expect only 0 8 2 1, 0 16 1 1

# Back in page mode.
cmd 20 02 B4 00 10
data 01 01
expect only 0 8 2 1, 0 16 1 1, 0 32 2 1

# The page mode's pointer commands work in horizontal mode too, as u8g2 needs.
include blank.inc
cmd 20 00 B2 0F 17 AF
data 01 01
expect only 127 16 1 1, 0 24 1 1

# Reset returns the mode and the window.
include blank.inc
cmd 20 01 21 04 05 22 02 03
reset
cmd AF
data 01*128 03
expect only 0 0 128 1, 0 1 1 1
