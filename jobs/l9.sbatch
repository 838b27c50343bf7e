#!/usr/bin/env bash
# All coefficients to l = 9.
#SBATCH --job-name=uf-virial-l9
#SBATCH --ntasks=256
#SBATCH --time=00:30:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
run_config l9
