#!/usr/bin/env bash
# Runs the linters on all C++, shell and Python. "install-dependencies.sh test lint" installs them.
set -euo pipefail
cd "$(dirname "$0")/.."

files() { git ls-files -z --cached --others --exclude-standard -- "$@"; }
files '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
files '*.sh' '*.sbatch' .ci/run | xargs -0 shellcheck --external-sources
files '*.py' '*.pyi' | xargs -0 /usr/bin/python3 -m flake8 --max-line-length 100
files '*.py' '*.pyi' ':!tests/' | xargs -0 /usr/bin/python3 -m mypy --strict --ignore-missing-imports

# clang-tidy needs only the compile commands and one generated header. They get a folder of their
# own, so that the linters can run while build/ is being configured and built.
cmake -S . -B build/lint -DUFV_BUILD_TESTS=ON -DUFV_WERROR=ON > /dev/null
cmake --build build/lint --target ufv_commit > /dev/null
# Most sources are compiled through a file that includes several of them, and are checked that way.
scripts/tidy.py build/lint
