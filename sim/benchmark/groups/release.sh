# shellcheck shell=bash disable=SC2154
# Today's build against a release, which is built here from the history. Each has its own RTL and scenarios.
offer release/{frames,traffic,waves,xc7,sim}

release_commit=98c8830 release=$out/release
in_release=(env -C "$release" -u MAKEFLAGS -u TCONSIM_HOME)

# Fails if the release is not to be had.
build_release() {
    [[ ! -d $release ]] || return 0
    if ! git cat-file -e "$release_commit:./Makefile" 2>/dev/null; then
        echo "not measured: this copy lacks the history, with commit $release_commit"
        return 1
    fi
    mkdir "$release"
    git archive "$release_commit" | tar -x -C "$release"
    "${in_release[@]}" make BUILD=build all >"$out/release.log" 2>&1 || { cat "$out/release.log" >&2; exit 1; }
}

# A line for each run in a result.json: its name, its verdict and its frames' CRCs. As in a baseline, what a design
# makes of a broken signal is not golden.
verdicts() {
    jq -r '(.scenarios // [.])[] | "\(.panel):\(.name // "run") \(.status),\([.result // . |
        select(any(.checks[]?; .id == "rx.pixels" and .status == "pass")) | .frames[].crc] | join(","))"' \
        "$1/result.json" | LC_ALL=C sort
}

# Of the runs that both have made, and neither has skipped.
compare_verdicts() {
    LC_ALL=C join <(verdicts "$out/$1-release") <(verdicts "$out/$1-today") | awk '
        $2 ~ /^skip/ || $3 ~ /^skip/ { next }
        { runs++ }
        $2 == $3 { agreed++; next }
        { print "  " $1 ": " $2 " in the release, " $3 " today" }
        END {
            agree = runs > 0 && agreed == runs
            printf "%-52s %12s   %s\n", "runs with the same verdict and CRCs", agreed + 0 " of " runs + 0, agree ? "met" : "MISSED"
            exit !agree
        }' || touch "$out/disagreed"
}

show_both() {
    local side
    for side in release today; do
        figure "$side: wall" "$(wall_s "$1-$side")" "s " \
            "$(printf 'CPU %s s, %s MB' "$(cpu_s "$1-$side")" "$(calculate "int($(peak_mb "$1-$side") + 0.5)")")"
    done
    compare_verdicts "$1"
    memory_target "memory today" "$1-today"
}

# ratio_target ROW cpu|wall MOST
ratio_target() { target "today / release, ${2/cpu/CPU}" "$("$2_s" "$1-today") / $("$2_s" "$1-release")" most "$3"; }

# run_both ROW ARGUMENTS...: in turn, so that a busy spell of the machine cannot fall on one of them alone.
run_both() {
    local of_release=("${in_release[@]}" build/tconsim "${@:2}" --out "$out/$1-release")
    local of_today=("$tconsim" "${@:2}" --out "$out/$1-today") round
    echo "tconsim ${*:2}"
    time_it building "${of_release[@]}"
    time_it building "${of_today[@]}"
    for ((round = 0; round < rounds; round++)); do
        time_it "$1-release" "${of_release[@]}"
        time_it "$1-today" "${of_today[@]}"
    done
    show_both "$1"
}

bench_release_frames() {
    build_release || return 0
    run_both frames run V236H1-LE5 --frames 3 --ssc max --jitter max
    ratio_target frames cpu 0.7
    ratio_target frames wall 0.5
    # Two threads take more processor time between them than one does.
    echo "the same with JOBS=1"
    JOBS=1 run_both one-core run V236H1-LE5 --frames 3 --ssc max --jitter max
    ratio_target one-core cpu 0.7
}

# The frame of the group `testbench`, which has its target.
bench_release_traffic() {
    build_release || return 0
    cp --parents sim/benchmark/traffic.ini "$release"
    run_both traffic regress V236H1-LE5 --vectors sim/benchmark/traffic.ini
    figure "today / release, CPU" "$(cpu_s traffic-today) / $(cpu_s traffic-release)" ""
}

bench_release_waves() {
    build_release || return 0
    run_both waves run V236H1-LE5 --lines 40 --waves
    ratio_target waves wall 0.35
}

bench_release_xc7() {
    build_release || return 0
    run_both xc7 run V216B1-LE1 --dut sim/examples/xc7
    ratio_target xc7 cpu 0.5
}

# Once each, after a short one that builds the design. PANEL and TEST narrow it.
bench_release_sim() {
    build_release || return 0
    local of_release=("${in_release[@]}" make sim BUILD=build "OUT=$out/sim-release")
    local of_today=(env -u MAKEFLAGS make sim "BUILD=$build" "OUT=$out/sim-today")
    echo "make sim${PANEL:+ PANEL=$PANEL}${TEST:+ TEST=$TEST}"
    time_it building "${of_release[@]}" TEST=mapping
    time_it building "${of_today[@]}" TEST=mapping
    time_it sim-release "${of_release[@]}"
    time_it sim-today "${of_today[@]}"
    echo "$(verdicts "$out/sim-release" | wc -l) scenarios in the release, $(verdicts "$out/sim-today" | wc -l) today"
    show_both sim
    ratio_target sim wall 1.25
}
