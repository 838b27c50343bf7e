#!/usr/bin/env bash
# Gets what is missing, builds, and computes the coefficients to l = 7 under mpirun. See --help.
set -euo pipefail
caller_folder=$PWD
cd "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")/.."
# shellcheck source=scripts/configure.sh
source scripts/configure.sh

configure '' "$@"
cmake --build build --parallel "$(build_jobs)" --target uf-virial uf-virial-mpi
# Only Open MPI knows this flag, and needs it on a machine of one core.
flags=()
if [[ $(mpirun --version 2>&1) =~ Open\ ?(MPI|RTE) ]]; then flags=(--oversubscribe); fi
OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
  mpirun "${flags[@]}" -n 2 build/bin/uf-virial-mpi configs/l7.json
