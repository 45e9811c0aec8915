#!/usr/bin/env bash
# `make mutate`: plants one bug at a time in a copy of the RTL, and expects the regression to fail.
# Usage: mutate.sh BUILD. MUTANTS sets how many, SEED which, and ONLY a pattern for file:line.
set -euo pipefail

least_percent=95
tconsim=$(realpath "$1/tconsim")
out=$(realpath "$1")/mutate
explained=vectors/survivors.txt
rm -rf "$out"
mkdir -p "$out/original"
cp rtl/* sim/tcon/* "$out/original"

# Evenly over files and kinds: the first of each pair of the two, then the second, and so on.
mapfile -t sources < <(sed 's|^|rtl/|' rtl/files.f)
awk -f sim/tools/mutants.awk "${sources[@]}" | awk -F '\t' -v only="${ONLY:-}" '$1 ":" $2 ~ only' |
    awk -F '\t' -v state="${SEED:-1}" '{ state = (state * 48271 + 11) % 2147483647; print state "\t" $0 }' | sort -n | cut -f 2- |
    awk -F '\t' '{ print ++rank[$1, $3] "\t" $0 }' | sort -sn -k1,1 | cut -f 2- | awk -v most="${MUTANTS:-120}" 'NR <= most' >"$out/mutants.tsv"

# The small panels, then what needs real sizes. With "accept" it stores their baselines instead.
regress() {
    local folder=$1 stage=0 words part
    for words in "$(echo tests/panels/*.ini)" '--test=worst-case,glass-fastest,failsafe-*'; do
        local baseline=$out/baseline-$((++stage)).json against=()
        [[ ${2:-} == accept ]] || against=(--baseline "$baseline")
        read -ra part <<<"$words"
        "$tconsim" regress "${part[@]}" "${against[@]}" --dut "$folder" --fail-fast --jobs 1 --out "$folder/out" || return
        [[ ${2:-} != accept ]] || "$tconsim" accept "$folder/out" "$baseline" || return
    done >"$folder/log" 2>&1
}

# Prints survived, broken, or what caught it. Only a failed scenario is a catch.
judge() {
    if ! "$tconsim" build --dut "$1" >"$1/log" 2>&1; then
        echo broken
    elif regress "$1"; then
        echo survived
    else
        awk '$1 == "FAIL" { print "caught by " $2 " " $3; found = 1; exit } END { if (!found) print "broken" }' "$1/log"
    fi
}

fresh_copy() {
    mkdir -p "$1"
    cp "$out"/original/* "$1"
    sed -i 's|\.\./\.\./rtl/||; /wave_layout/d' "$1/design.ini"
}

work() {
    local worker=$1 number=0 folder=$out/worker-$1 file line kind change was mutated verdict
    while IFS=$'\t' read -r file line kind change was mutated; do
        ((number++ % workers == worker)) || continue
        fresh_copy "$folder"
        MUTATED=$mutated awk -v at="$line" '{ print NR == at ? ENVIRON["MUTATED"] : $0 }' "$out/original/$file" >"$folder/$file"
        verdict=$(judge "$folder" </dev/null)
        printf '%s\t%s\t%s\t%s\t%s\t%s\n' "$file" "$line" "$kind" "$change" "$was" "$verdict" >>"$out/verdicts.tsv"
        echo "$file:$line: $change: $verdict"
    done <"$out/mutants.tsv"
}

export TCONSIM_CACHE=$out/cache
# Most copies fail too soon to repay a model for each port count.
export TCONSIM_ONE_MODEL=1
fresh_copy "$out/worker-0"
regress "$out/worker-0" accept || { cat "$out/worker-0/log"; echo "the RTL fails as it is" >&2; exit 3; }
workers=${JOBS:-$(nproc)}
for ((worker = 0; worker < workers; worker++)); do work $worker & done
wait
rm -rf "$out/cache" "$out"/worker-*

awk -F '\t' -v least=$least_percent -v planned="$(wc -l <"$out/mutants.tsv")" '
    FILENAME == ARGV[1] { if (/^[a-z]/) key = $0; else if (/^  /) reasons[key] = reasons[key] "\n" $0; next }
    { tried++ }
    $6 == "broken" { next }
    { built++ }
    $6 != "survived" { caught++; next }
    { key = $1 ": " $4 " in: " $5; unexplained += !(key in reasons)
      print "SURVIVOR " key (key in reasons ? reasons[key] : "\n  not explained in " ARGV[1]) }
    END { printf "%d mutants, %d compile, %d caught: %.1f %%; %d %% are needed\n", tried, built, caught, built ? 100 * caught / built : 0, least
          exit tried != planned || !built || 100 * caught < least * built || unexplained }' $explained "$out/verdicts.tsv"
