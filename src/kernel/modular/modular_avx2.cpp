// Equation (13) of docs/method.md for AVX2 with FMA. Doubles serve as exact 53-bit integers
// throughout.
//
// With Σ c < 2^b, a residue |g| <= 3p/4 is kept as high + low, where high is a multiple of 2^s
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

/// Adding this to |x| < 2^51 rounds x to a whole number, and leaves that in the low bits.
constexpr double kRounder = 0x1.8p52;

/// A residue in four lanes.
struct alignas(64) Split {
  double high[4];
  double low[4];
};

struct Step {
  double p;
  double inverse;   ///< 1 / p, rounded.
  double factor;    ///< It lies between -p/2 and p/2.
  double quotient;  ///< factor / p, rounded.
};

/// The place that the loop over primes has reached. `sum` points at four of a prime's eight lanes.
struct Cursor {
  const Step* step;
  std::int64_t* sum;
  Split* g;
  double splitter;  ///< This is 2^s kRounder.
};

/// Returns the whole number nearest to a * b.
UFV_AVX2 UFV_INLINE __m256d rounded_product(__m256d a, double b) {
  return _mm256_fmadd_pd(a, _mm256_set1_pd(b), _mm256_set1_pd(kRounder)) - kRounder;
}

/// Returns (high + low) * factor modulo p. The first line leaves |x| < 2^51 + p/2 < 2^52. The
/// second quotient is then off by less than 1/2 + 1/4, and `error` restores what `product` rounded
/// away.
UFV_AVX2 UFV_INLINE __m256d times_factor(__m256d high, __m256d low, const Step& step) {
  const __m256d p = _mm256_set1_pd(step.p);
  const __m256d x = _mm256_fnmadd_pd(rounded_product(high, step.inverse), p, high) + low;
  const __m256d factor = _mm256_set1_pd(step.factor);
  const __m256d product = x * factor;
  const __m256d error = _mm256_fmsub_pd(x, factor, product);
  return _mm256_fnmadd_pd(rounded_product(x, step.quotient), p, product) + error;
}

/// Stores the new term of the j-th prime from the cursor, and adds it to that prime's sum.
UFV_AVX2 UFV_INLINE void keep(__m256d g, const Cursor& at, int j) {
  const __m256d high = (g + at.splitter) - at.splitter;
  _mm256_store_pd(at.g[j * kHistory].high, high);
  _mm256_store_pd(at.g[j * kHistory].low, g - high);
  *reinterpret_cast<__m256i*>(at.sum + j * kLanes) +=
      _mm256_castpd_si256(g + kRounder) - _mm256_castpd_si256(_mm256_set1_pd(kRounder));
}

/// Computes one g_k for `Count` primes side by side, which hides the latency of each chain.
template <int Terms, int Count>
UFV_AVX2 UFV_INLINE void advance(const __m256d* c, const Cursor& at) {
  __m256d high[Count];
  __m256d low[Count];
#pragma GCC unroll 9
  for (int i = Terms; i >= 1; --i) {  // the newest term last, as it may not be ready yet
#pragma GCC unroll 4
    for (int j = 0; j < Count; ++j) {
      const Split& older = at.g[j * kHistory - i];
      const __m256d upper = _mm256_load_pd(older.high);
      const __m256d lower = _mm256_load_pd(older.low);
      high[j] = i == Terms ? c[i - 1] * upper : _mm256_fmadd_pd(c[i - 1], upper, high[j]);
      low[j] = i == Terms ? c[i - 1] * lower : _mm256_fmadd_pd(c[i - 1], lower, low[j]);
    }
  }
#pragma GCC unroll 4
  for (int j = 0; j < Count; ++j) high[j] = times_factor(high[j], low[j], at.step[j]);
#pragma GCC unroll 4
  for (int j = 0; j < Count; ++j) keep(high[j], at, j);
}

/// Computes one g_k for all primes and four lanes. There are always two primes or more.
template <int Terms>
UFV_AVX2 void step(const __m256d* c, const Cursor& start, int primes) {
  Cursor at = start;
  for (int left = primes, count = 0; left > 0; left -= count) {
    count = group_size(left);
    if (count == 4) {
      advance<Terms, 4>(c, at);
    } else if (count == 3) {
      advance<Terms, 3>(c, at);
    } else {
      advance<Terms, 2>(c, at);
    }
    at = {at.step + count, at.sum + count * kLanes, at.g + count * kHistory, at.splitter};
  }
}

constexpr decltype(&step<1>) kSteps[kMaxDegree] = {step<1>, step<2>, step<3>, step<4>, step<5>,
                                                   step<6>, step<7>, step<8>, step<9>};

class Avx2Kernel final : public Kernel {
 public:
  explicit Avx2Kernel(const Recurrence& recurrence)
      : recurrence_(recurrence),
        splitter_(std::ldexp(kRounder, 52 - recurrence.coefficient_bits)),
        g_(2 * recurrence.primes.size() * kHistory) {
    steps_.reserve(recurrence.factors.size());
    for (const Residue residue : recurrence.factors) {
      const auto p =
          static_cast<double>(recurrence.primes[steps_.size() % recurrence.primes.size()]);
      auto factor = static_cast<double>(residue);
      if (factor > p / 2) factor -= p;
      steps_.push_back({p, 1 / p, factor, factor / p});
    }
  }

  /// The two halves of a vector take turns, so that one runs while the other's terms are stored.
  UFV_AVX2 void add(const std::int64_t* Q, std::size_t stride, std::uint32_t weight,
                    LaneIntegers* sums) override {
    const int primes = static_cast<int>(recurrence_.primes.size());
    const int degree = used_degree(Q, stride, recurrence_.degree);
    __m256d c[2][kMaxDegree];
    __m256d rise[2][kMaxDegree];  // of c from one k to the next
    Cursor at[2];
    for (int half = 0; half < 2; ++half) {
      for (int i = 1; i <= degree; ++i) {
        const __m256i whole =
            _mm256_loadu_si256(reinterpret_cast<const __m256i*>(Q + i * stride + 4 * half));
        const __m256d value =
            _mm256_castsi256_pd(whole + _mm256_castpd_si256(_mm256_set1_pd(kRounder))) - kRounder;
        c[half][i - 1] = value * static_cast<double>(recurrence_.d * i);
        rise[half][i - 1] = value + value;
      }
      at[half] = {steps_.data(), reinterpret_cast<std::int64_t*>(sums) + 4 * half,
                  &g_[half * primes * kHistory], splitter_};
      const __m256d whole = _mm256_set1_pd(weight);
      for (int j = 0; j < primes; ++j)
        keep(whole - rounded_product(whole, steps_[j].inverse) * steps_[j].p, at[half], j);
    }
    for (int k = 1; k <= recurrence_.k_max; ++k) {
      const int terms = std::min(k, degree);
      for (int half = 0; half < 2; ++half) {
        at[half].step += primes;
        at[half].sum += primes * kLanes;
        ++at[half].g;
        kSteps[terms - 1](c[half], at[half], primes);
        for (int i = 0; i < terms; ++i) c[half][i] += rise[half][i];
      }
    }
  }

 private:
  const Recurrence& recurrence_;
  double splitter_;
  std::vector<Step> steps_;  ///< [k][prime]
  std::vector<Split> g_;     ///< [half][prime][k]
};

}  // namespace

std::unique_ptr<Kernel> avx2_kernel(const Recurrence& recurrence) {
  return std::make_unique<Avx2Kernel>(recurrence);
}

}  // namespace ufv
#endif
