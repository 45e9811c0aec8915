#!/usr/bin/env bash
# Installs the Debian packages that the named groups need and that are missing.
# With NO_INSTALL=1, or without apt, it only names them.
set -euo pipefail

# Each line: group, package, and how to tell that it is there, whatever installed it.
needs() {
    cat <<'LIST'
build    gcc                  program cc
build    g++                  program c++
build    pkg-config           program pkg-config
build    verilator            program verilator
build    zlib1g-dev           library zlib
build    libpng-dev           library libpng
build    libinih-dev          library inih
build    libjansson-dev       library jansson
build    libfdt-dev           header  libfdt.h
build    device-tree-compiler program dtc
view     gtkwave              program gtkwave
cdc      yosys                program yosys
vhdl     ghdl                 program ghdl
icarus   iverilog             program iverilog
systemc  libsystemc-dev       library systemc
mutate   patch                program patch
test     patch                program patch
coverage lcov                 program genhtml
bench    iverilog             program iverilog
bench    jq                   program jq
bench    time                 file    /usr/bin/time
fuzz     clang                program clang
fuzz     libclang-rt-dev      fuzzer  -
slurm    munge                program munged
slurm    slurmctld            program slurmctld
slurm    slurmd               program slurmd
slurm    slurm-client         program sbatch
slurm    iproute2             program ip
slurm    jq                   program jq
lint     clang-format         program clang-format
lint     clang-tidy           program clang-tidy
lint     shellcheck           program shellcheck
lint     libcmocka-dev        library cmocka
test     yosys                program yosys
test     edid-decode          program edid-decode
test     jq                   program jq
test     libxml2-utils        program xmllint
test     imagemagick          program identify
test     xxd                  program xxd
test     iverilog             program iverilog
test     ghdl                 program ghdl
test     sigrok-cli           program sigrok-cli
capture  iverilog             program iverilog
LIST
}

is_present() {
    case $1 in
    program) PATH=$PATH:/usr/sbin command -v "$2" >/dev/null ;;
    fuzzer) compgen -G "$(clang -print-runtime-dir 2>/dev/null)/libclang_rt.fuzzer*" >/dev/null ;;
    library) pkg-config --exists "$2" 2>/dev/null ;;
    header) cc -E -include "$2" -x c /dev/null >/dev/null 2>&1 ;;
    file) [[ -x $2 ]] ;;
    esac
}

missing=()
while read -r group package kind name; do
    if [[ " $* " == *" $group "* ]] && ! is_present "$kind" "$name"; then
        missing+=("$package")
    fi
done < <(needs)
((${#missing[@]} > 0)) || exit 0

if [[ ${NO_INSTALL:-0} != 0 ]] || ! command -v apt-get >/dev/null; then
    echo "tconsim: missing Debian packages, not installed: ${missing[*]}" >&2
    # A regression can run without the viewer, and without Yosys it skips the clock crossings.
    [[ $* == view || $* == 'view cdc' ]]
    exit
fi

as_root=()
((EUID == 0)) || as_root=(sudo)
echo "tconsim: installing Debian packages: ${missing[*]}" >&2
"${as_root[@]}" apt-get update -qq || echo "tconsim: apt-get update failed; trying the lists at hand" >&2
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}" >&2
