// One word to one pixel. Colours are left-aligned in ten bits; bits below the depth are zero.
module lvds_unmap (
    input  logic [34:0] word_i,
    input  logic [ 3:0] bits_i,   // 6, 8 or 10
    input  logic        jeida_i,
    output logic [29:0] pixel_o,  // {red, green, blue}
    output logic        de_o,
    output logic        sync_o    // HS or VS is high
);
  // JEIDA appends each further pair's two bits below the first six; VESA puts them above.
  function automatic logic [9:0] colour(input logic [5:0] base, input logic [1:0] d3,
                                        input logic [1:0] d4, input logic [3:0] bits,
                                        input logic jeida);
    case (bits)
      4'd10:   colour = jeida ? {base, d3, d4} : {d4, d3, base};
      4'd8:    colour = jeida ? {base, d3, 2'b00} : {d3, base, 2'b00};
      default: colour = {base, 4'b0000};
    endcase
  endfunction

  assign pixel_o = {
    colour(word_i[5:0], word_i[22:21], word_i[29:28], bits_i, jeida_i),
    colour(word_i[11:6], word_i[24:23], word_i[31:30], bits_i, jeida_i),
    colour(word_i[17:12], word_i[26:25], word_i[33:32], bits_i, jeida_i)
  };
  assign de_o = word_i[20];
  assign sync_o = word_i[19] | word_i[18];

  // Slot 0 of d3 and d4 is reserved and must not matter.
  logic [1:0] unused_reserved;
  assign unused_reserved = {word_i[34], word_i[27]};
endmodule
