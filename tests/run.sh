#!/usr/bin/env bash
# Runs lint, the unit tests, the command-line tests and the regression, and counts them all.
# Usage: run.sh BUILD [PATTERN]; the pattern picks suites or tests by name.
set -uo pipefail
cd "$(dirname "$0")/.." || exit

BUILD=$(realpath "$1")
only=${2:-}
logs=$BUILD/test
export BUILD ROOT=$PWD
unset RECEIVER ROUNDS PANEL TEST SEED WAVES DUT INTO ENGINE SHARD SUITE SEEDS TIMEOUT SET MUTANTS FUZZ_SECONDS JOBS VECTORS DRAWS SWEEPS RETRY BASELINE OUT ONLY PREFIX DESTDIR MAKEFLAGS MFLAGS MAKELEVEL
rm -rf "$logs"
mkdir -p "$logs"

# All of `make sim` would take a third of the time. So one panel gets it whole, and the others all but the long runs.
whole_panel=V236H1-LE5
other_panels=V216B1-LE1,V315H1-PH2,V370H4-LE1,V390HJ1-P03
without_long_runs='!story-long,!story-calm,!story-flat,!story-illegal,!story-narrow,!long-*,!recovery,!failsafe-wait'
without_long_runs+=',!corner-*,!outside-v-*,!outside-frame-rate'

# Each job leaves "passed failed" in a .count file; one that leaves none has failed.
finish() {
    local name=$1 status=$2 passed=${3:-1} failed=${4:-0}
    if ((status == 0 && passed > 0)); then
        echo "$passed $failed" >"$logs/$name.count"
        echo "ok    $name (${SECONDS}s)"
    else
        echo "${3:-0} $((failed > 0 ? failed : 1))" >"$logs/$name.count"
        echo "FAIL  $name"$'\n'"$(tail -n 40 "$logs/$name.log" | sed 's/^/      /')"
    fi
}

run_job() {
    local name=$1 log=$logs/$1.log status
    SECONDS=0
    case $name in
    lint)
        make lint BUILD="${BUILD#"$ROOT"/}" >"$log" 2>&1
        finish "$name" $?
        ;;
    regression.*)
        local part=(PANEL="$whole_panel")
        [[ $name == regression.whole ]] || part=(PANEL="$other_panels" TEST="$without_long_runs")
        make sim BUILD="${BUILD#"$ROOT"/}" "${part[@]}" OUT="$logs/$name" >"$log" 2>&1
        status=$?
        # shellcheck disable=SC2046 # two counts
        finish "$name" $status $(jq -r '"\(.passed) \(.failed)"' "$logs/$name/result.json")
        ;;
    unit.*)
        mkdir "$logs/$name"
        (cd "$logs/$name" && timeout 600 "$BUILD/sanitize/unit/${name#unit.}_test") >"$log" 2>&1
        finish "$name" $? "$(grep -c '^\[ *OK \]' "$log")"
        ;;
    *)
        mkdir "$logs/$name"
        # shellcheck disable=SC2016 # expanded by the inner shell
        (cd "$logs/$name" && timeout 600 bash -c '. "$ROOT/tests/cli_support.sh"; . "$1"; "$2"' test \
            "$ROOT/tests/cli/${name%%.*}.sh" "test_${name#*.}") >"$log" 2>&1 </dev/null
        status=$?
        finish "$name" $status
        ((status != 0)) || rm -rf "${logs:?}/$name"
        ;;
    esac
}

list_jobs() {
    local file name
    printf '%s\n' lint regression.whole regression.others
    for file in tests/cli/*.sh; do
        name=${file##*/}
        sed -n "s/^test_\([a-z0-9_]*\)() {\$/${name%.sh}.\1/p" "$file"
    done
    for file in tests/unit/*_test.c; do
        name=${file##*/}
        echo "unit.${name%_test.c}"
    done
}

mapfile -t names < <(list_jobs | grep -E -- "$only")
for name in "${names[@]}"; do
    while (($(jobs -rp | wc -l) >= $(nproc))); do wait -n; done
    run_job "$name" &
done
wait

passed=0 failed=0
for name in "${names[@]}"; do
    read -r more_passed more_failed <"$logs/$name.count" || more_passed=0 more_failed=1
    passed=$((passed + more_passed)) failed=$((failed + more_failed))
done
echo "$passed passed, $failed failed"
((passed > 0 && failed == 0))
