# Section 8.2, and the reset values of Table 9-1 that show on a pin.
expect off
expect status 40
expect output seg_oe=0 com_oe=0 busy=0 dcdc=0 supply=3 power_save=00 osc_code=9 vcomh=1F
expect output contrast_a=80 contrast_b=80 contrast_c=80 master_current=F
expect output precharge_a=1C precharge_b=1C precharge_c=1C
