# shellcheck shell=bash
# What is there for speed alone changes no result.

# agree STATUS PANEL [OPTION...]: the sanitized build has no AVX2 loops, and the one that users get may.
agree() {
    rm -rf one two fast
    JOBS=1 exits "$1" tconsim run "${@:2}" --no-retry --out one
    JOBS=2 exits "$1" tconsim run "${@:2}" --no-retry --out two
    JOBS=2 exits "$1" fast_tconsim run "${@:2}" --no-retry --out fast
    diff -r one two
    diff -r one fast
}

test_threads_and_vectors_change_nothing() {
    agree 0 "$SMALL_2X8" --frames 3 --ssc max --jitter max --data-jitter 100ps --port-skew 0.4T --glass dot
    agree 1 "$SMALL_4X10" --frames 2 --skew d1=700ps --data-jitter 500ps --pattern scene,walking-one
    agree 1 "$SMALL_2X8" --frames 4 --fault clock-stop=3us --glass dot --pll-stops yes
    agree 0 "$SMALL_2X8" --lines 4 --power cycle --i2c 400kHz
    agree 1 "$SMALL_1X6" --lines 4 --fault stuck=p0_clk
}

# threads_of COMMAND...: how many its worker has, once it has written a frame.
threads_of() {
    rm -rf out
    "$@" --frames 1000 --out out >/dev/null 2>&1 &
    local pid=$! worker
    until [[ -e out/frame-0.png ]]; do
        kill -0 $pid
        sleep 0.01
    done
    worker=$(grep -ls "^PPid:[[:space:]]*$pid$" /proc/[0-9]*/status || true)
    awk '$1 == "Threads:" { print $2 }' "$worker"
    kill $pid
    wait $pid || true
}

test_a_run_takes_a_second_core_only_if_there_is_one() {
    local run=("$BUILD/tconsim" run V216B1-LE1 --strip 8) core
    core=$(awk '$1 == "Cpus_allowed_list:" { print $2 + 0 }' /proc/self/status)
    [[ $(threads_of env JOBS=2 "${run[@]}") -ge 2 ]]
    [[ $(threads_of env JOBS=1 "${run[@]}") == 1 ]]
    [[ $(threads_of taskset -c "$core" "${run[@]}") == 1 ]]
}

test_a_narrow_model_agrees_with_the_whole() {
    local regress=(fast_tconsim regress "$SMALL_1X6" "$SMALL_2X8" --test 'typical,port-skew,recovery,power-cycles')
    exits 0 "${regress[@]}" --out narrow
    TCONSIM_ONE_MODEL=1 exits 0 "${regress[@]}" --out whole
    cmp <(jq '.scenarios[].result' narrow/result.json) <(jq '.scenarios[].result' whole/result.json)
}

# The buffer of a port without clocks holds random words. Were they taken for zeros, this bug would pass.
test_a_narrow_model_keeps_the_state_of_idle_ports() {
    local -x TCONSIM_CACHE=$PWD/cache # An earlier run of this test would leave nothing to build.
    copy_design
    sed -i 's/|(sync & used)/|sync/' 'my design/lvds_receiver.sv'
    sed 's/^ports = 2/&\nsync_bits = low/' "$SMALL_2X8" >low.ini
    run 0 low.ini --lines 4
    run 1 low.ini --lines 4 --dut 'my design' --no-retry
    holds 'failed == ["rx.flags", "contract.flags"]'
    [[ $(grep -c building said) == 1 ]]
    said 'for 2-port panels'
}

# Each stage is a clock of its own, and sim/harness/triggers.h has 64 to a word.
test_seventy_clocks_all_tick() {
    one_port_panel
    cp -r "$EXAMPLES" rtl
    sed -i '/^endmodule/d' rtl/serial_sdr/sdr_receiver.sv
    cat >>rtl/serial_sdr/sdr_receiver.sv <<'END'
  logic [7:0] clocks_q = 0;
  always @(posedge bit_clk_i) clocks_q <= clocks_q + 1;
  for (genvar n = 0; n < 70; n++) begin : stage
    logic level_q = 0;
    if (n == 0) always @(posedge bit_clk_i) level_q <= !clocks_q[0];
    else always @(edge stage[n-1].level_q) level_q <= stage[n-1].level_q;
  end
  always @(negedge bit_clk_i) assert (stage[69].level_q == clocks_q[0]);
  always @(posedge stage[69].level_q) if (clocks_q == 201) $finish;
endmodule
END
    run 3 one.ini --lines 2 --dut rtl/serial_sdr --no-retry
    said "the design called \$finish"
}
