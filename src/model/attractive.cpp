// The Uhlenbeck-Ford fluid with van Leeuwen's attraction, equation (1) of docs/method.md:
//
//     f = (-1 + 2 A x) exp(-x),        x = r²/2a².
#include <cmath>

#include "model/problem.hpp"

namespace ufv {
namespace {

/// Above this order there are too many distinct P for a table, and only k = 0 is within reach.
constexpr int kHighestExactOrder = 10;

class Attractive final : public Model {
 public:
  std::string_view name() const override { return "attractive"; }

  void validate(const Problem& problem) const override {
    const EngineTraits& engine = problem.engine;
    const std::string with_engine = " with the " + std::string(engine.name) + " engine";
    if (problem.quantity == Quantity::pair_correlation) {
      require_input(engine.is_general && !problem.is_symbolic(),
                    "the pair correlation needs the partition engine and a whole number for \"d\"");
      require_range("l", problem.l, 2, 7, " for the pair correlation");
    } else if (problem.is_symbolic()) {
      require_input(engine.is_general, "\"d\" cannot be \"symbolic\"" + with_engine);
      require_range("l", problem.l, 2, 8, " when \"d\" is \"symbolic\"");
    } else if (problem.has_error_bounds()) {
      require_range("l", problem.l, 2, kMaxOrder);
    } else if (engine.is_general && problem.k_max == 0) {
      require_range("l", problem.l, 2, kMaxOrder - 1, " (or to 14 with \"engine\": \"floating\")");
    } else {
      const bool has_repulsion = engine.is_general || engine.exactness == Exactness::estimated;
      require_range(
          "l", problem.l, 2, engine.highest_order,
          (engine.is_general ? "" : with_engine) +
              (has_repulsion ? " (pure repulsion, with \"k_max\": 0, goes further)" : ""));
    }
  }

  int max_digits(const Problem& problem) const override {
    return problem.l > kHighestExactOrder ? 30 : 1000;
  }

  /// These places leave 30 digits after the graphs of order 13 have cancelled.
  std::optional<int> fixed_point_bits(const Problem& problem, int l) const override {
    if (l <= kHighestExactOrder) return std::nullopt;
    return 186 + 2 * problem.d();
  }

  double attraction(double x) const override { return 2 * x * std::exp(-x); }
  double attraction_slope(double x) const override { return 2 * (1 - x) * std::exp(-x); }

  std::optional<Well> well(double A) const override {
    if (A <= 0) return std::nullopt;
    return Well{1 / (2 * A), 1 / (2 * A) + 1};
  }
};

}  // namespace

ModelType attractive_model() {
  return {"attractive", {}, [](const Settings&) -> std::shared_ptr<const Model> {
            return std::make_shared<Attractive>();
          }};
}

}  // namespace ufv
