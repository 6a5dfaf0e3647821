# rtl/fpga/segcom_fpga.v in simulation (tb/board/), as a library board_CHIP for each chip.

# The board suite takes a mono and the colour chip, unless told otherwise.
BOARD_CHIPS ?= $(filter $(CHIPS),spd0301 ssd1339)

board_binding_of = --top-module binding '-DCHIP="$(1)"' +1364-2005ext+v -y rtl -y rtl/fpga tb/board/binding.sv
board_objects = $(1:%=$(VERILATED)/board/%/all.o)

$(foreach chip,$(ALL_CHIPS),$(eval $(call verilate,$(VERILATED)/board/$(chip),board_$(chip),plain,,,$(call board_binding_of,$(chip)))))
$(eval $(call rtl_table,board,$(call rtl_rows,board_$(CHIP))))

$(BUILD)/segcom-board: $(call objects,tb/board/main.c) $(BUILD)/obj/binding/board/rtl.o $(RUNTIME) $(call board_objects,$(CHIP)) $(ARCHIVE)
	$(link)

.PHONY: fpga-sim
fpga-sim: $(BUILD)/segcom-board ## simulate a board, and save its monitor's screen: CHIP=NAME VECTOR=FILE
	$(Q)mkdir -p $(BUILD)/fpga
	$(Q)$< $(or $(VECTOR),vectors/$(CHIP)/demo.vec) $(BUILD)/fpga/$(CHIP).png
