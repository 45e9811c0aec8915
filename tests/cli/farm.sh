# shellcheck shell=bash
# Shards, and their merge.

shards() {
    local index
    for index in 1 2 3; do
        fast_tconsim regress "$@" --shard $index/3 --out "shard $index" >/dev/null || (($? == 1))
    done
}

test_a_merge_equals_one_run() {
    local part=("$SMALL_1X6" "$SMALL_4X10" --test 'typical,corner-*,outside-s*,i2c,random' --random 6 --vectors "$ROOT/vectors")
    exits 0 fast_tconsim regress "${part[@]}" --out one
    tconsim accept one baseline.json
    exits 0 fast_tconsim regress "${part[@]}" --baseline baseline.json --out out
    rm -r one
    mv out one
    shards "${part[@]}" --baseline baseline.json
    exits 0 tconsim merge 'shard 3' 'shard 1' 'shard 2' --out out
    diff <(jq 'del(.scenarios[].repeat)' one/result.json) <(jq 'del(.scenarios[].repeat)' out/result.json)
    diff -r one/runs out/runs
    cmp one/report.html out/report.html
    diff <(sed 's/ time="[0-9.]*"//' one/junit.xml) <(sed 's/ time="[0-9.]*"//' out/junit.xml)
    [[ $(xmllint --xpath 'count(//testcase[@name = "typical"][@time > 0])' out/junit.xml) == 2 ]]
}

test_many_seeds_split_evenly() {
    shards "$SMALL_1X6" --test cable.min --seeds 30
    holds '.passed == 10' 'shard 2/result.json'
    exits 0 tconsim merge shard* --out out
    holds '[.scenarios[].result.settings.seed] | unique | length == 30'
}

test_a_missing_damaged_or_foreign_shard_fails() {
    shards "$SMALL_1X6" --test pattern
    exits 1 tconsim merge 'shard 1' 'shard 3' --out out
    said 'shard 2/3 is missing'
    holds '.status == "fail"'
    exits 1 tconsim merge shard* 'shard 1' --out out
    said 'given twice'
    exits 2 tconsim merge shard* --out 'shard 1'
    cp 'shard 2/result.json' whole.json
    sed '0,/"wrong": 0/s//"wrong": 1/' whole.json >'shard 2/result.json'
    exits 1 tconsim merge shard* --out out
    said 'checksum is wrong'
    head -c 999 whole.json >'shard 2/result.json'
    exits 1 tconsim merge shard* --out out
    said 'cannot be read'
    tconsim regress "$SMALL_1X6" --test pattern --seed 2 --shard 2/3 --out 'shard 2'
    exits 1 tconsim merge shard* --out out
    said 'of another run'
    exits 2 tconsim regress --shard 0/3 --out out
}

test_a_merge_verifies_the_runs_that_it_copies() {
    local run
    shards "$SMALL_1X6" --test typical,cable
    run=$(echo shard*/runs/*/typical)
    # As an archive without hidden files brings them.
    rm shard*/.tconsim-files
    echo mine >"$run/notes.txt"
    exits 0 tconsim merge shard* --out out
    [[ -s out/runs/SMALL-1x6/typical/plot-sent.png && ! -e out/runs/SMALL-1x6/typical/notes.txt ]]
    sed -i 's/"wrong": 0/"wrong": 1/' "$run/result.json"
    rm "$run/plot-sent.png"
    exits 1 tconsim merge shard* --out out
    said 'typical/result.json: it is damaged'
    said 'typical/plot-sent.png: it is missing'
    [[ ! -e out/runs/SMALL-1x6/typical/result.json ]]
    exits 1 tconsim merge 'shard 1' shrad --out out
    holds '.status == "pass"' out/previous/result.json

    tar -xzf "$ROOT/tests/release/98c8830/files.tar.gz" results/shard-{1,2}
    sed -i 's/"wrong": 0/"wrong": 1/' results/shard-1/runs/*/typical/result.json
    exits 1 tconsim merge results/shard-* --out out
    said 'typical/result.json: it is damaged'
}

test_the_slurm_script_asks_for_cpus_and_uses_them() {
    mkdir bin
    printf '#!/bin/sh\necho 8; echo 3+\n' >bin/sinfo
    cat >bin/sbatch <<'SH'
#!/usr/bin/env bash
while [[ $1 == --* ]]; do
    [[ $1 != --cpus-per-task ]] || export SLURM_CPUS_PER_TASK=$2
    [[ $1 == --wait ]] || shift
    shift
done
for index in 1 2; do SLURM_ARRAY_TASK_ID=$index "$@"; done
SH
    # shellcheck disable=SC2016 # for the script to expand
    printf '#!/bin/sh\necho "$@" >>calls\nexec "$BUILD/tconsim" "$@"\n' >bin/tconsim
    chmod +x bin/*
    export PATH=$PWD/bin:$PATH
    exits 0 env -u JOBS "$ROOT/sim/farm/slurm_array.sh" 2 out "$SMALL_1X6" --test cable
    grep -q -- '--shard 2/2 --jobs 3' calls
    exits 0 env JOBS=5 "$ROOT/sim/farm/slurm_array.sh" 2 out "$SMALL_1X6" --test cable
    grep -q -- '--shard 2/2 --jobs 5' calls
    exits 1 "$ROOT/sim/farm/slurm_array.sh" 2 out "$SMALL_1X6" --tset cable
    holds '.passed == 2' out/previous/result.json
}

test_a_failure_in_a_shard_keeps_its_waves() {
    printf '[a]\nlines = 2\n[b]\nlines = 2\nskew = 400ps\n' >mine.ini
    shards "$SMALL_1X6" --vectors mine.ini
    exits 1 tconsim merge shard* --out out
    said 'gtkwave out/runs/SMALL-1x6/b/waves.gtkw'
    [[ -s out/runs/SMALL-1x6/b/waves.fst ]]
}

# The long scenario is interrupted as soon as the failure has come through the pipe.
test_a_quick_failure_is_printed_before_a_long_scenario_ends() {
    printf '[long]\nframes = 1000\n[cheap]\nlines = 2\nskew = 400ps\n' >mine.ini
    local jobs line pid
    mkfifo pipe
    for jobs in 1 2; do
        "$BUILD/tconsim" regress "$SMALL_1X6" --vectors mine.ini --jobs $jobs --out out >pipe &
        pid=$!
        { read -r line && kill $pid && cat; } <pipe >rest
        wait $pid || true
        [[ $line == 'FAIL SMALL-1x6 cheap' ]]
        holds '.scenarios[0].problems[0] | endswith("interrupted")'
    done
}

test_fail_fast_stops_at_the_cheapest_failure() {
    printf '[dear]\nframes = 3\n[cheap]\nlines = 2\nskew = 400ps\n' >mine.ini
    exits 1 tconsim regress "$SMALL_1X6" --vectors mine.ini --fail-fast --jobs 1 --out out
    holds '[.scenarios[].status] == ["skip", "fail"]'
}
