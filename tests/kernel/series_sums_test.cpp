#include "kernel/modular/series_sums.hpp"
#include "base/error.hpp"
#include "engine/power_series.hpp"
#include "random.hpp"

#define UFV_IFMA_TARGET
#include "kernel/modular/ifma.hpp"

namespace ufv {
namespace {

/// The two IFMA instructions as Intel defines them, so that every processor tests their kernel.
struct Emulated {
  static void multiply_add(LaneWords& sum, const LaneWords& a, const LaneWords& b, int shift) {
    constexpr std::uint64_t kMask = bit(52) - 1;
    for (int i = 0; i < kLanes; ++i) {
      sum[i] += static_cast<std::uint64_t>(UInt128{a[i] & kMask} * (b[i] & kMask) >> shift) & kMask;
    }
  }
  static void low(LaneWords& sum, const LaneWords& a, const LaneWords& b) {
    multiply_add(sum, a, b, 0);
  }
  static void low(LaneWords& sum, const LaneWords& a, Residue b) { low(sum, a, LaneWords{} + b); }
  static void high(LaneWords& sum, const LaneWords& a, Residue b) { high(sum, a, LaneWords{} + b); }
  static void high(LaneWords& sum, const LaneWords& a, const LaneWords& b) {
    multiply_add(sum, a, b, 52);
  }
};

const KernelKind kEmulated{"emulated avx512",
                           [] { return true; },
                           avx512_prime_bits,
                           [](const Recurrence& recurrence) -> std::unique_ptr<Kernel> {
                             return std::make_unique<IfmaKernel<Emulated>>(recurrence);
                           },
                           nullptr,
                           1};

/// Adds the polynomials `repeats` times with each kernel, and compares with GMP.
void expect_exact(const SeriesShape& shape, const std::vector<std::int64_t>& Q,
                  std::uint32_t weight, int repeats) {
  Integers expected;
  for (int lane = 0; lane < kLanes; ++lane) {
    Integers own;
    for (int i = 0; i <= shape.degree; ++i) own.emplace_back(Q[i * kLanes + lane]);
    add_to(expected,
           inverse_half_power(rescale_series(own, 4 * shape.P, shape.P), shape.d, shape.k_max + 1));
  }
  int bits = 0;
  for (Integer& value : expected)
    bits = std::max(bits, bit_length(value *= Integer(weight) * repeats));

  std::vector<const KernelKind*> kinds = supported_kernels();
  kinds.push_back(&kEmulated);
  for (const KernelKind* kind : kinds) {
    SeriesSums sums(*kind, shape, bits, 0, SeriesSums::LaneSizes::equal);
    for (int i = 0; i < repeats; ++i) sums.add(Q.data(), kLanes, weight, 0);
    sums.close(kLanes);
    for (int k = 0; k <= shape.k_max; ++k) {
      ASSERT_EQ(sums.combine(k, {1}, power(Integer(4 * shape.P), k), 0), expected[k])
          << kind->name << ", P = " << shape.P << ", d = " << shape.d << ", k = " << k;
    }
  }
}

/// Lanes 0 and 1 are P (1 + u)^n and P; the others lean to those bounds.
std::vector<std::int64_t> polynomials(const SeriesShape& shape, Random& random) {
  std::vector<std::int64_t> Q(kLanes, shape.P);
  for (int i = 1; i <= shape.degree; ++i) {
    const std::int64_t bound = shape.P * binomial(shape.degree, i);
    Q.insert(Q.end(), {bound, 0});
    for (int lane = 2; lane < kLanes; ++lane) Q.push_back(bound * random.leaning(0, 1000) / 1000);
  }
  return Q;
}

TEST(Kernels, AgreeWithGmp) {
  Random random(10);
  for (int trial = 0; trial < 150; ++trial) {
    const SeriesShape shape{random.between(1, 1 << random.leaning(0, 26)),
                            random.leaning(1, kMaxDegree), random.leaning(0, 45),
                            random.leaning(1, 100)};
    std::vector<std::int64_t> Q = polynomials(shape, random);
    std::fill(Q.begin() + kLanes * (1 + random.leaning(0, shape.degree)), Q.end(),
              0);  // a lower degree
    expect_exact(shape, polynomials(shape, random), random.leaning(1, 2 * 3628800), 1);
    expect_exact(shape, Q, 1, 1);
  }
}

TEST(Kernels, HoldTheLargestValuesOfOrders9And10) {
  Random random(11);
  for (const SeriesShape& shape :
       {SeriesShape{4782969, 8, 36, 100}, SeriesShape{100'000'000, 9, 45, 100}}) {
    for (int trial = 0; trial < 4; ++trial) expect_exact(shape, polynomials(shape, random), ~0U, 1);
  }
}

TEST(Kernels, SumsSurviveManyAdditions) {
  Random random(12);
  const SeriesShape shape{1296, 5, 6, 3};
  expect_exact(shape, polynomials(shape, random), ~0U, 40'000);
}

TEST(Kernels, RefuseWhatWouldOverflow) {
  EXPECT_THROW(coefficient_bits({2'357'947'691, 9, 45, 100}), CheckError);
  EXPECT_THROW(coefficient_bits({1, 10, 45, 3}), CheckError);
  EXPECT_THROW(select_kernel("sse"), InputError);
}

}  // namespace
}  // namespace ufv
