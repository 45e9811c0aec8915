#!/usr/bin/env bash
# `make coverage`: Verilator's line and toggle coverage of rtl/. Usage: coverage.sh BUILD
set -euo pipefail

least_line_percent=95
out=$1/coverage
rm -rf "$out"
mkdir -p "$out/counts"

# Each run leaves a large file of counts, so they are summed after each panel.
add_up() {
    find "$out/counts" -name '*.dat' -print0 | xargs -0 cat |
        awk -v rtl="$PWD/" '/^C / { count = $NF; sub(/ [0-9]+$/, ""); sub(/\001f\002[^\001]*\.\.\/rtl\//, "\001f\002" rtl "rtl/")
                if (index($0, rtl "rtl/")) sums[$0] += count }
            END { print "# SystemC::Coverage-3"; for (point in sums) printf "%s %.0f\n", point, sums[point] }' >"$out/all.dat"
    rm "$out"/counts/*
    cp "$out/all.dat" "$out/counts"
}

export TCONSIM_COVERAGE=$out/counts
# All but the margin searches, which repeat one short run thousands of times.
for panel in tests/panels/*.ini; do
    "$1/tconsim" regress "$panel" --test '!margin' --out "$out/run" | tail -n 1
    add_up
done
"$1/tconsim" regress --test worst-case --out "$out/run" | tail -n 1
add_up
rm -r "$out/counts" "$out/run"

for kind in line toggle; do
    if [[ $kind == toggle ]]; then grep -E '^#|v_toggle' "$out/all.dat"; else grep -v v_toggle "$out/all.dat"; fi >"$out/$kind.dat"
    verilator_coverage --write-info "$out/$kind.info" "$out/$kind.dat" >/dev/null
    genhtml -q -o "$out/$kind" "$out/$kind.info"
done

# A point counts as hit if any instance of its module hit it.
awk '/^C / { count = $NF; sub(/\001h\002.*/, ""); hits[$0] += count }
    END { for (point in hits) hit += hits[point] > 0; printf "toggles: %d of %d, %.1f %%\n", hit, length(hits), 100 * hit / length(hits) }' "$out/toggle.dat"
echo "lcov files and pages are in $out"
awk -F '[:,]' -v least=$least_line_percent '$1 == "SF" { file = $2 } $1 == "DA" { lines++; if ($3 > 0) hit++; else print "not reached: " file ":" $2 }
    END { printf "lines: %d of %d, %.1f %%; %d %% are needed\n", hit, lines, 100 * hit / lines, least; exit 100 * hit < least * lines }' "$out/line.info"
