#!/usr/bin/env bash
# Pure repulsion by the vector kernel, to l = 12, or to the 13 or 14 that its argument names.
#SBATCH --job-name=uf-virial-repulsion
#SBATCH --ntasks=256
#SBATCH --mem-per-cpu=1G
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
run_config "repulsion-l${1:-12}-floating"
