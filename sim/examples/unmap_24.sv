// One 8-bit word, {d3, d2, d1, d0} with slot 0 on top of each pair, to {red, green, blue}.
module unmap_24 (
    input  logic [27:0] word_i,
    input  logic        jeida_i,
    output logic [23:0] pixel_o,
    output logic        de_o
);
  for (genvar c = 0; c < 3; c = c + 1) begin : colour
    assign pixel_o[16-8*c+:8] =
        jeida_i ? {word_i[6*c+:6], word_i[21+2*c+:2]} : {word_i[21+2*c+:2], word_i[6*c+:6]};
  end
  assign de_o = word_i[20];

  logic [2:0] unused_bits;
  assign unused_bits = {word_i[27], word_i[19:18]};
endmodule
