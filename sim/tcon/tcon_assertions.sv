// Promises of the RTL that no picture can show, since a simulation without delays or X hides their loss.
// All ports are alike, so port 0 stands for them. The wrapper's u_board is found by its name.
/* verilator tracing_off */
/* verilator lint_off DECLFILENAME */  // Its helper is too small for a file.

// A register on the wrong edge still works here, but has only half a period in hardware.
// Resets may begin at any time, but must end on a rising edge.
module changes_on_rise #(
    parameter integer Width = 1
) (
    input logic             clk_i,
    input logic [      1:0] resets_i,
    input logic [Width-1:0] value_i
);
  logic [Width-1:0] before_fall_q;
  logic [1:0] resets_q;
  logic fell_q = 1'b0;

  always @(negedge clk_i) {fell_q, resets_q, before_fall_q} <= {1'b1, resets_i, value_i};
  always @(posedge clk_i) if (fell_q) assert (value_i == before_fall_q && (resets_q & ~resets_i) == 2'b00);
endmodule

`define PORT u_board.u_tcon.u_receiver.port[0].u_port
`define DRIVER u_board.u_driver
/* verilator lint_off SYNCASYNCNET */  // Resets are only looked at.
module tcon_assertions (
    input logic pixel_clk_i,
    input logic oscillator_i
);
  // One register from each process.
  changes_on_rise #(29) u_video (
      pixel_clk_i,
      {`PORT.reset, u_board.u_tcon.reset},
      {
        `PORT.slots[3:0], `PORT.u_aligner.aligned_q[3:0], `PORT.u_aligner.state_q,
        `PORT.u_buffer.wr_count_q[0], `PORT.u_buffer.rd_count_q[0], u_board.u_tcon.u_receiver.locked_o,
        u_board.de_o, u_board.u_tcon.u_meter.de_q, u_board.timing_error_o, u_board.pixels_o[9:6],
        `DRIVER.wr_bank, `DRIVER.toggle, `DRIVER.u_buffer.lane[0].pixels_q[0][9:6]
      }
  );

  changes_on_rise #(15) u_glass (
      oscillator_i,
      {`DRIVER.reset, u_board.u_eeprom.reset},
      {
        `DRIVER.pixels[9:6], `DRIVER.start, `DRIVER.idle, u_board.source_data_o[3:0],
        u_board.sda_low_o, u_board.u_eeprom.state_q, u_board.u_eeprom.busy_q, `DRIVER.seen_toggle
      }
  );

  // A state that merely happens to work from any start would stay X in a four-state simulator.
  logic port_was_reset_q = 1'b0, video_was_reset_q = 1'b0, glass_was_reset_q = 1'b0;

  always @(posedge pixel_clk_i) begin
    port_was_reset_q  <= `PORT.reset;
    video_was_reset_q <= `DRIVER.video_reset;
    if (port_was_reset_q) assert (`PORT.u_buffer.wr_count_q == 4'd0 && `PORT.u_aligner.offset_q == 3'd0);
    if (video_was_reset_q) begin
      assert ({`DRIVER.wr_bank, `DRIVER.toggle, u_board.lock_o} == 3'b000);
      assert ({u_board.timing_error_o, u_board.sync_error_o, u_board.skew_error_o} == 6'd0);
    end
  end

  always @(posedge oscillator_i) begin
    glass_was_reset_q <= `DRIVER.reset;
    if (glass_was_reset_q) begin
      assert (`DRIVER.black && `DRIVER.idle && u_board.gate_clear_o && !u_board.gate_enable_o);
      assert (`DRIVER.row == 14'd0 && `DRIVER.frame == 4'd0 && `DRIVER.rd_bank);
      assert ({u_board.sda_low_o, u_board.u_eeprom.u_target.active_q, u_board.u_eeprom.busy_q} == 3'b000);
      assert (u_board.u_eeprom.pointer_q == 8'd0);
    end
  end

  // A row may be dropped while it is shifted, but not once the gate driver is being clocked for it.
  always @(posedge oscillator_i) begin
    if (!`DRIVER.reset && `DRIVER.start && !`DRIVER.idle)
      assert (`DRIVER.u_row.step_q <= `DRIVER.u_row.groups_i);
  end

  // The port is reset by either cause. What crosses to the oscillator holds still until it is announced.
  logic [1:0] unlocked_q = 2'b00;
  logic [2:0] announced_q;

  always @(posedge pixel_clk_i) begin
    unlocked_q  <= {unlocked_q[0], !u_board.pll_locked_i[0] || !u_board.rst_ni};
    announced_q <= {`DRIVER.toggle, `DRIVER.first, `DRIVER.valid};
    if (unlocked_q[1]) assert (`PORT.reset);
    if (!video_was_reset_q && `DRIVER.toggle == announced_q[2])
      assert ({`DRIVER.first, `DRIVER.valid} == announced_q[1:0]);
  end

  // Lock takes 16 good words in a row, and outlasts just three bad ones. The buffer then starts
  // nearly empty, which leaves it the most room for skew. Bits below the depth are zero.
  logic [15:0] good_q;
  logic aligned_q, locked_q;

  always @(posedge pixel_clk_i) begin
    good_q    <= {good_q[14:0], `PORT.u_aligner.clock_word == 7'b1100011};
    aligned_q <= `PORT.aligned;
    locked_q  <= u_board.u_tcon.u_receiver.locked_o;
    if (u_board.u_tcon.u_receiver.locked_o && !locked_q) assert (`PORT.u_buffer.level == 4'd2);
    if (`PORT.aligned && !aligned_q) assert (&good_q);
    if (aligned_q && !port_was_reset_q) assert (`PORT.aligned == |good_q[3:0]);
    assert ((`PORT.pixel & {3{10'h3ff >> u_board.cfg_bits_i}}) == 30'd0);
  end
endmodule
/* verilator lint_on SYNCASYNCNET */
/* verilator lint_on DECLFILENAME */
`undef PORT
`undef DRIVER
