# Compiles the C. Every .c file in model/ and tb/*/ is found by wildcard.

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wconversion $(if $(WERROR),-Werror)
C_DIALECT := -std=c11 -D_XOPEN_SOURCE=700 -I.
LIBS := -lpng -lgif -lzip -lz -lm

# A main.c is a program's entry point, and tb/rtl/ is compiled for each build of the RTL. The
# rest, tests and fuzz targets aside, goes into one archive.
ARCHIVE_SOURCES := $(filter-out tb/test/% tb/rtl/% tb/fuzz/% %/main.c,$(wildcard model/*.c tb/*/*.c))
ARCHIVE := $(BUILD)/obj/segcom.a

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
COMPILE = $(CC) $(C_DIALECT) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)

$(BUILD)/obj/flags: FORCE
	$(call remember,$(COMPILE) $(LDFLAGS))

$(BUILD)/obj/%.o: %.c $(BUILD)/obj/flags
	$(call say,CC,$<)
	$(Q)$(COMPILE) $(INCLUDES) -MMD -MP -c -o $@ $<

$(BUILD)/obj/members: FORCE
	$(call remember,$(ARCHIVE_SOURCES))

$(ARCHIVE): $(call objects,$(ARCHIVE_SOURCES)) $(BUILD)/obj/members
	$(Q)rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)

# The recipe that links a program from its prerequisites.
define link
$(call say,LINK,$@)
$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(LIBS) $(LDLIBS)
endef

-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
