// Two flip-flops that bring a level, or a Gray-coded count, into clk_i's domain.
// No reset: the output is valid two clocks after the input is.
module sync_bits #(
    parameter integer Width = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] async_i,
    output logic [Width-1:0] sync_o
);
  logic [Width-1:0] first_q;

  always_ff @(posedge clk_i) begin
    first_q <= async_i;
    sync_o  <= first_q;
  end
endmodule
