#!/usr/bin/env bash
# Any config of your own: jobs/submit.sh --ntasks=64 --time=2:00:00 jobs/run.sbatch CONFIG.json
#SBATCH --job-name=uf-virial
#SBATCH --ntasks=16
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
folder=$(results_of "${1:?give the config after the script}") || exit
run_job "$1" "$folder"
