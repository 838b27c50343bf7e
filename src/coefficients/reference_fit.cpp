// Reads the text that the build has taken from data/reference-fluid/formula.json.
#include "coefficients/reference_fit.hpp"

#include <nlohmann/json.hpp>

#include "base/json.hpp"

namespace ufv {

ReferenceFit reference_fit() {
  const Json file = Json::parse(
#include "reference_formula.inc"
  );
  const Json& errors = file.at("errors");
  return {file.at("mean_field"), file.at("n0"),      file.at("highest_simulated_density"),
          file.at("exact"),      file.at("fitted"),  errors.at("free_energy"),
          errors.at("Z"),        errors.at("slope"), errors.at("energy")};
}

}  // namespace ufv
