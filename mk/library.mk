# libsegcom: the model, the bus drivers, the glass and the checker, behind tb/api/segcom.h. It needs
# only a C compiler, so nothing here waits for `packages` or mentions Verilator.

VERSION := $(shell sed -n 's/^.define SEGCOM_VERSION "\(.*\)"/\1/p' tb/api/segcom.h)
SONAME := libsegcom.so.0

LIB ?= $(BUILD)/lib
LIB_CFLAGS ?= $(CFLAGS)
OBJCOPY ?= objcopy

LIB_SOURCES := $(wildcard model/*.c $(patsubst %,tb/%/*.c,api sim bus glass check)) \
	tb/picture/picture.c tb/util/error.c tb/util/outfile.c tb/util/rng.c
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(LIB)/obj/%.o)
LIBRARIES := $(LIB)/libsegcom.a $(LIB)/libsegcom.so

# objcopy cannot hide the symbols of an object that is left for the linker to compile.
COMPILE_LIB = $(CC) $(C_DIALECT) $(WARNINGS) $(CPPFLAGS) $(LIB_CFLAGS) -fPIC \
	-fno-semantic-interposition -fno-lto

.PHONY: lib
lib: $(LIBRARIES) ## build libsegcom in build/lib, with only a C compiler

$(LIB)/flags: FORCE
	$(call remember,$(COMPILE_LIB) $(LDFLAGS) $(LIB_SOURCES))

$(LIB_OBJECTS): $(LIB)/obj/%.o: %.c $(LIB)/flags
	$(call say,CC,$< (library))
	$(Q)$(COMPILE_LIB) -MMD -MP -c -o $@ $<

# One object in which only the API is global, so that no inner name can clash with a user's.
$(LIB)/libsegcom.a: $(LIB_OBJECTS)
	$(call say,AR,$@)
	$(Q)$(CC) -r -nostdlib -o $(LIB)/obj/segcom.o $^
	$(Q)$(OBJCOPY) --wildcard --keep-global-symbol 'segcom_oled_*' $(LIB)/obj/segcom.o
	$(Q)rm -f $@ && $(AR) qcs $@ $(LIB)/obj/segcom.o

$(LIB)/$(SONAME): $(LIB_OBJECTS) tb/api/exports.map
	$(call say,LINK,$@)
	$(Q)$(CC) $(LIB_CFLAGS) $(LDFLAGS) -shared -o $@ $(LIB_OBJECTS) -lm \
		-Wl,-soname,$(SONAME),--version-script,tb/api/exports.map,-z,defs

$(LIB)/libsegcom.so: $(LIB)/$(SONAME)
	$(Q)ln -sf $(SONAME) $@

-include $(wildcard $(LIB_OBJECTS:.o=.d))
