# Proves tb/formal/ for each chip: from power-up for FORMAL_STEPS clocks, then by induction.

FORMAL := $(BUILD)/formal
FORMAL_STEPS := 6
PROPERTIES := $(wildcard tb/formal/*.sv)

PACKAGES_formal := yosys z3 python3

# Memories and undefined values may be anything on every clock. The adapter leaves the outputs that
# a chip lacks undriven, and those are 0. Without wreduce, yosys 0.23 writes a comparison
# with the wrong width.
ABSTRACT := hierarchy -check -top properties; proc -norom; flatten; memory_collect; cutpoint t:$$mem_v2; \
	opt_clean; wreduce -keepdc; setundef -anyseq; setundef -undriven -zero; opt -keepdc -nodffe -nosdff; dffunmap

$(FORMAL)/%.smt2: $(PROPERTIES) tb/rtl/adapter.v $(wildcard rtl/*.*) mk/formal.mk | packages
	$(call say,YOSYS,$* with its properties)
	$(Q)yosys -q -p 'read_verilog -formal -defer -Irtl -DCHIP=$* -DCHIP_$* $(call sources_of,$*) $(filter tb/%,$^); $(ABSTRACT); write_smt2 $@'

.PHONY: formal
formal: $(CHIPS:%=formal/%) ## prove the properties of the COMs, the phases and the data pins
.PRECIOUS: $(FORMAL)/%.smt2

SMTBMC = yosys-smtbmc -s z3 --unroll --noprogress -t $(FORMAL_STEPS) --dump-vcd $(FORMAL)/$*.vcd

formal/%: $(FORMAL)/%.smt2 FORCE
	$(Q)($(SMTBMC) --presat $< && $(SMTBMC) -i $<) > $(FORMAL)/$*.log || { cat $(FORMAL)/$*.log; exit 1; }
	@echo "ok    $*: $$(grep -c '^; yosys-smt2-assert' $<) assertions proved by induction"

# The chips that take each branch of the properties.
ifneq ($(and $(filter lint,$(MAKECMDGOALS)),$(filter tb/formal/%,$(FILES))),)
lint: $(addprefix lint-formal/,spd0301 sh1106 ssd1301 ssd1339)
endif
lint-formal/%: FORCE | packages
	$(call announce,LINT,properties of $*)
	$(Q)$(VERILATOR) --lint-only -Wall --assert --top-module properties -DCHIP=$* -DCHIP_$* -y rtl tb/rtl/adapter.v $(PROPERTIES)
