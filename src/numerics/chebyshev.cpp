// The terms come from a cosine sum, and their derivative and integral from the usual recurrences.
#include "numerics/chebyshev.hpp"

#include <cmath>
#include <numbers>

namespace ufv {

Chebyshev::Chebyshev(const std::vector<double>& values, double length) {
  const std::size_t last = values.size() - 1;
  std::vector<double> cosines;
  cosines.reserve(2 * last);
  for (std::size_t i = 0; i < 2 * last; ++i)
    cosines.push_back(
        std::cos(std::numbers::pi * static_cast<double>(i) / static_cast<double>(last)));
  std::vector<double> terms;
  for (std::size_t j = 0; j <= last; ++j) {
    double sum = (values[last] + (j % 2 == 0 ? values[0] : -values[0])) / 2;
    for (std::size_t i = 1, angle = j; i < last; ++i) {
      sum += values[last - i] * cosines[angle];
      angle += angle + j < 2 * last ? j : j - 2 * last;
    }
    terms.push_back(sum * (j == 0 || j == last ? 1 : 2) / static_cast<double>(last));
  }
  *this = from_terms(terms, length);
  remainder_ = std::abs(terms[last]) + std::abs(terms[last - 1]) + std::abs(terms[last - 2]);
}

Chebyshev Chebyshev::from_terms(std::vector<double> terms, double length) {
  Chebyshev series;
  series.terms_ = std::move(terms);
  if (series.terms_.size() % 2 == 1) series.terms_.push_back(0);
  series.length_ = length;
  return series;
}

double Chebyshev::point(int index, int count, double length) {
  return length * std::pow(std::sin(std::numbers::pi / 2 * index / (count - 1)), 2);
}

Chebyshev Chebyshev::derivative() const {
  std::vector<double> terms(terms_.size() + 1);
  for (std::size_t j = terms_.size() - 1; j > 0; --j)
    terms[j - 1] = terms[j + 1] + 4 * static_cast<double>(j) * terms_[j] / length_;
  terms[0] /= 2;
  terms.pop_back();
  return from_terms(std::move(terms), length_);
}

Chebyshev Chebyshev::integral() const {
  std::vector<double> terms{0};
  for (std::size_t j = 1; j <= terms_.size(); ++j) {
    const double before = j == 1 ? 2 * terms_[0] : terms_[j - 1];
    const double after = j + 1 < terms_.size() ? terms_[j + 1] : 0;
    terms.push_back((before - after) * length_ / (4 * static_cast<double>(j)));
    terms[0] += j % 2 == 1 ? terms[j] : -terms[j];
  }
  return from_terms(std::move(terms), length_);
}

}  // namespace ufv
