#!/usr/bin/env bash
# Installs the Debian or Ubuntu packages that are missing, or names them if it may not.
# Usage: install-dependencies.sh [python] [test] [lint] [slurm] [lammps] [arm] [fuzz] [latex] [pandoc]
# With UFV_NO_PASSWORD set, it never asks for the password of sudo.
set -euo pipefail

packages=(g++ cmake make libopenmpi-dev openmpi-bin libgmp-dev libmpfr-dev libhdf5-dev zlib1g-dev
  nlohmann-json3-dev libcli11-dev libfmt-dev libboost-dev libeigen3-dev)
for group in "$@"; do
  case $group in
    test) packages+=(libgtest-dev nauty git dpkg-dev file locales python3-pytest python3-h5py
      python3-sympy python3-matplotlib python3-venv python3-dev pybind11-dev ccache) ;;
    latex) packages+=(texlive-latex-base) ;;
    pandoc) packages+=(pandoc texlive-latex-recommended lmodern) ;;
    python) packages+=(python3-venv python3-dev) ;;
    lint) packages+=(clang-format clang-tidy shellcheck flake8 mypy) ;;
    slurm) packages+=(slurmctld slurmd slurm-client iproute2) ;;
    lammps) packages+=(lammps lammps-data) ;;
    arm) packages+=(g++-aarch64-linux-gnu qemu-user) ;;
    fuzz) packages+=(clang libclang-rt-dev) ;;
    *) echo "unknown group: $group" >&2; exit 2 ;;
  esac
done

if ! command -v dpkg-query > /dev/null; then
  echo "This is not Debian or Ubuntu. The build needs your system's counterparts of:" >&2
  echo "  ${packages[*]} libnauty2-dev" >&2
  exit 0
fi

installed() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2> /dev/null) == installed* ]]; }
offered() { apt-cache show "$1" 2> /dev/null | grep '^Package:' > /dev/null; }
find_missing() {
  missing=()
  for package in "${packages[@]}"; do
    # Versions of clang-tidy differ in what they find. So this one is taken wherever it is offered,
    # also beside an older one, and scripts/tidy.py then gives one verdict on all those machines.
    if [[ $package == clang-tidy ]] && offered clang-tidy-22; then package=clang-tidy-22; fi
    installed "$package" || missing+=("$package")
  done
  if ! installed libnauty2-dev && ! installed libnauty-dev; then
    # Later releases dropped the 2 from the name.
    if offered libnauty-dev; then missing+=(libnauty-dev); else missing+=(libnauty2-dev); fi
  fi
}
find_missing
((${#missing[@]} > 0)) || exit 0

as_root=()
if ((EUID != 0)); then
  if ! command -v sudo > /dev/null || ! { sudo -n true 2> /dev/null || { [[ -z ${UFV_NO_PASSWORD:-} ]] && sudo -v; }; }; then
    echo "These packages are missing, and installing them takes root or sudo:" >&2
    echo "  apt-get install ${missing[*]}" >&2
    exit 1
  fi
  as_root=(sudo)
fi

"${as_root[@]}" apt-get update -qq || echo "apt-get update failed; trying the lists at hand" >&2
find_missing
echo "Installing ${missing[*]}"
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends "${missing[@]}"
