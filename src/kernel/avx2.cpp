// The kernel for AVX2 with FMA. Doubles serve as exact 53-bit integers throughout.
//
// With Σ|c| < 2^b, a residue |h| <= 3p/4 is kept as high + low, where high is a multiple of 2^s
// and |low| <= 2^(s-1), s = 52 - b. For p < 2^(105 - 2b), both Σ c high and Σ c low are exact, so a
// term of the recurrence costs two multiply-adds.
#include <algorithm>
#include <cmath>

#include "kernel/kernel.hpp"

#ifdef __x86_64__
#include <immintrin.h>

#define UFV_AVX2 __attribute__((target("avx2,fma")))

namespace ufv {
namespace {

constexpr int kHalves = 2;  // of four lanes each
/// Adding this to |x| < 2^51 rounds x to a whole number, and leaves that in the low bits.
constexpr double kRounder = 0x1.8p52;

struct alignas(64) LaneDoubles {
  double lane[kLanes];
};

struct SplitResidue {
  LaneDoubles high;
  LaneDoubles low;
};

struct Step {
  double p;
  double inverse;   ///< 1 / p, rounded
  double factor;    ///< between -p/2 and p/2
  double quotient;  ///< factor / p, rounded
};

UFV_AVX2 inline __m256d load(const LaneDoubles& from, std::size_t half) {
  return _mm256_load_pd(&from.lane[4 * half]);
}

UFV_AVX2 inline void store(LaneDoubles& to, std::size_t half, __m256d value) {
  _mm256_store_pd(&to.lane[4 * half], value);
}

/// The whole number nearest to a * b.
UFV_AVX2 inline __m256d rounded_product(__m256d a, double b) {
  return _mm256_fmadd_pd(a, _mm256_set1_pd(b), _mm256_set1_pd(kRounder)) - kRounder;
}

/// (high + low) * factor modulo p. The first line leaves |x| < 2^51 + p/2 < 2^52. The second
/// quotient is then off by less than 1/2 + 1/4, and `error` restores what `product` rounded away.
UFV_AVX2 inline __m256d times_factor(__m256d high, __m256d low, const Step& step) {
  const __m256d p = _mm256_set1_pd(step.p);
  const __m256d x = _mm256_fnmadd_pd(rounded_product(high, step.inverse), p, high) + low;
  const __m256d factor = _mm256_set1_pd(step.factor);
  const __m256d product = x * factor;
  const __m256d error = _mm256_fmsub_pd(x, factor, product);
  return _mm256_fnmadd_pd(rounded_product(x, step.quotient), p, product) + error;
}

/// Stores h, split by `splitter` = 2^s kRounder, and adds it to `sum`.
UFV_AVX2 inline void keep(__m256d h, double splitter, std::size_t half, SplitResidue& to,
                          LaneIntegers& sum) {
  const __m256d high = (h + splitter) - splitter;
  store(to.high, half, high);
  store(to.low, half, h - high);
  auto* place = reinterpret_cast<__m256i*>(&sum.lane[4 * half]);
  *place += _mm256_castpd_si256(h + kRounder) - _mm256_castpd_si256(_mm256_set1_pd(kRounder));
}

/// One k for `Count` primes side by side, which hides the latency of each chain.
/// `h` points at the new terms; the older ones lie `primes` apart before it.
template <int Count>
UFV_AVX2 inline void advance(const LaneDoubles* c, int terms, const Step* steps, double splitter,
                             std::ptrdiff_t primes, SplitResidue* h, LaneIntegers* sums) {
  __m256d high[Count][kHalves] = {};
  __m256d low[Count][kHalves] = {};
  for (int i = terms; i >= 1; --i) {  // the newest term last, as it may not be ready yet
    const SplitResidue* older = h - i * primes;
    for (int half = 0; half < kHalves; ++half) {
      const __m256d weight = load(c[i], half);
      for (int j = 0; j < Count; ++j) {
        high[j][half] = _mm256_fmadd_pd(weight, load(older[j].high, half), high[j][half]);
        low[j][half] = _mm256_fmadd_pd(weight, load(older[j].low, half), low[j][half]);
      }
    }
  }
  for (int j = 0; j < Count; ++j) {
    const Step step = steps[j];
    for (int half = 0; half < kHalves; ++half) {
      keep(times_factor(high[j][half], low[j][half], step), splitter, half, h[j], sums[j]);
    }
  }
}

class Avx2Kernel final : public Kernel {
 public:
  explicit Avx2Kernel(const Recurrence& recurrence)
      : recurrence_(recurrence),
        splitter_(std::ldexp(kRounder, 52 - recurrence.coefficient_bits)),
        h_(recurrence.factors.size()) {
    for (std::size_t i = 0; i < h_.size(); ++i) {
      const auto p = static_cast<double>(recurrence.primes[i % recurrence.primes.size()]);
      auto factor = static_cast<double>(recurrence.factors[i]);
      if (factor > p / 2) factor -= p;
      steps_.push_back({p, 1 / p, factor, factor / p});
    }
  }

  UFV_AVX2 void add(const std::int64_t* q, std::size_t stride, std::uint32_t weight,
                    LaneIntegers* sums) override {
    const auto primes = static_cast<std::ptrdiff_t>(recurrence_.primes.size());
    const int degree = recurrence_.degree;
    const double splitter = splitter_;
    LaneDoubles c[kMaxDegree + 1];
    LaneDoubles rise[kMaxDegree + 1];  // of c from one k to the next
    for (int i = 1; i <= degree; ++i) {
      for (std::size_t half = 0; half < kHalves; ++half) {
        const __m256i whole =
            _mm256_loadu_si256(reinterpret_cast<const __m256i*>(q + i * stride + 4 * half));
        const __m256d value =
            _mm256_castsi256_pd(whole + _mm256_castpd_si256(_mm256_set1_pd(kRounder))) - kRounder;
        store(c[i], half, value * static_cast<double>(recurrence_.d * i - 2));
        store(rise[i], half, value + value);
      }
    }
    for (std::ptrdiff_t j = 0; j < primes; ++j) {
      const __m256d whole = _mm256_set1_pd(weight);
      const __m256d start = whole - rounded_product(whole, steps_[j].inverse) * steps_[j].p;
      for (int half = 0; half < kHalves; ++half) keep(start, splitter, half, h_[j], sums[j]);
    }
    for (int k = 1; k <= recurrence_.k_max; ++k) {
      const int terms = std::min(k, degree);
      for (int i = 1; i <= terms; ++i) {
        for (int half = 0; half < kHalves; ++half) {
          store(c[i], half, load(c[i], half) + load(rise[i], half));
        }
      }
      // Sixteen registers hold three primes at most. There are always two or more.
      for (std::ptrdiff_t at = k * primes, left = primes; left > 0;) {
        const int count = left == 2 || left == 4 ? 2 : 3;
        if (count == 3) {
          advance<3>(c, terms, &steps_[at], splitter, primes, &h_[at], sums + at);
        } else {
          advance<2>(c, terms, &steps_[at], splitter, primes, &h_[at], sums + at);
        }
        at += count;
        left -= count;
      }
    }
  }

 private:
  const Recurrence& recurrence_;
  double splitter_;
  std::vector<Step> steps_;      ///< [k][prime]
  std::vector<SplitResidue> h_;  ///< [k][prime]
};

}  // namespace

const KernelKind kAvx2Kernel{
    "avx2",
    []() -> bool { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); },
    [](int coefficient_bits) { return std::min(51, 105 - 2 * coefficient_bits); },
    [](const Recurrence& recurrence) -> std::unique_ptr<Kernel> {
      return std::make_unique<Avx2Kernel>(recurrence);
    }};

}  // namespace ufv
#else
const ufv::KernelKind ufv::kAvx2Kernel{"avx2", [] { return false; }, nullptr, nullptr};
#endif
