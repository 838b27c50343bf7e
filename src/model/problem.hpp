// What a run computes: the B*(l,k) of equation (2) of docs/method.md, for one model, dimension and
// highest order. Two runs of one problem give the same integers.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/engine_traits.hpp"
#include "model/model.hpp"

namespace ufv {

constexpr int kMaxOrder = 14;
constexpr int kMaxDimension = 100;

enum class Quantity { virial, pair_correlation };
constexpr std::array<std::string_view, 2> kQuantityNames{"virial", "pair-correlation"};

/// The settings of the sampled engine. With `core_hours` its design has many levels, and otherwise
/// two.
struct Sampling {
  /// The multilevel sample's expected cost, in hours of a nominal core.
  std::optional<double> core_hours;
  /// The A at which its error is made least.
  double target_A = 0.3;
  /// With two levels, every graph is computed up to this power of A.
  int depth = 13;
  /// The sample's expected cost, as a fraction of the cost of computing all graphs in full.
  double effort = 0.01;
  std::int64_t seed = 1;
};

struct Problem {
  int l = 2;
  /// Without a value, d is symbolic: the run covers every dimension at once.
  std::optional<int> dimension = 3;
  std::optional<int> k_max;
  std::shared_ptr<const Model> model = default_model();
  EngineTraits engine;
  int fluctuation_order = 4;
  Sampling sampling;
  Quantity quantity = Quantity::virial;

  bool is_symbolic() const { return !dimension; }
  /// Returns the dimension, which must not be symbolic.
  int d() const { return dimension.value(); }
  /// Tells whether the model is equation (1), so that the table holds sums of the X_k.
  bool sums_derivatives() const { return !model->gaussians(); }

  /// Tells whether the results are estimates with an error, in place of proven digits.
  bool has_errors() const { return engine.exactness == Exactness::estimated || is_sampled(); }
  /// Tells whether those errors are proven bounds, as they are for pure repulsion in floating
  /// point.
  bool has_error_bounds() const { return engine.exactness == Exactness::estimated && k_max == 0; }
  /// Tells whether those errors are statistical.
  bool is_sampled() const { return engine.exactness == Exactness::sampled; }
  bool is_multilevel() const { return is_sampled() && sampling.core_hours; }
  /// Tells whether they are not the true values, and have no error either.
  bool is_approximate() const { return engine.exactness == Exactness::approximate; }
  /// Tells whether every digit that is printed is proven.
  bool is_proven() const { return engine.exactness == Exactness::exact; }

  /// Returns the highest power of A that is computed for a graph with this many edges.
  int top_power(int edges) const;
  /// Tells whether k_max leaves out a power of A at this order.
  bool is_truncated(int order) const { return k_max && *k_max < pair_count(order); }
  /// Returns the number of binary places in the sums of this order, or nothing if they are exact.
  std::optional<int> fixed_point_bits(int order) const;
  int max_digits() const { return model->max_digits(*this); }

  /// Throws InputError, naming the limit, for a problem that the program cannot take on.
  void validate() const;
  /// Returns the config keys that apply, each with its value.
  std::vector<Setting> settings() const;
  /// Returns text such as "l = 7, d = 3, model = attractive, engine = partition".
  std::string describe() const;
  /// Returns "l = 6, not 7" for each setting that differs, and so "" for equal problems.
  std::string difference_from(const Problem& wanted) const;
};

}  // namespace ufv
