// The list of models, and what the sums of Gaussians (equation (19)) have in common.
#include "model/model.hpp"

#include "model/problem.hpp"

namespace ufv {

// Each model's file defines one of these.
ModelType attractive_model(), two_gaussian_model(), scaled_model();

std::span<const ModelType> model_types() {
  // It is never destroyed, since other threads may still be at work while a process exits.
  static const auto* const kTypes =
      new std::vector{attractive_model(), two_gaussian_model(), scaled_model()};
  return *kTypes;
}

std::shared_ptr<const Model> default_model() { return model_types().front().make({}); }

void validate_gaussian_sum(const Problem& problem, const Model& model) {
  const std::string with_model = " with the " + std::string(model.name()) + " model";
  require_input(problem.engine.is_general, "\"engine\" cannot be chosen" + with_model);
  require_input(!problem.is_symbolic(), "\"d\" must be a whole number from 1 to 100" + with_model);
  require_input(problem.quantity == Quantity::virial,
                "\"quantity\" must be \"virial\"" + with_model);
  require_input(model.has_attraction() || !problem.k_max,
                "the " + std::string(model.name()) + " model has no A, so \"k_max\" must go");
  require_range("l", problem.l, 2, 9, with_model);
}

// P is below 16^(l-1), so P^(-d/2) starts with fewer than 2 d (l-1) zeros.
int ample_fixed_point_bits(int d, int l) { return 256 + 2 * d * (l - 1); }

}  // namespace ufv
