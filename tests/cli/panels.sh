# shellcheck shell=bash
# Panel files: the shipped figures, and panels that the code has never seen.

test_a_new_panel_passes_the_whole_regression() {
    exits 0 tconsim regress "$SMALL_1X6" "$SMALL_2X8" "$SMALL_4X10" --out out
    holds '.failed == 0, (.panels[] | .passed > 50)'
}
