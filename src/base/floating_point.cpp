// A known-answer test of the arithmetic. This file is compiled with the same flags as the kernels,
// and each probe is an expression that one of the parts of fast math would rewrite.
#include "base/floating_point.hpp"

#include <bit>
#include <string>

#include "base/double_double.hpp"
#include "base/error.hpp"

namespace ufv {
namespace {

/// Hides a number from the optimiser, which then has to compile the probe as it would real work.
double hidden(double value) {
  const volatile double copy = value;
  return copy;
}

/// Compares bits, since a comparison of doubles could be rewritten together with the probe.
bool is_exactly(double value, double expected) {
  return std::bit_cast<std::uint64_t>(hidden(value)) == std::bit_cast<std::uint64_t>(expected);
}

const char* first_fault() {
  DoubleDouble sum{hidden(1), hidden(0)};
  sum.add(hidden(0x1p-60), hidden(0));
  if (!is_exactly(sum.low, 0x1p-60) || !is_exactly((hidden(0.75) + 0x1.8p52) - 0x1.8p52, 1))
    return "reorders sums";
  // The square is 1 + 2^-29 + 2^-60, of which rounding must drop the last term.
  const double factor = hidden(1 + 0x1p-30);
  if (!is_exactly(factor * factor - hidden(1 + 0x1p-29), 0)) return "fuses products with sums";
  if (!is_exactly(hidden(49) / 49, 1)) return "multiplies by reciprocals in place of dividing";
  // NOLINTNEXTLINE(misc-redundant-expression): 0 / 0 must give NaN.
  if (!std::isnan(hidden(0) / hidden(0)) || std::isfinite(hidden(1) / hidden(0)))
    return "ignores NaN and infinity";
  if (!is_exactly(hidden(0x1p-1022) * hidden(0.5), 0x1p-1023)) return "drops subnormal numbers";
  return nullptr;
}

}  // namespace

void require_ieee_arithmetic() {
  if (const char* fault = in_default_floating_point(first_fault)) {
    throw CheckError(std::string("the arithmetic of this build fails its known-answer test: it ") +
                     fault +
                     ". Its compiler, or a wrapper of it, forces fast math, as -ffast-math, -Ofast "
                     "and -fp-model=fast do. Build again without that");
  }
}

}  // namespace ufv
