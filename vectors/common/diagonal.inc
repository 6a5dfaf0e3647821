# Any mono chip: RAM row m is lit in column m alone.
cmd B0 00 10
data 01 02 04 08 10 20 40 80
cmd B1
data 01 02 04 08 10 20 40 80
cmd B2
data 01 02 04 08 10 20 40 80
cmd B3
data 01 02 04 08 10 20 40 80
cmd B4
data 01 02 04 08 10 20 40 80
cmd B5
data 01 02 04 08 10 20 40 80
cmd B6
data 01 02 04 08 10 20 40 80
cmd B7
data 01 02 04 08 10 20 40 80
