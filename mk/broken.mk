# An SPD0301 with one planted fault, which tb/test/test_broken_rtl.c must see the comparison catch:
# oscillator code 9 runs 1 kHz fast. No picture would show it.

BROKEN_CHIPS := $(filter spd0301,$(CHIPS))
BROKEN_SOURCE := $(VERILATED)/broken/segcom_oscillator.v

$(BROKEN_SOURCE): rtl/segcom_oscillator.v mk/broken.mk
	$(call say,BREAK,$<)
	$(Q)sed "s/'d391\b/'d392/" $< > $@
	$(Q)! cmp -s $< $@ || { echo "mk/broken.mk: $< no longer has the text to break"; exit 1; }

$(eval $(call rtl_build,broken,$(BROKEN_CHIPS),$(BROKEN_SOURCE),$(BROKEN_SOURCE)))
