// Verilog-2001, in which `bit` is a name. It counts the lines and pixels that it has put out.
module receiver (
    rst_i, bit_clk_i, clock_p_i, data_p_i, jeida_i, bits_i,
`ifdef STRAY_PORT
    stray_i,
`endif
    pixel_clk_o, pixels_o, de_o, lock_o
);
  input rst_i, bit_clk_i, clock_p_i, jeida_i;
  input [3:0] data_p_i, bits_i;
  output pixel_clk_o, de_o, lock_o;
`ifdef NARROW_PORT
  output [22:0] pixels_o;
`else
  output [23:0] pixels_o;
`endif
`ifndef DELAY
  `define DELAY 0
`endif
`ifndef WHEN
  `define WHEN (de && line == 2 && column == 37)
`endif

  reg [3:0] data;
  reg [6:0] clock_q;
  reg [27:0] slots_q, word_q;
  reg clock, locked;
  integer bit, line = 0, column = 0;

  always @(data_p_i) data <= #(`DELAY) data_p_i;

  always @(posedge bit_clk_i) begin
    clock_q <= {clock_q[5:0], clock_p_i};
    for (bit = 0; bit < 4; bit = bit + 1) slots_q[7*bit+:7] <= {slots_q[7*bit+:6], data[bit]};
    if (clock_q == 7'b1100011) {locked, word_q} <= {!rst_i, slots_q};
    clock <= !clock_q[0];
  end

  wire de = word_q[20];
  wire [1:0] lowest = bits_i == 6 ? 2'bxz : 2'b00;  // which such a panel does not show
  wire [23:0] pixel = bits_i == 6 ? {word_q[5:0], lowest, word_q[11:6], lowest, word_q[17:12], lowest}
      : jeida_i ? {word_q[5:0], word_q[22:21], word_q[11:6], word_q[24:23], word_q[17:12], word_q[26:25]}
      : {word_q[22:21], word_q[5:0], word_q[24:23], word_q[11:6], word_q[26:25], word_q[17:12]};

  always @(posedge clock) begin
    column <= de === 1'b1 ? column + 1 : 0;
    if (de === 1'b0 && column > 0) line <= line + 1;
`ifdef ACT
    if (`WHEN) `ACT;
`endif
  end

  reg spinning = 1'b0, spun = 1'b0;
  always @(spinning or spun) if (spinning) spun <= !spun;

  wire now = `WHEN;
`ifdef PIXEL
  assign pixels_o = now ? {pixel[23:1], `PIXEL} : pixel;
`else
  assign pixels_o = de ? pixel : 24'bx;
`endif
`ifdef DE
  assign de_o = now ? `DE : de;
`else
  assign de_o = de;
`endif
`ifdef LOCK
  assign lock_o = now ? `LOCK : locked;
`else
  assign lock_o = locked;
`endif
`ifndef NO_CLOCK
  assign pixel_clk_o = clock;
`endif
endmodule
