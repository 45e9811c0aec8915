#!/usr/bin/env bash
# `make view`: opens the newest waves under the given folders.
set -euo pipefail

newest=
while IFS= read -r -d '' save; do
    [[ -n $newest && ! $save -nt $newest ]] || newest=$save
done < <(find "$@" -name waves.gtkw -print0 2>/dev/null)
if [[ -z $newest ]]; then
    echo "tconsim: no waves yet. A failed scenario records them, as does: make sim TEST=pattern.bars WAVES=1" >&2
    exit 2
fi
echo "gtkwave $newest"
exec gtkwave "${newest%.gtkw}.fst" "$newest"
