#!/usr/bin/env bash
# `make install`. Usage: install.sh BUILD VERSION, with PREFIX and DESTDIR in the environment.
set -euo pipefail

prefix=${PREFIX:-/usr/local}
prefix=$(realpath -ms "${prefix/#\~/$HOME}")
root=${DESTDIR:-}$prefix
share=$root/share/tconsim
include=$root/include/tconsim

install -D "$1/tconsim" "$root/bin/tconsim"
install -Dm644 "$1/libtconsim.a" "$root/lib/libtconsim.a"
# So that a program built anywhere finds the panels. In octal, a path needs no quoting.
printf 'const char tcs_installed_home[] = "%s";\n' "$(printf %s "$prefix/share/tconsim" | od -An -v -to1 | tr -d '\n' | tr ' ' '\134')" |
    "${CC:-cc}" -x c -c -o "$root/lib/installed_home.o" -
ar rs "$root/lib/libtconsim.a" "$root/lib/installed_home.o"
rm "$root/lib/installed_home.o"
install -Dm644 csrc/api/tconsim.h "$include/tconsim.h"
# Headers are installed as include lines spell them, without their group.
rm -f "$include"/*/*.h
for header in csrc/base/*.h csrc/*/*/*.h; do
    folder=${header%/*}
    install -Dm644 "$header" "$include/${folder##*/}/${header##*/}"
done
grep '^[a-z]' csrc/api/released/headers.txt | while read -ra headers; do
    mkdir -p "$include/${headers[0]%/*}"
    printf '#include "%s"\n' "${headers[@]:1}" >>"$include/${headers[0]}"
done
# Designs are compiled on first use, into the user's cache, from these sources.
find panels vectors waves rtl sim docs README.md csrc/dut/design/engine.h csrc/spec/link/{sample,bit_layout}.h \
    -type f ! -path 'sim/tools/*' -print0 |
    while IFS= read -r -d '' file; do
        [[ $file == *.sh ]] && mode=755 || mode=644
        install -Dm"$mode" "$file" "$share/$file"
    done

mkdir -p "$root/lib/pkgconfig" "$root/share/man/man1"
cat >"$root/lib/pkgconfig/tconsim.pc" <<PC
prefix=${prefix// /\\ }
home=\${prefix}/share/tconsim

Name: tconsim
Description: Testbench for LVDS receivers and LCD timing controllers
Version: $2
Requires: inih jansson libpng zlib
Cflags: -I\${prefix}/include/tconsim
Libs: -L\${prefix}/lib -ltconsim -lfdt -lm -ldl -pthread
PC

# The options come from the program itself, so the page cannot fall behind it.
{
    printf '.TH TCONSIM 1 "" "tconsim %s"\n.SH NAME\ntconsim \\- test an LVDS receiver against panel datasheets\n' "$2"
    printf '.SH SYNOPSIS\n.nf\n'
    "$1/tconsim" --help | sed 's/-/\\-/g'
    printf '.SH COMMANDS\n'
    for command in $("$1/tconsim" --help | awk '/^  [a-z]/ { print $1 }'); do
        printf '.SS %s\n.fi\n' "$command"
        "$1/tconsim" "$command" --help | sed -E '1s/$/\n.br/; s/^  (--[^ ]+( [^ ]+)?)  +/.TP\n.B \1\n/; s/^A figure/.PP\n&/; s/-/\\-/g'
    done
    printf '.SH FILES\nThe manual is in %s/share/tconsim/docs.\n' "$prefix"
} >"$root/share/man/man1/tconsim.1"
echo "Installed in $root"
