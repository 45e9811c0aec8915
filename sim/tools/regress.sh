#!/usr/bin/env bash
# `make sim`: turns make's variables into the options of `tconsim regress`.
set -euo pipefail

command=("$1" regress "--out=$OUT")
if [[ -f ${PANEL:-} ]]; then
    command+=("$PANEL")
else
    IFS=', ' read -ra panels <<<"${PANEL:-}"
    command+=("${panels[@]}")
fi
for name in TEST SEED DUT ENGINE SHARD JOBS VECTORS; do
    [[ -z ${!name:-} ]] || command+=("--${name,,}=${!name}")
done
case ${WAVES:-0} in
0) ;;
1) command+=(--waves) ;;
*) command+=("--waves=$WAVES") ;;
esac
exec "${command[@]}"
