# The pictures in docs/chips.md.

ANIMATED_DEMOS := spd0301 ssd1309

.PHONY: pictures
pictures: $(CHIPS:%=picture-%) ## make docs/img's picture of each demo again

picture-%: $(BUILD)/segcom
	$(BUILD)/segcom run vectors/$*/demo.vec --scale 4 \
		--picture docs/img/$*.$(if $(filter $*,$(ANIMATED_DEMOS)),gif,png) >/dev/null
