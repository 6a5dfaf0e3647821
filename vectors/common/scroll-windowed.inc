# SPD0301 with LS low, and SSD1309: the seven-parameter scrolls, A3h, and the content scroll.
# With a step every 5 frames, frame 12 shows two.

# Nothing moves before 2Fh. Then pages 1 and 2 go right, until 2Eh.
include scroll-marks.inc
cmd 26 00 01 00 02 00 00 7F AF
wait 6 frames
expect only 0 0 1 1, 20 0 1 1, 0 8 1 1, 20 8 1 1, 0 16 1 1, 20 16 1 1, 0 24 1 1, 20 24 1 1
cmd 2F
wait 11 frames
cmd 2E
wait 6 frames
expect only 0 0 1 1, 20 0 1 1, 2 8 1 1, 22 8 1 1, 2 16 1 1, 22 16 1 1, 0 24 1 1, 20 24 1 1

# The RAM itself has moved.
cmd B1 00 10
read 4
expect reads xx 00 00 01

# Left, wrapping; the last setup is the one that runs.
include scroll-marks.inc
cmd 29 01 00 07 07 05 00 7F
cmd 27 00 00 00 00 00 00 7F 2F AF
wait 11 frames
expect only 126 0 1 1, 18 0 1 1, 0 8 1 1, 20 8 1 1, 0 16 1 1, 20 16 1 1, 0 24 1 1, 20 24 1 1

# Reset stops it.
reset
cmd AF
wait 6 frames
expect lit 126 0

# Within columns 10 to 20, wrapping there.
include scroll-marks.inc
cmd 26 00 03 00 07 00 0A 14 2F AF
wait 11 frames
expect only 0 0 1 1, 20 0 1 1, 0 8 1 1, 20 8 1 1, 0 16 1 1, 20 16 1 1, 0 24 1 1, 11 24 1 1

# Vertical only, 3 rows a step: the picture goes up and wraps. 2Eh puts it back.
include scroll-marks.inc
cmd 29 00 00 00 07 03 00 7F 2F AF
wait 11 frames
expect only 0 58 1 1, 20 58 1 1, 0 2 1 1, 20 2 1 1, 0 10 1 1, 20 10 1 1, 0 18 1 1, 20 18 1 1
cmd 2E
expect only 0 0 1 1, 20 0 1 1, 0 8 1 1, 20 8 1 1, 0 16 1 1, 20 16 1 1, 0 24 1 1, 20 24 1 1

# Diagonal: every page goes up, but only page 1 goes right. 63 rows up is one down.
cmd AE 29 01 01 00 01 3F 00 7F 2F AF
wait 11 frames
expect only 0 2 1 1, 20 2 1 1, 2 10 1 1, 22 10 1 1, 0 18 1 1, 20 18 1 1, 0 26 1 1, 20 26 1 1

# Left within columns 0 to 9, and up within rows 8 to 19.
include scroll-marks.inc
cmd A3 08 0C 2A 01 00 00 07 01 00 09 2F AF
wait 11 frames
expect only 8 0 1 1, 20 0 1 1, 8 18 1 1, 20 18 1 1, 8 14 1 1, 20 14 1 1, 8 24 1 1, 20 24 1 1

# Reset returns the area to all 64 rows.
reset
cmd 29 00 00 00 07 01 00 7F 2F AF
wait 6 frames
expect only 8 63 1 1, 20 63 1 1, 8 7 1 1, 20 7 1 1, 8 15 1 1, 20 15 1 1, 8 23 1 1, 20 23 1 1

# 2Fh restarts the count of frames, and a step as tall as the area moves nothing.
cmd AE 2E 26 00 00 00 07 00 00 7F 2F AF
wait 3 frames
cmd 2F
wait 3 frames
expect lit 8 0
cmd AE 2E A3 00 0C 29 00 00 00 07 0D 00 7F 2F AF
wait 6 frames
expect lit 8 0

# 2Ch and 2Dh move their window by one column, once.
include scroll-marks.inc
cmd AF 2C 00 01 01 02 00 00 14
wait 6 frames
expect only 0 0 1 1, 20 0 1 1, 0 8 2 1, 0 16 2 1, 0 24 1 1, 20 24 1 1
cmd 2D 00 02 01 03 00 00 7F
expect only 0 0 1 1, 20 0 1 1, 0 8 2 1, 127 16 1 1, 0 16 1 1, 127 24 1 1, 19 24 1 1

# Right is toward higher SEGs whatever the remap, and a backward window moves nothing.
wait 2 frames
cmd A1 2C 00 00 01 00 00 00 7F
wait 2 frames
cmd 2C 00 00 01 00 00 30 10
expect art 0 0 .X...................X.
