# `make help` lists the targets; docs/building.md explains the variables.

BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

MAKEFLAGS += --no-builtin-rules --no-print-directory
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(JOBS)
endif
.DELETE_ON_ERROR:
# `make clean test` must not build while it removes.
ifneq ($(filter clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

.PHONY: all clean help
all: $(BUILD)/segcom ## build build/segcom

# The rest build on these three, so they come first.
FIRST_MK := mk/common.mk mk/c.mk mk/verilator.mk
include $(FIRST_MK) $(filter-out $(FIRST_MK),$(sort $(wildcard mk/*.mk)))

clean: ## remove everything that was built
	rm -rf $(BUILD)

help: ## list these targets
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1\t/p' Makefile mk/*.mk | expand -t 14
