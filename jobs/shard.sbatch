#!/usr/bin/env bash
# One task of a job array; jobs/submit-shards.sh gives it the config, the number of shards, and how
# many of them the arrays before this one have.
#SBATCH --job-name=uf-virial-shard
#SBATCH --ntasks=16
#SBATCH --mem-per-cpu=1G
#SBATCH --mincpus=2
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
index=$((${3:-0} + SLURM_ARRAY_TASK_ID))
folder=$(results_of "$1") || exit
summary=$folder/summary-$index-of-$2.json
run_job "$1" "$folder/shard-$index-of-$2" --shard "$index/$2"
