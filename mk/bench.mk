# The benchmark (docs/speed.md).

BENCH_ROUNDS ?= 5
PACKAGES_bench := python3 iverilog sigrok-cli time

$(BUILD)/bench/stopwatch: $(call objects,tb/bench/main.c) $(rtl_OBJECTS) $(ARCHIVE)
	$(link)

.PHONY: bench
bench: $(BUILD)/segcom $(BUILD)/bench/stopwatch $(BUILD)/icarus/spd0301.vvp $(BUILD)/icarus/ssd1339.vvp ## measure speed and memory
	$(Q)scripts/bench $(BUILD) $(BENCH_ROUNDS)
