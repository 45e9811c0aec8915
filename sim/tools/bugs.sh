#!/usr/bin/env bash
# The second half of `make mutate`: plants each realistic bug of vectors/bugs, and expects `make sim` to fail.
# Usage: bugs.sh BUILD [FOLDER]. ONLY is a pattern for their names.
set -euo pipefail

tconsim=$(realpath "$1/tconsim")
out=$(realpath "$1")/bugs
mapfile -t patches < <(find "${2:-vectors/bugs}" -name '*.patch' | sort | grep -E -- "${ONLY:-}" || true)
rm -rf "$out"
mkdir -p "$out"
touch "$out/verdicts"
export TCONSIM_CACHE=$out/cache
# Most copies fail too soon to repay a model for each port count.
export TCONSIM_ONE_MODEL=1

field() { sed -n "/^diff /q; s/^$1: //p" "$2"; }

# All of `make sim`, in parts that are likely to fail early. No baseline helps: a user's design has none.
regress() {
    local design=$1 suite=$2 panel status tests
    # The header's `Try: PANEL TEST` only saves time: it names a part of the same regression.
    read -r panel tests <<<"$3"
    if [[ -n $panel ]]; then
        "$tconsim" regress "$panel" --test "$tests" --dut "$design" --suite "$suite" --fail-fast --no-retry --jobs 1 \
            --out "$design/out" || return 1
    fi
    for panel in V236H1-LE5 V315H1-PH2 V216B1-LE1 V370H4-LE1 V390HJ1-P03; do
        status=0
        "$tconsim" regress $panel --dut "$design" --suite "$suite" --fail-fast --no-retry --jobs 1 --out "$design/out" || status=$?
        # 2: the design does not support this panel.
        ((status == 0 || status == 2)) || return 1
    done
}

# Prints what caught it; or survived, or broken. Only a failed scenario is a catch.
judge() {
    local patch=$1 copy=$2 design suite
    design=$(field Design "$patch") suite=$(field Suite "$patch")
    design=$copy/${design:-sim/tcon}
    rm -rf "$copy"
    mkdir -p "$copy"
    cp -r --parents rtl waves sim/tcon sim/examples "$copy"
    if ! { patch -s -p1 -d "$copy" <"$patch" && "$tconsim" build --dut "$design"; } >"$copy/log" 2>&1; then
        echo broken
    elif regress "$design" "${suite:-quick}" "$(field Try "$patch")" >"$copy/log" 2>&1; then
        echo survived
    else
        awk '$1 == "FAIL" { caught = "caught by " $2 " " $3; getline; sub(/^ +/, ""); print caught ": " $0; exit }
            END { if (!caught) print "broken" }' "$copy/log"
    fi
}

# A worker claims a bug by making its folder.
work() {
    local patch name
    for patch in "${patches[@]}"; do
        name=$(basename "$patch" .patch)
        mkdir "$out/claimed-$name" 2>/dev/null || continue
        echo "$name: $(judge "$patch" "$out/worker-$1" </dev/null)$(field Survives "$patch" | sed 's/^/; known: /')" |
            tee -a "$out/verdicts"
    done
}

for ((worker = 0; worker < ${JOBS:-$(nproc)}; worker++)); do work $worker & done
wait
rm -rf "$out"/{cache,worker-*,claimed-*}

awk -v planned=${#patches[@]} '{ caught += $2 == "caught"; known += /^[^ ]+ survived; known: / }
    END { printf "%d realistic bugs, %d caught, %d known to survive\n", NR, caught, known
          exit NR != planned || caught + known < NR }' "$out/verdicts"
