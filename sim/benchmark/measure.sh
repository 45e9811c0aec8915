# shellcheck shell=bash
# What the groups of `make bench` measure and print with. A group calls `offer GROUP` or `offer GROUP/ROW`,
# and defines the function bench_GROUP or bench_GROUP_ROW.
# shellcheck disable=SC2154 # sim/tools/benchmark.sh sets out, as it does build, tconsim and rounds.

offered=() chosen=()
offer() {
    local name
    for name in "$@"; do
        offered+=("$name")
        [[ ! $name =~ ${ONLY:-.} ]] || chosen+=("$name")
    done
}

# time_it NAME COMMAND...: notes its times and memory, children included. It must succeed, and print a pass.
time_it() {
    /usr/bin/time -f "$1 %U %S %e %M" -o "$out/time" timeout 1800 "${@:2}" >"$out/log" 2>&1 &&
        grep -qE '^PASS|^[0-9]+ passed, 0 failed' "$out/log" && cat "$out/time" >>"$out/times" && return
    tail -n 40 "$out/log" >&2
    echo "tconsim: this did not pass, so its time means nothing: ${*:2}" >&2
    exit 1
}

# Of the runs with that name. A busy machine can only add to a time, so the least counts.
cpu_s() { awk -v name="$1" '$1 == name { print $2 + $3 }' "$out/times" | LC_ALL=C sort -g | sed -n 1p; }
wall_s() { awk -v name="$1" '$1 == name { print $4 }' "$out/times" | LC_ALL=C sort -g | sed -n 1p; }
peak_mb() { awk -v name="$1" '$1 == name && $5 > most { most = $5 } END { print most * 1024 / 1e6 }' "$out/times"; }

calculate() { awk "BEGIN { print $1 }"; }

# figure TEXT EXPRESSION UNIT [REMARK]
figure() { awk -v text="$1" -v rest="$3${4:+   $4}" "BEGIN { printf \"%-52s %9.2f %s\\n\", text, $2, rest }"; }

# target TEXT EXPRESSION most|least LIMIT [UNIT]
target() {
    local relation='<=' verdicts=(MISSED met)
    [[ $3 == most ]] || relation='>='
    figure "$1, at $3 $4" "$2" "$(printf '%-2s' "${5:-}")" "${verdicts[$(calculate "($2 $relation $4)")]}"
}

memory_target() { target "$1" "$(peak_mb "$2")" most 100 MB; }
