#!/usr/bin/env bash
# Writes good inputs for tests/fuzz/parsers.c, each behind its parser's letter. Usage: seeds.sh BUILD FOLDER
set -euo pipefail

root=$(realpath "$(dirname "$0")/../..") tconsim=$1/tconsim seeds=$2
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
mkdir -p "$seeds"

seed() {
    { printf %s "$1" && cat; } >"$seeds/$1-$2"
}

for file in "$root"/panels/V236*.ini "$root"/tests/panels/{*4x10,SYNC*}.ini; do seed p "${file##*/}" <"$file"; done
awk -v RS= -v to="$seeds/s-" '/^\[/ && ++count % 4 == 0 { print "s" $0 >(to count); close(to count) }' "$root"/vectors/*.ini
for file in "$root"/sim/tcon "$root"/sim/examples/xc7; do
    sed 's/^files.*/files = top.sv/; /wave_layout/d' "$file/design.ini" | seed d "${file##*/}"
done
printf '%s\n' '[design]' 'top = top' 'files = top.sv' '[supports]' 'ports = 1' 'depths = 8' '[input]' 'way = words' \
    '[cdc]' 'waive = raw-pin scl_i -> a_q[1:0]@pll0 because it is tied high' | seed d waiver
for name in ds90cr288a xc7-low; do seed R "$name" <"$root/panels/receivers/$name.ini"; done
seed v assertions <"$root/rtl/lvds_aligner.sv"
for file in "$root"/tests/import/*; do
    if [[ -f $file && $file == *.dts* ]]; then seed t "${file##*/}" <"$file"; elif [[ $file == *.conf ]]; then seed i "${file##*/}" <"$file"; fi
done
seed x xrandr <"$root/tests/import/xrandr.txt"
seed k kernel <"$root/tests/import/panel-simple.c.txt"
printf '%s\n' $'Total\tTh\t(60)\t—\t82\tMHz\t(3)' '0.5 < t1 ≤ 30 msec' '3.3 ± 10 % V' 'min 1 typ 2 max 3 UI' \
    '0.97·F / N/A / F+2% MHz' '-4 ~ +4 ㎱ Note 2' '1, 2, 3 DCLK' '1,050 / ±1 / ±3 mVp-p' | seed L limits
{ printf '# coding: GBK\n' && iconv -f UTF-8 -t GBK "$root"/panels/examples/*.ini; } | seed p gbk
"$tconsim" edid V236H1-LE5 --out "$work" >/dev/null
seed i edid <"$work/edid.bin"
od -t x1 "$work/edid.bin" | seed i hex
echo 'Modeline "1024x768" 65.00 1024 1048 1184 1344 768 771 777 806 -hsync -vsync' | seed i modeline
{ echo '/dts-v1/; / { panel { compatible = "panel-lvds"; data-mapping = "vesa-24"; panel-timing { clock-frequency = <65000000>;' &&
    printf '%s = <24>;\n' {h,v}{active,back-porch,front-porch,sync-len} && echo '}; }; };'; } | dtc -q -O dtb | seed i dtb
"$tconsim" regress "$root/tests/panels/SMALL-1x6.ini" --test cable --shard 1/2 --out "$work" >/dev/null
jq -c . "$work/result.json" | seed m shard
seed l ledger <"$work/.tconsim-files"
seed l result <"$work/result.json"
"$tconsim" accept "$work" "$work/baseline.json" >/dev/null
seed b baseline <"$work/baseline.json"
# shellcheck disable=SC2016 # VCD's keywords
awk 'BEGIN { print "$timescale 1ps $end $scope module tb $end $var wire 1 ! p0_clk $end $var wire 4 \" p0_d [3:0] $end"
    print "$var real 64 v vcc $end $var wire 1 b backlight $end $upscope $end $enddefinitions $end #0 $dumpvars 0! bx \" r5 v 0b $end"
    for (slot = 1; slot < 280; slot++) printf "#%d\n%d!\nb%d%d0%d \"\n", slot * 1880, (slot % 7 + 2) % 7 < 4, slot % 2, slot % 70 < 30, slot % 3 == 0 }' |
    seed c vcd
# An oscilloscope's columns need no --map if they bear the wires' names.
awk 'BEGIN { print "Sample Interval,4e-10\nTIME,p0_clk,p0_d2_p,p0_d2_n,vcc"
    for (i = 0; i < 250; i++) { slot = int(i / 4.7); bit = slot % 3 ? 1 : -1
        printf "%g,%.2f,%.2f,%.2f,5\n", i * 4e-10, slot % 7 < 4 ? 0.35 : -0.35, 1.2 + bit / 6, 1.2 - bit / 6 } }' | seed c fast
awk 'BEGIN { print "X;vcc;link;backlight;Start;Increment\r\nSequence;Volt;Volt;Volt;-0,1;4e-3\r"
    for (i = 0; i < 300; i++) printf "%d;%d;%s;%d;\r\n", i, (i > 9 && i < 280) * 5, (i < 15 || i > 270 ? "0" : i % 3 ? "0,3" : "-0,3"), (i > 150 && i < 200) * 3 }' |
    seed c slow
awk 'BEGIN { for (i = 0; i < 200; i++) printf "%s,,%.1e,%d,\n", i == 1 ? "Source,p0_clk" : ",", i * 1e-9, i % 13 < 7 }' | seed c beside
tail -c +2 "$seeds/c-vcd" | head -c 1500 | iconv -t UTF-16 | seed c utf-16
cat "$root"/sim/examples/vhdl/vhdl_receiver.vhd "$root"/sim/primitives/xc7/ISERDESE2.sv | seed H example
cat >"$work/ram.vhd" <<'VHDL'
library ieee; use ieee.std_logic_1164.all;
entity ram is port (c, r : in std_logic; n : in natural range 0 to 7; d : in std_logic_vector(0 to 1); p, q : out std_logic_vector(0 to 1)); end;
architecture a of ram is type t is array (0 to 7) of std_logic_vector(0 to 1); signal m : t := (others => "01"); begin
process (c) begin if rising_edge(c) then m(n) <= d; q <= m(7 - n); end if; end process; p <= "00" when r = '1' else d when rising_edge(c); end;
VHDL
ghdl --synth --std=08 -de --out=dump "$work/ram.vhd" -e ram 2>/dev/null | grep -v '^ *connect\|\[?\]' | seed G ram
sed 's/receiver/top/' "$root/tests/designs/four_states/receiver.v" | seed W verilog
sed 's/serial_receiver/top/' "$root/sim/examples/serial_vhdl/serial_receiver.vhd" | seed W vhdl
printf '%s\n' '[design]' 'top = top' 'files = top.sv' '[supports]' 'ports = 1' 'depths = 8' '[input]' 'way = pins' '[simulator]' \
    'models = top.sv' 'build = true' 'run = vvp -n "$@"' 'timeout = 5 s' 'budget = 1000' 'error_pattern = ^E(rror|RROR)' | seed d simulator
printf '%s\n' 'v 5 011010101x01010101z011' 'v 9 0x1010101001010101011' 'e 10 0x' 'tconsim-assertions 1' q | seed S samples
printf '%s\n' 'p 0 0101011' 'p 0 1101011' 'p 70 x0z1001' 'p 200000 0000001' 'e 900000 00' 'tconsim-refuses it' q | seed S pads
# shellcheck disable=SC2016 # VCD's keywords
printf '%s\n' '$scope module tconsim $end' '$var wire 18 ! pixels_o [17:0] $end' '$var wire 1 " de_o $end' '$scope module dut $end' \
    '$upscope $end $upscope $end' '$enddefinitions $end' '#0' '$dumpvars' 'bx !' '0"' '$end' '#7' 'b101 !' '1"' '#900' 'r1.5 #' | seed S dump
