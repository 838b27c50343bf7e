// Adds up the series g(u) of equation (12) of docs/method.md over many edge subsets, and gives
// weighted sums such as the S_jk of equation (10) as exact integers.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "kernel/kernel.hpp"

namespace ufv {

/// What the polynomials have in common. All obey Q_0 = P and 0 <= Q_i <= C(n, i) P.
struct SeriesShape {
  std::int64_t P;
  int degree;
  int k_max;
  int d;
  int n = degree;  ///< l - 1
};

/// Returns b such that Σ_i c_ki < 2^b. Throws CheckError beyond kMaxCoefficientBits.
int coefficient_bits(const SeriesShape& shape);

/// Returns the multiplications for one series, modulo all primes that `result_bits` need.
int modular_cost(const KernelKind& kind, const SeriesShape& shape, double result_bits);

/// Keeps one sum of g_k for each k, prime and subset size.
class SeriesSums {
 public:
  /// The subsets in one vector either have equal sizes, or differ by the number of set bits in
  /// their lane.
  enum class LaneSizes { equal, popcount };

  /// Takes primes for results below 2^result_bits in size, and subsets of at most `max_size` edges.
  SeriesSums(const KernelKind& kind, const SeriesShape& shape, double result_bits, int max_size,
             LaneSizes lane_sizes);
  SeriesSums(const SeriesSums&) = delete;
  SeriesSums& operator=(const SeriesSums&) = delete;

  /// Adds eight polynomials, as in Kernel::add; lane 0 belongs to a subset of `size` edges.
  void add(const std::int64_t* Q, std::size_t stride, std::uint32_t weight, int size);

  /// Adds `count` times the series g = 1 to the subsets of `size` edges. `count` may be negative.
  void add_constant(int count, int size);

  /// Ends the adding. Only the first `used_lanes` lanes of each vector count.
  void close(int used_lanes);

  /// Turns the sums of g_k into sums of h_k, by equation (14). Call it after close().
  void symmetrise();

  /// Returns the integer (multiplier / 2^halvings) Σ_size weights[size] Σ g_k, for |weights| <
  /// 2^45.
  Integer combine(int k, const std::vector<std::int64_t>& weights, const Integer& multiplier,
                  int halvings) const;
  /// Returns the integer multiplier Σ_size weights[size] Σ g_k. Missing weights count as zero.
  Integer combine(int k, const RationalWeights& weights, const Integer& multiplier) const;

 private:
  int nd_;
  Recurrence recurrence_;
  std::unique_ptr<Kernel> kernel_;
  Reconstruction reconstruction_;
  LaneSizes lane_sizes_;
  int sizes_;
  std::vector<LaneIntegers> sums_;    ///< [size][k][prime]
  std::vector<int> additions_;        ///< For each size, the additions since the last reduction.
  std::vector<std::int64_t> totals_;  ///< The reduced sums, by k, prime and size.
};

}  // namespace ufv
