#!/usr/bin/env bash
# Order 11 from a multilevel sample, for A = 0.4258. An argument names another config of configs/,
# such as l10-multilevel. `uf-virial merge OUT RUN --shipped` pools the result with the shipped one.
#SBATCH --job-name=uf-virial-sampled
#SBATCH --ntasks=256
#SBATCH --mem-per-cpu=1G
#SBATCH --time=12:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
run_config "${1:-l11-cluster}"
