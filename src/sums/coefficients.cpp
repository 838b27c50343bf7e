// Evaluates equation (6) of docs/method.md in intervals, and narrows them until the digits are
// sure.
#include "sums/coefficients.hpp"

#include <mpfr.h>

#include <utility>

#include "base/error.hpp"
#include "sums/estimate.hpp"

namespace ufv {
namespace {

/// Allows four bits a digit, and room for the cancellation between graphs. Too few bits only cost a
/// retry.
int bits_for(int digits) { return 4 * digits + 64; }

/// Returns 2^bits P^(-d/2), with an error below 2.
Integer scaled_root(std::int64_t P, const Rational& d, int bits) {
  if (d.get_den() == 1)
    return scaled_half_power(1, P, static_cast<int>(d.get_num().get_si()), bits);
  // The exponent, below 50, is off by 2^-(bits+58) at most, and log P is below 2^5.
  mpfr_t exponent;
  mpfr_t value;
  Integer result;
  mpfr_inits2(bits + 64, exponent, value, nullptr);
  mpfr_set_q(exponent, Rational(-d / 2).get_mpq_t(), MPFR_RNDN);
  mpfr_ui_pow(value, P, exponent, MPFR_RNDN);
  mpfr_mul_2si(value, value, bits, MPFR_RNDN);
  mpfr_get_z(result.get_mpz_t(), value, MPFR_RNDN);
  mpfr_clears(exponent, value, nullptr);
  return result;
}

/// Returns the root and the square-free radicand in P = root² radicand.
std::pair<std::int64_t, std::int64_t> split_square(std::int64_t P) {
  std::int64_t root = 1;
  for (std::int64_t factor = 2; factor * factor <= P; ++factor) {
    for (; P % (factor * factor) == 0; P /= factor * factor) root *= factor;
  }
  return {root, P};
}

/// Entry k is the row's k-th polynomial at d, times the k-th power of d's denominator.
Integers evaluate_polynomials(const Integers& row, const Rational& d) {
  Integers values;
  for (int k = 0; triangle_index(k, k) < static_cast<int>(row.size()); ++k) {
    Integer value;
    Integer scale = 1;
    for (int j = k; j >= 0; --j, scale *= d.get_den()) {
      value = value * d.get_num() + row[triangle_index(k, j)] * scale;
    }
    values.push_back(value);
  }
  return values;
}

}  // namespace

Rational order_factor(int l) { return ratio(Integer(1 - l) << (l - 1), factorial(l)); }

Coefficients::Coefficients(const Problem& problem, const Table& table, int l, Rational d)
    : problem_(problem), l_(l), count_(problem.top_power(pair_count(l)) + 1), d_(std::move(d)) {
  check(0 < d_ && d_ <= kMaxDimension && (problem.is_symbolic() || problem.d() == d_),
        "the table does not hold this dimension");
  unit_ = problem.is_symbolic() ? d_.get_den() : problem.engine.unit(l);
  if (const auto found = table.rows.find(FixedPointKey{l}); found != table.rows.end()) {
    fixed_point_row_ = found->second.unpack();
  }
  if (problem.has_errors()) {
    check(std::ssize(fixed_point_row_) == EstimatedSum::kLength * count_,
          "the table lacks its row of estimates");
    const EstimatedShare whole = estimated_share(problem, table, l);
    estimates_ = VirialOrder{whole.values, whole.errors.uncertainty(problem, l)};
  }
  const auto end = table.rows.lower_bound(ExactKey{l + 1, 1});
  for (auto place = table.rows.lower_bound(ExactKey{l, 1}); place != end; ++place) {
    const auto& [key, row] = *place;
    rows_.emplace_back(
        std::get<ExactKey>(key).P,
        problem.is_symbolic() ? PackedIntegers(evaluate_polynomials(row.unpack(), d_)) : row);
    check(static_cast<int>(rows_.back().second.size()) <= count_, "a row of the table is too long");
  }
}

const VirialOrder& Coefficients::order(int bits) const {
  if (estimates_) return *estimates_;
  VirialOrder& order = proven_[bits];
  if (order.values.empty()) {
    order = VirialOrder::proven(problem_.fixed_point_bits(l_) ? enclose_fixed_point()
                                                              : enclose_exact(bits));
  }
  return order;
}

std::vector<Enclosure> Coefficients::enclose_exact(int bits) const {
  // Even the complete graph's P^(-d/2) keeps `bits` digits.
  bits += static_cast<int>(d_.get_d() * 2 * (l_ - 2));
  Integers sums(count_);
  Integers errors(count_);
  Integer divisor;
  Integer term;
  for (const auto& [P, packed] : rows_) {
    allow_interruption();
    const Integers row = packed.unpack();
    const Integer root = scaled_root(P, d_, bits);
    divisor = 1;
    for (std::size_t k = 0; k < row.size(); ++k, divisor *= P) {
      term = row[k] * root;
      sums[k] += term /= divisor;
      // The root's error times |entry| / P^k, and one more for the division.
      term = 1;
      errors[k] += term <<= std::max(0, bit_length(row[k]) - bit_length(divisor) + 2) + 1;
    }
  }
  std::vector<Enclosure> values;
  Rational scale = order_factor(l_) >> bits;
  for (int k = 0; k < count_; ++k, scale /= unit_) {
    values.push_back({sums[k] * scale, errors[k] * abs(scale)});
  }
  return values;
}

// Each term was rounded down by less than one last place, so the error is below the sum of the
// weights' sizes. No graph has more edges than the complete one.
std::vector<Enclosure> Coefficients::enclose_fixed_point() const {
  check(std::ssize(fixed_point_row_) == count_, "the table lacks its fixed-point row");
  const int edges = pair_count(l_);
  const Rational scale = order_factor(l_) >> problem_.fixed_point_bits(l_).value();
  std::vector<Enclosure> values;
  for (int k = 0; k < count_; ++k) {
    // There are fewer than 2^edges labelled graphs.
    const Integer error = problem_.model->rounding_bound(edges, k) << edges;
    values.push_back({fixed_point_row_[k] * scale, error * abs(scale)});
  }
  return values;
}

std::vector<Decimal> Coefficients::values(int digits) const {
  std::vector<Decimal> values;
  for (const Enclosure& value : enclose(bits_for(digits))) {
    if (estimates_) {
      values.push_back(to_estimate(value, digits));
    } else {
      const auto text = to_decimal(value, digits);
      values.push_back({text ? *text : decimal(only(static_cast<int>(values.size())), digits)});
    }
  }
  return values;
}

std::vector<std::string> Coefficients::decimals(int digits) const {
  std::vector<std::string> texts;
  for (const Decimal& value : values(digits)) texts.push_back(value.text);
  return texts;
}

Decimal Coefficients::value_at(const Rational& A, int digits) const {
  const Rationals weights = weights_of_value(A, count_);
  return estimates_ ? estimates_->decimal(weights, digits) : Decimal{decimal(weights, digits)};
}

std::string Coefficients::decimal(const Rationals& weights, int digits) const {
  // No precision settles a zero or a tie, but both are rational. Any other value is settled by
  // enough bits, because square roots of square-free numbers are linearly independent.
  if (l_ == 2 && !problem_.fixed_point_bits(l_)) {
    Rational value;
    for (const auto& [P, packed] : rows_) {
      const Integers row = packed.unpack();
      for (std::size_t k = 0; k < row.size(); ++k) value -= weights[k] * row[k] / power(unit_, k);
    }
    return to_decimal(value, digits);
  }
  for (int attempt = 0;; ++attempt) {
    const Enclosure sum = order(bits_for(digits) << attempt).sum(weights);
    if (const auto text = to_decimal(sum, digits)) return *text;
    if (attempt != 3) continue;
    if (!has_closed_form()) return known_digits(sum, digits);
    ClosedForm exact = closed_form(weights);
    if (exact.size() == exact.count(1)) return to_decimal(exact[1], digits);
  }
}

bool Coefficients::has_closed_form() const {
  return !problem_.fixed_point_bits(l_) && d_.get_den() == 1;
}

ClosedForm Coefficients::closed_form(const Rationals& weights) const {
  check(has_closed_form(), "these coefficients have no closed form");
  const long d = d_.get_num().get_si();
  ClosedForm form;
  for (const auto& [P, packed] : rows_) {
    const Integers row = packed.unpack();
    Rational sum;
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (weights[k] != 0) sum += weights[k] * ratio(row[k], power(Integer(unit_ * P), k));
    }
    const auto [root, radicand] = split_square(d % 2 == 0 ? 1 : P);
    form[radicand] += sum * order_factor(l_) * root / power(Integer(P), (d + 1) / 2);
  }
  std::erase_if(form, [](const auto& term) { return term.second == 0; });
  return form;
}

Rationals Coefficients::only(int k) const {
  Rationals weights(count_);
  weights.at(k) = 1;
  return weights;
}

}  // namespace ufv
