// A mark that forces a function to be inlined.
#pragma once

/// This marks the helpers of the inner loops, which must be compiled with their caller's
/// instruction set.
#define UFV_INLINE __attribute__((always_inline)) inline
