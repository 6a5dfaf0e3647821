# The linters and the formatter. FILES narrows either to some files.

FILES ?= $(sort $(shell find $(wildcard model tb rtl examples) -type f) $(wildcard scripts/* packaging/* .ci/run))
C_FILES = $(filter %.c %.h,$(FILES))
SHELL_FILES = $(shell grep -lE '^\#!.*\b(ba)?sh$$' /dev/null $(filter scripts/% packaging/% .ci/% %.sh,$(FILES)))
PYTHON_FILES = $(shell grep -lE '^\#!.*\bpython3$$' /dev/null $(filter scripts/%,$(FILES))) $(filter %.py,$(FILES))
LINT_CHIPS = $(if $(filter rtl/% %.sv %.v,$(FILES)),$(CHIPS))

PACKAGES_format := clang-format
PACKAGES_lint := clang-format clang-tidy shellcheck mypy yosys

.PHONY: lint format lint-format lint-shell lint-python lint-file-lists
lint: lint-format lint-shell lint-python lint-file-lists ## run clang-format, clang-tidy, Verilator, shellcheck and mypy: FILES="..."
ifneq ($(filter lint,$(MAKECMDGOALS)),)
lint: $(LINT_CHIPS:%=lint-verilog/%) $(patsubst %,lint-tidy/%,$(filter %.c,$(FILES)))
lint: $(if $(LINT_CHIPS),$(BOARDS:%=lint-board/%))
endif

format: | packages ## format the C in place: FILES="..."
	$(Q)$(if $(C_FILES),clang-format -i $(C_FILES))

lint-format: | packages
	$(Q)$(if $(C_FILES),clang-format --dry-run -Werror $(C_FILES))

lint-shell: | packages
	$(Q)$(if $(SHELL_FILES),shellcheck $(SHELL_FILES))

lint-python: | packages
	$(Q)$(if $(strip $(PYTHON_FILES)),mypy --strict --scripts-are-modules --no-error-summary --cache-dir $(BUILD)/mypy $(PYTHON_FILES))

lint-file-lists:
	$(Q)scripts/check-file-lists

# Alone from its file list, as users take it; inside the wrapper; and on a simulated board.
lint-verilog/%: FORCE | packages
	$(call announce,LINT,$*)
	$(Q)$(VERILATOR) --lint-only -Wall --default-language 1364-2005 -Irtl --top-module $* -f rtl/$*.f
	$(Q)$(VERILATOR) --lint-only -Wall -DTRACED $(call binding_of,$*)
	$(Q)$(VERILATOR) --lint-only -Wall $(call board_binding_of,$*)

# Against yosys's models of the vendor's primitives.
PRIMITIVES = $(dir $(realpath $(shell command -v yosys)))../share/yosys/$(FAMILY_$*)
lint-board/%: FORCE | packages
	$(call announce,LINT,$*)
	$(Q)$(VERILATOR) --lint-only -Wall --default-language 1364-2005 --timescale 1ps/1ps --top-module $* \
		-DBLACKBOX -DNO_ICE40_DEFAULT_ASSIGNMENTS rtl/fpga/primitives.vlt -y rtl/fpga/$* -y rtl/fpga -y rtl -I$(PRIMITIVES) \
		$(addprefix -v ,$(wildcard $(PRIMITIVES)/cells_sim.v $(PRIMITIVES)/cells_bb.v)) rtl/fpga/$*/$*.v

lint-tidy/%: FORCE $(BUILD)/test/suites.h $(BUILD)/obj/binding/rtl/chips.h | packages
	$(call announce,TIDY,$*)
	$(Q)report=$$(clang-tidy --quiet $* -- $(C_DIALECT) $(WARNINGS) $(TEST_INCLUDES) \
		-I$(BUILD)/obj/binding/rtl -idirafter tb/api -isystem $(VERILATOR_INCLUDE) 2>&1) || \
		{ printf '%s\n' "$$report"; exit 1; }
