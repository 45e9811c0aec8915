# shellcheck shell=bash
# An output folder loses nothing of a user's, shows no stale pass, and keeps the last results.

# plant PATH...: files of the user's own, which `intact` checks.
plant() {
    local path
    for path in "$@"; do
        mkdir -p "${path%/*}"
        rm -f "$path"
        echo "mine: $path" >"$path"
        sha256sum "$path" >>planted
    done
}

intact() {
    sha256sum --quiet -c planted
}

small_regress() {
    exits "$1" tconsim regress "$SMALL_1X6" --test typical,cable.min "${@:2}" --out out
}

listing() {
    (cd "$1" && find . -type f ! -name '.tconsim-*' | sort | xargs -d '\n' sha256sum)
}

test_a_users_files_stay_whatever_their_names() {
    plant out/{edid.bin,frame-007.png,frame-1.png,report.html,waves.fst,my-states.txt,a.1.partial,runs/a/b/result.json}
    run 2 "$SMALL_1X6" --clock fast
    run 0 "$SMALL_1X6"
    run 0 "$SMALL_1X6"
    run 2 "$SMALL_1X6" --clock fast
    intact
}

test_a_users_file_in_the_way_is_named() {
    local name command words
    while read -r name command; do
        rm -rf out planted
        plant "out/$name"
        read -ra words <<<"$command"
        exits 2 tconsim "${words[@]/PANEL/$SMALL_1X6}" --out out
        said "out/$name is in the way"
        intact
        [[ $(find out -type f) == "out/$name" ]]
    done <<'CASES'
result.json run PANEL
frame-1.png run PANEL --frames 2
waves.gtkw run PANEL --waves
edid.bin edid V236H1-LE5
margin.json margin PANEL
budget.json budget PANEL
plot-sent.png check PANEL none.vcd
junit.xml regress PANEL
runs/SMALL-1x6/typical/waves.fst regress PANEL
report.html merge a b
.tconsim-files run PANEL
CASES
}

test_a_file_that_the_user_changed_is_theirs() {
    run 0 "$SMALL_1X6"
    sed -i 's/"seed": 1/"seed": 2/' out/result.json
    sha256sum out/result.json >planted
    run 2 "$SMALL_1X6"
    run 2 "$SMALL_1X6"
    said 'out/result.json is in the way'
    intact
    [[ -s out/previous/frame-0.png ]]
}

test_no_link_is_followed() {
    local link
    small_regress 0
    mv out ours
    listing ours >before
    for link in runs runs/SMALL-1x6 runs/SMALL-1x6/typical runs/SMALL-1x6/typical/result.json report.html .tconsim-files; do
        rm -rf out
        cp -r ours out
        rm -r "out/${link:?}"
        ln -s "$PWD/ours/$link" "out/$link"
        small_regress 2
        said "out/$link is in the way"
        listing ours | cmp - before
    done
    # The folder itself may be a link: that is the user's own choice.
    rm -r out
    ln -s ours out
    small_regress 0
}

test_a_ledger_reaches_nothing_outside_its_folder() {
    run 0 "$SMALL_1X6"
    cp out/result.json outside.json
    sed -i "s|^\(.*\) result.json|&\n\1 ../outside.json\n\1 $PWD/outside.json\nscratch ./../outside.json|" out/.tconsim-files
    run 0 "$SMALL_1X6"
    [[ -s outside.json ]]
}

test_refused_commands_leave_no_pass_and_lose_no_results() {
    local command words
    small_regress 0
    mv out good
    while read -r command; do
        rm -rf out
        cp -r good out
        read -ra words <<<"$command"
        exits 2 tconsim "${words[@]/PANEL/$SMALL_1X6}" --out out
        said 'now in out/previous'
        exits 2 tconsim check "$SMALL_1X6" none.vcd --out out
        run 2 nonesuch
        [[ $(ls out) == previous ]]
        diff <(listing good) <(listing out/previous)
    done <<'CASES'
regress PANEL --test nonesuch
regress PANEL --tset typical
regress PANEL --seed
rgeress PANEL
run
run PANEL --lines 2 --waves=1s:2s
CASES
    exits 0 tconsim compare good out/previous
    small_regress 0
    [[ ! -e out/previous ]]
}

test_a_users_own_previous_is_left_alone() {
    run 0 "$SMALL_1X6"
    plant out/previous/result.json
    run 2 nonesuch
    holds '.status == "pass"' out/previous-2/result.json
    plant out/previous-2/notes.txt
    run 0 "$SMALL_1X6"
    intact
    [[ ! -e out/previous-2/result.json ]]
}

test_an_input_is_never_cleared_away() {
    run 0 "$SMALL_1X6"
    run 2 "$SMALL_1X6" --image out/frame-0.png
    said 'is an input'
    [[ ! -e out/result.json ]]
    cmp out/frame-0.png out/previous/frame-0.png
    run 2 "$SMALL_1X6" --image out/previous/frame-0.png
    small_regress 0
    small_regress 2 --baseline out
    [[ -s out/result.json && ! -e out/frame-0.png ]]
}

test_a_killed_run_leaves_only_what_the_next_one_knows() {
    local job
    run 0 "$SMALL_1X6"
    printf '[short]\nlines = 2\n[long]\nframes = 900\n' >mine.ini
    set -m
    "$BUILD/tconsim" regress V216B1-LE1 --vectors mine.ini --waves --jobs 2 --out out &
    job=$!
    until [[ -e out/runs/V216B1-LE1/short/result.json ]] && compgen -G 'out/runs/*/long/*.hier'; do sleep 0.05; done
    kill -KILL -- "-$job"
    wait "$job" || true
    run 2 nonesuch
    [[ -s out/previous/frame-0.png && -s out/unfinished/runs/V216B1-LE1/short/waves.fst ]]
    run 0 "$SMALL_1X6"
    [[ $(echo out/*) == 'out/frame-0.png out/result.json' ]]
}

test_a_released_folder_is_ours_but_for_what_a_user_put_there() {
    local kind
    tar -xzf "$ROOT/tests/release/98c8830/files.tar.gz" results
    for kind in run check margin regress shard-1; do
        rm -rf out planted
        cp -r "results/$kind" out
        plant out/{waves.fst,edid.bin,frame-5.png,runs/a/b/result.json,runs/SMALL-2x8/typical/notes.txt}
        run 2 nonesuch
        diff <(listing "results/$kind") <(listing out/previous)
        run 0 "$SMALL_1X6"
        intact
        [[ $(find out -type f | wc -l) == 8 ]]
    done
    rm -r out planted
    cp -r results/regress out
    plant out/runs/SMALL-2x8/typical/plot-sent.png
    exits 2 tconsim regress "$SMALL_2X8" --test typical --out out
    said 'plot-sent.png is in the way'
    # A sound frame, but not the one that this result describes.
    cp results/check/frame-1.png results/run/frame-0.png
    exits 2 tconsim run "$SMALL_2X8" --out results/run
    cmp results/check/frame-1.png results/run/frame-0.png
}

test_a_copy_without_hidden_files_is_still_ours() {
    local command words
    while read -r command; do
        read -ra words <<<"$command"
        fast_tconsim "${words[@]/PANEL/$SMALL_2X8}" --out out >/dev/null || (($? == 1))
        rm out/.tconsim-files
        run 2 nonesuch
        [[ $(ls out) == previous ]] || fail "$command leaves $(ls out)"
        rm -r out
    done <<'CASES'
run PANEL --waves --glass dot --frames 2
run PANEL --lines 3 --fault invert=p0_d1
run PANEL --fault short-line --glass dot
run PANEL --fault clock-stop
regress PANEL --test cable.min --aperture 700ps
edid V236H1-LE5
edid V315H1-PH2
CASES
}

test_waves_that_do_not_fit_are_not_kept() {
    local kilobytes
    fast_tconsim build
    # A limit on a file's size fails writes just as a full disk does.
    for kilobytes in 4 40 100; do
        exits 3 bash -c "ulimit -f $kilobytes"' && "$@"' - "$BUILD/tconsim" run "$SMALL_2X8" --pattern black --waves --out out
        said 'cannot write the waves'
        said 'File too large'
        [[ -z $(find out -name 'waves*') ]]
    done
    # Here it happens in the middle of the run, in the thread that writes.
    exits 3 bash -c 'ulimit -f 500 && "$@"' - "$BUILD/tconsim" run V236H1-LE5 --lines 10 --waves --out out
    said 'cannot write the waves'
    [[ -z $(find out -name 'waves*') ]]
}

test_the_library_keeps_the_same_rules() {
    cat >mine.c <<'C'
#include <stdio.h>
#include <tconsim.h>
int main(int count, char **words)
{
    tconsim_test *test = tconsim_new(words[1], NULL);
    tconsim_set(test, words[count - 1], "2");
    tconsim_set(test, "out", "out");
    const tconsim_outcome outcome = tconsim_run(test);
    puts(tconsim_error(test));
    return outcome;
}
C
    local libraries
    read -ra libraries < <(pkg-config --libs inih jansson libpng zlib)
    cc -I"$ROOT/csrc/api" -o mine mine.c "$BUILD/libtconsim.a" "${libraries[@]}" -lfdt -lm -ldl
    export TCONSIM_HOME=$ROOT
    plant out/{report.html,frame-1.png}
    exits 0 ./mine "$SMALL_1X6" lines
    exits 2 ./mine "$SMALL_1X6" lnies
    [[ ! -e out/result.json ]]
    exits 2 ./mine "$SMALL_1X6" frames
    said 'frame-1.png is in the way'
    intact
    holds '.status == "pass"' out/previous/result.json
}
