#!/usr/bin/env bash
# verilator -Wall on the RTL alone, then inside the harness.
set -euo pipefail
cd "$(dirname "$0")/.."

verilator --lint-only -Wall -F rtl/files.f
verilator --lint-only -Wall --top-module tconsim -DTCONSIM_DUT=tcon_wrapper -DTCONSIM_{PORTS,PLLS,PIXELS}=4 -DTCONSIM_RUNNING_PLLS=2 \
    -DTCONSIM_BITS=10 -DTCONSIM_HAS_{LOCK,MARKERS,TIMING,FLAGS,GLASS,I2C} -Icsrc/spec -Isim sim/harness/*.sv -F rtl/files.f sim/tcon/*.sv
for example in serial_sdr serial_ddr words; do
    verilator --lint-only -Wall sim/examples/$example/*.sv sim/examples/unmap_24.sv
done
# The primitives reach up into the harness.
for example in xc7 spartan6 ultrascale gowin ecp5 intel; do
    verilator --lint-only -Wall --top-module tconsim -DTCONSIM_DUT=${example}_receiver -DTCONSIM_{PORTS,PLLS,PIXELS}=1 \
        -DTCONSIM_{BITS=8,HAS_LOCK,PARTS} -y sim/primitives/common -y sim/primitives/$example -y sim/primitives/xc7 \
        sim/primitives/common/{strings.vlt,tconsim_parts.sv} -Icsrc/spec -Isim sim/harness/*.sv sim/examples/{.,$example}/*.*v
done
for example in sdr:1 ddr:2 pll:1; do
    legs=()
    [[ $example != sdr:* ]] || legs=(-DTCONSIM_HAS_{clock,data}_n_o)
    verilator --lint-only -Wall --top-module tconsim -DTCONSIM_DUT="${example%:*}_transmitter" -DTCONSIM_PORTS="${example#*:}" \
        -DTCONSIM_PLLS=1 -DTCONSIM_BITS=8 -y sim/primitives/common -y sim/primitives/xc7 -y sim/examples \
        "${legs[@]}" sim/primitives/common/{strings.vlt,tconsim_parts.sv} -Icsrc/spec -Isim sim/harness/{transmitter/top,probes}.sv \
        sim/examples/tx_"${example%:*}"/*.sv
done
verilator --lint-only -Wall sim/examples/{tx_bars/bars_wrapper,transmitter/transmitter}.sv
verilator --lint-only -Wall --timing --top-module plain_testbench --timescale 1ps/1fs -F rtl/files.f sim/benchmark/*.sv
verilator --lint-only -Wall --timing --timescale 1ps/1ps sim/examples/transmitter/*.sv
for example in xc7 gowin; do
    verilator --lint-only -Wall --top-module tconsim -DTCONSIM_DUT=${example}_transmitter -DTCONSIM_{PORTS=1,PLLS=1,BITS=8,PINS} \
        -DTCONSIM_HAS_{clock,data}_n_o -y sim/primitives/$example -y sim/primitives/common -y sim/primitives/amd_cells \
        -y sim/primitives/xc7 -y sim/examples sim/primitives/common/{strings.vlt,tconsim_parts.sv} -Icsrc/spec -Isim \
        sim/harness/{transmitter/top,probes}.sv sim/examples/tx_$example/*.sv
done
for module in player strap words; do
    verilator --lint-only -Wall --timing --default-language 1364-2001 --top-module tconsim_$module sim/external/player.v
done
