// Makes the kernels in doubles for one instruction set. kernel/block/block_walk.hpp and the headers
// below say what the class Isa must have.
#pragma once

#include "kernel/digits/digit_vectors.hpp"
#include "kernel/floating/floating_vectors.hpp"
#include "kernel/repulsion/parent_vectors.hpp"
#include "kernel/subset_series/subset_series_vectors.hpp"

namespace ufv {

template <class Isa>
constexpr DoubleKernels double_kernels() {
  return {make_floating_kernel<Isa>,
          [](const BlockPlan& block, std::span<const DigitPlan> plans,
             int max_size) -> std::unique_ptr<DigitKernel> {
            return std::make_unique<VectorDigitKernel<Isa>>(block, plans, max_size);
          },
          add_small_subsets<Isa>, sum_parents<Isa>};
}

}  // namespace ufv
