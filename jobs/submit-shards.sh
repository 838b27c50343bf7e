#!/usr/bin/env bash
# Submits job arrays with one task a shard, and a merge that waits for all of them.
if (($# < 2)) || [[ ! $2 =~ ^([1-9][0-9]{0,4}|100000)$ || ! -f $1 ]]; then
  echo "usage: $0 CONFIG NUMBER-OF-SHARDS [SBATCH OPTION...], with 1 to 100000 shards" >&2
  exit 2
fi
UFV_HOME=$(cd "$(dirname "$0")/.." && pwd)
export UFV_HOME
# shellcheck source=jobs/common.sh
source "$UFV_HOME/jobs/common.sh" || exit
set -e
config=$(copy_for_job "$1")/${1##*/}
count=$2
shift 2

# An array's indices must stay below MaxArraySize, and a site may also limit its number of tasks.
settings=$(scontrol show config 2> /dev/null || true)
most=1000
if [[ $settings =~ MaxArraySize\ *=\ *([0-9]+) ]]; then most=$((BASH_REMATCH[1] - 1)); fi
if [[ $settings =~ max_array_tasks=([0-9]+) ]] && ((BASH_REMATCH[1] < most)); then
  most=${BASH_REMATCH[1]}
fi
if ((most < 1)); then
  echo "This cluster allows no job arrays." >&2
  exit 1
fi

script=$(script_for "$UFV_HOME/jobs/shard.sbatch" "$@")
arrays=()
for ((offset = 0; offset < count; offset += most)); do
  size=$((count - offset < most ? count - offset : most))
  if ! array=$(sbatch --parsable --array="1-$size" "$@" "$script" "$config" "$count" "$offset"); then
    echo "Only the first $offset shards were submitted (${arrays[*]:-no jobs}), and no merge." >&2
    exit 1
  fi
  arrays+=("${array%%;*}")
done
merge=$(sbatch --parsable "$@" --nodes=1 --ntasks=1 --ntasks-per-node=1 --kill-on-invalid-dep=yes \
  --dependency="afterok$(printf ':%s' "${arrays[@]}")" "$UFV_HOME/jobs/merge.sbatch" "$config" "$count")
echo "Submitted the array ${arrays[*]} and the merge $merge."
