# SPD0301 and SSD1309: FDh (SPD0301 section 9.1.22).
include blank.inc
data 0F 33
cmd 00 10 AF FD 16

# Commands and the RAM are out of reach; the status byte is not.
cmd A7 81 20 AE B3
data FF
read 2
expect reads 00 00
expect status 00
expect output contrast=7F
expect count 8

# The pointer did not move.
cmd FD 12
read 3
expect reads 00 0F 33
cmd 81 20
expect output contrast=20

cmd FD 16
reset
cmd 81 21
expect output contrast=21
