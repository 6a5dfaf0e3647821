# Needs libsegcom installed. The run path lets that be under any PREFIX.
SEGCOM = $(shell pkg-config --cflags --libs segcom) -Wl,-rpath,$(shell pkg-config --variable=libdir segcom)

.PHONY: test
test:
	mkdir -p build
	$(CC) $(CFLAGS) -o build/test_display test_display.c display.c $(SEGCOM)
	cd build && ./test_display
