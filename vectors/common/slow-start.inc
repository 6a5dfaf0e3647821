# The SEGs and COMs come on 100 ms after AFh, whatever clk is. AEh starts that time again.
power-up slow
cmd AF
wait 1ms
cmd AE AF
wait 99.9ms
expect output on=1 com_oe=0
wait 1ms
expect output com_oe=1
