// A receiver that needs VS, an oscillator and a long warm-up, is lines late, and gives two pixels a
// clock from one port. The panel's least H total can make it misbehave.
module misbehaving (
    input  logic        rst_i,
    input  logic        word_clk_i,
    input  logic        extra_clk0_i,
    input  logic [ 6:0] clock_word_i,
    input  logic [20:0] words_i,
    input  logic [63:0] timing_min_i,
    output logic        bitslip_o,
    output logic        pixel_clk_o,
    output logic [35:0] pixels_o,
    output logic        de_o,
    output logic        lock_o
);
  wire [15:0] mode = timing_min_i[31:16];
  logic [1:0] wait_q;
  logic [15:0] warm_q;
  logic seen_vs_q, odd_q;
  logic [9:0] at_q;
  logic [18:0] delay_q[1024], late, first_q;
  logic [36:0] pair_q;

  always @(posedge extra_clk0_i or posedge rst_i) warm_q <= rst_i ? 0 : warm_q + 16'(warm_q < 5000);

  assign late = delay_q[at_q-10'(`DELAY)];
  assign lock_o = mode == 146 || (mode != 145 && warm_q == 5000 && seen_vs_q);

  always @(posedge word_clk_i) begin
    wait_q <= wait_q + 1;
    bitslip_o <= wait_q == 0 && clock_word_i != 7'b1100011;
    seen_vs_q <= !rst_i && (seen_vs_q || (warm_q > 100 && !words_i[19]));
    at_q <= at_q + 1;
    delay_q[at_q] <= {words_i[20], words_i[5:0], words_i[11:6], words_i[17:12]};
    first_q <= late;
    odd_q <= late[18] && !odd_q;
    if (odd_q) pair_q <= {1'b1, late[17:0], first_q[17:0]};
    pixel_clk_o <= !pixel_clk_o;
    if (pixel_clk_o) {de_o, pixels_o} <= pair_q;
    if (pixel_clk_o && !odd_q) pair_q[36] <= 1'b0;

    if (warm_q == 5000 && mode == 149) $stop;
    assert (warm_q != 5000 || mode != 148);
    if (warm_q == 5000) while (mode == 147) $c("asm volatile(\"\");");
  end
endmodule
