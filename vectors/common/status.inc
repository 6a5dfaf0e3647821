# Any mono chip but the SSD1301: bit 6 of the status byte is set while the display is off.
reset
expect status 40
cmd AF
expect status 00
cmd AE
expect status 40
