// Gives rtl/tcon.sv the harness's port names.
module tcon_wrapper (
    input  logic         rst_ni,
    input  logic [  3:0] bit_clk_i,
    input  logic [  3:0] word_clk_i,
    input  logic [  3:0] pll_locked_i,
    input  logic [  3:0] clock_p_i,
    input  logic [ 19:0] data_p_i,
    input  logic         select_i,
    input  logic         select_open_i,
    input  logic [  2:0] select_jeida_i,
    input  logic [  2:0] ports_i,
    input  logic [  3:0] bits_i,
    input  logic [ 15:0] frame_gap_i,
    input  logic [ 63:0] timing_min_i,
    input  logic [ 63:0] timing_max_i,
    input  logic         sync_low_i,
    output logic         pixel_clk_o,
    output logic [119:0] pixels_o,
    output logic         de_o,
    output logic         line_start_o,
    output logic         frame_start_o,
    output logic         lock_o,
    output logic [ 63:0] timing_o,
    output logic [  7:0] flags_o
);
  assign flags_o[7:6] = 2'b00;

  tcon u_tcon (
      .clock_pair_i    (clock_p_i),
      .data_pairs_i    (data_p_i),
      .cfg_ports_i     (ports_i),
      .cfg_bits_i      (bits_i),
      .cfg_jeida_i     (select_jeida_i),
      .cfg_frame_gap_i (frame_gap_i),
      .cfg_timing_min_i(timing_min_i),
      .cfg_timing_max_i(timing_max_i),
      .cfg_sync_low_i  (sync_low_i),
      .timing_error_o  (flags_o[3:0]),
      .sync_error_o    (flags_o[4]),
      .skew_error_o    (flags_o[5]),
      .*
  );
endmodule
