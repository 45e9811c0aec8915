// Two lines of up to 8192 pixels: one is written at the link's width while the other is read four
// pixels at a time.
// Clocks: unrelated. The reader must be done with a line before the next one has been written.
module line_buffer #(
    localparam integer Lanes = 4,
    localparam integer PixelWidth = 30
) (
    input  logic                        wr_clk_i,
    input  logic                        wr_reset_i,
    input  logic [                 2:0] ports_i,
    input  logic                        de_i,
    input  logic [Lanes*PixelWidth-1:0] pixels_i,
    output logic                        wr_bank_o,   // changes a clock after a line's last pixel
    input  logic                        rd_clk_i,
    input  logic                        rd_bank_i,
    input  logic [                10:0] rd_group_i,
    output logic [Lanes*PixelWidth-1:0] rd_pixels_o  // one clock later
);
  localparam integer Banks = 2, MaxColumns = 8192;

  logic [12:0] column_q;
  logic [1:0] port_mask;
  logic de_q;

  assign port_mask = ports_i[1:0] - 2'd1;

  always_ff @(posedge wr_clk_i) begin
    de_q     <= de_i;
    column_q <= de_i ? column_q + 13'(ports_i) : 13'd0;
    // An if, since DE may be unknown just after a short reset, and either bank will do to start in.
    if (wr_reset_i) wr_bank_o <= 1'b0;
    else if (de_q && !de_i) wr_bank_o <= !wr_bank_o;
  end

  for (genvar n = 0; n < Lanes; n = n + 1) begin : lane
    localparam logic [1:0] Lane = n;
    logic [PixelWidth-1:0] pixels_q[0:Banks*MaxColumns/Lanes-1];
    logic [1:0] port;

    assign port = Lane & port_mask;

    always_ff @(posedge wr_clk_i) begin
      if (de_i && (Lane & ~port_mask) == column_q[1:0]) begin
        pixels_q[{wr_bank_o, column_q[12:2]}] <= pixels_i[PixelWidth*port+:PixelWidth];
      end
    end

    always_ff @(posedge rd_clk_i) begin
      rd_pixels_o[PixelWidth*n+:PixelWidth] <= pixels_q[{rd_bank_i, rd_group_i}];
    end
  end

`ifndef SYNTHESIS
  logic [PixelWidth:0] wr_at_fall_q = {wr_bank_o, lane[0].pixels_q[0]};
  always @(negedge wr_clk_i) wr_at_fall_q <= {wr_bank_o, lane[0].pixels_q[0]};
  always @(posedge wr_clk_i)
    assert (wr_at_fall_q === {wr_bank_o, lane[0].pixels_q[0]})
    else $error("the write side changed on the falling edge");

  logic [PixelWidth-1:0] rd_at_fall_q = rd_pixels_o[PixelWidth-1:0];
  always @(negedge rd_clk_i) rd_at_fall_q <= rd_pixels_o[PixelWidth-1:0];
  always @(posedge rd_clk_i)
    assert (rd_at_fall_q === rd_pixels_o[PixelWidth-1:0])
    else $error("the read side changed on the falling edge");

  logic was_reset_q = 1'b0;
  always @(posedge wr_clk_i) begin
    was_reset_q <= wr_reset_i;
    if (was_reset_q)
      assert (!wr_bank_o)
      else $error("reset did not go back to the first bank");
  end
`endif
endmodule
