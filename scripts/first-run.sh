#!/usr/bin/env bash
# Installs what is missing, builds, and computes the coefficients to l = 7 under mpirun.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-dependencies.sh
cmake -S . -B build
cmake --build build --parallel "$(nproc)" --target uf-virial uf-virial-mpi
OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
  mpirun --oversubscribe -n 2 build/bin/uf-virial-mpi configs/l7.json
