# Seeded faults in two chips' netlists, and the share of them that the tests catch.

MUTATE_CHIPS ?= $(filter spd0301 ssd1339,$(CHIPS))
MUTATE_DRAWS ?= 256
MUTATE_SEED ?= 1
MUTATED := $(BUILD)/mutate

$(MUTATED)/settings: FORCE
	$(call remember,$(MUTATE_DRAWS) $(MUTATE_SEED))

$(MUTATED)/%/mutants.sv: $(wildcard rtl/*.*) scripts/inject-faults $(MUTATED)/settings | packages
	$(call say,MUTATE,$*)
	$(Q)scripts/inject-faults $* $(@D) $(MUTATE_DRAWS) $(MUTATE_SEED)

MUTANT_SOURCES := $(MUTATED)/%/mutants.sv tb/mutate/mutant.sv
$(eval $(call rtl_build,mutate,$(MUTATE_CHIPS),-Wno-lint -Wno-style $(MUTANT_SOURCES),$(MUTANT_SOURCES)))
