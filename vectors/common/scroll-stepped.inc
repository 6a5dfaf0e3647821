# SSD0303 and SSD1300: 26h takes columns a step, first page, interval and last page.
# With a step every 12 frames, frame 14 shows one and frame 26 two.

# Nothing moves before 2Fh, or after 2Eh.
include scroll-marks.inc
cmd A8 1F 26 03 01 00 02 AF
wait 13 frames
expect art 0 8 X...
cmd 2F
wait 25 frames
cmd 2E
wait 13 frames
expect only 0 0 1 1, 20 0 1 1, 6 8 1 1, 26 8 1 1, 6 16 1 1, 26 16 1 1, 0 24 1 1, 20 24 1 1

# The RAM itself has moved.
cmd B1 05 10
read 3
expect reads xx 00 01

# The other step sizes that both chips list; reset stops the scroll.
cmd AE 26 01 00 00 00 2F AF
wait 13 frames
expect art 0 0 .X.
cmd AE 2E 26 02 00 00 00 2F AF
wait 13 frames
expect art 0 0 ...X.
cmd AE 2E 26 04 00 00 00 2F AF
wait 13 frames
reset
cmd AF
wait 13 frames
expect art 0 0 .......X.
