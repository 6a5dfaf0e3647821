// A pixel is {C, B, A}, six bits each. Narrower colours repeat their top bit (SSD1339 Figure 8-12).
function [17:0] from_65k(input [15:0] word);
  from_65k = {word[15:11], word[15], word[10:5], word[4:0], word[4]};
endfunction
