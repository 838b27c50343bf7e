#!/usr/bin/env bash
# Makes what data/ ships for the dimensions 1 to 12, other than the long runs at d = 3. It runs only
# the pieces that are missing, so delete a dimension's files to make it anew. The arguments choose
# among the pieces: exact, repulsion, sampled and order-12. UFV_BIN may name a copy of the programs.
set -euo pipefail
cd "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")/.."
programs=${UFV_BIN:-$PWD/build/bin}

# ship D NAME MARK SETTINGS: runs these settings, unless the dimension's file has the mark.
ship() {
  local folder=results/d$1/$2
  if grep -qs -- "$3" "data/decimals-d$1.json"; then return; fi
  mkdir -p "$folder"
  echo "{\"d\": $1, $4}" > "$folder.json"
  "$programs/uf-virial-mpi" "$folder.json" --output "$folder" > /dev/null
  scripts/ship-decimals.py "$folder" --program "$programs/uf-virial"
  echo "d = $1: $2 is shipped"
}

(($# > 0)) || set -- exact repulsion sampled order-12
for piece in "$@"; do
  for d in {1..12}; do
    case $piece-$d in
      order-12-[123]) ship "$d" repulsion-l12 '"l": 12,' '"l": 12, "k_max": 0, "engine": "floating"' ;;
      order-12-* | *-3) ;;
      exact-*) ship "$d" l8 '"l": 8,' '"l": 8' ;;
      repulsion-*) ship "$d" repulsion-l11 '"l": 11,' '"l": 11, "k_max": 0, "engine": "floating"' ;;
      # B*_2 vanishes at A = 1/d, and the limit of stability is a little above that.
      sampled-*) ship "$d" l9-sampled l9-sampled \
        '"l": 9, "engine": "sampled", "core_hours": 0.1, "seed": 1, "target_A": "1/'"$d"'"' ;;
      *) echo "There is no piece $piece." >&2 && exit 2 ;;
    esac
  done
done
