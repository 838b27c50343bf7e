// Opens the result that --from names, or the table that is shipped beside the program.
#include "app/find_input.hpp"

#include "store/find_run.hpp"

namespace ufv {

std::vector<Option> with_input_options(std::vector<Option> options) {
  options.push_back(kOptionFrom);
  options.push_back({"--d", "The dimension, any real one, for a result with a symbolic d"});
  return options;
}

InputResult find_input(const Arguments& arguments, InputResult::Need need) {
  const bool given = arguments.has("--from");
  if (!given && need == InputResult::Need::model) return {arguments, nullptr, need, ""};
  const Path program = given ? Path() : std::filesystem::read_symlink("/proc/self/exe");
  const Path place = given ? Path(arguments.text("--from")) : shipped_table(program, need);
  return {arguments, std::make_shared<const RunState>(load_run(place).contents), need,
          place.string(),
          !given && need == InputResult::Need::coefficients ? shipped_decimals(program) : nullptr};
}

}  // namespace ufv
