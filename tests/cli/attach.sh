# shellcheck shell=bash
# Users' own receivers: the examples, the rest of design.ini, and designs that misbehave.

test_each_example_passes_the_regression() {
    one_port_panel
    local example
    for example in serial_sdr serial_ddr words; do
        exits 0 fast_tconsim regress one.ini "$SMALL_2X8" --dut "$EXAMPLES/$example" --test "$WITH_AN_OUTAGE" --out all
        holds '([.panels[].status] | sort == ["pass", "skip"]), .passed > 80' all/result.json
        run 1 "$([[ $example == serial_ddr ]] && echo "$SMALL_2X8" || echo one.ini)" --dut "$EXAMPLES/$example" \
            --lines 2 --skew p0_d1=850ps --waves
        waves_agree_with_the_result
    done
    holds '.scenarios[] | select(.name == "mapping.jeida" and .panel == "SMALL-1x8").reason | test("does not support jeida-24")' all/result.json
}

test_phase_moves_the_window_and_the_wrong_edge_reads_noise() {
    one_port_panel
    cp -r "$EXAMPLES" 'my rtl'
    echo 'phase = 10 %' >>'my rtl/serial_sdr/design.ini'
    exits 0 tconsim margin one.ini --quick --lines 4 --dut 'my rtl/serial_sdr' --out out
    holds '.lanes[] | (.min_ps | near(-762 + 192.4; 2)), (.max_ps | near(762 + 192.4; 2))'
    sed -i 's/posedge/negedge/' 'my rtl/serial_sdr/sdr_receiver.sv'
    sed -i '$d' 'my rtl/serial_sdr/design.ini'
    run 1 one.ini --dut 'my rtl/serial_sdr'
    holds 'failed == ["rx.pixels", "contract.pixels"], check("rx.lock").status == "skip"'
}

test_a_design_that_does_not_fit_is_bad_input() {
    cp -r "$EXAMPLES" rtl
    sed -i 's/ports  = 2/ports  = 2, 4/' rtl/serial_ddr/design.ini
    run 2 "$SMALL_2X8" --dut rtl/serial_ddr
    said "'data_p_i'"
    echo 'wire x = ;' >>rtl/serial_ddr/ddr_receiver.sv
    run 2 "$SMALL_2X8" --dut rtl/serial_ddr
    said 'ddr_receiver.sv:'
    sed -i 's/^pll  /plls /' rtl/serial_ddr/design.ini
    run 2 "$SMALL_2X8" --dut rtl/serial_ddr
    said "design.ini:13: unknown key 'plls'; did you mean 'pll'"
}

test_a_wrong_port_width_is_refused_however_verilator_says_it() {
    local change flags
    one_port_panel
    # shellcheck disable=SC2016 # for the script to expand
    printf '#!/usr/bin/env bash\nset -o pipefail\nverilator "$@" 2>&1 | sed -E "s/port connection/pin/; /In instance/d"\n' >reworded
    chmod +x reworded
    # shellcheck disable=SC2016 # Verilog's directive
    printf '`verilator_config\nlint_off -rule WIDTH\n' >waivers.vlt
    while IFS='|' read -r change flags; do
        rm -rf rtl
        cp -r "$EXAMPLES" rtl
        sed -i "$change" rtl/words/word_receiver.sv
        [[ -z $flags ]] || sed -i "s|^top .*|&\nverilator_flags = $flags|" rtl/words/design.ini
        TCONSIM_CACHE=$PWD/cache VERILATOR=$PWD/reworded run 2 one.ini --dut rtl/words
        said 'does not fit the harness'
        said "'${change:1:7}"
    done <<CASES
/pixels_o,/s/23/29/|
/pixels_o,/s/23/17/|-Wno-WIDTH -Wno-lint
/words_i,/s/27/34/|$PWD/waivers.vlt
CASES
}

test_misbehaviour_fails_plainly_and_the_rest_still_runs() {
    local mode
    for mode in 145 146 147 148 149 150; do
        sed "s/= 150 /= $mode /; s/^model.*/model = M$mode/" "$SMALL_1X6" >"$mode.ini"
    done
    exits 3 fast_tconsim regress ./1??.ini --test typical --dut "$ROOT/tests/designs/misbehaving" --out out
    holds '[.scenarios[].status] == ["fail", "fail", "fail", "fail", "fail", "pass"],
        (.scenarios[5].result.latency_ns | near(705e3 / 74.25; 100))'
    said 'the design never locks'
    said 'never low'
    said 'the design hangs'
    said 'or an assertion failed, at '
    for mode in 148 149; do
        JOBS=2 run 3 $mode.ini --dut "$ROOT/tests/designs/misbehaving"
        mv said two.said
        grep -q 'us into the run' two.said
        JOBS=1 run 3 $mode.ini --dut "$ROOT/tests/designs/misbehaving"
        said "$(grep 'us into the run' two.said)"
    done
}

# shellcheck disable=SC2016 # Verilog's tasks and macros
test_memory_files_final_blocks_and_shadowed_headers() {
    one_port_panel
    cp -r "$EXAMPLES" rtl
    mkdir rtl/words/headers
    echo '`define WANTED 1' >rtl/words/headers/wanted.svh
    sed -i 's/^parameter.*/&\ninclude = headers/' rtl/words/design.ini
    sed -i 's/^endmodule/`include "wanted.svh"\nlogic [3:0] rom[1];\ninitial $readmemh("rom.hex", rom);\nfinal assert (rom[0] == `WANTED);\n&/' \
        rtl/words/word_receiver.sv
    run 3 one.ini --dut rtl/words --lines 2
    said 'rom.hex: $readmem file not found'
    echo 1 >rtl/words/rom.hex
    run 0 one.ini --dut rtl/words --lines 2 --waves
    [[ -s out/waves.fst ]]
    echo '`define WANTED 2' >rtl/words/wanted.svh
    run 3 one.ini --dut rtl/words --lines 2
    said 'an assertion failed'
    sed -i 's/rst_i/reset_i/' rtl/words/word_receiver.sv
    run 2 one.ini --dut rtl/words
    said 'A wrapper has no such port'
}

test_a_frame_of_latency_includes_and_flags() {
    one_port_panel
    cp -r "$EXAMPLES" rtl
    mkdir rtl/words/headers
    # shellcheck disable=SC2016 # Verilog's macros
    {
        echo '`define FRAME (165 * `LINES)' >rtl/words/headers/sizes.svh
        echo '`include "sizes.svh"
        module late (input rst_i, word_clk_i, pll_locked_i, input [6:0] clock_word_i, input [27:0] words_i,
                     output bitslip_o, pixel_clk_o, lock_o, de_o, output [23:0] pixels_o);
          logic [24:0] now, store[`FRAME];
          int at;
          word_receiver #(0) u (.pixels_o(now[23:0]), .de_o(now[24]), .*);
          always @(posedge word_clk_i) {store[at], at} <= {now, at == `FRAME - 1 ? 0 : at + 1};
          assign {de_o, pixels_o} = store[at];
        endmodule' >rtl/words/late.sv
    }
    sed -i 's/^top .*/top = late\nfiles = late.sv\ninclude = headers\nverilator_flags = +define+LINES=30\nstart_state = zero/; /^parameter/d' rtl/words/design.ini
    run 1 one.ini --frames 2 --dut rtl/words
    echo 'latency_frames = 1' >>rtl/words/design.ini
    run 0 one.ini --frames 2 --dut rtl/words
    holds '.latency_ns | near(165 * 30 * 1000 / 74.25; 100)'
}

test_a_v_file_compiles_in_the_language_that_it_is_in() {
    one_port_panel
    mkdir 'my rtl'
    cp "$EXAMPLES"/words/* 'my rtl'
    cp "$EXAMPLES/unmap_24.sv" 'my rtl/unmap_24.v'
    sed -i 's|\.\./unmap_24.sv|unmap_24.v, listed.v|' 'my rtl/design.ini'
    sed -i 's/assign de_o = .*/listed u_listed (de, lock_o, de_o);/' 'my rtl/word_receiver.sv'
    printf '%s\n' 'module listed (input bit, input logic, output int);' 'assign int = bit && logic;' endmodule >'my rtl/listed.v'
    exits 0 tconsim cdc --dut 'my rtl' --out out
    holds '.status == "pass", (tostring | contains("listed") | not)'
    # Verilator finds this one by its name.
    printf '%s\n' 'module found (input do, output byte);' 'assign byte = do;' endmodule >'my rtl/found.v'
    sed -i 's/assign int = \(.*\);/found u_found (.do(\1), .byte(int));/' 'my rtl/listed.v'
    run 0 one.ini --dut 'my rtl' --lines 2
    # A true error is reported in the file's own language.
    echo 'wire x = ;' | tee -a 'my rtl/listed.v' >>'my rtl/unmap_24.v'
    run 2 one.ini --dut 'my rtl'
    said 'unmap_24.v:17:'
    sed -i '$d' 'my rtl/unmap_24.v'
    run 2 one.ini --dut 'my rtl'
    said 'listed.v:4:'
    [[ $(<said) != *listed.v:1:* ]]
}
