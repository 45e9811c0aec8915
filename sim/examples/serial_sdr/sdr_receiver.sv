// Shifts a slot in on each rising edge, and takes a word whenever the clock pair shows one.
module sdr_receiver (
    input  logic        bit_clk_i,
    input  logic        clock_p_i,
    input  logic [ 3:0] data_p_i,
    input  logic [ 3:0] data_n_i,
    input  logic        jeida_i,
    output logic        pixel_clk_o,
    output logic [23:0] pixels_o,
    output logic        de_o
);
  logic [6:0] clock_q;
  logic [27:0] slots_q, word_q;

  always_ff @(posedge bit_clk_i) begin
    clock_q <= {clock_q[5:0], clock_p_i};
    for (integer d = 0; d < 4; d = d + 1) begin
      slots_q[7*d+:7] <= {slots_q[7*d+:6], data_p_i[d] && !data_n_i[d]};
    end
    if (clock_q == 7'b1100011) word_q <= slots_q;
    pixel_clk_o <= !clock_q[0];
  end

  unmap_24 u_unmap (.word_i(word_q), .jeida_i, .pixel_o(pixels_o), .de_o);
endmodule
