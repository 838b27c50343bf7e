#!/usr/bin/env bash
# All coefficients to l = 10 in doubles, each with its error. The root needs 1 GB.
#SBATCH --job-name=uf-virial-l10-floating
#SBATCH --ntasks=256
#SBATCH --mem-per-cpu=1G
#SBATCH --mincpus=2
#SBATCH --time=12:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
run_config l10-floating
