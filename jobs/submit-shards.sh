#!/usr/bin/env bash
# Submits a job array with one task a shard, and a merge that waits for all of them.
set -eu
if (($# < 2)) || [[ ! $2 =~ ^[1-9][0-9]*$ || ! -f $1 ]]; then
  echo "usage: $0 CONFIG NUMBER-OF-SHARDS [SBATCH OPTION...]" >&2
  exit 2
fi
jobs=$(dirname "$0")
config=$(realpath -s -- "$1")
count=$2
shift 2

array=$("$jobs/submit.sh" --parsable --array="1-$count" "$@" "$jobs/shard.sbatch" "$config" "$count")
merge=$("$jobs/submit.sh" --parsable "$@" --ntasks=1 --dependency="afterok:${array%%;*}" \
  --kill-on-invalid-dep=yes "$jobs/merge.sbatch" "$config" "$count")
echo "Submitted the array $array and the merge $merge."
