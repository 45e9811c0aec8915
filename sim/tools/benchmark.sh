#!/usr/bin/env bash
# `make bench`: runs the groups of sim/benchmark/groups, in the order below. docs/figures.md has the method.
# Usage: benchmark.sh BUILD. ONLY is a pattern for the rows' names, and ROUNDS says how often each is run.
set -euo pipefail
export LC_NUMERIC=C

groups=(testbench transmitter icarus memory edit release)

build=$(realpath "$1")
# shellcheck disable=SC2034 # The groups read them.
tconsim=$build/tconsim out=$build/bench rounds=${ROUNDS:-5}
[[ $rounds =~ ^[1-9][0-9]*$ ]] || { echo "tconsim: ROUNDS is a number from 1 up, not '$rounds'" >&2; exit 2; }
rm -rf "$out"
mkdir -p "$out"

# shellcheck source=sim/benchmark/measure.sh
. sim/benchmark/measure.sh
for group in "${groups[@]}"; do
    # shellcheck source=/dev/null
    . "sim/benchmark/groups/$group.sh"
done

((${#chosen[@]} > 0)) || { echo "tconsim: ONLY='$ONLY' matches none of: ${offered[*]}" >&2; exit 2; }
for name in "${chosen[@]}"; do
    printf '\n== %s\n' "$name"
    "bench_${name//\//_}"
done
[[ ! -e $out/disagreed ]] || { echo "tconsim: a verdict or a CRC is not the release's" >&2; exit 1; }
