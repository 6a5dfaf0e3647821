# The greatest suites and the vectors. tb/test/test_NAME.c defines SUITE(NAME); any other .c file
# in tb/test/ is a helper that every suite may use.

ALL_SUITES := $(patsubst tb/test/test_%.c,%,$(sort $(wildcard tb/test/test_*.c)))
SUITES ?= $(ALL_SUITES)

STAND_IN := tb/test/greatest
TEST_INCLUDES := -I$(BUILD)/test $(if $(GREATEST_DIR),-isystem $(GREATEST_DIR),-I$(STAND_IN))
TEST_HELPERS := $(filter-out tb/test/test_% tb/test/main.c,$(wildcard tb/test/*.c)) \
	$(if $(GREATEST_DIR),,$(STAND_IN)/stand_in.c)
TEST_OBJECTS := $(call objects,tb/test/main.c $(SUITES:%=tb/test/test_%.c))

$(BUILD)/test/suites.h: FORCE
	$(call remember,$(foreach suite,$(SUITES),EACH_SUITE($(suite))))

$(BUILD)/test/flags: FORCE
	$(call remember,$(TEST_INCLUDES))

$(BUILD)/obj/tb/test/%.o: INCLUDES += $(TEST_INCLUDES)
$(TEST_OBJECTS) $(call objects,$(TEST_HELPERS)): $(BUILD)/test/flags
$(call objects,tb/test/main.c): $(BUILD)/test/suites.h

$(BUILD)/test/helpers.a: $(call objects,$(TEST_HELPERS)) $(BUILD)/test/flags
	$(Q)rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)

$(BUILD)/segcom-test: $(TEST_OBJECTS) $(BUILD)/test/helpers.a $(ARCHIVE) $(rtl_OBJECTS)
	$(link)

.PHONY: suites
suites: $(BUILD)/segcom-test ## run only greatest suites: SUITES="a b" ARGS="-v -t NAME"
	$(Q)SEGCOM=$(BUILD)/segcom $< $(ARGS)
