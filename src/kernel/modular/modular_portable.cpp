// Equation (13) of docs/method.md in plain C++, with 128-bit sums, a Montgomery reduction, and
// Shoup's product by a constant.
#include <algorithm>
#include <array>

#include "kernel/kernel.hpp"

namespace ufv {
namespace {

class PortableKernel final : public Kernel {
 public:
  explicit PortableKernel(const Recurrence& recurrence)
      : recurrence_(recurrence), g_(recurrence.factors.size()) {
    for (std::size_t i = 0; i < g_.size(); ++i) {
      const Residue p = recurrence.primes[i % recurrence.primes.size()];
      Residue inverse = p;  // right in 3 bits; each Newton step doubles that
      for (int step = 0; step < 5; ++step) inverse *= 2 - p * inverse;
      const auto factor = static_cast<Residue>((UInt128{recurrence.factors[i]} << 64) % p);
      steps_.push_back({p, inverse, factor, static_cast<Residue>((UInt128{factor} << 64) / p)});
    }
  }

  void add(const std::int64_t* Q, std::size_t stride, std::uint32_t weight,
           LaneIntegers* sums) override {
    const std::size_t primes = recurrence_.primes.size();
    for (int lane = 0; lane < kLanes; ++lane) {
      for (std::size_t prime = 0; prime < primes; ++prime) {
        g_[prime] = weight;
        sums[prime].lane[lane] += weight;
      }
      for (int k = 1; k <= recurrence_.k_max; ++k) {
        const int terms = std::min(k, recurrence_.degree);
        std::array<std::int64_t, kMaxDegree + 1> c{};
        for (int i = 1; i <= terms; ++i) {
          c[i] = (2 * (k - i) + recurrence_.d * i) * Q[i * stride + lane];
        }
        for (std::size_t at = k * primes; at < (k + 1) * primes; ++at) {
          Int128 sum = 0;  // below 2^(45 + 52)
          for (int i = 1; i <= terms; ++i) sum += Int128{c[i]} * g_[at - i * primes];
          g_[at] = steps_[at].times_factor(sum);
          sums[at].lane[lane] += g_[at];
        }
      }
    }
  }

 private:
  struct Step {
    Residue p;
    Residue inverse;   ///< 1/p modulo 2^64
    Residue factor;    ///< The factor times 2^64.
    Residue quotient;  ///< floor(factor 2^64 / p)

    static Residue high(Residue a, Residue b) { return (UInt128{a} * b) >> 64; }

    /// Returns a residue between 0 and 2p. The upper word of the sum is smaller than p, because g <
    /// 2p.
    std::int64_t times_factor(Int128 sum) const {
      const Residue multiple = high(static_cast<Residue>(sum) * inverse, p);
      const Residue reduced = static_cast<Residue>(sum >> 64) - multiple + 2 * p;
      return static_cast<std::int64_t>(reduced * factor - high(reduced, quotient) * p);
    }
  };

  const Recurrence& recurrence_;
  std::vector<Step> steps_;      ///< [k][prime]
  std::vector<std::int64_t> g_;  ///< [k][prime]
};

}  // namespace

std::unique_ptr<Kernel> portable_kernel(const Recurrence& recurrence) {
  return std::make_unique<PortableKernel>(recurrence);
}

}  // namespace ufv
