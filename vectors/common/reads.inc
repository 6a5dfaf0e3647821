# Any mono chip, on a bus that can read the RAM.
include blank.inc
cmd B3 04 12
data 11 22 33 44 55

# A dummy read comes first; after reset the latch that it returns is 0.
cmd 04 12
read 4
expect reads 00 11 22 33

# Moving the pointer does not reload the latch.
cmd 05 12
read 2
expect reads 44 22

# Neither a status read nor a command advances the pointer.
status
cmd E3
read 2
expect reads 33 44

# Reads and writes share the pointer.
cmd 04 12
read 1
data AA
cmd 04 12
read 4
expect reads xx 11 AA 33
