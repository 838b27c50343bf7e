// Marks that tell the compiler how to build the inner loops.
#pragma once

/// This marks the helpers of the inner loops, which must be compiled with their caller's
/// instruction set.
#define UFV_INLINE __attribute__((always_inline)) inline

/// A function with one of these marks is compiled several times, and chosen at load time: once for
/// each width of vector, or with and without the instruction for std::fma, which is otherwise a
/// slow call. All forms give the same bits. Clang would need the mark on every declaration too, so
/// it gets the one plain form.
#if defined(__x86_64__) && defined(__linux__) && !defined(__clang__) && \
    __has_include(<gnu/libc-version.h>)
#define UFV_EACH_WIDTH __attribute__((target_clones("avx512f", "avx2", "default")))
#define UFV_WITH_FMA __attribute__((target_clones("fma", "default")))
#else
#define UFV_EACH_WIDTH
#define UFV_WITH_FMA
#endif
