# shellcheck shell=bash disable=SC2154
# The same RTL and traffic five ways, in CPU time.
offer testbench

build_plain_testbench() {
    local rtl include
    mapfile -t rtl < <(sed 's|^|rtl/|' rtl/files.f)
    verilator --cc --main --timing -O3 -Wno-fatal --top-module plain_testbench --timescale 1ps/1fs --Mdir "$out/timing" \
        "${rtl[@]}" sim/benchmark/plain_testbench.sv >"$out/timing.log" 2>&1
    # As one translation unit, and with the flags that tconsim's own models get.
    include=$(verilator --getenv VERILATOR_ROOT)/include
    printf '#include "%s"\n' "$out"/timing/V*.cpp verilated{,_timing,_threads}.cpp >"$out/timing.cpp"
    c++ -std=gnu++17 -fcoroutines -O3 -fcf-protection=none -DVL_TIME_CONTEXT -w -I"$include" -I"$include/vltstd" -o "$out/timing.bin" "$out/timing.cpp" -pthread
    iverilog -g2012 -s plain_testbench -o "$out/icarus.vvp" sim/benchmark/plain_testbench.sv "${rtl[@]}" >"$out/icarus.log" 2>&1
}

clocks_run() { awk '/^PASS/ { print $2 }' "$out/log"; }

bench_testbench() {
    local regress=("$tconsim" regress V236H1-LE5 --vectors sim/benchmark/traffic.ini --out "$out/run")
    local icarus_lines=20 round floor seconds evaluations clocks c_clocks d_clocks a b c d e
    build_plain_testbench
    time_it building "${regress[@]}"
    time_it building "${regress[@]}" --engine systemc
    # In turn, so that a busy spell of the machine cannot fall on one of them alone.
    for ((round = 0; round < rounds; round++)); do
        time_it a "${regress[@]}"
        floor=$("$build/floor" V236H1-LE5 sim/benchmark/traffic.ini)
        read -r seconds evaluations clocks <<<"$floor"
        echo "b $seconds 0" >>"$out/times"
        time_it c "$out/timing.bin"
        c_clocks=$(clocks_run)
        time_it d vvp -n "$out/icarus.vvp" +lines=$icarus_lines
        d_clocks=$(clocks_run)
        time_it e "${regress[@]}" --engine systemc
    done
    a=$(cpu_s a) b=$(cpu_s b) e=$(cpu_s e)
    c=$(calculate "$(cpu_s c) * $clocks / $c_clocks") d=$(calculate "$(cpu_s d) * $clocks / $d_clocks")
    echo "CPU time for $clocks clocks, in $evaluations evaluations"
    figure "(a) tconsim, all checks" "$a" s
    figure "(b) the bare model" "$b" s
    figure "(c) verilator --timing" "$c" s
    figure "(d) Icarus, scaled from $d_clocks clocks" "$d" s
    figure "(e) tconsim on SystemC" "$e" s
    target "(a) / (b)" "$a / $b" most 1.5
    target "(c) / (a)" "$c / $a" least 6
    target "(d) / (a)" "$d / $a" least 100
    memory_target "memory of (a)" a
}
