# Seeded faults in two chips' netlists, and the share of them that the tests catch (docs/mutation.md).

MUTATE_CHIPS ?= $(filter spd0301 ssd1339,$(CHIPS))
MUTATE_FAULTS ?= 256
MUTATE_SEED ?= 1
MUTATE_TRAFFIC ?= 20
MUTATE_GOAL ?= 95
MUTATED := $(BUILD)/mutate

PACKAGES_mutate := yosys python3
PACKAGES_mutate-quick := $(PACKAGES_mutate)

$(MUTATED)/settings: FORCE
	$(call remember,$(MUTATE_FAULTS) $(MUTATE_SEED))

$(MUTATED)/%/mutants.sv: $(wildcard rtl/*.*) scripts/inject-faults $(MUTATED)/settings | packages
	$(call say,MUTATE,$*)
	$(Q)scripts/inject-faults $* $(@D) $(MUTATE_FAULTS) $(MUTATE_SEED)

$(VERILATED)/mutate/%: CXXFLAGS_plain := -O2
MUTANT_SOURCES := $(MUTATED)/%/mutants.sv tb/mutate/mutant.sv
$(eval $(call rtl_build,mutate,$(MUTATE_CHIPS),-Wno-lint -Wno-style -Wno-UNOPTFLAT -fno-dfg $(MUTANT_SOURCES),$(MUTANT_SOURCES)))

$(MUTATED)/play: $(call objects,tb/mutate/main.c) $(mutate_OBJECTS) $(ARCHIVE)
	$(link)

.PHONY: mutate
mutate: $(MUTATE_CHIPS:%=mutate/%) ## inject faults into two netlists, and count those that the tests catch

mutate/%: $(MUTATED)/play $(MUTATED)/segcom FORCE
	$(Q)scripts/hunt-faults $< $* $(MUTATED)/$* $(JOBS) $(MUTATE_GOAL) $(MUTATE_TRAFFIC) $(filter vectors/$*/%,$(VECTORS))

# Any edit of the RTL draws other faults, and so few vary widely: the goal is only a floor.
.PHONY: mutate-quick
mutate-quick: ## the same on 40 faults of the SPD0301, with a few tests
	$(Q)$(MAKE) mutate MUTATE_CHIPS=spd0301 MUTATE_FAULTS=40 MUTATE_TRAFFIC=5 MUTATE_GOAL=60 \
		VECTORS=vectors/spd0301/settings.vec
