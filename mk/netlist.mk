# The vectors and random traffic, against the model, on the gates that yosys synthesizes.

NETLIST := $(BUILD)/netlist
NETLIST_CLOCKS ?= 3500000
ICE40_CELLS = $(dir $(realpath $(shell command -v yosys)))../share/yosys/ice40/cells_sim.v

PACKAGES_netlist := yosys
PACKAGES_netlist-fault := yosys

# Every chip goes to iCE40 cells, whether it would fit one or not: yosys has no model of the ECP5's
# block RAM. Verilator would take a bus whose bits feed each other for a loop, hence splitnets.
# The last step of synth_ice40 is left out because it spends most of its time on naming cells.
# An undriven wire is an error, since it is how yosys shows a statement that it has misread.
READ_USER_RTL := $(foreach file,$(USER_RTL),\
	read_verilog -defer -overwrite $(if $(filter %.sv,$(file)),-sv) -Irtl $(file);)
TO_GATES = $(READ_USER_RTL) synth_ice40 -top $(1) -run :check; check -assert; stat; \
	techmap -map tb/netlist/lut.v; splitnets; opt_clean -purge

$(NETLIST)/script: FORCE
	$(call remember,$(call TO_GATES,CHIP))

$(NETLIST)/%/gates.v: $(wildcard rtl/*.*) $(USER_RTL) tb/netlist/lut.v $(NETLIST)/script | packages
	$(call say,YOSYS,$*)
	$(Q)yosys -q -e 'has no driver' -l $(@D)/yosys.log -p 'read_verilog -defer -Irtl $(call sources_of,$*)' \
		-p '$(call TO_GATES,$*); write_verilog -noattr $@'

$(NETLIST)/cells.v: | packages
	$(call say,COPY,$@)
	$(Q)cp $(ICE40_CELLS) $@

GATE_FLAGS := -Wno-lint -Wno-style -Wno-UNOPTFLAT -DNO_ICE40_DEFAULT_ASSIGNMENTS -fno-dfg \
	--output-split-cfuncs 500 -v $(NETLIST)/cells.v
# $(call gate_build,NAME,CHIPS,NETLIST). At -O3 the compiler takes longer than the run.
define gate_build
$(call rtl_build,$(1),$(2),$(GATE_FLAGS) $(3),$(3) $(NETLIST)/cells.v)
$(VERILATED)/$(1)/%: CXXFLAGS_plain := -O1
endef
$(eval $(call gate_build,netlist,$(CHIPS),$(NETLIST)/%/gates.v))

.PHONY: netlist netlist-fault
netlist: $(NETLIST)/segcom ## run the vectors and random traffic on yosys's gate-level netlists
	$(Q)SEGCOM=$< JOBS=$(JOBS) scripts/run-tests $< $(VECTORS)
	$(Q)$< random --chip all --clocks $(NETLIST_CLOCKS) --jobs $(JOBS) --out $(NETLIST)

# A fault that only a netlist can have: the block RAMs ignore their write enable pin.
$(NETLIST)/%/faulty.v: $(NETLIST)/%/gates.v
	$(call say,BREAK,$<)
	$(Q)sed "s/\.WCLKE(.*)/.WCLKE(1'b1)/" $< > $@
$(eval $(call gate_build,netlist-fault,$(CHIP),$(NETLIST)/%/faulty.v))

netlist-fault: $(BUILD)/netlist-fault/segcom ## check that a miswired netlist of CHIP fails
	$(Q)$< run vectors/$(CHIP)/demo.vec | grep 'first mismatch'
