# Needs libsegcom installed, and Debian's python3-luma.oled.
.PHONY: test
test:
	mkdir -p build
	cd build && LD_LIBRARY_PATH=$(shell pkg-config --variable=libdir segcom) /usr/bin/python3 ../test_luma.py
