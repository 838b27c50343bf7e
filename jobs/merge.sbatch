#!/usr/bin/env bash
# Joins the shards; jobs/submit-shards.sh gives it the config, which tells their folder.
#SBATCH --job-name=uf-virial-merge
#SBATCH --ntasks=1
#SBATCH --mem-per-cpu=3G
#SBATCH --time=00:30:00
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
folder=$(results_of "$1") || exit
uf-virial merge -- "$folder"
