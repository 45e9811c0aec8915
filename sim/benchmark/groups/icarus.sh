# shellcheck shell=bash disable=SC2154
# The harness's share of a run under Icarus: the same run, with nothing behind the wrapper's ports.
offer icarus

# Its outputs move at every clock, so that the recorder has its usual work. Without lock the run ends on time.
write_empty_design() {
    mkdir -p "$1"
    sed 's/^files.*/files = empty.sv/; /^wave_layout/d' sim/tcon/design.ini >"$1/design.ini"
    sed '/^);/q' sim/tcon/tcon_wrapper.sv >"$1/empty.sv"
    cat >>"$1/empty.sv" <<'SV'
  assign pixel_clk_o = word_clk_i[0];
  assign {de_o, line_start_o, frame_start_o, lock_o, timing_o, flags_o, sda_low_o} = '0;
  assign {source_start_o, source_latch_o, polarity_o} = '0;
  assign {gate_start_o, gate_clock_o, gate_enable_o, gate_clear_o} = '0;
  initial {pixels_o, source_data_o} = '0;
  always @(posedge pixel_clk_o) pixels_o[0] <= !pixels_o[0];
  always @(posedge oscillator_i) source_data_o[0] <= !source_data_o[0];
endmodule
SV
}

bench_icarus() {
    local run=("$tconsim" run V236H1-LE5 --engine icarus --no-retry --lines 20 --out "$out/icarus") round traffic
    mapfile -t traffic < <(sed -n '/^about/d; /^format/d; s/^\([a-z-]*\) *= /--\1=/p' sim/benchmark/traffic.ini)
    write_empty_design "$out/empty"
    for ((round = 0; round < rounds; round++)); do
        time_it icarus "${run[@]}" "${traffic[@]}"
        # shellcheck disable=SC2016 # for the inner shell
        time_it empty sh -c '"$@" | grep -q "^FAIL: 38400 pixels compared" && echo PASS' sh "${run[@]}" "${traffic[@]}" --dut "$out/empty"
    done
    echo "CPU time for 20 lines of 1080p under Icarus"
    figure "with our receiver" "$(cpu_s icarus)" s
    figure "with an empty wrapper" "$(cpu_s empty)" s
    target "the harness's share" "100 * $(cpu_s empty) / $(cpu_s icarus)" most 25 %
    memory_target "the largest process" icarus
}
