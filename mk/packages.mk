# Debian packages. A target that needs more than the build does sets PACKAGES_<target> and makes its
# first steps wait with `| packages`. The goals' lists are joined, so there is one question at most.

PACKAGES := gcc g++ verilator zlib1g-dev libpng-dev libgif-dev libzip-dev

.PHONY: packages
packages:
	$(Q)scripts/need-packages $(sort $(PACKAGES) $(foreach goal,$(MAKECMDGOALS),$(PACKAGES_$(goal))))

$(BUILD)/obj/flags $(VERILATED)/version: | packages
