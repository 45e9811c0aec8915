// Turns the external reset into a synchronous one for clk_i's domain. The request is caught
// without a clock, so a domain whose PLL starts late is still reset on its first two clocks.
module sync_reset (
    input  logic clk_i,
    input  logic rst_ni,
    output logic reset_o
);
  logic first_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      first_q <= 1'b1;
      reset_o <= 1'b1;
    end else begin
      first_q <= 1'b0;
      reset_o <= first_q;
    end
  end
endmodule
