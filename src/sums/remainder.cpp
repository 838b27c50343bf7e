// Evaluates equation (29) of docs/method.md.
//
// Keeping the cumulant c_j changes the generating function a(z) of equation (25) by about
// c_j z^j a(z). So a change that is known, times z, has the shape of the next one, and only the
// ratio of their sizes must be guessed. In terms of the x_k, the factor z turns u_k into
// (m - k + 1) u_(k-1). Neighbouring shapes have their zeros at different A, so the sum of their
// squares has none.
//
// Neighbouring strata have opposite signs, and their remainders cancel as their known changes do.
// So the shapes of all strata with one depth are added before they are squared.
#include "sums/remainder.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <span>

#include "base/double_double.hpp"
#include "base/inline.hpp"
#include "sums/row_key.hpp"

namespace ufv {
namespace {

/// The cumulants oscillate, so two neighbours can both be small by chance, and four hardly ever.
/// Where only two changes were kept, the remainder is therefore taken this many times as large.
constexpr double kForTwoChanges = 3;

using Entries = std::vector<DoubleDouble>;
/// The key holds the depth as the files name it, the order of the known change, and that of the
/// change which it predicts.
using Shapes = std::map<std::array<int, 3>, Entries>;

constexpr int kNoExponent = INT_MIN / 4;

/// Returns the binary exponent of the largest entry.
int largest_exponent(const Rationals& values) {
  int largest = kNoExponent;
  for (const Rational& value : values) {
    if (value != 0)
      largest = std::max(largest, bit_length(value.get_num()) - bit_length(value.get_den()));
  }
  return largest;
}

Rational times_power_of_two(const Rational& value, int exponent) {
  return exponent >= 0 ? Rational(value << exponent) : Rational(value >> -exponent);
}

/// Adds the shapes of one stratum. Entry k of a shape is in units of 2^units[k], which keeps it
/// within the range of doubles at any d.
UFV_WITH_FMA void add_shapes(Truncation stratum, const Rationals& lists, int depth, int l, int d,
                             const std::vector<int>& units, Shapes& shapes) {
  const int m = stratum.edges;
  const int exponent = largest_exponent(lists);
  if (exponent == kNoExponent) return;
  const DoubleDouble factor{kRemainderFactor * (stratum.depth == 0 ? kForTwoChanges : 1)};
  for (int back = 0; back < stratum.change_count() && depth - back >= 2; ++back) {
    Entries u;
    for (const Rational& entry : std::span(lists).subspan(std::size_t(back) * (m + 1), m + 1))
      u.push_back(DoubleDouble::from(times_power_of_two(entry, -exponent)) * factor);
    for (int j = depth - back + 1; j <= m; ++j) {
      const DoubleDouble ratio{cumulant_ratio(l, m, d, j)};
      for (int k = m; k >= j; --k) u[k] = u[k - 1] * ratio * DoubleDouble{m - k + 1.0};
      if (j <= depth) continue;
      Entries& shape = shapes[{stratum.depth, depth - back, j}];
      shape.resize(std::max(shape.size(), u.size()));
      for (int k = j; k <= m; ++k) shape[k].add_product(std::ldexp(1, exponent - units[k]), u[k]);
    }
  }
}

UFV_WITH_FMA Entries sum_of_products(const Shapes& shapes, int count) {
  Entries products(triangle_index(count, 0));
  for (const auto& [name, sums] : shapes) {
    const int first = name[2];
    Entries shape(sums.size());
    for (int k = first; k < std::ssize(shape); ++k) {
      shape[k] = sums[k].normalised();
      for (int i = first; i <= k; ++i)
        products[triangle_index(k, i)].add_product(shape[k], shape[i]);
    }
  }
  return products;
}

}  // namespace

double cumulant_ratio(int vertices, int edges, int d, int j) {
  const double m = edges;
  const double n = vertices - 1;
  return (1.4 + d * n / m) / (2 * m) * std::sqrt(m / (3 * n)) * (1 + 5 / (m - j + 1));
}

Rationals remainder_matrix(const LastChanges& changes, int l, int d, int config_depth) {
  std::vector<int> units;
  for (const auto& [stratum, lists] : changes) {
    units.resize(stratum.edges + 1, kNoExponent);  // The strata come in rising order.
    const int exponent = largest_exponent(lists);
    for (int& unit : units) unit = std::max(unit, exponent);
  }
  Shapes shapes;
  for (const auto& [stratum, lists] : changes) {
    add_shapes(stratum, lists, stratum.depth == 0 ? config_depth : stratum.depth, l, d, units,
               shapes);
  }
  const auto count = static_cast<int>(units.size());
  const Entries products = sum_of_products(shapes, count);
  Rationals matrix(products.size());
  for (int k = 0; k < count; ++k) {
    for (int i = 0; i <= k; ++i) {
      const auto [high, low] = products[triangle_index(k, i)];
      if (high != 0)
        matrix[triangle_index(k, i)] =
            times_power_of_two(Rational(high) + low, units[k] + units[i]);
    }
  }
  return matrix;
}

}  // namespace ufv
