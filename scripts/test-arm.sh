#!/usr/bin/env bash
# Compiles the kernels and their tests for 64-bit ARM, and runs them under qemu. On Debian or Ubuntu,
# `scripts/install-dependencies.sh test arm` installs the compiler and qemu.
set -euo pipefail
cd "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The ARM builds of GMP and fmt are only unpacked here, so the system's packages stay as they are.
apt=(-o APT::Architectures::=arm64 -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache"
  -o APT::Sandbox::User="$(id -un)" -qq)
mkdir -p "$work/lists/partial" "$work/cache/archives/partial"
apt-get "${apt[@]}" update
(cd "$work" && apt-get "${apt[@]}" download libgmp-dev:arm64)
dpkg-deb --extract "$work"/libgmp-dev*.deb "$work/gmp"
mkdir "$work/include"
ln -s /usr/include/fmt "$work/include/fmt"

gtest=/usr/src/googletest/googletest
sources=(src/kernel/*/*.cpp src/base/{argument,numbers,words}.cpp src/engine/{power_series,upper_levels}.cpp
  src/graph/{graph,vertex_partitions,kirchhoff,tree_polynomials}.cpp tests/kernel/*.cpp
  "$gtest"/src/gtest{-all,_main}.cc)
flags=(-std=c++20 -O2 -ffp-contract=off -DFMT_HEADER_ONLY -Isrc -Itests -I"$work/include"
  -I"$work/gmp/usr/include" -I"$work/gmp/usr/include/aarch64-linux-gnu" -I"$gtest" -I"$gtest/include")
for source in "${sources[@]}"; do
  printf '%s\0-o\0%s\0' "$source" "$work/${source//\//_}.o"
done | xargs -0 -n 3 -P "$(nproc)" aarch64-linux-gnu-g++ "${flags[@]}" -c
aarch64-linux-gnu-g++ -static "$work"/*.o -L"$work/gmp/usr/lib/aarch64-linux-gnu" -lgmpxx -lgmp \
  -o "$work/kernel-tests"
qemu-aarch64 "$work/kernel-tests"
