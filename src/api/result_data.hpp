// What a public Result holds, and how our requests and exceptions meet the public ones.
#pragma once

#include "base/argument.hpp"
#include "base/error.hpp"
#include "base/floating_point.hpp"
#include "questions/report/queried_result.hpp"
#include "ufvirial/ufvirial.hpp"

namespace ufvirial {

struct Result::Data {
  ufv::SharedCoefficients set;
  bool is_shipped = false;
  /// It is there if the set has a symbolic d.
  std::optional<double> d = std::nullopt;

  ufv::QueriedResult queried() const { return ufv::QueriedResult(set, d); }
  /// For the shipped result, the closed forms and the pair correlation come from runs of their own.
  ufv::QueriedResult with_integers() const;
  ufv::QueriedResult with_pair_correlation() const;
};

/// Runs `step` in the default floating-point environment, and turns a complaint about the input
/// into the exception that the library promises.
template <class Step>
auto translating(const Step& step) {
  try {
    return ufv::in_default_floating_point([&] {
      ufv::require_ieee_arithmetic();
      return step();
    });
  } catch (const ufv::InputError& error) {
    throw std::invalid_argument(ufv::spelled(error.what(), ufv::Spelling::keywords));
  }
}

inline ufv::Numbers numbers_of(const std::vector<double>& values) {
  return {values.begin(), values.end()};
}

inline ufv::Approach approach_of(const Options& options) {
  return {options.order,
          options.method ? std::optional(ufv::parse_method(*options.method)) : std::nullopt};
}

}  // namespace ufvirial
