// Sums of the series h(t) over many polynomials q, as exact integers.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "kernel/kernel.hpp"

namespace ufv {

/// What the polynomials have in common. All obey q_0 = P and 0 <= q_i <= C(n, i) P.
struct SeriesShape {
  std::int64_t P;
  int degree;
  int k_max;
  int d;
  int n = degree;  ///< l - 1
};

/// Σ_i c_ki is below 2 to this power. Throws CheckError beyond kMaxCoefficientBits.
int coefficient_bits(const SeriesShape& shape);

/// Keeps one sum of h_k for each k, prime and subset size.
class SeriesSums {
 public:
  /// How the subset sizes within a vector differ: not at all, or by the popcount of the lane.
  enum class LaneSizes { equal, popcount };

  /// Takes primes for results below 2^result_bits in size, and subsets of at most `max_size` edges.
  SeriesSums(const KernelKind& kind, const SeriesShape& shape, double result_bits, int max_size,
             LaneSizes lane_sizes);
  SeriesSums(const SeriesSums&) = delete;
  SeriesSums& operator=(const SeriesSums&) = delete;

  /// Adds eight polynomials, as in Kernel::add; lane 0 belongs to a subset of `size` edges.
  void add(const std::int64_t* q, std::size_t stride, std::uint32_t weight, int size);

  /// Ends the adding. Only the first `used_lanes` lanes of each vector count.
  void close(int used_lanes);

  /// After close(): turns the sums into those of the symmetric form (see symmetric_form.hpp).
  void symmetrise();

  /// The integer (multiplier / 2^halvings) Σ_size weights[size] Σ h_k, for |weights| < 2^45.
  Integer combine(int k, const std::vector<std::int64_t>& weights, const Integer& multiplier,
                  int halvings) const;

 private:
  Recurrence recurrence_;
  std::unique_ptr<Kernel> kernel_;
  Reconstruction reconstruction_;
  LaneSizes lane_sizes_;
  int sizes_;
  std::vector<LaneIntegers> sums_;    ///< [size][k][prime]
  std::vector<int> additions_;        ///< [size], since the last reduction
  std::vector<std::int64_t> totals_;  ///< [k][prime][size], reduced
};

}  // namespace ufv
