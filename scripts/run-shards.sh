#!/usr/bin/env bash
# Runs the shards of a config that have no summary yet, one rank each and at low priority, and leaves
# each one's summary in a folder. Start it once for each core; the copies share out the shards.
#
#     scripts/run-shards.sh PROGRAMS WORK [CONFIG COUNT SUMMARIES]
#
# PROGRAMS holds the two programs, and WORK the checkpoints, so an interrupted shard resumes. The
# default is the record of order 9 in data/.
set -euo pipefail
if (($# != 2 && $# != 5)); then
  echo "usage: $0 PROGRAMS WORK [CONFIG COUNT SUMMARIES]" >&2
  exit 2
fi
root=$(cd "$(dirname "$0")/.." && pwd)
programs=$1 work=$2 config=${3:-$root/configs/l9.json} count=${4:-128}
summaries=${5:-$root/data/l9-summaries}
mkdir -p -- "$work" "$summaries"

for ((index = 1; index <= count; ++index)); do
  name=$index-of-$count
  # The lock ends with the shard's programs, however they end.
  exec {claim}> "$work/claim-$name"
  if flock --nonblock "$claim" && [[ ! -e $summaries/summary-$name.json ]]; then
    nice -n 19 "$programs/uf-virial-mpi" "$config" --shard "$index/$count" \
      --output "$work/shard-$name" --checkpoint-seconds 60 >> "$work/log-$name"
    # A shard that was stopped by a signal has no summary, and that ends this script.
    "$programs/uf-virial" summary "$work/shard-$name" --output "$summaries/summary-$name.json"
    echo "shard $index/$count is done"
  fi
  exec {claim}>&-
done
