#!/usr/bin/env bash
# All coefficients to l = 8.
#SBATCH --job-name=uf-virial-l8
#SBATCH --ntasks=16
#SBATCH --time=00:10:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
run_config l8
