#include "store/provenance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <fstream>
#include <map>
#include <sstream>

#include "graph/nauty.hpp"
#include "store/json.hpp"

namespace ufv {

std::string program_version() { return UFV_VERSION; }

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const std::size_t colon = line.find(": ");
    if (line.starts_with("model name") && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "unknown";
}

std::string timestamp() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &parts));
  return text.data();
}

Provenance Provenance::begin() {
  return {program_version(), nauty_version(), processor_name(), "", timestamp(), timestamp()};
}

Provenance Provenance::from_json(const std::string& json) {
  const Fields fields = parse_flat_object(json);
  const std::map<std::string, std::string> value(fields.begin(), fields.end());
  return {value.at("version"),
          value.at("nauty"),
          value.at("processor"),
          value.at("kernels"),
          value.at("started"),
          value.at("saved"),
          std::stol(value.at("starts")),
          std::stol(value.at("ranks")),
          std::stod(value.at("wall_seconds")),
          std::stod(value.at("core_seconds"))};
}

void Provenance::note_kernels(const std::string& names) {
  if (names == kernels) return;
  std::istringstream words(names);
  for (std::string name; words >> name;) {
    if (kernels.find(name) == std::string::npos) kernels += (kernels.empty() ? "" : " ") + name;
  }
}

void Provenance::add(const Provenance& other) {
  note_kernels(other.kernels);
  nauty = other.nauty;
  processor = other.processor;
  started = std::min(started, other.started);
  starts += other.starts;
  ranks = other.ranks;
  wall_seconds += other.wall_seconds;
  core_seconds += other.core_seconds;
}

std::string Provenance::json() const {
  return json_object({{"program", json_string("uf-virial")},
                      {"version", json_string(version)},
                      {"nauty", json_string(nauty)},
                      {"processor", json_string(processor)},
                      {"kernels", json_string(kernels)},
                      {"started", json_string(started)},
                      {"saved", json_string(saved)},
                      {"starts", std::to_string(starts)},
                      {"ranks", std::to_string(ranks)},
                      {"wall_seconds", fmt::format("{:.3f}", wall_seconds)},
                      {"core_seconds", fmt::format("{:.3f}", core_seconds)}});
}

}  // namespace ufv
