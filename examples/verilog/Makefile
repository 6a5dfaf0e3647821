# Needs segcom installed, and Icarus Verilog. The last step holds the master's traffic to the
# datasheet, and draws the glass as a PNG.
RTL = $(shell pkg-config --variable=rtldir segcom)
SEGCOM_BIN = $(shell pkg-config --variable=prefix segcom)/bin

.PHONY: test
test:
	mkdir -p build
	iverilog -o build/bench -s bench bench.v spi_master.v -f $(RTL)/ssd1306.f
	cd build && vvp -n bench
	$(SEGCOM_BIN)/segcom run build/bus.vcd --chip ssd1306 --bus spi4 --panel module-128x64 \
		--strict --picture build/glass.png
