// The top level of every simulation. It declares each signal that a wrapper may ask for, and
// connects with .* just those that the wrapper names. docs/your-own-rtl.md lists them.
// The TCONSIM_ macros come from design.ini; the bits of pins_i and status_o from link/bit_layout.h.
/* verilator tracing_off */
/* verilator lint_off DECLFILENAME */  // The waves' top scope is named for the tool.
module tconsim (
    input  logic [ 63:0] pins_i,
    input  logic [ 23:0] probe_wires_i,
    /* verilator lint_off UNUSED */  // A design may have fewer than four PLLs.
    input  logic [127:0] probe_khz_i,
    input  logic [127:0] probe_error_fs_i,
    /* verilator lint_on UNUSED */
    input  logic [ 31:0] probe_supply_i,
    input  logic [ 23:0] probe_marks_i,
    input  logic [383:0] probe_judged_i,
    output logic         tick_o,            // toggles with each new sample in the outputs below
    output logic [127:0] sampled_pixels_o,
    output logic [ 63:0] sampled_timing_o,
    output logic [ 15:0] status_o,
    output logic         glass_tick_o,      // likewise
    output logic [127:0] glass_codes_o,
    output logic [ 15:0] glass_status_o,
    output logic         pulls_sda_low_o
);
  `include "link/bit_layout.h"
  localparam integer Ports = `TCONSIM_PORTS, Plls = `TCONSIM_PLLS;
`ifdef TCONSIM_RUNNING_PLLS
  // For a panel with fewer ports. The other PLLs give no clocks anyway, and as constants those cost nothing.
  localparam integer RunningPlls = `TCONSIM_RUNNING_PLLS;
`else
  localparam integer RunningPlls = Plls;
`endif
  localparam integer Bits = `TCONSIM_BITS, Pairs = Bits / 2, Pixels = `TCONSIM_PIXELS;

  /* verilator lint_off UNUSED */  // A wrapper takes only what it needs.
  logic rst_i, rst_ni, extra_clk0_i, extra_clk1_i, extra_clk2_i;
  logic [Plls-1:0] bit_clk_i, word_clk_i, pll_locked_i;
  logic [Ports-1:0] clock_p_i, clock_n_i;
  logic [Ports*Pairs-1:0] data_p_i, data_n_i;
  logic oscillator_i, scl_i, sda_i, protect_i;
  logic survey;  // The primitives reach up for this, and for their clocks in pins_i.
  logic [63:0] unused_pins;
`ifdef TCONSIM_PARTS
  logic [63:0] delayed[2];  // The outputs of their delay lines.
  assign delayed[0] = tconsim_parts::tconsim_delayed(0, pins_i);
  assign delayed[1] = tconsim_parts::tconsim_delayed(1, pins_i);
`endif
  /* verilator lint_on UNUSED */

  logic pixel_clk_o, de_o, lock_o, line_start_o, frame_start_o;
  logic [Pixels*3*Bits-1:0] pixels_o;
  logic [63:0] timing_o;
  logic [7:0] flags_o;
  logic sda_low_o, warming_up;

  `include "harness/straps.svh"

  assign unused_pins = pins_i;
  assign bit_clk_i = Plls'(pins_i[TCS_PIN_AT_BIT_CLOCKS+:RunningPlls]);
  assign word_clk_i = Plls'(pins_i[TCS_PIN_AT_WORD_CLOCKS+:RunningPlls]);
  assign pll_locked_i = pins_i[TCS_PIN_AT_PLL_LOCKS+:Plls];
  assign warming_up = pins_i[TCS_PIN_AT_RESET];
  assign rst_i = supervised ? pins_i[TCS_PIN_AT_VCC_LOW] : warming_up;
  assign rst_ni = !rst_i;
  assign {extra_clk2_i, extra_clk1_i, extra_clk0_i} = pins_i[TCS_PIN_AT_EXTRA_CLOCKS+:3];
  assign oscillator_i = pins_i[TCS_PIN_AT_OSCILLATOR];
  assign scl_i = !pins_i[TCS_PIN_AT_SCL_LOW];
  assign sda_i = !pins_i[TCS_PIN_AT_SDA_LOW] && !sda_low_o;
  assign protect_i = pins_i[TCS_PIN_AT_PROTECT];
  assign survey = pins_i[TCS_PIN_AT_SURVEY];
  assign pulls_sda_low_o = sda_low_o;
  assign clock_n_i = ~clock_p_i;
  assign data_n_i = ~data_p_i;
  for (genvar p = 0; p < Ports; p = p + 1) begin : port
    assign clock_p_i[p] = pins_i[6*p+5];
    assign data_p_i[Pairs*p+:Pairs] = pins_i[6*p+:Pairs];
  end

`ifdef TCONSIM_WORDS
  logic [Ports*Pairs*7-1:0] words_i;
  logic [Ports*7-1:0] clock_word_i;
  logic [Ports-1:0] bitslip_o;
  /* verilator tracing_on */
  for (genvar p = 0; p < Ports; p = p + 1) begin : serdes
    tconsim_serdes #(
        .Pairs(Pairs + 1)
    ) u_serdes (
        .bit_clk_i (bit_clk_i[p%Plls]),
        .word_clk_i(word_clk_i[p%Plls]),
        .pairs_i   ({clock_p_i[p], data_p_i[Pairs*p+:Pairs]}),
        .bitslip_i (bitslip_o[p]),
        .words_o   ({clock_word_i[7*p+:7], words_i[7*Pairs*p+:7*Pairs]})
    );
  end
  /* verilator tracing_off */
`endif
`ifndef TCONSIM_HAS_LOCK
  assign lock_o = 1'b1;
`endif
`ifndef TCONSIM_HAS_MARKERS
  assign {line_start_o, frame_start_o} = 2'b00;
`endif
`ifndef TCONSIM_HAS_TIMING
  assign timing_o = 64'd0;
`endif
`ifndef TCONSIM_HAS_FLAGS
  assign flags_o = 8'd0;
`endif

`ifndef TCONSIM_HAS_I2C
  assign sda_low_o = 1'b0;
`endif
`ifdef TCONSIM_HAS_GLASS
  logic [119:0] source_data_o;
  logic source_start_o, source_latch_o, polarity_o;
  logic gate_start_o, gate_clock_o, gate_enable_o, gate_clear_o;

  always_ff @(posedge oscillator_i) begin
    glass_tick_o <= !glass_tick_o;
    for (integer n = 0; n < 4; n = n + 1) glass_codes_o[32*n+:32] <= 32'(source_data_o[30*n+:30]);
    glass_status_o <= 16'(1) << TCS_OUT_AT_GLASS
        | 16'(warming_up) << TCS_OUT_AT_IN_RESET
        | 16'(source_start_o) << TCS_GLASS_AT_SOURCE_START
        | 16'(source_latch_o) << TCS_GLASS_AT_SOURCE_LATCH
        | 16'(polarity_o) << TCS_GLASS_AT_POLARITY
        | 16'(gate_start_o) << TCS_GLASS_AT_GATE_START
        | 16'(gate_clock_o) << TCS_GLASS_AT_GATE_CLOCK
        | 16'(gate_enable_o) << TCS_GLASS_AT_GATE_ENABLE
        | 16'(gate_clear_o) << TCS_GLASS_AT_GATE_CLEAR;
  end
`else
  assign {glass_tick_o, glass_codes_o, glass_status_o} = '0;
`endif

  function automatic logic [31:0] left_aligned(input logic [3*Bits-1:0] pixel);
    left_aligned = (32'(pixel[2*Bits+:Bits]) << 20 | 32'(pixel[Bits+:Bits]) << 10 | 32'(pixel[0+:Bits]))
        << (10 - Bits);
  endfunction

  always_ff @(posedge pixel_clk_o) begin
    tick_o <= !tick_o;
    for (integer n = 0; n < Pixels; n = n + 1) begin
      sampled_pixels_o[32*n+:32] <= left_aligned(pixels_o[3*Bits*n+:3*Bits]);
    end
    sampled_timing_o <= timing_o;
    status_o <= 16'(flags_o) << TCS_OUT_FLAGS_SHIFT
        | 16'(warming_up) << TCS_OUT_AT_IN_RESET
        | 16'(de_o) << TCS_OUT_AT_DE
        | 16'(lock_o) << TCS_OUT_AT_LOCK
        | 16'(line_start_o) << TCS_OUT_AT_LINE_START
        | 16'(frame_start_o) << TCS_OUT_AT_FRAME_START;
  end

  /* verilator tracing_on */
  `include "harness/wrapper_instance.svh"

  tconsim_connector lvds (probe_wires_i);

  tconsim_judge #(
      .Bits  (Bits),
      .Pixels(Pixels)
  ) judge (
      .marks_i (probe_marks_i),
      .judged_i(probe_judged_i)
  );

  for (genvar p = 0; p < Plls; p = p + 1) begin : pll
    tconsim_pll_probe probe (
        .khz_i     (probe_khz_i[32*p+:32]),
        .error_fs_i(probe_error_fs_i[32*p+:32]),
        .bit_clk   (bit_clk_i[p]),
        .word_clk  (word_clk_i[p]),
        .locked    (pll_locked_i[p])
    );
  end

  for (genvar n = 0; n < Pixels; n = n + 1) begin : pixel
    tconsim_pixel_probe #(Bits) probe (pixels_o[3*Bits*n+:3*Bits]);
  end

  tconsim_power_probe power (probe_supply_i);

  tconsim_video_probe video (
      .reset    (rst_i),
      .pixel_clk(pixel_clk_o),
      .lock     (lock_o),
      .de       (de_o)
  );
endmodule
