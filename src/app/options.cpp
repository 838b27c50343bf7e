// Opens the result that --from names, or the table that is shipped beside the program.
#include "app/options.hpp"

namespace ufv {

std::vector<Option> with_input_options(std::vector<Option> options) {
  options.push_back(kOptionFrom);
  options.push_back({"--d",
                     "The dimension: a whole one up to 100 (default 3), or any real one for a run "
                     "with a symbolic d"});
  return options;
}

ShippedData shipped_data() { return ShippedData(std::filesystem::read_symlink("/proc/self/exe")); }

QueriedResult coefficients_from(const Arguments& arguments) {
  const std::optional<Number> d = arguments.number("--d");
  if (arguments.has("--from")) return QueriedResult(open_coefficients(arguments.text("--from")), d);
  return QueriedResult(shipped_data().virial(shipped_dimension(d)));
}

std::vector<QueriedResult> each_dimension_from(const Arguments& arguments) {
  if (!arguments.has_list("--d")) return {coefficients_from(arguments)};
  const SharedCoefficients run =
      arguments.has("--from") ? open_coefficients(arguments.text("--from")) : nullptr;
  const Numbers dimensions = arguments.numbers("--d", true, "1").value();
  require_input(dimensions.size() <= 200, "--d takes at most 200 values");
  std::vector<QueriedResult> all;
  for (const Number& d : dimensions)
    all.emplace_back(run ? run : shipped_data().virial(shipped_dimension(d)), d);
  return all;
}

QueriedResult integers_from(const Arguments& arguments) {
  if (arguments.has("--from")) return coefficients_from(arguments);
  return QueriedResult(shipped_data().with_integers(shipped_dimension(arguments.number("--d"))));
}

QueriedResult pair_correlation_from(const Arguments& arguments) {
  if (arguments.has("--from")) return coefficients_from(arguments);
  return QueriedResult(shipped_data().pair_correlation(shipped_dimension(arguments.number("--d"))));
}

QueriedResult model_from(const Arguments& arguments) {
  return QueriedResult(arguments.has("--from") ? open_problem(arguments.text("--from")) : nullptr,
                       arguments.number("--d"));
}

Approach approach_from(const Arguments& arguments) {
  return {arguments.whole("--order"), arguments.has("--method")
                                          ? std::optional(parse_method(arguments.text("--method")))
                                          : std::nullopt};
}

Units units_from(const Arguments& arguments) {
  return {arguments.number("--a"), arguments.number("--sigma"), arguments.number("--kT")};
}

}  // namespace ufv
