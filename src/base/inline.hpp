// Marks that tell the compiler how to build the inner loops.
#pragma once

/// This marks the helpers of the inner loops, which must be compiled with their caller's
/// instruction set.
#define UFV_INLINE __attribute__((always_inline)) inline

/// A function with this mark is compiled once for each width of vector, and chosen at load time.
#if defined(__x86_64__) && defined(__linux__) && __has_include(<gnu/libc-version.h>)
#define UFV_EACH_WIDTH __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define UFV_EACH_WIDTH
#endif
