# shellcheck shell=bash disable=SC2016 # Verilog's dollars, and those of design.ini's commands
# Other simulators than Verilator: four states, real delays, and a process that may fail in any way.

# variant [MACRO=VALUE...]: a copy of the design four_states in the folder `design`, and the panel one.ini.
variant() {
    local macro
    rm -rf design
    cp -r "$ROOT/tests/designs/four_states" design
    for macro; do sed -i "/^top /a define = $macro" design/design.ini; done
    one_port_panel
}

simulator_keys() { printf '%s\n' '[simulator]' "$@" >>design/design.ini; }

# on ENGINE STATUS [OPTION...]
on() { run "$2" one.ini --dut design --engine "$1" --lines 4 --no-retry "${@:3}"; }

# example NAME: one of sim/examples as `design`, with the files that it shares.
example() {
    rm -rf design
    cp -r "$EXAMPLES/$1" design
    sed -i "s|\.\./|$EXAMPLES/|g" design/design.ini
    one_port_panel
}

test_icarus_and_verilator_agree_on_our_own_rtl() {
    local panel engine
    for panel in "$ROOT"/panels/*.ini; do
        for engine in native icarus; do
            exits 0 fast_tconsim run "$panel" --lines 2 --skew 100ps --engine $engine --out $engine
            jq '[.frames, .pixels, (.latency_ns | round), [.checks[] | .status]]' $engine/result.json >$engine.json
        done
        holds '.engine == "icarus", .pixels.compared > 2000' icarus/result.json
        cmp native.json icarus.json
    done
}

test_the_glass_the_supply_and_the_waves_work_under_icarus() {
    local engine
    for engine in native icarus; do
        run 0 "$SMALL_1X6" --lines 3 --glass dot --power cycle --engine $engine --waves=25.11ms:25.115ms
        jq '[.frames, [.checks[] | .status]]' out/result.json >$engine.json
    done
    cmp native.json icarus.json
    holds 'check("driver.data", "power.reset").status == "pass"'
    # The design's DE and the judge's verdicts keep together across the time that was skipped.
    (($(changes_of judge.verdict | awk '$2 == 2 { print $1; exit }') - $(rises_of video.de | sed -n 1p) < 20000000))
    run 1 "$SMALL_2X8" --lines 2 --skew p0_d1=850ps --engine icarus --waves
    waves_agree_with_the_result
    layout_names_only_recorded_signals
    exits 1 tconsim check "$SMALL_2X8" out/waves.fst --out checked
    holds 'check("data.setup").measured | near(962 - 850; 1)' checked/result.json
}

layout_names_only_recorded_signals() {
    fst2vcd out/waves.fst | awk '$1 == "$scope" { path = path $3 "."; starts[++depth] = length(path) - length($3) - 1 }
        $1 == "$upscope" { path = substr(path, 1, starts[depth--]) } $1 == "$var" { print path $5 ($6 == "$end" ? "" : $6) }' >recorded
    grep '^tconsim\.' out/waves.gtkw >laid-out
    exits 1 grep -vxFf recorded laid-out
}

test_x_is_allowed_before_the_first_frame_and_where_nothing_shows() {
    variant
    on icarus 0
    holds '.pixels.compared == 4 * 128'
    run 0 "$SMALL_1X6" --dut design --engine icarus
}

test_x_or_z_on_an_output_fails_with_its_place() {
    local macro
    for macro in "PIXEL=1'bx" "PIXEL=1'bz" "DE=1'bx" "DE=1'bz"; do
        variant "$macro"
        on icarus 1 --pattern black
        holds 'check("rx.pixels") | (.where | .frame == 0 and .line == 2 and .pixel == 37 and .time_ps > 0), (.note | test("x or z"))'
        holds '[.diagnosis[].id] == ["undefined"]'
    done
    variant "DE=1'bx" 'WHEN=(line == 2 && column == 0 && !de)'
    on icarus 1
    said 'de_o is x or z'
    variant "LOCK=1'bx"
    on icarus 1
    holds '(check("rx.lock").note | test("lock_o is x or z")), .diagnosis[0].id == "undefined"'
    variant "DE=1'bx" 'WHEN=1'
    on icarus 1
    holds '.diagnosis[0].text | test("de_o is x or z")'
    said 'awaited for only 16 lines'
    variant NO_CLOCK
    on icarus 1
    holds '.diagnosis[0].text | test("pixel_clk_o is x or z")'
}

# The strobe is 962 ps from the edges, so 762 ps of skew or delay reach the aperture.
test_a_designs_own_delays_count_against_the_aperture() {
    variant DELAY=0.75
    on icarus 0
    variant DELAY=0.775
    on icarus 1
    said 'is x or z'
    on icarus 0 --aperture 180ps
    on icarus 0 --skew -20ps
    run 1 one.ini --dut design --engine icarus --lines 2
    holds '.diagnosis[0].id == "aperture"'
    variant DELAY=0.3 'ACT=$error("an x")' "WHEN=(de && ^pixel === 1'bx)"
    exits 0 fast_tconsim margin one.ini --dut design --engine icarus --together --rough --lines 1 --out out
    holds '.lanes[] | (.min_ps | near(-1062; 10)), (.max_ps | near(462; 10))' out/margin.json
}

test_a_simulator_that_goes_wrong_is_never_a_pass() {
    variant 'ACT=$finish'
    on icarus 3
    said 'stopped early'
    variant 'ACT=$stop'
    on icarus 3
    variant 'ACT=$error("my own words")'
    on icarus 3
    said 'my own words'
    variant 'ACT=$error("in reset")' 'WHEN=rst_i'
    on icarus 0
    variant 'ACT=$display("oops")'
    on icarus 0
    said oops
    simulator_keys 'error_pattern = ^oo+ps'
    on icarus 3
    variant 'ACT=spinning = 1'
    simulator_keys 'timeout = 3 s'
    on icarus 3
    said 'hangs'
    variant 'ACT=no such thing'
    on icarus 2
    said 'receiver.v:'
    variant 'ACT=begin $write("so far "); $error("so good"); end'
    on icarus 3
    simulator_keys 'ignore_pattern = so good$'
    on icarus 0
    variant
    sed -i 's/^endmodule/  initial $error("an illegal width");\n&/' design/receiver.v
    on icarus 0
    holds '.warnings[0] | test("an illegal width")'
    sed -i '/^top /a parameter = MISSPELT = 1' design/design.ini
    on icarus 2
    said MISSPELT
    variant NARROW_PORT
    on icarus 2
    said 'pixels_o must have a width of 24'
    variant STRAY_PORT
    on icarus 2
    said 'receiver.v:5: a wrapper has no port stray_i'
    variant
    sed -i 's/^has.*/&, markers/' design/design.ini
    on icarus 2
    said 'has no port line_start_o'
    on ghdl 2
    example gowin
    on icarus 2
    said "List the vendor's"
}

test_the_users_own_commands_run_it() {
    variant DELAY=0.775
    on command 2
    said 'needs `run`'
    simulator_keys 'build = test -f "$TCONSIM_DESIGN/design.ini"' \
        'build = iverilog -g2001 -s tconsim -o sim.vvp -f tconsim-verilog.f' 'run = cat design.ini >run.log' 'run = vvp -n sim.vvp'
    echo mine | tee design/sim.vvp >design/run.log
    on command 1 --waves
    layout_names_only_recorded_signals
    on command 0 --aperture 0ps
    holds '.engine == "command"'
    [[ $(cat design/{sim.vvp,run.log}) == mine?mine ]]
    variant
    simulator_keys 'build = iverilog -g2001 -o sim.vvp "$@"' 'build = iverilog -g2001 -o sim.vvp -f tconsim-verilog.f' 'run = vvp -n sim.vvp'
    mv design "my design's; touch x"
    exits 0 tconsim regress one.ini --dut "my design's; touch x" --engine command --test 'fault-invert,cable' --jobs 2 --out out
    [[ ! -e x ]]
}

test_the_users_commands_may_fail_in_any_way() {
    local compile='build = iverilog -g2001 -o sim.vvp "$@"'
    variant
    simulator_keys 'build = echo no licence; false' 'run = true'
    on command 2
    said 'no licence'
    variant
    simulator_keys 'run = echo nothing to do'
    on command 3
    holds '.status == "fail", (.error | test("nothing to do"))'
    variant
    simulator_keys 'run = echo going down; kill -SEGV $$'
    on command 3
    said 'crashed'
    variant
    simulator_keys "$compile" 'run = vvp -n sim.vvp; exit 7'
    on command 3
    said 'status 7'
    variant
    simulator_keys "$compile" 'run = vvp -n sim.vvp >elsewhere'
    on command 3
    said 'did not reach tconsim'
    variant
    simulator_keys 'run = echo v 1 2 3 >tconsim.record; sleep 60'
    on command 3
    said 'makes no sense'
    variant
    simulator_keys "run = sleep 600 & echo \$! >'$PWD/pid'; wait" 'timeout = 1 s'
    on command 3
    said 'hangs'
    is_gone "$(<pid)"
    rm pid
    sed -i '/^timeout/d' design/design.ini
    "$BUILD/tconsim" run one.ini --dut design --engine command --out out >said 2>&1 &
    until [[ -s pid ]]; do sleep 0.05; done
    kill -KILL $!
    is_gone "$(<pid)"
}

is_gone() { timeout 20 sh -c "while grep -qs '^State:.[RS]' /proc/$1/status; do sleep 0.05; done"; }

test_the_hard_deserializer_is_there_in_both_languages() {
    example words
    sed -i '1i package p; endpackage package video; endpackage' design/word_receiver.sv
    on icarus 0
    cp -r "$ROOT/tests/designs/vhdl_words" vhdl
    cp "$EXAMPLES/vhdl/lvds_words.vhd" vhdl
    run 0 one.ini --dut vhdl --engine ghdl --lines 4 --seed 1
    run 0 one.ini --dut vhdl --engine ghdl --lines 4 --seed 2
    sed -i 's/PAUSE = 3/PAWS = 3/' vhdl/design.ini
    run 2 one.ini --dut vhdl --engine ghdl --lines 4
    said '"paws"'
}

test_ghdl_simulates_vhdl_as_written() {
    example serial_vhdl
    on ghdl 0 --ssc max --waves
    layout_names_only_recorded_signals
    [[ $(rises_of video.de | wc -l) -ge 4 ]]
    cp out/result.json ghdl.json
    on icarus 0 --ssc max
    said 'synthesized for this engine'
    cmp <(jq .frames ghdl.json) <(jq .frames out/result.json)
    sed -i 's/& data_p_i(n)/\& late(n)/; s/^begin/  signal late : std_logic_vector(3 downto 0);\n&\n  late <= transport data_p_i after 775 ps;/' design/*.vhd
    on ghdl 1
    holds '.diagnosis[0].id == "undefined"'
    on ghdl 0 --skew -20ps
    sed -i "s/^  de_o  .*/&\n  assert word(DE_BIT) \/= '1' report \"my own words\" severity error;/" design/*.vhd
    on ghdl 3 --skew -20ps
    said 'my own words'
    sed -i "s/^  assert .*/  default clock is rising_edge(bit_clk_i);\n  assert never word(DE_BIT) = '1';/" design/*.vhd
    on ghdl 3 --skew -20ps
    sed -i 's/pixel_of(word/pixel_off(word/' design/*.vhd
    on ghdl 2
    said 'pixel_off'
}

# A model with its own clock stands in for a vendor's, in a library of the vendor's.
test_a_design_on_pins_brings_its_own_models() {
    rm -rf design
    cp -r "$ROOT/tests/designs/own_models" design
    one_port_panel
    on ghdl 0
    run 1 one.ini --dut design --engine ghdl --lines 4 --skew 750ps
    holds 'check("rx.pixels").status == "pass"'
    on ghdl 1 --skew 775ps
    said 'is x or z'
    sed -i '/^models/d' design/design.ini
    on ghdl 2
    said "List the vendor's"
}

test_a_transmitter_is_judged_at_its_true_times() {
    local source=design/sdr_transmitter.sv
    example tx_sdr
    on icarus 0 --into tcon --waves
    layout_names_only_recorded_signals
    sed -i 's/{clock_p_o, data_p_o}/{clock_p_o, early}/; s/^  logic .27:0. words;/&\n  logic [3:0] early;\n  assign #0.3 data_p_o = early;/' $source
    sed -i 's/assign data_n_o /assign #0.02 data_n_o /' $source
    on icarus 0
    holds 'check("data.setup").measured | near(962 - 300; 1)'
    sed -i 's/#0.02/#0.4/' $source
    on icarus 1
    said 'legs are equal'
    example tx_sdr
    sed -i "s/^endmodule/  initial begin force data_p_o = 'x; #15000.9 release data_p_o; end\n&/" $source
    on icarus 0
    example tx_sdr
    sed -i "s/pixel_i(pixels_i)/pixel_i(de_i ? pixels_i : 24'bx)/" $source
    on icarus 0
    sed -i "s/de_i ? pixels_i : 24'bx/{pixels_i[23:1], 1'bz}/" $source
    on icarus 1 --pattern black
    holds '(check("rx.pixels").where | .wire == "p0_d1" and .time_ps > 0), .diagnosis[0].id == "undefined"'
    example tx_sdr
    sed -i 's/{clock_p_o, data_p_o}/{clock_p_o, whole}/; s/^  logic .27:0. words;/&\n  logic [3:0] whole;\n  logic late = 0;/' $source
    sed -i "s/^endmodule/  always @(posedge bit_clk_i) begin late <= 0; late <= #1.1 1; end\n  assign data_p_o = late ? 'x : whole;\n&/" $source
    on icarus 1
    holds 'check("data.hold") | .status == "fail" and (.measured | near(1100 - 962; 1))'
    example tx_sdr
    sed -i "s/^endmodule/  always @(posedge de_i) begin #100 force clock_n_o = 'x; #0.05 release clock_n_o; end\n&/" $source
    on icarus 1
    holds 'check("rx.pixels").where | .wire == "p0_clk"'
    example tx_sdr
    sed -i 's/^      .rst_i,/      .rst_i(0),/' $source
    on icarus 1
    holds '.diagnosis[0].id == "undefined"'
}

test_a_regression_picks_what_fits_and_says_what_it_left_out() {
    variant
    simulator_keys 'budget = 60000 clocks'
    exits 0 fast_tconsim regress one.ini --dut design --engine icarus --test '!worst*' --out out
    said 'more are left out'
    said '[1/'
    holds '.engine == "icarus", .passed > 5, ([.scenarios[] | select(.name == "typical") | .status, (.reason | test("TEST="))] == ["skip", true])'
    exits 0 fast_tconsim regress one.ini --dut design --engine icarus --test typical,pattern.white --out whole
    holds '.scenarios[] | select(.name == "typical") | .status == "pass"' whole/result.json
    exits 0 tconsim accept whole design/baseline.json
    exits 0 make -C "$ROOT" sim PANEL="$PWD/one.ini" DUT="$PWD/design" ENGINE=icarus TEST='!worst*' OUT="$PWD/out"
    holds '.scenarios[] | select(.name == "baseline") | .status == "pass"'
    sed -i 's/60000 clocks/1 clocks/' design/design.ini
    exits 0 fast_tconsim regress one.ini --dut design --engine icarus --out out
    holds '[.scenarios[] | select(.status == "pass") | .result.settings.pictures] == [["prbs"]]'
    exits 2 make -C "$ROOT" baseline PANEL="$PWD/one.ini" DUT="$PWD/design" ENGINE=icarus OUT="$PWD/out"
}

test_the_players_keep_to_their_standards() {
    ghdl -a --std=93 -Werror "$ROOT/sim/external/player.vhd"
    echo 'module tconsim; idle dut (); endmodule module idle; endmodule' >top.v
    iverilog -g2001 -gno-xtypes -o player.vvp "$ROOT/sim/external/player.v" top.v
}

test_a_missing_simulator_is_named() {
    local program
    variant
    mkdir bin
    for program in bash cat env; do ln -s "$(command -v $program)" bin; done
    PATH=$PWD/bin NO_INSTALL=1 exits 3 "$BUILD/tconsim" run one.ini --dut design --engine icarus --out out
    said 'apt install iverilog'
}
