// Prints the nanoseconds of one call of each of Fluid's functions.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <ufvirial/ufvirial.hpp>

namespace {

/// Returns the best of five trials.
template <class Ask>
double nanoseconds(int calls, const Ask& ask) {
  double best = 1e18;
  for (int trial = 0; trial < 5; ++trial) {
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < calls; ++call) ask(8.0 * call / calls);
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    best = std::min(best, time.count() / calls);
  }
  return best;
}

}  // namespace

int main() {
  const auto result = ufvirial::Result::shipped();
  const ufvirial::Fluid fluid = result.fluid(0.3);
  std::printf("C++, in ns: Z %.0f, ", nanoseconds(1'000'000, [&](double n) { fluid.Z(n); }));
  std::printf("excess_free_energy %.0f, ",
              nanoseconds(100'000, [&](double n) { fluid.excess_free_energy(n); }));
  std::printf("state %.0f, ", nanoseconds(20'000, [&](double n) { fluid.state(n); }));
  std::printf("density %.0f, ", nanoseconds(2'000, [&](double p) { fluid.density(p); }));
  std::printf("a new fluid %.0f\n", nanoseconds(20, [&](double x) { result.fluid(x / 25); }));
}
