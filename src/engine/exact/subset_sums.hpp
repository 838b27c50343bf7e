// The partition engine's two ways to add up the series of a unit's subsets: in growing digits, or
// modulo primes. Both give the same integers.
#pragma once

#include "base/cancellation.hpp"
#include "engine/term_range.hpp"
#include "engine/upper_levels.hpp"
#include "kernel/digits/digit_sums.hpp"
#include "kernel/modular/series_sums.hpp"

namespace ufv {

/// Returns the plans for the digit kernel, or none if the modular one is faster for this unit.
std::vector<DigitPlan> cheaper_in_digits(const KernelKind& kernel, const SeriesShape& shape,
                                         std::int64_t e, double result_bits,
                                         const TermRange& terms);

/// These feed the kernel every subset of the inner edges, joined to each of the unit's outer
/// subsets, and close the sums.
void add_subsets(UpperLevels& levels, const TermRange& terms, DigitSums& sums,
                 const Cancellation& cancellation);
void add_subsets(const Graph& graph, const TermRange& terms, SeriesSums& sums,
                 const Cancellation& cancellation);

}  // namespace ufv
