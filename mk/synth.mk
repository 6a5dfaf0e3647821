# Checks that each chip synthesizes, with no latch, no undriven wire and its GDDRAM in block RAM.

# The fewest blocks that could hold the GDDRAM: 4 kbit each on iCE40, 18 kbit on ECP5. The fewest
# flip-flops that could hold it are 4,992, on the SSD1300, so the limits on those rule that out.
SYNTH_CHECK = synth_ice40 -top $*; select -assert-min 2 t:SB_RAM40_4K*; select -assert-max 4000 t:SB_DFF*
$(BUILD)/synth/ssd1339.log: SYNTH_CHECK = synth_ecp5 -top $*; select -assert-min 18 t:DP16KD t:PDPW16KD; select -assert-max 20000 t:TRELLIS_FF

PACKAGES_synth := yosys

.PHONY: synth
synth: $(CHIPS:%=$(BUILD)/synth/%.log) ## check that yosys synthesizes each chip, RAM in blocks

$(BUILD)/synth/%.log: $(wildcard rtl/*.*) mk/synth.mk | packages
	$(call say,YOSYS,$*)
	$(Q)yosys -q -e 'has no driver' -l $@ -p 'read_verilog -defer -Irtl $(call sources_of,$*); hierarchy -check -top $*; proc; select -assert-none t:$$*latch* t:$$sr; $(SYNTH_CHECK); check -assert'
