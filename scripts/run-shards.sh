#!/usr/bin/env bash
# Runs a config in shards on this machine, without Slurm, and merges them. Each shard takes one core,
# at low priority. Give the same command again to go on after an interruption.
set -euo pipefail
usage() {
  cat >&2 << END
usage: $0 CONFIG NUMBER-OF-SHARDS [OPTION...]
  --output DIR      the folder for the shards and the result (default: that of the config)
  --summaries DIR   the folder for the shards' summaries (default: the same)
  --at-once N       how many shards run together (default: one for each core)
  --programs DIR    the folder of the two programs (default: build/bin, or else the PATH)
END
  exit 2
}
root=$(dirname -- "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")")
# shellcheck source=jobs/folders.sh
source "$root/jobs/folders.sh"
programs=${UFV_BIN:-$root/build/bin} output='' summaries='' at_once=$(nproc)
words=()
while (($# > 0)); do
  if [[ $1 == --*=* ]]; then set -- "${1%%=*}" "${1#*=}" "${@:2}"; fi
  if [[ $1 != -* ]]; then words+=("$1") && shift && continue; fi
  (($# > 1)) || usage
  case $1 in
    --output) output=$2 ;;
    --summaries) summaries=$2 ;;
    --at-once) at_once=$2 ;;
    --programs) programs=$2 ;;
    *) usage ;;
  esac
  shift 2
done
if ((${#words[@]} != 2)) || [[ ! ${words[1]} =~ ^[1-9][0-9]*$ || ! $at_once =~ ^[1-9][0-9]*$ ]]; then usage; fi
config=$(with_home "${words[0]}") count=${words[1]}
PATH=$(with_home "$programs"):$PATH
output=$(with_home "$output")
output=${output:-$(uf-virial check --folder-below results -- "$config")}
summaries=$(with_home "${summaries:-$output}")

unfinished=$(uf-virial check --shards "$count" --output "$output" --summaries "$summaries" -- "$config")
mkdir -p -- "$output" "$summaries"
# The shards that start later must not see an edit of the config.
copy=$(mktemp --suffix=.json)
trap 'rm -f -- "$copy"' EXIT
cat -- "$config" > "$copy"

# Runs the shards that no other worker has claimed. A claim ends with its programs, however they end.
work() {
  local index name claim
  for index in $unfinished; do
    name=$index-of-$count
    mkdir -p -- "$output/shard-$name"
    exec {claim}> "$output/shard-$name/.claim"
    if flock --nonblock "$claim" && ! uf-virial status -- "$summaries/summary-$name.json" &> /dev/null; then
      nice -n 19 uf-virial-mpi "$copy" --shard "$index/$count" --output "$output/shard-$name" \
        --checkpoint-seconds 60 > /dev/null
      uf-virial status -- "$output/shard-$name" > /dev/null || return
      # A symbolic d and the pair correlation have no summary, and are merged from their folders.
      save_summary "$output/shard-$name" "$summaries/summary-$name.json" || (($? == 2))
      echo "shard $index/$count is done"
    fi
    exec {claim}>&-
  done
}

workers=() code=0
for ((worker = 0; worker < at_once; ++worker)); do
  # A worker in the background would otherwise ignore Ctrl-C.
  (trap - INT && work) &
  workers+=($!)
done
for worker in "${workers[@]}"; do wait "$worker" || code=$?; done
if ((code != 0)); then
  echo "Some shards are unfinished; each has a run.log. Give the same command again to go on." >&2
  exit "$code"
fi
if ! is_merged "$output"; then
  if [[ $output -ef $summaries ]]; then
    uf-virial merge -- "$output"
  else
    uf-virial merge -- "$output" "$summaries"
  fi
fi
