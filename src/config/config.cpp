// Turns a config's keys and values into a problem and the settings of its run.
#include "config/config.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/words.hpp"
#include "config/flat_json.hpp"
#include "config/paths.hpp"
#include "config/text.hpp"
#include "config/times.hpp"
#include "engine/engine_types.hpp"

namespace ufv {
namespace {

constexpr std::size_t kMaxConfigBytes = 1 << 20;

/// Other programs have these names for our keys.
constexpr std::array<Synonyms, 13> kSynonyms{
    {{"l", "order max_order l_max lmax n vertices"},
     {"d", "dim dims dimension dimensions ndim"},
     {"k_max", "k max_k max_power power"},
     {"model", "potential fluid"},
     {"engine", "method algorithm solver"},
     {"effort", "fraction sample_size samples"},
     {"core_hours", "hours cpu_hours budget"},
     {"target_A", "a target attraction"},
     {"seed", "random_seed rng_seed random_state"},
     {"digits", "precision decimals ndigits"},
     {"output", "out outdir out_dir dir directory folder path results"},
     {"checkpoint_seconds", "interval save_every save_interval checkpoint_interval"},
     {"max_seconds",
      "walltime wall_time wallclock time time_limit timeout max_time runtime seconds"}}};

/// Lists the keys that any config may have, and those of the models and the engines.
std::vector<std::string> known_keys() {
  std::vector<std::string> keys{"l",          "d",      "k_max",
                                "model",      "engine", "quantity",
                                "digits",     "output", "checkpoint_seconds",
                                "max_seconds"};
  for (const ModelType& type : model_types())
    keys.insert(keys.end(), type.keys.begin(), type.keys.end());
  for (const EngineTraits& engine : engine_traits())
    keys.insert(keys.end(), engine.keys.begin(), engine.keys.end());
  return keys;
}

Settings read_settings(const Fields& fields) {
  const std::vector<std::string> names = known_keys();
  const std::vector<std::string_view> keys(names.begin(), names.end());
  Settings settings;
  for (const auto& [name, value] : fields) {
    const std::string plain = plain_word(name, '_');
    const auto key = std::find_if(names.begin(), names.end(), [&](const std::string& known) {
      return plain_word(known, '_') == plain;
    });
    if (key == names.end()) {
      throw InputError("unknown key " + in_quotes(name) + "; " +
                       suggestion(plain, keys, kSynonyms));
    }
    settings.add(*key, value);
  }
  return settings;
}

/// Returns the place in `types` of the one that the key names.
template <class Types>
std::size_t choose(const Settings& settings, const std::string& key, const Types& types) {
  std::vector<std::string_view> names;
  names.reserve(types.size());
  for (const auto& type : types) names.push_back(type.name);
  return settings.choice(key, names);
}

/// A key of another model is refused, since ignoring it would give a result that was not intended.
std::shared_ptr<const Model> read_model(const Settings& settings) {
  const ModelType& chosen = model_types()[choose(settings, "model", model_types())];
  for (const ModelType& type : model_types()) {
    const std::string owner = "the " + std::string(type.name) + " model";
    for (const std::string_view key : type.keys) {
      const bool needed = std::count(chosen.keys.begin(), chosen.keys.end(), key) > 0;
      const bool given = settings.has(std::string(key));
      require_input(needed || !given, in_quotes(key) + " applies only to " + owner);
      require_input(given || &type != &chosen, owner + " needs the key " + in_quotes(key));
    }
  }
  return chosen.make(settings);
}

/// So is a key of another engine.
void read_engine(const Settings& settings, Problem& problem) {
  const std::vector<EngineTraits> engines = engine_traits();
  problem.engine = engines[choose(settings, "engine", engines)];
  for (const EngineTraits& engine : engines) {
    for (const std::string_view key : engine.keys) {
      require_input(
          engine.name == problem.engine.name || !settings.has(std::string(key)),
          in_quotes(key) + " applies only to the " + std::string(engine.name) + " engine");
    }
  }
  problem.engine.read_settings(settings, problem);
}

Problem read_problem(const Settings& settings) {
  Problem problem;
  require_input(settings.has("l"), "the key \"l\", the highest order, is missing");
  problem.l = settings.whole("l", problem.l);
  problem.dimension = settings.says("d", "symbolic")
                          ? std::nullopt
                          : std::optional(settings.whole("d", problem.d()));
  if (settings.sets_limit("k_max")) problem.k_max = settings.whole("k_max", 0);
  problem.model = read_model(settings);
  read_engine(settings, problem);
  problem.quantity = static_cast<Quantity>(settings.choice("quantity", kQuantityNames));
  problem.validate();
  return problem;
}

}  // namespace

void require_digits(const Problem& problem, int digits) {
  if (digits < 1 || digits > problem.max_digits()) {
    throw InputError("\"digits\" must be from 1 to " + std::to_string(problem.max_digits()) +
                     " for this problem, not " + std::to_string(digits));
  }
}

Config parse_config(const std::string& bytes) {
  const std::string json = plain_json(decode_text(bytes));
  if (json.find_first_not_of(" \t\n") == std::string::npos) {
    throw InputError("it is empty; the smallest config is {\"l\": 7}");
  }
  if (json.starts_with("{\\rtf")) throw InputError("it is rich text; save it as plain text");
  if (json.starts_with("```")) throw InputError("line 1: remove the ``` lines around the config");
  const Settings settings = read_settings(parse_flat_object(json));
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
  if (settings.sets_limit("max_seconds") && !means_no_limit(settings.text("max_seconds"))) {
    config.max_seconds = parse_seconds("\"max_seconds\"", settings.text("max_seconds"));
  }
  return config;
}

Config read_config(const Path& path, bool resolve_output, const Path& results) {
  const std::string bytes = read_file(path, kMaxConfigBytes);
  try {
    Config config = parse_config(bytes);
    if (config.output.empty()) {
      config.output = results / path.stem();
    } else if (resolve_output) {
      config.output = expand_path(config.output);
    } else if (config.output.native().starts_with('~')) {
      config.output = "." / config.output;
    }
    return config;
  } catch (const InputError& error) {
    throw InputError(path.string() + ": " + error.what());
  }
}

Json config_json(const Problem& problem, int digits) {
  Json config;
  for (const Setting& setting : problem.settings()) {
    std::visit([&](const auto& value) { config[setting.key] = value; }, setting.value);
  }
  config["digits"] = digits;
  return config;
}

std::string config_text(const Problem& problem, int digits) {
  return json_line(config_json(problem, digits));
}

}  // namespace ufv
