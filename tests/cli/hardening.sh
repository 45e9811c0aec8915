# shellcheck shell=bash
# Files as people save them, mangled input, and runs that are cut short.

test_mangled_input_breaks_no_promise() {
    "$ROOT/tests/fuzz/seeds.sh" "$BUILD" seeds
    exits 0 "$BUILD/sanitize/mangle" 150 seeds/*
    said 'every promise held'
}

test_scenarios_and_designs_read_alike_however_they_were_saved() {
    printf '[mine]\nlines = 2\nssc = +-1%%\nskew = p0_d1=-0.0003 us\npower = vcc-on 5000 us, wait, lvds-on\n' >clean.ini
    exits 0 tconsim regress "$SMALL_2X8" --vectors clean.ini --out clean
    local encoding
    for encoding in UTF-16 UTF-16BE CP1252 UTF-8; do
        sed 's/^lines = 2/\tLINES\t=\t"2"/; s/+-/±/; s/=-/=–/; s/ us/µs/; s/vcc-on/VCC_on/; s/$/ # note\r/' clean.ini | iconv -t $encoding >saved.ini
        exits 0 tconsim regress "$SMALL_2X8" --vectors saved.ini --out out
        cmp clean/runs/*/mine/result.json out/runs/*/mine/result.json
    done
    one_port_panel
    cp -r "$EXAMPLES" "it's (mine); \`id\`"
    sed -i '1s/^/\xef\xbb\xbf/; s/^way = words/WAY\t= Words ; note/; s/$/\r/' "it's (mine); \`id\`/words/design.ini"
    run 0 one.ini --dut "it's (mine); \`id\`/words"
    mv it* "\$HOME"
    run 2 one.ini --dut "\$HOME/words"
    said 'for a variable'
}

test_sizes_past_the_limits_are_refused() {
    head -c 1100000 /dev/zero | tr '\0' '#' >big.ini
    exits 2 tconsim show big.ini
    said 'larger than 1048576 bytes'
    exits 2 tconsim show /dev/zero
    exits 2 tconsim regress --seeds 10000 --out out
    said 'more than 50000 runs'
    run 2 "$SMALL_1X6" --power "vcc-on$(printf ', lvds-on%.0s' {1..300})"
    said 'too many events'
}

test_a_full_disk_leaves_no_pass() {
    run 0 "$SMALL_4X10"
    # A limit on a file's size fails writes just as a full disk does.
    exits 3 bash -c 'ulimit -f 16 && "$@"' - "$BUILD/tconsim" run "$SMALL_4X10" --out out
    said 'cannot write'
    [[ ! -e out/frame-0.png ]]
    holds '.status == "fail"'
    exits 3 bash -c 'ulimit -f 16 && "$@"' - "$BUILD/tconsim" regress "$SMALL_4X10" --test pattern --out out
    [[ ! -e out/result.json && ! -e out/junit.xml && -s out/runs/SMALL-4x10/pattern.red/result.json ]]
}

# Starts a regression of one short scenario and one that would take minutes, and waits for the first.
start_long_regression() {
    printf '[short]\nlines = 2\n[long]\nframes = 900\n' >mine.ini
    set -m
    "$BUILD/tconsim" regress V216B1-LE1 --vectors mine.ini --jobs 2 --out out "$@" >said 2>&1 &
    job=$!
    until [[ -e out/runs/V216B1-LE1/short/result.json ]]; do sleep 0.05; done
}

ends_unfinished() {
    local status=0
    wait "$job" || status=$?
    ((status == 3))
    holds '.status == "fail", [.scenarios[].status] == ["pass", "fail"]'
    said "$1"
}

test_a_killed_worker_fails_its_scenario_alone() {
    start_long_regression
    kill -KILL "$(tr -d " " <"/proc/$job/task/$job/children")"
    ends_unfinished 'the worker died: Killed'
}

test_a_timeout_fails_its_scenario_alone() {
    start_long_regression --timeout 3s
    ends_unfinished 'timed out after 3 s'
}

test_ctrl_c_keeps_what_has_finished() {
    start_long_regression
    kill -INT -- "-$job"
    ends_unfinished interrupted
}

test_two_runs_share_a_build_and_a_folder() {
    local -x TCONSIM_CACHE=$PWD/cache # An earlier run of this test would leave nothing to build.
    one_port_panel
    cp -r "$EXAMPLES" rtl
    fast_tconsim regress one.ini --test pattern --dut rtl/serial_sdr --out first >first.log 2>&1 &
    local first=$!
    fast_tconsim regress one.ini --test pattern --dut rtl/serial_sdr --out first >second.log 2>&1 &
    local second=$!
    exits 0 fast_tconsim regress one.ini --test pattern --dut rtl/serial_sdr --out out
    wait $first
    wait $second
    [[ $(cat first.log second.log said | grep -c building) == 1 ]]
    holds '.passed == 17' first/result.json
}
