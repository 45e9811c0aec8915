# shellcheck shell=bash
# The manual keeps up with the product.

test_the_requirements_name_real_checks_and_scenarios() {
    run 0 "$SMALL_1X6"
    { jq -r '.checks[].id' out/result.json && sed -n 's/^\[\(.*\)\]$/\1/p' "$ROOT"/vectors/*.ini; } >real
    # shellcheck disable=SC2016 # Markdown's quotes
    grep '^|' "$ROOT/docs/requirements.md" | grep -o '`[^`]*`' | tr -d '`' >named
    exits 1 grep -vxFf real named
    jq -r '.checks[].id | select(test("^(rx|contract)[.]") | not)' out/result.json | exits 1 grep -vxFf named
}

test_every_link_leads_somewhere() {
    local page link
    for page in "$ROOT"/README.md "$ROOT"/docs/*.md; do
        while read -r link; do
            [[ -e ${page%/*}/$link ]] || fail "$page: $link"
        done < <(grep -o '](\([^)#]*\)' "$page" | cut -c 3-)
        [[ $page == */README.md ]] || grep -qF "docs/${page##*/}" "$ROOT/README.md"
    done
}

test_the_library_page_shows_the_shipped_example() {
    # shellcheck disable=SC2016 # Markdown's fences
    sed -n '/^```c$/,/^```$/p' "$ROOT/docs/library.md" | grep -v '^```' | cmp - "$EXAMPLES/library/my_test.c"
}

test_every_command_option_and_make_variable_is_described() {
    local command name
    cat "$ROOT"/docs/*.md >manual
    for command in $(tconsim help | awk '/^  [a-z]/ { print $1 }'); do
        grep -qE "\`${command}[ \`]" "$ROOT/docs/commands.md" || fail "the command $command"
        tconsim help "$command" | sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p' >>names
    done
    sed -n 's/^USER_VARIABLES := //p' "$ROOT/Makefile" | tr ' ' '\n' >>names
    grep -qx -- --skew names
    grep -qx PANEL names
    while read -r name; do
        grep -qE -- "$name([^a-z-]|\$)" manual || fail "$name"
    done < <(sort -u names)
}

# headings PAGE: the anchors that its headings get.
headings() { sed -n 's/^#\+ //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }

test_every_link_to_a_heading_finds_it() {
    local page file anchor
    for page in "$ROOT"/README.md "$ROOT"/docs/*.md; do
        while IFS='#' read -r file anchor; do
            grep -qxF -- "$anchor" <(headings "${page%/*}/${file:-${page##*/}}") || fail "$page: $file#$anchor"
        done < <(sed 's/](/\n](/g' "$page" | sed -n 's/^](\([^)#]*#[^)]*\)).*/\1/p')
    done
}
