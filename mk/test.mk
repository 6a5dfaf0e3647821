# The greatest suites and the vectors. tb/test/test_NAME.c defines SUITE(NAME); any other .c file
# in tb/test/ is a helper that every suite may use.

ALL_SUITES := $(patsubst tb/test/test_%.c,%,$(sort $(wildcard tb/test/test_*.c)))
SUITES ?= $(ALL_SUITES)

STAND_IN := tb/test/greatest
# No test uses greatest's longjmp, and with it gcc warns of every loop around a RUN_TEST.
REAL_GREATEST := -isystem $(GREATEST_DIR) -DGREATEST_USE_LONGJMP=0
TEST_INCLUDES := -I$(BUILD)/test $(if $(GREATEST_DIR),$(REAL_GREATEST),-I$(STAND_IN))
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

# The board suite needs boards beside the chips.
TEST_BOARDS := $(if $(filter board,$(SUITES)),$(BOARD_CHIPS))
$(eval $(call rtl_table,test,$(call rtl_rows,$(CHIPS),traced) $(call rtl_rows,$(TEST_BOARDS:%=board_%))))
TEST_RTL := $(BUILD)/obj/binding/test/rtl.o $(filter-out %/rtl.o,$(rtl_OBJECTS)) $(call board_objects,$(TEST_BOARDS))

$(BUILD)/segcom-test: $(TEST_OBJECTS) $(BUILD)/test/helpers.a $(ARCHIVE) $(TEST_RTL)
	$(link)

# The vectors of a chip that CHIPS leaves out cannot run.
LEFT_OUT := $(foreach chip,$(filter-out $(CHIPS),$(ALL_CHIPS)),vectors/$(chip)/%)
VECTORS ?= $(filter-out $(LEFT_OUT),$(sort $(shell find vectors -name '*.vec')))

TEST_PROGRAMS := $(BUILD)/segcom-test $(BUILD)/segcom
TEST_PROGRAMS += $(if $(filter broken_rtl random_traffic,$(SUITES)),$(BUILD)/broken/segcom)
TEST_PROGRAMS += $(if $(filter install,$(SUITES)),$(LIBRARIES))
PACKAGES_test := $(if $(filter install,$(SUITES)),pkgconf iverilog python3-luma.oled)
PACKAGES_suites := $(PACKAGES_test)
TEST_ENVIRONMENT := SEGCOM_LIB=$(LIB) SEGCOM=$(BUILD)/segcom SEGCOM_BROKEN=$(BUILD)/broken/segcom

.PHONY: test suites sanitize
test: $(TEST_PROGRAMS) ## run every greatest suite and every vector
	$(Q)$(TEST_ENVIRONMENT) JOBS=$(JOBS) scripts/run-tests $< $(SUITES) $(VECTORS)

suites: $(TEST_PROGRAMS) ## run suites in one process: SUITES="a b" ARGS="-v -t NAME"
	$(Q)$(TEST_ENVIRONMENT) $< $(ARGS)

# Only our C is instrumented, so the verilated objects are shared with the plain build. So is
# libsegcom, which plain programs load; the api suite links the same sources, instrumented.
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
# Their own exit status is 1, which a test could take for a mismatch that it expects.
sanitize: export ASAN_OPTIONS := exitcode=99
sanitize: export UBSAN_OPTIONS := exitcode=99:print_stacktrace=1
sanitize: $(rtl_OBJECTS) $(broken_OBJECTS) ## run the tests under AddressSanitizer and UBSan
	$(Q)$(MAKE) test BUILD=$(BUILD)/sanitize VERILATED=$(VERILATED) CFLAGS='-O1 -g $(SANITIZERS)' \
		LIB=$(LIB) LIB_CFLAGS=$(call quote,$(LIB_CFLAGS))
