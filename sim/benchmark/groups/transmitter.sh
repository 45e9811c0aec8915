# shellcheck shell=bash disable=SC2154
# A transmitter against a receiver, in CPU time.
offer transmitter

bench_transmitter() {
    local frame=("$tconsim" run V216B1-LE1 --out "$out/frame") design round
    for design in sim/tcon sim/examples/{serial_sdr,tx_sdr}; do
        time_it building "${frame[@]}" --dut "$design" --lines 4
    done
    for ((round = 0; round < rounds; round++)); do
        time_it f "${frame[@]}"
        time_it g "${frame[@]}" --dut sim/examples/serial_sdr
        time_it h "${frame[@]}" --dut sim/examples/tx_sdr
    done
    echo "CPU time for a whole 1366x768 frame"
    figure "(f) into our receiver" "$(cpu_s f)" s
    figure "(g) into a plain x7 receiver" "$(cpu_s g)" s
    figure "(h) from a plain x7 transmitter" "$(cpu_s h)" s
    target "(h) / (f)" "$(cpu_s h) / $(cpu_s f)" most 2
    target "(h) / (g)" "$(cpu_s h) / $(cpu_s g)" most 2
}
