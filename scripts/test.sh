#!/usr/bin/env bash
# Gets what is missing, builds, and runs the tests. See --help.
set -euo pipefail
caller_folder=$PWD
cd "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")/.."
# shellcheck source=scripts/configure.sh
source scripts/configure.sh

# Some tests use pip and matplotlib, whose caches would go into the home.
export XDG_CACHE_HOME=$PWD/build/cache MPLCONFIGDIR=$PWD/build/cache/matplotlib
configure test "$@"
cmake --build build --parallel "$(build_jobs)"
ctest --test-dir build --output-on-failure --parallel 2
