// Checks a problem against its limits, and puts it into words.
#include "model/problem.hpp"

#include <algorithm>
#include <map>

namespace ufv {

int Problem::top_power(int edges) const {
  return model->has_attraction() ? std::min(edges, k_max.value_or(edges)) : 0;
}

std::optional<int> Problem::fixed_point_bits(int order) const {
  if (has_errors()) return ample_fixed_point_bits(d(), order);
  return model->fixed_point_bits(*this, order);
}

void Problem::validate() const {
  if (dimension) require_range("d", *dimension, 1, kMaxDimension);
  if (k_max) require_range("k_max", *k_max, 0, 1000);
  model->validate(*this);
}

std::vector<Setting> Problem::settings() const {
  std::vector<Setting> list{{"l", l},
                            dimension ? Setting{"d", *dimension} : Setting{"d", "symbolic"}};
  if (is_truncated(l)) list.push_back({"k_max", k_max.value()});
  list.push_back({"model", std::string(model->name())});
  for (const Setting& setting : model->settings()) list.push_back(setting);
  list.push_back({"engine", std::string(engine.name)});
  for (const Setting& setting : engine.settings(*this)) list.push_back(setting);
  if (quantity != Quantity::virial) {
    list.push_back({"quantity", std::string(kQuantityNames[static_cast<std::size_t>(quantity)])});
  }
  return list;
}

std::string Problem::describe() const {
  std::string text;
  for (const Setting& setting : settings()) {
    text.append(text.empty() ? "" : ", ").append(setting.key).append(" = ").append(setting.text());
  }
  return text;
}

std::string Problem::difference_from(const Problem& wanted) const {
  std::map<std::string, std::array<std::string, 2>> values{{"k_max", {"all", "all"}},
                                                           {"quantity", {"virial", "virial"}}};
  if (is_sampled() && wanted.is_sampled()) values["core_hours"] = {"none", "none"};
  for (const Setting& setting : settings()) values[setting.key][0] = setting.text();
  for (const Setting& setting : wanted.settings()) values[setting.key][1] = setting.text();
  std::string text;
  for (const auto& [key, both] : values) {
    // A setting that only one has belongs to a model or engine, which then differs as well.
    if (both[0] == both[1] || both[0].empty() || both[1].empty()) continue;
    text += (text.empty() ? "" : "; ") + key + " = " + both[0] + ", not " + both[1];
  }
  return text;
}

}  // namespace ufv
