#!/usr/bin/env bash
# Joins the shards; jobs/submit-shards.sh gives it the config and the number of shards.
#SBATCH --job-name=uf-virial-merge
#SBATCH --ntasks=1
#SBATCH --mem=3G
#SBATCH --time=00:30:00
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
# The names of 100,000 shards fit on a command line only if they are short and the stack is large.
ulimit -S -s 32768 2> /dev/null
cd "$(results_of "$1")" || exit
# Where a shard's folder has been purged, its summary stands in.
shards=()
for ((index = 1; index <= $2; ++index)); do
  name=$index-of-$2
  if [[ ! -e shard-$name/shard.h5 && ! -e shard-$name/result.h5 && -e summary-$name.json ]]; then
    shards+=("summary-$name.json")
  else
    shards+=("shard-$name")
  fi
done
uf-virial merge . "${shards[@]}"
