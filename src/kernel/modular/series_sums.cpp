// Keeps the sums of equation (10) of docs/method.md modulo primes, and rebuilds the integers.
#include "kernel/modular/series_sums.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/error.hpp"
#include "kernel/modular/symmetric_form.hpp"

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
  check(shape.k_max < kHistory, "the kernel takes series of up to 47 terms");
  Int128 bound = 1;
  for (int i = 1; i <= std::min(shape.degree, shape.k_max); ++i) {
    bound += Int128{shape.P} * binomial(shape.n, i) * (2 * (shape.k_max - i) + shape.d * i);
  }
  check(bound < Int128{1} << kMaxCoefficientBits, "the recurrence's coefficients are too large");
  return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(bound)));
}

int modular_cost(const KernelKind& kind, const SeriesShape& shape, double result_bits) {
  constexpr int kPerReduction = 5;
  const int primes =
      2 + static_cast<int>(result_bits + 1) / kind.prime_bits(coefficient_bits(shape));
  int cost = 0;
  for (int k = 1; k <= shape.k_max; ++k) cost += 2 * std::min(k, shape.degree) + kPerReduction;
  return primes * cost;
}

SeriesSums::SeriesSums(const KernelKind& kind, const SeriesShape& shape, double result_bits,
                       int max_size, LaneSizes lane_sizes)
    : nd_(shape.n * shape.d),
      recurrence_(make_recurrence(kind, shape, result_bits)),
      kernel_(kind.make(recurrence_)),
      reconstruction_(recurrence_.primes),
      lane_sizes_(lane_sizes),
      sizes_(max_size + 1),
      sums_(sizes_ * recurrence_.factors.size()),
      additions_(sizes_) {}

void SeriesSums::add(const std::int64_t* Q, std::size_t stride, std::uint32_t weight, int size) {
  const std::size_t count = recurrence_.factors.size();
  LaneIntegers* sums = &sums_[size * count];
  if (++additions_[size] > kAdditionsPerReduction) {
    for (std::size_t i = 0; i < count; ++i) {
      const auto p = static_cast<std::int64_t>(recurrence_.primes[i % recurrence_.primes.size()]);
      for (std::int64_t& sum : sums[i].lane) sum %= p;
    }
    additions_[size] = 1;
  }
  kernel_->add(Q, stride, weight, sums);
}

void SeriesSums::add_constant(int count, int size) {
  additions_[size] = std::max(additions_[size], 1);
  for (std::size_t prime = 0; prime < recurrence_.primes.size(); ++prime) {
    sums_[size * recurrence_.factors.size() + prime].lane[0] += count;
  }
}

void SeriesSums::close(int used_lanes) {
  const std::size_t count = recurrence_.factors.size();
  int extra[kLanes] = {};
  for (int lane = 0; lane < kLanes && lane_sizes_ == LaneSizes::popcount; ++lane) {
    extra[lane] = std::popcount(static_cast<unsigned>(lane));
  }
  for (int size = 0; size < sizes_; ++size) {
    check(additions_[size] == 0 || size + extra[used_lanes - 1] < sizes_,
          "a subset is larger than announced");
  }
  totals_.resize(count * sizes_);
  std::vector<Int128> by_size(sizes_);  // eight lanes below 2^63
  for (std::size_t i = 0; i < count; ++i) {
    for (int size = 0; size < sizes_; ++size) {
      for (int lane = 0; lane < used_lanes && additions_[size] > 0; ++lane) {
        by_size[size + extra[lane]] += sums_[size * count + i].lane[lane];
      }
    }
    const Residue p = recurrence_.primes[i % recurrence_.primes.size()];
    for (int size = 0; size < sizes_; ++size) {
      totals_[i * sizes_ + size] =
          static_cast<std::int64_t>(reduce_mod(std::exchange(by_size[size], 0), p));
    }
  }
}

void SeriesSums::symmetrise() {
  const std::size_t row = recurrence_.primes.size() * sizes_;
  std::int64_t* totals = totals_.data();
  for (const Residue p : recurrence_.primes) {
    const std::vector<Residue>& matrix = symmetric_form(nd_, recurrence_.k_max, p);
    for (int size = 0; size < sizes_; ++size, ++totals) {
      for (int k = recurrence_.k_max; k > 0; --k) {
        UInt128 sum = 0;  // at most 46 terms below 2^104
        for (int r = 0; r <= k; ++r)
          sum += UInt128{matrix[k * (k + 1) / 2 + r]} * static_cast<Residue>(totals[r * row]);
        totals[k * row] = static_cast<std::int64_t>(sum % p);
      }
    }
  }
}

Integer SeriesSums::combine(int k, const std::vector<std::int64_t>& weights,
                            const Integer& multiplier, int halvings) const {
  std::vector<Residue> residues;
  residues.reserve(recurrence_.primes.size());
  const std::int64_t* totals = &totals_[k * recurrence_.primes.size() * sizes_];
  for (const Residue p : recurrence_.primes) {
    Int128 sum = 0;  // at most 46 terms below 2^(52 + 45)
    for (int size = 0; size < sizes_; ++size) sum += Int128{weights[size]} * totals[size];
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

Integer SeriesSums::combine(int k, const RationalWeights& weights,
                            const Integer& multiplier) const {
  std::vector<Residue> residues;
  residues.reserve(recurrence_.primes.size());
  const std::int64_t* totals = &totals_[k * recurrence_.primes.size() * sizes_];
  for (const Residue p : recurrence_.primes) {
    UInt128 sum = 0;  // It has at most 46 terms, each below 2^104.
    const std::int64_t* total = totals;
    for (const Residue weight : weights.modulo(p))
      sum += UInt128{weight} * static_cast<Residue>(*total++);
    totals += sizes_;
    const auto residue = static_cast<Residue>(sum % p);
    residues.push_back(
        residue == 0 ? 0 : multiply_mod(residue, mpz_fdiv_ui(multiplier.get_mpz_t(), p), p));
  }
  return reconstruction_.rebuild(residues);
}

}  // namespace ufv
