# The four-state run: Icarus Verilog replays the pins of a lockstep run and must give its outputs.

ICARUS := $(BUILD)/icarus
ICARUS_CLOCKS ?= 200000

PACKAGES_icarus := iverilog

$(ICARUS)/record: $(call objects,tb/icarus/main.c) $(rtl_OBJECTS) $(ARCHIVE)
	$(link)

$(ICARUS)/%.vvp: tb/icarus/bench.v tb/rtl/adapter.v $(wildcard rtl/*.*) | packages
	$(call say,IVERILOG,$*)
	$(Q)iverilog -g2005 -Wall -Irtl -DCHIP=$* -DCHIP_$* -s bench -o $@ -f rtl/$*.f $(filter tb/%,$^)

.PHONY: icarus
icarus: $(CHIPS:%=icarus/%) ## replay random traffic under Icarus: same outputs, and never an X
.PRECIOUS: $(ICARUS)/%.vvp

icarus/%: $(ICARUS)/%.vvp $(ICARUS)/record $(BUILD)/segcom FORCE
	$(Q)scripts/four-state $(BUILD) $* $(ICARUS_CLOCKS)

ifneq ($(and $(filter lint,$(MAKECMDGOALS)),$(filter tb/icarus/%,$(FILES))),)
lint: lint-icarus-bench
endif
lint-icarus-bench: FORCE | packages
	$(Q)$(VERILATOR) --lint-only -Wall --timing --top-module bench -DCHIP=spd0301 -DCHIP_spd0301 -y rtl tb/rtl/adapter.v tb/icarus/bench.v
