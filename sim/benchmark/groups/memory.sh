# shellcheck shell=bash disable=SC2154
# The largest process of a short run and of a long one.
offer memory

bench_memory() {
    local run=("$tconsim" run V236H1-LE5 --ssc max --jitter max --out "$out/memory") options
    time_it building "${run[@]}" --lines 4
    for options in --frames={2,10} '--waves --lines='{40,200}; do
        # shellcheck disable=SC2086 # Some are two words.
        time_it "${options// /}" "${run[@]}" $options
        memory_target "1080p, $options" "${options// /}"
    done
    rm -r "$out/memory"
}
