#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. Arguments go to cmake.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-dependencies.sh test
# With ccache, the test that installs the Python package reuses the objects of this build.
if command -v ccache > /dev/null; then export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$PWD; fi
cmake -S . -B build -DUFV_BUILD_TESTS=ON "$@"
cmake --build build --parallel "$(nproc)"
ctest --test-dir build --output-on-failure --parallel 2
