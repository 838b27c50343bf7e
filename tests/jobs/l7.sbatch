#!/usr/bin/env bash
# All coefficients to l = 7.
#SBATCH --job-name=uf-virial-l7
#SBATCH --ntasks=2
#SBATCH --time=00:10:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
run_config l7
