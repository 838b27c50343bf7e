#!/usr/bin/env bash
# All coefficients to l = 10, exactly. docs/performance.md says what that costs.
# The root needs 4 GB, and the folder 10 GB. The other ranks need 200 MB each. Memory is pooled
# by node, so --mincpus sees to it that the root's node brings enough.
#SBATCH --job-name=uf-virial-l10
#SBATCH --ntasks=4096
#SBATCH --mem-per-cpu=1G
#SBATCH --mincpus=4
#SBATCH --time=12:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
: "${UFV_HOME:=$SLURM_SUBMIT_DIR}"
# shellcheck source=jobs/body.sh
source "$UFV_HOME/jobs/body.sh" || exit
run_config l10
