# What the tests reach: Verilator's line and toggle counters, gcov on the model, and the opcodes.

COVERAGE := $(BUILD)/coverage
COVERAGE_SEEDS ?= 5
# The least percentage of RTL lines, RTL toggles and model lines that passes.
COVERAGE_LEAST ?= 98 95 98
GCOV ?= gcov

PACKAGES_coverage := python3

# A counter on every bit of the SEG and COM vectors would take most of the time. Verilator 5.006
# would split a function's counters from its arguments, and count the wrong arm.
COUNTER_SOURCES := tb/coverage/only-rtl.vlt tb/coverage/writer.sv
COUNTER_FLAGS := --coverage-line --coverage-toggle --coverage-max-width 63 -fno-split
$(eval $(call rtl_build,coverage,$(CHIPS),$(COUNTER_FLAGS) $(COUNTER_SOURCES),$(COUNTER_SOURCES)))
$(VERILATED)/coverage/%: CXXFLAGS_plain := -O1 -DVM_COVERAGE=1
$(VERILATED)/verilated_cov.o: RUNTIME_FLAGS := -O1

# These come before the archive, and so replace its copy of the model.
COUNTED_MODEL := $(patsubst %.c,$(COVERAGE)/%.o,$(wildcard model/*.c))
$(COVERAGE)/model/%.o: model/%.c $(wildcard model/*.h) $(BUILD)/obj/flags
	$(call say,CC,$<)
	$(Q)$(COMPILE) -Og --coverage -c -o $@ $<

$(COVERAGE)/measure $(COVERAGE)/suites: private LIBS += --coverage
$(COVERAGE)/measure: $(call objects,tb/coverage/main.c) $(COUNTED_MODEL) $(coverage_OBJECTS) \
		$(VERILATED)/verilated_cov.o $(ARCHIVE)
	$(link)

# A lockstep run only ticks the model. These suites hold its shortcuts to the ticks, and its tables
# to the datasheets.
MODEL_SUITES := model_forward model_tables model_timing strides
$(COVERAGE)/suites.h: FORCE
	$(call remember,$(foreach suite,$(MODEL_SUITES),EACH_SUITE($(suite))))

$(COVERAGE)/suites.o: tb/test/main.c $(COVERAGE)/suites.h $(BUILD)/test/flags $(BUILD)/obj/flags
	$(call say,CC,$<)
	$(Q)$(COMPILE) -I$(COVERAGE) $(TEST_INCLUDES) -c -o $@ $<

$(COVERAGE)/suites: $(COVERAGE)/suites.o $(call objects,$(MODEL_SUITES:%=tb/test/test_%.c)) \
		$(COUNTED_MODEL) $(BUILD)/test/helpers.a $(rtl_OBJECTS) $(ARCHIVE)
	$(link)

.PHONY: coverage coverage-reset coverage-suites
coverage: $(CHIPS:%=coverage/%) coverage-suites ## measure line, toggle and opcode coverage
	$(Q)$(GCOV) --json-format --stdout $(filter-out %/colour_table.o %/mono_table.o,$(COUNTED_MODEL)) > $(COVERAGE)/runs/gcov.json
	$(Q)scripts/coverage-report $(COVERAGE) $(COVERAGE_LEAST)

coverage-reset:
	$(Q)rm -rf $(COVERAGE)/runs $(COVERAGE)/model/*.gcda && mkdir -p $(CHIPS:%=$(COVERAGE)/runs/%)

coverage-suites: $(COVERAGE)/suites coverage-reset
	$(call announce,MEASURE,$(MODEL_SUITES))
	$(Q)$< > $(COVERAGE)/suites.log || { cat $(COVERAGE)/suites.log; exit 1; }

coverage/%: $(COVERAGE)/measure coverage-reset
	$(call announce,MEASURE,$*)
	$(Q)$< $(COVERAGE)/runs/$* $* $(COVERAGE_SEEDS) $(filter vectors/$*/%,$(VECTORS)) \
		> $(COVERAGE)/runs/$*/opcodes.tsv
