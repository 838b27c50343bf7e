// `compare` holds the B*(l,k) of a run, equation (6) of docs/method.md, against the shipped ones.
#include <algorithm>

#include "app/commands/commands.hpp"
#include "app/find_input.hpp"
#include "app/print.hpp"
#include "base/error.hpp"

namespace ufv {
namespace {

constexpr int kComparedDigits = 1000;

/// The coefficients of one order, as one of the two results has them.
struct Side {
  std::vector<Decimal> values;
  Integers prints;

  Side(const InputResult& input, int l) {
    if (l > input.highest_order()) return;
    values = input.values(l, std::min(kComparedDigits, input.problem().max_digits()));
    prints = input.fingerprints(l);
  }
  std::string fingerprint(std::size_t k) const {
    return k < prints.size() ? prints[k].get_str(16) : "";
  }
};

/// Returns how the two were compared, and whether they agree.
std::pair<const char*, bool> compare(const Side& own, const Side& shipped, std::size_t k) {
  const Enclosure a = from_decimal(own.values[k]);
  const Enclosure b = from_decimal(shipped.values[k]);
  const bool overlap = abs(a.middle - b.middle) <= a.error + b.error;
  if (!own.fingerprint(k).empty() && !shipped.fingerprint(k).empty())
    return {"integers", overlap && own.fingerprint(k) == shipped.fingerprint(k)};
  return {own.values[k].error || shipped.values[k].error ? "errors" : "digits", overlap};
}

int run_compare(const Arguments& arguments) {
  const Arguments from{{{"--from", {arguments.text("folder")}}}};
  const Arguments none{};
  const InputResult run = find_input(from, InputResult::Need::coefficients);
  const InputResult shipped = find_input(none, InputResult::Need::coefficients);
  const Problem& problem = run.problem();
  require_input(problem.sums_derivatives() && problem.dimension == 3 &&
                    problem.engine != EngineKind::approximate,
                "the shipped values are for the attractive model at d = 3, and can be compared "
                "with a run of any engine but the approximate one");
  Output output;
  output.facts.emplace_back("result", problem.describe());
  output.columns = {"l", "k", "compared", "agrees", "fingerprint"};
  int differences = 0;
  for (int l = 2; l <= problem.l; ++l) {
    const Side own(run, l);
    const Side theirs(shipped, l);
    for (std::size_t k = 0; k < own.values.size(); ++k) {
      if (k >= theirs.values.size()) {
        output.rows.push_back({l, k, "not shipped", double{NAN}, own.fingerprint(k)});
        continue;
      }
      const auto [how, agrees] = compare(own, theirs, k);
      differences += agrees ? 0 : 1;
      output.rows.push_back({l, k, how, agrees, own.fingerprint(k)});
    }
  }
  output.facts.emplace_back("differences", differences);
  output.notes = {
      "integers: the fingerprints of the exact sums, and all digits. digits: all that both have.",
      "errors: one value or both are estimates, and must agree within their errors."};
  print(output, arguments);
  return differences == 0 ? 0 : 1;
}

}  // namespace

Command compare_command() {
  return {"compare", "Compare a finished run with the shipped coefficients",
          "uf-virial compare results/l9",
          with_formats({{"folder", "The folder of a finished run", Option::Kind::required}}),
          run_compare};
}

}  // namespace ufv
