// Times the sample on which a kernel proves itself. The first proof at an order also builds the
// table of groupings, which the work needs in any case.
#include <fmt/format.h>

#include "base/clock.hpp"
#include "config/config.hpp"
#include "engine/kernel_proof.hpp"

namespace ufv {
namespace {

double proof_milliseconds(const Problem& problem) {
  const double start = seconds_now();
  proven_kernel("auto", problem, [](const std::string& text) { fmt::print("{}\n", text); });
  return 1000 * (seconds_now() - start);
}

}  // namespace
}  // namespace ufv

int main() {
  for (const int l : {8, 9, 10}) {
    const auto problem_for = [l](const char* engine) {
      return ufv::parse_config(fmt::format(R"({{"l": {}, "engine": "{}"}})", l, engine)).problem;
    };
    const double first = ufv::proof_milliseconds(problem_for("partition"));
    const double exact = ufv::proof_milliseconds(problem_for("partition"));
    const double floating = ufv::proof_milliseconds(problem_for("floating"));
    fmt::print("proof at l = {}: exact {:.0f} ms, floating {:.0f} ms; {:.0f} ms with the table\n",
               l, exact, floating, first);
  }
}
