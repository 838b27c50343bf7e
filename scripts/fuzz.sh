#!/usr/bin/env bash
# Fuzzes our parsers under ASan and UBSan, with 2 GB of memory. Needs `install-dependencies.sh fuzz`.
# Usage: fuzz.sh [SECONDS [TARGET...]]. The targets are config, numbers, ranges, times, graph6,
# files and summaries.
set -euo pipefail
cd "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")/.."
seconds=${1:-900}
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=(config numbers ranges times graph6 files summaries)

cmake -S . -B build-fuzz -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DUFV_BUILD_TESTS=ON \
  -DUFV_FUZZ=ON -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined \
  -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
cmake --build build-fuzz --target ufv-fuzz --parallel "$(nproc)"

cd ./build-fuzz
for target in "${targets[@]}"; do
  mkdir -p "corpus/$target"
  case $target in
    config) cp ../configs/*.json corpus/config ;;
    ranges) printf '0.1,1/3:2:1e-1' > corpus/ranges/seed ;;
    times) printf '1-02:03:04' > corpus/times/seed ;;
  esac
  # A short input is enough to change a stored file. libFuzzer's finer guidance, and ASan's record of
  # each allocation, would take most of the time there.
  hurry=()
  [[ $target != files && $target != summaries ]] ||
    hurry=(-max_len=64 -len_control=0 -entropic=0 -use_cmp=0 -use_memmem=0 -use_counters=0)
  # Leaks are looked for at the end only, for the same reason.
  ASAN_OPTIONS=malloc_context_size=0:quarantine_size_mb=16 UFV_FUZZ=$target bin/ufv-fuzz \
    "corpus/$target" -max_total_time="$seconds" -rss_limit_mb=2048 -detect_leaks=0 -timeout=30 \
    -max_len=1024 "${hurry[@]}" -artifact_prefix="$target-" -print_final_stats=1
done
