// Builds the quadrature on Bessel zeros, and applies it as a matrix.
#include "thermo/radial_transform.hpp"

#include <boost/math/special_functions/bessel.hpp>

#include <cmath>
#include <numbers>

namespace ufv {
namespace {

/// Boost would otherwise work in long doubles, which is several times slower.
constexpr boost::math::policies::policy<boost::math::policies::promote_double<false>> kInDoubles;

}  // namespace

RadialTransform::RadialTransform(int d, double range, int points)
    : order_(d / 2.0 - 1), range_(range), matrix_(static_cast<std::size_t>(points) * points) {
  wave_range_ = boost::math::cyl_bessel_j_zero(order_, points + 1, kInDoubles) / range;
  const double sphere = 2 * std::pow(std::numbers::pi, d / 2.0) / std::tgamma(d / 2.0);
  for (int i = 1; i <= points; ++i) {
    const double zero = boost::math::cyl_bessel_j_zero(order_, i, kInDoubles);
    const double weight =
        2 * sphere / std::pow(boost::math::cyl_bessel_j(order_ + 1, zero, kInDoubles), 2);
    distances_.push_back(zero / wave_range_);
    waves_.push_back(zero / range);
    distance_weights_.push_back(weight * std::pow(distances_.back(), d - 2) /
                                (wave_range_ * wave_range_));
    wave_weights_.push_back(weight * std::pow(waves_.back(), d - 2) /
                            (range * range * std::pow(2 * std::numbers::pi, d)));
  }
  for (int i = 0; i < points; ++i) {
    for (int j = 0; j <= i; ++j)
      matrix_[i * points + j] = matrix_[j * points + i] = mean_wave(distances_[i] * waves_[j]);
  }
}

double RadialTransform::mean_wave(double z) const {
  if (z < 1e-4) return 1 - z * z / (4 * (order_ + 1));
  if (order_ == 0.5) return std::sin(z) / z;
  if (order_ == -0.5) return std::cos(z);
  return std::tgamma(order_ + 1) * std::pow(2 / z, order_) *
         boost::math::cyl_bessel_j(order_, z, kInDoubles);
}

// The matrix is symmetric, so it is added up row by row, which the compiler can do in vectors.
RadialTransform::Values RadialTransform::apply(const Values& values, const Values& weights) const {
  const std::size_t size = values.size();
  Values result(size);
  for (std::size_t i = 0; i < size; ++i) {
    const double factor = values[i] * weights[i];
    const double* row = &matrix_[i * size];
    for (std::size_t j = 0; j < size; ++j) result[j] += factor * row[j];
  }
  return result;
}

double RadialTransform::forward_at(const Values& function, double k) const {
  double sum = 0;
  for (std::size_t i = 0; i < function.size() && k < wave_range_; ++i)
    sum += function[i] * distance_weights_[i] * mean_wave(k * distances_[i]);
  return sum;
}

double RadialTransform::backward_at(const Values& transform, double r) const {
  double sum = 0;
  for (std::size_t i = 0; i < transform.size() && r < range_; ++i)
    sum += transform[i] * wave_weights_[i] * mean_wave(r * waves_[i]);
  return sum;
}

}  // namespace ufv
