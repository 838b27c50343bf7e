# shellcheck shell=bash
# ======================== SITE SETTINGS: the only file to edit ========================

# Where jobs go. jobs/submit.sh and jobs/submit-shards.sh pass these on to sbatch.
# export SBATCH_PARTITION=compute
# export SBATCH_ACCOUNT=my-project

# The modules that the programs were built with.
# module load gcc openmpi hdf5

# How ranks are started: "mpirun", or for instance "srun --mpi=pmix".
: "${UFV_LAUNCHER:=mpirun}"

# The folder of the two programs. Empty means the checkout's build/bin, or else the PATH.
: "${UFV_BIN:=}"

# Results go below this folder, which all nodes must see.
: "${UFV_RESULTS:=results}"

# A job that is still unfinished after this many requeues gives up. Its checkpoint stays.
: "${UFV_MAX_REQUEUES:=20}"

: "${UFV_KERNEL:=auto}"

# ======================================================================================
