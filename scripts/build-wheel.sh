#!/usr/bin/env bash
# Builds a wheel of ufvirial that needs none of our libraries and runs on RHEL 8 or anything newer,
# and one of ufreference. They go to wheelhouse/. It needs micromamba, mamba or conda, and no root.
# Usage: build-wheel.sh [PYTHON-VERSION], by default that of the python3 on the PATH.
set -euo pipefail
cd "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")/.."
# shellcheck source=scripts/environment.sh
source scripts/environment.sh

version=${1:-$(python3 -c 'import sys; print("%d.%d" % sys.version_info[:2])')}
if [[ ! $version =~ ^3\.[1-9][0-9]$ ]]; then
  echo "usage: $0 [PYTHON-VERSION], which must be 3.10 or later, not $version" >&2
  exit 2
fi
work=$PWD/build-wheel/$version
environment=$PWD/build-wheel/libraries
platform=manylinux_2_28_$(uname -m)
system=linux-64
if [[ $(uname -m) != x86_64 ]]; then system=linux-$(uname -m); fi

# The sysroot makes the compiler link against the C library of RHEL 8. This build of HDF5 is
# conda-forge's last without curl, whose own libraries are larger than all the rest. It needs an
# older zlib than a new Python does, so Python has an environment of its own.
mapfile -t packages < <(packages_of 0 environment.yml | grep -v -e ^hdf5 -e ^cli11)
make_environment "$environment" "${packages[@]}" gcc gxx binutils "sysroot_$system=2.28" \
  'hdf5=1.10.6=nompi*_101'
make_environment "$work/python" "python=$version" pip auditwheel patchelf

export PATH=$work/python/bin:$environment/bin:$PATH CC=$environment/bin/gcc CXX=$environment/bin/g++
export CMAKE_PREFIX_PATH=$environment PIP_NO_CACHE_DIR=1 SKBUILD_BUILD_DIR=$work/objects
# RHEL 8's libstdc++ is too old for C++20, so ours is linked in, and hidden from other modules.
# No shared library may then bring in another, so fmt is compiled from its headers. libgcc stays
# shared, because the C library unwinds an ending thread through the system's copy.
export LDFLAGS='-static-libstdc++ -Wl,--exclude-libs,ALL,--as-needed'
export CXXFLAGS=-DFMT_HEADER_ONLY
rm -rf -- "$work/plain"
CMAKE_ARGS=-DUFV_BUNDLE_GENG=ON python -m pip wheel --no-deps --wheel-dir "$work/plain" .
LD_LIBRARY_PATH=$environment/lib auditwheel repair --plat "$platform" --wheel-dir wheelhouse "$work"/plain/*.whl
python -m pip wheel --no-deps --wheel-dir wheelhouse python/reference
ls -l wheelhouse
