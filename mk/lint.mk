# The linters and the formatter. FILES narrows either to some files.

FILES ?= $(sort $(shell find $(wildcard model tb rtl examples) -type f) $(wildcard scripts/* .ci/run))
C_FILES = $(filter %.c %.h,$(FILES))
SHELL_FILES = $(shell grep -lE '^\#!.*\b(ba)?sh$$' /dev/null $(filter scripts/% .ci/% %.sh,$(FILES)))
LINT_CHIPS = $(if $(filter rtl/% tb/rtl/%v,$(FILES)),$(CHIPS))

PACKAGES_format := clang-format
PACKAGES_lint := clang-format clang-tidy shellcheck

.PHONY: lint format lint-format lint-shell
lint: lint-format lint-shell ## run clang-format, clang-tidy, Verilator and shellcheck: FILES="..."
ifneq ($(filter lint,$(MAKECMDGOALS)),)
lint: $(LINT_CHIPS:%=lint-verilog/%) $(patsubst %,lint-tidy/%,$(filter %.c,$(FILES)))
endif

format: | packages ## format the C in place: FILES="..."
	$(Q)$(if $(C_FILES),clang-format -i $(C_FILES))

lint-format: | packages
	$(Q)$(if $(C_FILES),clang-format --dry-run -Werror $(C_FILES))

lint-shell: | packages
	$(Q)$(if $(SHELL_FILES),shellcheck $(SHELL_FILES))

# Once alone from its file list, as users take it, and once inside the wrapper.
lint-verilog/%: FORCE | packages
	$(call announce,LINT,$*)
	$(Q)$(VERILATOR) --lint-only -Wall --default-language 1364-2005 -Irtl --top-module $* -f rtl/$*.f
	$(Q)$(VERILATOR) --lint-only -Wall -DTRACED $(call binding_of,$*)

lint-tidy/%: FORCE $(BUILD)/test/suites.h $(BUILD)/obj/binding/rtl/chips.h | packages
	$(call announce,TIDY,$*)
	$(Q)report=$$(clang-tidy --quiet $* -- $(C_DIALECT) $(WARNINGS) $(TEST_INCLUDES) \
		-I$(BUILD)/obj/binding/rtl -isystem $(VERILATOR_INCLUDE) 2>&1) || \
		{ printf '%s\n' "$$report"; exit 1; }
