# shellcheck shell=bash disable=SC2154
# The wall time from an edit of the RTL to a verdict, on a copy of the RTL.
offer edit

# after_an_edit NAME ARGUMENTS...: as time_it. Every line moves, and with it the C++ of every assertion.
after_an_edit() {
    sed -i '1i // Edited.' "$out"/edit/rtl/*.sv
    CCACHE_DISABLE=1 time_it "$1" "$tconsim" "${@:2}" --dut "$out/edit/sim/tcon" --out "$out/edit/$2"
}

bench_edit() {
    local round
    mkdir "$out/edit"
    cp -r --parents rtl waves sim/tcon "$out/edit"
    time_it building "$tconsim" run V236H1-LE5 --lines 4 --out "$out/edit/run"
    for ((round = 0; round < rounds && round < 2; round++)); do
        after_an_edit one_panel run V236H1-LE5 --lines 4
        after_an_edit all_panels regress --test mapping
    done
    target "run V236H1-LE5 --lines 4" "$(wall_s one_panel)" most 10 s
    target "regress --test mapping, all panels" "$(wall_s all_panels)" most 10 s
}
