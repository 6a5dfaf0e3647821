$(BUILD)/segcom: $(call objects,tb/cli/main.c) $(ARCHIVE)
	$(link)
