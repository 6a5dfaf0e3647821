# Helpers for the other files in this folder.

# Recipes print one short line; V=1 prints their commands too.
Q := $(if $(V),,@)
announce = @printf '  %-9s %s\n' '$(1)' '$(2)'
say = $(announce); mkdir -p $(@D)

# $(call remember,TEXT) is the recipe of a target that depends on FORCE. It writes TEXT to the
# target only when that differs, so a changed flag or list rebuilds just what uses it.
quote = '$(subst ','\'',$(1))'
remember = @mkdir -p $(@D); printf '%s\n' $(call quote,$(1)) | cmp -s - $@ || \
	printf '%s\n' $(call quote,$(1)) > $@

# $(call sources_of,CHIP): its Verilog files.
sources_of = $(strip $(file <rtl/$(1).f))

.PHONY: FORCE
