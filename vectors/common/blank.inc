# Any mono chip: reset it and clear the RAM, which reset leaves alone.
reset
cmd B7 00 10
data 00*132
cmd B6 00 10
data 00*132
cmd B5 00 10
data 00*132
cmd B4 00 10
data 00*132
cmd B3 00 10
data 00*132
cmd B2 00 10
data 00*132
cmd B1 00 10
data 00*132
cmd B0 00 10
data 00*132
reset
