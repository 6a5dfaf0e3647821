# Turns each chip's Verilog into objects with C entry points, and links segcom with them.

ALL_CHIPS := $(patsubst rtl/%.f,%,$(sort $(wildcard rtl/*.f)))

# $(call chips_using,FILES): the chips that contain a module which one of FILES declares.
chips_using = $(patsubst rtl/%.f,%,$(shell scripts/chips-using $(1)))

ifdef USER_RTL
$(foreach file,$(USER_RTL),$(if $(wildcard $(file)),,$(error USER_RTL: there is no file $(file))))
override USER_RTL := $(wildcard $(USER_RTL))
USER_CHIPS := $(call chips_using,$(USER_RTL))
CHIPS ?= $(USER_CHIPS)
ifeq ($(filter $(USER_CHIPS),$(CHIPS)),)
$(error USER_RTL would not be tested: give your module the name of the one in rtl/ that it replaces, in one of these chips: $(or $(CHIPS),$(ALL_CHIPS)))
endif
endif

CHIPS ?= $(ALL_CHIPS)
CHIP ?= $(if $(filter spd0301,$(CHIPS)),spd0301,$(firstword $(CHIPS)))
ifneq ($(filter-out $(ALL_CHIPS),$(CHIPS) $(CHIP)),)
$(error no chip is named $(filter-out $(ALL_CHIPS),$(CHIPS) $(CHIP)); there are $(ALL_CHIPS))
endif

VERILATOR ?= verilator
VERILATED ?= $(BUILD)/verilated
CXXFLAGS ?= -O3

# Looked up at first use, which comes after the packages are installed.
VERILATOR_INCLUDE = $(eval VERILATOR_INCLUDE := $(shell $(VERILATOR) --getenv VERILATOR_ROOT)/include)$(VERILATOR_INCLUDE)
COMPILE_VERILATED = $(CXX) -w -I$(VERILATOR_INCLUDE) -I$(VERILATOR_INCLUDE)/vltstd -DVL_TIME_CONTEXT

# $(call binding_of,CHIP): Verilator's arguments for the wrapper around one chip.
binding_of = --top-module binding -DCHIP=$(1) -DCHIP_$(1) +1364-2005ext+v -y rtl tb/rtl/adapter.v tb/rtl/binding.sv
VERILATE := --cc -O3 --x-assign 0 --x-initial 0 --timescale 1ns/1ns --no-timing -Wno-fatal

# Tracing keeps logic alive that nothing reads, even while it is off, so each chip is built twice.
# Writing the file outweighs the traced copy's own speed; it gets the optimiser's quickest level.
VERILATE_traced := -DTRACED --trace-fst --trace-max-width 4096 --no-trace-params
CXXFLAGS_traced := -Og -DVM_TRACE=1
CXXFLAGS_plain = $(CXXFLAGS)

# The runtime is compiled once for all chips. Its FST library also serves tb/waves.
RUNTIME := $(patsubst %,$(VERILATED)/%.o,verilated verilated_fst_c verilated_threads verilated_dpi)
LIBS += -lstdc++ -pthread
$(BUILD)/obj/tb/%.o: INCLUDES += -isystem $(VERILATOR_INCLUDE)

$(VERILATED)/verilated.o $(VERILATED)/verilated_fst_c.o: RUNTIME_FLAGS := -O1
$(VERILATED)/%.o: $(VERILATED)/version
	$(call say,CXX,$*.cpp)
	$(Q)$(COMPILE_VERILATED) $(RUNTIME_FLAGS) -c -o $@ $(VERILATOR_INCLUDE)/$*.cpp

$(VERILATED)/version: FORCE
	$(call remember,$(shell $(VERILATOR) --version) $(COMPILE_VERILATED))

# $(call verilate,FOLDER,CHIP,plain|traced,ARGUMENTS,PREREQUISITES[,WRAPPER]) defines FOLDER/all.o.
# WRAPPER replaces the arguments of binding_of.
define verilate
$(1)/flags: FORCE
	$$(call remember,$$(VERILATE) $$(VERILATE_$(3)) $(4) $$(CXXFLAGS_$(3)))

$(1)/all.o: $(1)/flags $(VERILATED)/version tb/rtl/binding.sv $(5)
	$$(call say,VERILATE,$(1:$(VERILATED)/%=%))
	$$(Q)rm -rf $(1)/cc
	$$(Q)$$(VERILATOR) $$(VERILATE) $$(VERILATE_$(3)) $(4) $(or $(6),$(call binding_of,$(2))) \
		--lib-create $(2)_$(3) --prefix V$(2)_$(3) --Mdir $(1)/cc
	$$(Q)sed -n 's|.* : \(.*\)|$$@: \1\n\1:|p' $(1)/cc/*__ver.d > $(1)/sources.d
	$$(Q)cd $(1) && printf '#include "%s"\n' cc/*.cpp > all.cpp
	$$(Q)$$(COMPILE_VERILATED) $$(CXXFLAGS_$(3)) -c -o $$@ $(1)/all.cpp

-include $(1)/sources.d
endef

# $(call rtl_table,NAME,$(call rtl_rows,CHIPS[,traced])) defines the rtl.o in which rtl_open finds them.
rtl_rows = $(foreach chip,$(1),EACH_CHIP($(chip), $(or $(2),plain)))
define rtl_table
$(BUILD)/obj/binding/$(1)/chips.h: FORCE
	$$(call remember,$(2))

$(BUILD)/obj/binding/$(1)/rtl.o: tb/rtl/rtl.c $(BUILD)/obj/binding/$(1)/chips.h $(BUILD)/obj/flags
	$$(call say,CC,$$<)
	$$(Q)$$(COMPILE) -I$$(@D) -MMD -MP -c -o $$@ $$<
endef

# $(eval $(call rtl_build,NAME,CHIPS,ARGUMENTS,PREREQUISITES[,traced])) defines $(BUILD)/NAME/segcom,
# whose RTL is CHIPS verilated with ARGUMENTS, and NAME_OBJECTS, which put that RTL in another
# program. A module in a file among ARGUMENTS replaces its namesake in rtl/. In ARGUMENTS and
# PREREQUISITES, % stands for the chip. Without `traced`, wave files lack the RTL's internals.
define rtl_build
$(1)_OBJECTS := $(BUILD)/obj/binding/$(1)/rtl.o $(RUNTIME) \
	$(foreach kind,plain $(5),$(2:%=$(VERILATED)/$(1)/%/$(kind)/all.o))

$(foreach chip,$(2),$(foreach kind,plain $(5),$(eval \
	$(call verilate,$(VERILATED)/$(1)/$(chip)/$(kind),$(chip),$(kind),$(subst %,$(chip),$(3)),$(subst %,$(chip),$(4))))))

$(call rtl_table,$(1),$(call rtl_rows,$(2),$(5)))

$(BUILD)/$(1)/segcom: $(call objects,tb/cli/main.c) $$($(1)_OBJECTS) $(ARCHIVE)
	$$(link)
endef

$(eval $(call rtl_build,rtl,$(CHIPS),$(USER_RTL) $(addprefix -I,$(sort $(dir $(USER_RTL)))),,traced))

$(BUILD)/segcom: $(call objects,tb/cli/main.c) $(rtl_OBJECTS) $(ARCHIVE)
	$(link)
