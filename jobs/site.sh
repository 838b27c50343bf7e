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

# Options that your site forbids, such as "--mem --mem-per-cpu". The scripts then do without them.
: "${UFV_LEAVE_OUT:=}"

# Further options for the merge of a campaign, such as "--partition=serial". They win over all others.
: "${UFV_MERGE_OPTIONS:=}"

# Results go below this folder, which all nodes must see, unless a config names its own "output".
: "${UFV_RESULTS:=results}"

# A job that is still unfinished after this many requeues gives up. Its checkpoint stays.
: "${UFV_MAX_REQUEUES:=20}"

: "${UFV_KERNEL:=auto}"

# ======================================================================================
