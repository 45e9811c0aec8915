#!/usr/bin/env bash
# `make sim` and `make baseline`: turns make's variables into the options of `tconsim regress`.
# Usage: regress.sh TCONSIM [accept]
set -euo pipefail

command=("$1" regress "--out=$OUT")
if [[ -f ${PANEL:-} ]]; then
    command+=("$PANEL")
else
    IFS=', ' read -ra panels <<<"${PANEL:-}"
    command+=("${panels[@]}")
fi
for name in TEST SEED DUT INTO RECEIVER ENGINE SHARD SUITE SEEDS TIMEOUT JOBS VECTORS; do
    [[ -z ${!name:-} ]] || command+=("--${name,,}=${!name}")
done
case ${WAVES:-0} in
0) ;;
1) command+=(--waves) ;;
*) command+=("--waves=$WAVES") ;;
esac
[[ -z ${DRAWS:-} ]] || command+=("--random=$DRAWS")
[[ ${SWEEPS:-0} == 0 ]] || command+=(--sweeps)
[[ ${RETRY:-1} != 0 ]] || command+=(--no-retry)

# A design's baseline lives beside it. BASELINE=none runs without one.
baseline=${BASELINE:-${DUT:-vectors}/baseline.json}
if [[ ${2:-} == accept ]]; then
    # A user's design may well be meant for one panel.
    narrowed=${RECEIVER:-}${TEST:-}${SEED:-}${VECTORS:-}${DRAWS:-}${SHARD:-}${SUITE:-}${SEEDS:-}
    [[ -n ${DUT:-} ]] || narrowed+=${PANEL:-}
        # Another simulator runs only a selection.
    [[ ${ENGINE:-native} == @(native|systemc) || ! -f $baseline ]] || narrowed+=$ENGINE
    if [[ -z ${BASELINE:-} && -n $narrowed ]]; then
        echo "tconsim: $baseline holds the whole regression; give BASELINE=<file> for a part of it" >&2
        "$1" shelve -- "$OUT"
        exit 2
    fi
    "${command[@]}"
    [[ ! -f $baseline ]] || "$1" compare "$baseline" "$OUT" || echo "tconsim: accepting these changes"
    exec "$1" accept "$OUT" "$baseline"
fi
if [[ $baseline != none && (-n ${BASELINE:-} || -f $baseline) ]]; then
    command+=("--baseline=$baseline")
fi
exec "${command[@]}"
