// tconsim's side of another simulator, in Verilog-2001. docs/simulators.md describes the files that it reads
// and writes; player.vhd is its twin. A generated top level, `tconsim`, joins these modules to the wrapper.
`timescale 1fs / 1fs
/* verilator lint_off DECLFILENAME */  // One file is easier to hand to a simulator.

// Plays one batch of changes of some pins, each time that `batch_i` counts up.
module tconsim_track #(
    parameter NAME = "",
    parameter integer WIDTH = 1
) (
    input  wire [     31:0] batch_i,
    input  wire [     31:0] count_i,
    output reg  [WIDTH-1:0] levels_o
);
  reg [WIDTH-1:0] levels[0:4095];
  reg [31:0] delays[0:4095];
  reg [11:0] next[0:0];  // Icarus reads a memory's word much faster than a register.
  integer played = 0;

  initial forever begin
    wait (batch_i > played);
    played = played + 1;
    if (count_i > 0) begin
      $readmemb({NAME, ".levels"}, levels, 0, count_i - 1);
      $readmemh({NAME, ".delays"}, delays, 0, count_i - 1);
    end
    next[0] = 12'd0;
    repeat (count_i) begin
      #(delays[next[0]]) levels_o = levels[next[0]];
      next[0] = next[0] + 12'd1;
    end
  end
endmodule

// Takes an order for each batch, and records the design's outputs.
module tconsim_player #(
    parameter FOLDER = "./",
    parameter integer CONTROLS = 2,
    parameter integer CLOCKS = 1,
    parameter integer DATA = 1,
    parameter integer VIDEO = 1,
    parameter integer GLASS = 1,
    parameter integer PADS = 1
) (
    output wire [CONTROLS-1:0] controls_o,
    output wire [  CLOCKS-1:0] clocks_o,
    output wire [    DATA-1:0] data_o,
    input  wire                video_clk_i,
    input  wire [   VIDEO-1:0] video_i,
    input  wire                glass_clk_i,
    input  wire [   GLASS-1:0] glass_i,
    input  wire [    PADS-1:0] pads_i,
    input  wire                sda_low_i
);
  wire reset = controls_o[0], assertions = controls_o[1];
  reg [31:0] batch = 0, length, control_count, clock_count, data_count;
  integer orders, record, dumps, dumped = 0;

  tconsim_track #({FOLDER, "tconsim-controls"}, CONTROLS) control_track (batch, control_count, controls_o);
  tconsim_track #({FOLDER, "tconsim-clocks"}, CLOCKS) clock_track (batch, clock_count, clocks_o);
  tconsim_track #({FOLDER, "tconsim-data"}, DATA) data_track (batch, data_count, data_o);

  initial begin
    orders = $fopen({FOLDER, "tconsim.orders"}, "r");
    record = $fopen({FOLDER, "tconsim.record"}, "w");
    while ($fscanf(orders, "%d %d %d %d %d", length, control_count, clock_count, data_count, dumps) == 5
           && length > 0) begin
      if (dumps > dumped) begin
        $dumpfile({FOLDER, "tconsim.vcd"});
        $dumpvars(1, tconsim);
        $dumpvars(0, tconsim.dut);
      end else if (dumps < dumped) begin
        $dumpoff;
      end
      dumped = dumps;
      /* verilator lint_off INITIALDLY */  // The counts must reach the tracks first.
      batch <= batch + 1;
      /* verilator lint_on INITIALDLY */
      #(length) $fdisplay(record, "p %0d %b", $time, pads_i);
      $fdisplay(record, "e %0d %b%b", $time, sda_low_i, video_clk_i);
      $fflush(record);
      $fflush;
    end
    $fdisplay(record, "q");
    $fflush(record);
    $finish(0);
  end

  always @(posedge video_clk_i) $fdisplay(record, "v %0d %b%b%b", $time, reset, video_clk_i, video_i);
  always @(posedge glass_clk_i) $fdisplay(record, "g %0d %b%b", $time, reset, glass_i);
  always @(pads_i) if ($time > 0) $fdisplay(record, "p %0d %b", $time, pads_i);

  // In the log, so that each of the design's errors falls before or after it.
  initial begin
    #1 $display("tconsim-assertions 0");
    forever @(assertions) $display("tconsim-assertions %b", assertions);
  end
endmodule

// One of the panel's straps. Each has a register of its own, so that no event lies between it and the design.
module tconsim_strap #(
    parameter FOLDER = "./",
    parameter integer ALL = 1,
    parameter integer AT = 0,
    parameter integer WIDTH = 1
) (
    output reg [WIDTH-1:0] value_o
);
  reg [ALL-1:0] straps[0:0];

  initial begin
    $readmemb({FOLDER, "tconsim.straps"}, straps, 0, 0);
    value_o = straps[0][AT+:WIDTH];
  end
endmodule

// The hard deserializers of `way = words`, as in sim/harness/serdes.sv.
module tconsim_words #(
    parameter integer PORTS = 1,
    parameter integer PLLS = 1,
    parameter integer PAIRS = 4
) (
    input  wire [             PLLS-1:0] bit_clk_i,
    input  wire [             PLLS-1:0] word_clk_i,
    input  wire [            PORTS-1:0] clock_i,
    input  wire [      PORTS*PAIRS-1:0] data_i,
    input  wire [          3*PORTS-1:0] first_ages_i,
    input  wire [            PORTS-1:0] bitslip_i,
    output reg  [7*PORTS*(PAIRS+1)-1:0] words_o        // {clock words, data words}
);
  genvar p, n;
  generate
    for (p = 0; p < PORTS; p = p + 1) begin : port
      wire [PAIRS:0] pairs = {clock_i[p], data_i[PAIRS*p+:PAIRS]};
      reg [2:0] age;

      initial #1 age = first_ages_i[3*p+:3];
      always @(posedge word_clk_i[p%PLLS])
        if (bitslip_i[p]) age <= age == 3'd0 ? 3'd6 : age - 3'd1;

      for (n = 0; n <= PAIRS; n = n + 1) begin : pair
        localparam integer AT = 7 * (n < PAIRS ? PAIRS * p + n : PAIRS * PORTS + p);
        reg [13:0] slots;

        always @(bit_clk_i[p%PLLS]) slots <= {slots[12:0], pairs[n]};
        always @(posedge word_clk_i[p%PLLS]) words_o[AT+:7] <= slots[{1'b0, age}+:7];
      end
    end
  endgenerate
endmodule
