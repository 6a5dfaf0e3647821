# libFuzzer on the input readers, under the sanitizers. tb/fuzz/fuzz_NAME.c is a target.

FUZZERS ?= $(patsubst tb/fuzz/fuzz_%.c,%,$(sort $(wildcard tb/fuzz/fuzz_*.c)))
FUZZ_SECONDS ?= 60
PACKAGES_fuzz := clang libclang-rt-dev

fuzz_seeds = $(abspath $(if $(filter vector,$(1)),vectors,tb/fuzz/seeds/$(1)))

.PHONY: fuzz
fuzz: | packages ## fuzz the vector and capture readers: FUZZ_SECONDS=60 FUZZERS="a b"
	$(Q)$(MAKE) $(FUZZERS:%=run-fuzzer/%) BUILD=$(BUILD)/fuzz VERILATED=$(VERILATED) CHIPS= \
		CC=clang CFLAGS='-O1 -g -fsanitize=fuzzer-no-link $(SANITIZERS)'

$(BUILD)/fuzz_%: LDLIBS += -fsanitize=fuzzer
$(BUILD)/fuzz_%: $(call objects,tb/fuzz/fuzz_%.c tb/fuzz/replay.c) $(rtl_OBJECTS) $(ARCHIVE)
	$(link)
.PRECIOUS: $(BUILD)/fuzz_% $(BUILD)/obj/%.o

# Each works in a folder of its own, which keeps its corpus, its log and any input that fails.
run-fuzzer/%: $(BUILD)/fuzz_% FORCE
	$(call announce,FUZZ,$*)
	$(Q)mkdir -p $(BUILD)/$*/corpus && cd $(BUILD)/$* && \
		if ../fuzz_$* -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -len_control=0 -timeout=20 -malloc_limit_mb=64 \
			corpus $(call fuzz_seeds,$*) 2>log; \
		then echo "$*: $$(tail -n 1 log)"; else tail -n 60 log; echo "see $(BUILD)/$*"; exit 1; fi
