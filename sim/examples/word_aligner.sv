// Asks a hard deserializer for a bit slip, every eighth clock, until the clock pair reads 1100011.
module word_aligner (
    input  logic       clk_i,
    input  logic       enable_i,
    input  logic [6:0] clock_word_i,
    output logic       slip_o,
    output logic       locked_o
);
  logic [2:0] wait_q = 3'd0;  // or a simulator of four states would never count

  always_ff @(posedge clk_i) begin
    wait_q   <= wait_q + 3'd1;
    slip_o   <= enable_i && wait_q == 3'd0 && clock_word_i != 7'b1100011;
    locked_o <= enable_i && clock_word_i == 7'b1100011;
  end
endmodule
