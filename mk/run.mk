# The demo, and GTKWave.

DEMO := $(BUILD)/demo/$(CHIP)
WAVE ?= $(DEMO).fst

define play_demo
@mkdir -p $(dir $(DEMO))
$(BUILD)/segcom run vectors/$(CHIP)/demo.vec --picture $(DEMO).png --wave $(DEMO).fst --wave-to 60ms
endef

.PHONY: run waves
run: $(BUILD)/segcom ## play a demo, and leave its picture and waves in build/demo: CHIP=NAME
	$(play_demo)

$(DEMO).fst: $(BUILD)/segcom vectors/$(CHIP)/demo.vec
	$(play_demo)

PACKAGES_waves := gtkwave
waves: $(filter $(DEMO).fst,$(WAVE)) | packages ## open GTKWave on the demo, or on WAVE=FILE
	$(Q)gtkwave --rcfile tb/waves/gtkwaverc --script tb/waves/zoom.tcl \
		$(call quote,$(WAVE)) tb/waves/segcom.gtkw
