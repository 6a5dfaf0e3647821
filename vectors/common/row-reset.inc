# Any mono chip but the SSD1301: reset undoes the offset and the COM pin configuration.
include blank.inc
cmd B2
data 02
cmd D3 05 AF
expect only 0 12 1 1
cmd D3 00 DA 02
expect only 0 34 1 1
cmd D3 05
reset
cmd AF
expect only 0 17 1 1
