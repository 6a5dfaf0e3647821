// The pins that every board passes straight to segcom_fpga.
`define SEGCOM_BOARD_PINS \
    .res_ni(res_ni), .cs_ni(cs_ni), .cs2_i(cs2_i), .dc_i(dc_i), .rw_i(rw_i), .e_i(e_i), \
    .cl_i(cl_i), .d_io(d_io), .gpio_io(gpio_io), .bs_i(bs_i), .cls_i(cls_i), .ls_i(ls_i), \
    .interleaved_i(interleaved_i), .flip_x_i(flip_x_i), .flip_y_i(flip_y_i), \
    .phase_o(phase_o), .frame_o(frame_o), .red_o(red_o), .green_o(green_o), .blue_o(blue_o), \
    .hsync_no(hsync_no), .vsync_no(vsync_no)
