#include "kernel/series_sums.hpp"

#include <algorithm>
#include <bit>

#include "base/error.hpp"

namespace ufv {
namespace {

/// A reduced sum and this many terms, each below 2^52, stay below 2^63.
constexpr int kAdditionsPerReduction = 2046;

Recurrence make_recurrence(const KernelKind& kind, const SeriesShape& shape, double result_bits) {
  const int bits = coefficient_bits(shape);
  // One bit more for the sign.
  Recurrence recurrence{shape.degree,
                        shape.k_max,
                        shape.d,
                        bits,
                        choose_primes(kind.prime_bits(bits), result_bits + 1, shape.P),
                        {}};
  const std::size_t count = recurrence.primes.size();
  recurrence.factors.resize((shape.k_max + 1) * count);
  for (std::size_t j = 0; j < count && shape.k_max > 0; ++j) {
    const Residue p = recurrence.primes[j];
    const auto factor = [&](Residue k) -> Residue& { return recurrence.factors[k * count + j]; };
    factor(1) = p - inverse_mod(2 * shape.P, p);
    for (int k = 2; k <= shape.k_max; ++k) factor(k) = multiply_mod(p - p / k, factor(p % k), p);
  }
  return recurrence;
}

}  // namespace

int coefficient_bits(const SeriesShape& shape) {
  check(0 <= shape.degree && shape.degree <= kMaxDegree, "the kernel takes degrees up to 9");
  Int128 bound = 1;
  for (int i = 1; i <= std::min(shape.degree, shape.k_max); ++i) {
    bound += Int128{shape.P} * binomial(shape.n, i) * (2 * (shape.k_max - i) + shape.d * i);
  }
  check(bound < Int128{1} << kMaxCoefficientBits, "the recurrence's coefficients are too large");
  return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(bound)));
}

SeriesSums::SeriesSums(const KernelKind& kind, const SeriesShape& shape, double result_bits,
                       int max_size, LaneSizes lane_sizes)
    : recurrence_(make_recurrence(kind, shape, result_bits)),
      kernel_(kind.make(recurrence_)),
      reconstruction_(recurrence_.primes),
      lane_sizes_(lane_sizes),
      sizes_(max_size + 1),
      sums_(sizes_ * recurrence_.factors.size()),
      additions_(sizes_) {}

void SeriesSums::add(const std::int64_t* q, std::size_t stride, std::uint32_t weight, int size) {
  const std::size_t count = recurrence_.factors.size();
  LaneIntegers* sums = &sums_[size * count];
  if (++additions_[size] > kAdditionsPerReduction) {
    for (std::size_t i = 0; i < count; ++i) {
      const auto p = static_cast<std::int64_t>(recurrence_.primes[i % recurrence_.primes.size()]);
      for (std::int64_t& sum : sums[i].lane) sum %= p;
    }
    additions_[size] = 1;
  }
  kernel_->add(q, stride, weight, sums);
}

void SeriesSums::close(int used_lanes) {
  const std::size_t count = recurrence_.factors.size();
  totals_.assign(count * sizes_, 0);
  for (int size = 0; size < sizes_; ++size) {
    if (additions_[size] == 0) continue;
    for (int lane = 0; lane < used_lanes; ++lane) {
      const int extra = std::popcount(static_cast<unsigned>(lane));
      const int total = size + (lane_sizes_ == LaneSizes::popcount ? extra : 0);
      check(total < sizes_, "a subset is larger than announced");
      for (std::size_t i = 0; i < count; ++i) {
        totals_[i * sizes_ + total] += sums_[size * count + i].lane[lane];
      }
    }
  }
}

Integer SeriesSums::combine(int k, const std::vector<std::int64_t>& weights,
                            const Integer& multiplier, int halvings) const {
  std::vector<Residue> residues;
  residues.reserve(recurrence_.primes.size());
  const Int128* totals = &totals_[k * recurrence_.primes.size() * sizes_];
  for (const Residue p : recurrence_.primes) {
    Int128 sum = 0;  // at most 46 terms below 2^(66 + 45)
    for (int size = 0; size < sizes_; ++size) sum += weights[size] * totals[size];
    totals += sizes_;
    Residue residue = reduce_mod(sum, p);
    if (residue != 0) {
      residue = multiply_mod(residue, mpz_fdiv_ui(multiplier.get_mpz_t(), p), p);
      for (int i = 0; i < halvings; ++i) residue = (residue + (residue % 2) * p) / 2;
    }
    residues.push_back(residue);
  }
  return reconstruction_.rebuild(residues);
}

}  // namespace ufv
