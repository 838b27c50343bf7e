#pragma once

/// For helpers of the inner loops, which must be compiled with their caller's instruction set.
#define UFV_INLINE __attribute__((always_inline)) inline
