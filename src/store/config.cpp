#include "store/config.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/words.hpp"
#include "store/json.hpp"
#include "store/text.hpp"

namespace ufv {
namespace {

constexpr std::size_t kMaxConfigBytes = 1 << 20;
constexpr std::array<std::string_view, 13> kKeys{
    "l",           "d",      "k_max",  "model",
    "range_ratio", "p",      "engine", "fluctuation_order",
    "quantity",    "digits", "output", "checkpoint_seconds",
    "max_seconds"};

/// The values of a config, by their keys' proper spelling.
class Settings {
 public:
  explicit Settings(const Fields& fields) {
    for (const auto& [name, value] : fields) {
      const std::string key = plain_word(name, '_');
      if (std::find(kKeys.begin(), kKeys.end(), key) == kKeys.end()) {
        throw InputError("unknown key " + in_quotes(name) + "; the nearest known one is " +
                         in_quotes(nearest_word(key.substr(0, 60), kKeys)));
      }
      if (!values_.emplace(key, value).second) {
        throw InputError("the key " + in_quotes(key) + " is given twice");
      }
    }
  }

  bool has(const std::string& key) const { return values_.contains(key); }
  const std::string& text(const std::string& key) const { return values_.at(key); }
  bool says(const std::string& key, std::string_view word) const {
    return has(key) && plain_word(text(key), '-') == word;
  }

  /// Whether the key sets a limit: it is there, and is not null, "none" or "all".
  bool limits(const std::string& key) const {
    return has(key) && !says(key, "") && !says(key, "none") && !says(key, "all");
  }

  int whole(const std::string& key, int otherwise) const {
    if (!has(key)) return otherwise;
    const auto value = parse_rational(text(key));
    if (!value || value->get_den() != 1) {
      throw InputError(in_quotes(key) + " must be a whole number" +
                       (key == "d" ? " or \"symbolic\"" : "") + ", not " + in_quotes(text(key)));
    }
    if (!value->get_num().fits_sint_p()) {
      throw InputError(in_quotes(key) + " is far beyond its limit: " + in_quotes(text(key)));
    }
    return static_cast<int>(value->get_num().get_si());
  }

  template <class Enum>
  Enum choice(const std::string& key, std::span<const std::string_view> names) const {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (!has(key) || says(key, names[i])) return static_cast<Enum>(i);
    }
    throw InputError("unknown " + key + " " + in_quotes(text(key)) + "; the choices are " +
                     list_words(names));
  }

  /// A key that is ignored would leave the user with another result than the one intended.
  void tie(const std::string& key, bool applies, bool required, const std::string& owner) const {
    if (has(key) && !applies) throw InputError(in_quotes(key) + " applies only to the " + owner);
    if (!has(key) && applies && required) {
      throw InputError("the " + owner + " needs the key " + in_quotes(key));
    }
  }

 private:
  std::map<std::string, std::string> values_;
};

Problem read_problem(const Settings& settings) {
  Problem problem;
  if (!settings.has("l")) throw InputError("the key \"l\", the highest order, is missing");
  problem.l = settings.whole("l", 0);
  if (settings.says("d", "symbolic")) {
    problem.d = kSymbolic;
  } else if (problem.d = settings.whole("d", problem.d); problem.d == kSymbolic) {
    throw InputError("\"d\" must be from 1 to 100, not 0");
  }
  if (settings.limits("k_max")) {
    problem.k_max = settings.whole("k_max", 0);
  }
  problem.model = settings.choice<Model>("model", kModelNames);
  problem.engine = settings.choice<EngineKind>("engine", kEngineNames);
  problem.quantity = settings.choice<Quantity>("quantity", kQuantityNames);
  settings.tie("range_ratio", problem.model == Model::two_gaussian, true, "two-gaussian model");
  settings.tie("p", problem.model == Model::scaled, true, "scaled model");
  settings.tie("fluctuation_order", problem.engine == EngineKind::approximate, false,
               "approximate engine");
  problem.p = settings.whole("p", problem.p);
  problem.fluctuation_order = settings.whole("fluctuation_order", problem.fluctuation_order);
  if (settings.has("range_ratio")) {
    const auto value = parse_rational(settings.text("range_ratio"));
    if (!value || value->get_str().size() > 200) {
      throw InputError(
          "\"range_ratio\" must be a number such as 1.5 or \"3/2\", of at most 200 "
          "characters as a fraction, not " +
          in_quotes(settings.text("range_ratio")));
    }
    problem.range_ratio = *value;
  }
  problem.validate();
  return problem;
}

}  // namespace

double parse_seconds(const std::string& name, const std::string& text) {
  const auto value = parse_rational(text);
  if (!value || *value < ratio(1, 1000) || *value > 1'000'000'000) {
    throw InputError(name + " must be a number of seconds from 0.001 to 1e9, not " +
                     in_quotes(text));
  }
  return value->get_d();
}

void require_digits(const Problem& problem, int digits) {
  if (digits < 1 || digits > problem.max_digits()) {
    throw InputError("\"digits\" must be from 1 to " + std::to_string(problem.max_digits()) +
                     " for this problem, not " + std::to_string(digits));
  }
}

Config parse_config(std::string bytes) {
  const std::string json = plain_json(decode_text(std::move(bytes)));
  if (json.find_first_not_of(" \t\n") == std::string::npos) {
    throw InputError("it is empty; the smallest config is {\"l\": 7}");
  }
  if (json.starts_with("{\\rtf")) throw InputError("it is rich text; save it as plain text");
  if (json.starts_with("```")) throw InputError("line 1: remove the ``` lines around the config");
  const Settings settings(parse_flat_object(json));
  Config config;
  config.problem = read_problem(settings);
  config.digits = settings.whole("digits", config.digits);
  require_digits(config.problem, config.digits);
  if (settings.has("output")) {
    const std::string& folder = settings.text("output");
    if (folder.empty() ||
        std::any_of(folder.begin(), folder.end(), [](unsigned char c) { return c < ' '; })) {
      throw InputError("\"output\" must be a folder's name without control characters, not " +
                       in_quotes(folder));
    }
    config.output = folder;
  }
  if (settings.has("checkpoint_seconds")) {
    config.checkpoint_seconds =
        parse_seconds("\"checkpoint_seconds\"", settings.text("checkpoint_seconds"));
  }
  if (settings.limits("max_seconds")) {
    config.max_seconds = parse_seconds("\"max_seconds\"", settings.text("max_seconds"));
  }
  return config;
}

Config read_config(const Path& path) {
  std::string bytes = read_file(path, kMaxConfigBytes);
  try {
    Config config = parse_config(std::move(bytes));
    if (config.output.empty()) config.output = "results" / path.stem();
    return config;
  } catch (const InputError& error) {
    throw InputError(path.string() + ": " + error.what());
  }
}

std::string config_json(const Problem& problem, int digits) {
  Fields fields = problem.settings();
  for (auto& [key, value] : fields) {
    if (key == "range_ratio" || !parse_rational(value)) value = json_string(value);
  }
  fields.emplace_back("digits", std::to_string(digits));
  return json_object(fields);
}

}  // namespace ufv
