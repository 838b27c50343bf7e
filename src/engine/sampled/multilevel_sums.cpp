// Weighs the terms of each graph in double-double arithmetic, and adds them in fixed point.
#include "engine/sampled/multilevel_sums.hpp"

#include "graph/graph.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

/// No x_k reaches 2^350, even at d = 100. The labellings and 1/π add at most 80 bits to that.
constexpr int kWholeBits = 512;

constexpr std::size_t kMostPowers = pair_count(kMaxVertices) + 1;

/// Returns fraction^(-d/2), within (d + 1) 2^-102 of itself.
UFV_WITH_FMA DoubleDouble power_of_inverse_root(double fraction, int d) {
  // One step of Newton's method doubles the digits of the root.
  const DoubleDouble rough{1 / std::sqrt(fraction)};
  DoubleDouble miss{1};
  miss.add_product(-fraction, rough * rough);
  const DoubleDouble root =
      DoubleDouble{rough.high, rough.high * (miss.high + miss.low) / 2}.normalised();
  DoubleDouble power = root;
  for (int i = 1; i < d; ++i) power = power * root;
  return power;
}

UFV_INLINE DoubleDouble product(const DoubleDouble& a, const DoubleDouble& b) {
  const double high = a.high * b.high;
  return {high, std::fma(a.high, b.high, -high) + (a.high * b.low + a.low * b.high)};
}

}  // namespace

GraphWeight::GraphWeight(int edges, std::int64_t labellings, std::int64_t trees, int d) {
  // P = fraction × 4^half, with the fraction from 1/4 to 1.
  const int half = (static_cast<int>(std::bit_width(static_cast<std::uint64_t>(trees))) + 1) / 2;
  const double fraction = static_cast<double>(trees) / static_cast<double>(bit(2 * half));
  mantissa = power_of_inverse_root(fraction, d) *
             DoubleDouble{static_cast<double>(alternating(edges) * labellings)};
  exponent = -half * d;
}

MultilevelSums::MultilevelSums(const Problem& problem, int l)
    : l_(l),
      places_(problem.fixed_point_bits(l).value()),
      values_(pair_count(l) + 1, places_, kWholeBits),
      margins_(values_),
      covariance_(triangle_index(pair_count(l) + 1, 0), 2 * places_, 2 * kWholeBits) {}

void MultilevelSums::count_graph(int edges, std::int64_t labellings, std::int64_t trees) {
  labelled_ += labellings;
  signed_trees_ += alternating(edges) * labellings * trees;
}

UFV_WITH_FMA void MultilevelSums::add_values(const GraphWeight& weight,
                                             std::span<const DoubleDouble> values) {
  for (std::size_t k = 0; k < values.size(); ++k)
    values_.add(k, product(weight.mantissa, values[k]), weight.exponent);
}

UFV_WITH_FMA void MultilevelSums::add_covariance(const GraphWeight& weight,
                                                 std::span<const DoubleDouble> scatter) {
  // The powers of A that every level computes have no scatter.
  int first = 0;
  const auto count = static_cast<int>(scatter.size());
  while (first < count && scatter[first].high == 0) ++first;
  std::array<DoubleDouble, kMostPowers> z;
  for (int k = first; k < count; ++k) {
    z[k] = weight.mantissa * scatter[k].normalised();
    for (int j = first; j <= k; ++j)
      covariance_.add(triangle_index(k, j), product(z[k], z[j]), 2 * weight.exponent);
  }
  covariance_length_ = std::max<std::size_t>(covariance_length_, triangle_index(count, 0));
}

void MultilevelSums::add_margins(const GraphWeight& weight, std::span<const double> margins,
                                 double chance) {
  for (std::size_t k = 0; k < margins.size(); ++k)
    margins_.add(k, std::abs(weight.mantissa.high) * margins[k] / chance, weight.exponent);
}

void MultilevelSums::add_last_changes(const GraphWeight& weight, Truncation stratum,
                                      std::span<const DoubleDouble> changes, double chance) {
  FixedPointSums& sums =
      last_changes_.try_emplace(stratum, changes.size(), places_, kWholeBits).first->second;
  const DoubleDouble factor = weight.mantissa * DoubleDouble{1 / chance};
  for (std::size_t i = 0; i < changes.size(); ++i)
    sums.add(i, product(factor, changes[i]), weight.exponent);
}

void MultilevelSums::add_to(Table& table) const {
  if (labelled_ == 0) return;
  const std::size_t count = pair_count(l_) + 1;
  const Integers margins = margins_.first(count);
  Integers row;
  for (const Integer& value : values_.first(count))
    EstimatedSum{value, 0, 0, margins[row.size() / EstimatedSum::kLength]}.append_to(row);
  table.add(FixedPointKey{l_}, row);
  if (covariance_length_ > 0) table.add(CovarianceKey{l_}, covariance_.first(covariance_length_));
  for (const auto& [stratum, sums] : last_changes_) {
    table.add(LastChangesKey{l_, stratum},
              sums.first(static_cast<std::size_t>(kLastChanges) * (stratum.edges + 1)));
  }
  table.count_graphs(l_, to_integer(labelled_));
  table.count_trees(l_, to_integer(signed_trees_), to_integer(labelled_));
}

}  // namespace ufv
