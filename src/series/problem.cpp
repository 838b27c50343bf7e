#include "series/problem.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"

namespace ufv {
namespace {

void require(bool holds, const std::string& message) {
  if (!holds) throw InputError(message);
}

void require_range(const std::string& key, int value, int least, int most,
                   const std::string& when = "") {
  require(least <= value && value <= most, "\"" + key + "\" must be from " + std::to_string(least) +
                                               " to " + std::to_string(most) + when + ", not " +
                                               std::to_string(value));
}

template <class Names, class Enum>
std::string name_of(const Names& names, Enum value) {
  return std::string(names[static_cast<std::size_t>(value)]);
}

}  // namespace

int Problem::top_power(int edges) const {
  return model == Model::scaled ? 0 : std::min(edges, k_max.value_or(edges));
}

// These formulas are part of format 1. Each leaves room for max_digits() after the terms cancel.
int Problem::fixed_point_bits(int order) const {
  const int edges = pair_count(order);
  const int smallness = 2 * d * (order - 1);  // of P^(-d/2)
  if (model == Model::scaled) return 256 + smallness + (p + 1) * edges;
  if (model == Model::two_gaussian) {
    const Rational gap = abs(range_ratio - 1);
    const int closeness = gap == 0 ? 0 : bit_length(gap.get_den() / gap.get_num());
    return 256 + smallness + (5 + closeness) * edges;
  }
  return order > 10 ? 186 + 2 * d : 0;
}

int Problem::max_digits() const {
  if (model != Model::attractive) return 60;
  return l > 10 ? 30 : 1000;
}

void Problem::validate() const {
  if (d != kSymbolic) require_range("d", d, 1, kMaxDimension);
  if (k_max) require_range("k_max", *k_max, 0, 1000);
  const std::string with_engine = " with the " + name_of(kEngineNames, engine) + " engine";
  if (model != Model::attractive) {
    const std::string with_model = " with the " + name_of(kModelNames, model) + " model";
    require(engine == EngineKind::partition, "\"engine\" cannot be chosen" + with_model);
    require(d != kSymbolic, "\"d\" must be a whole number from 1 to 100" + with_model);
    require(quantity == Quantity::virial, "\"quantity\" must be \"virial\"" + with_model);
    require(model != Model::scaled || !k_max, "the scaled model has no A, so \"k_max\" must go");
    require(range_ratio > 0, "\"range_ratio\" must be above 0");
    require_range("p", p, 1, 100);
    require_range("l", l, 2, 9, with_model);
  } else if (quantity == Quantity::pair_correlation) {
    require(engine == EngineKind::partition && d != kSymbolic,
            "the pair correlation needs the partition engine and a whole number for \"d\"");
    require_range("l", l, 2, 7, " for the pair correlation");
  } else if (d == kSymbolic) {
    require(engine == EngineKind::partition, "\"d\" cannot be \"symbolic\"" + with_engine);
    require_range("l", l, 2, 8, " when \"d\" is \"symbolic\"");
  } else if (engine == EngineKind::partition) {
    require_range("l", l, 2, k_max == 0 ? kMaxOrder : 10,
                  k_max == 0 ? "" : " (or to 13 with \"k_max\": 0)");
  } else {
    require_range("fluctuation_order", fluctuation_order, 0, 21);
    require_range("l", l, 2, engine == EngineKind::approximate ? 7 : 6, with_engine);
  }
}

std::vector<std::pair<std::string, std::string>> Problem::settings() const {
  std::vector<std::pair<std::string, std::string>> list{
      {"l", std::to_string(l)}, {"d", d == kSymbolic ? "symbolic" : std::to_string(d)}};
  if (k_max && is_cut(l)) list.emplace_back("k_max", std::to_string(*k_max));
  list.emplace_back("model", name_of(kModelNames, model));
  if (model == Model::two_gaussian) list.emplace_back("range_ratio", range_ratio.get_str());
  if (model == Model::scaled) list.emplace_back("p", std::to_string(p));
  list.emplace_back("engine", name_of(kEngineNames, engine));
  if (engine == EngineKind::approximate) {
    list.emplace_back("fluctuation_order", std::to_string(fluctuation_order));
  }
  if (quantity != Quantity::virial)
    list.emplace_back("quantity", name_of(kQuantityNames, quantity));
  return list;
}

std::string Problem::describe() const {
  std::string text;
  for (const auto& [key, value] : settings()) {
    text.append(text.empty() ? "" : ", ").append(key).append(" = ").append(value);
  }
  return text;
}

std::string Problem::difference_from(const Problem& wanted) const {
  std::map<std::string, std::array<std::string, 2>> values{{"k_max", {"all", "all"}},
                                                           {"quantity", {"virial", "virial"}}};
  for (const auto& [key, value] : settings()) values[key][0] = value;
  for (const auto& [key, value] : wanted.settings()) values[key][1] = value;
  std::string text;
  for (const auto& [key, both] : values) {
    // A setting that only one has belongs to a model or engine, which then differs as well.
    if (both[0] == both[1] || both[0].empty() || both[1].empty()) continue;
    text += (text.empty() ? "" : "; ") + key + " = " + both[0] + ", not " + both[1];
  }
  return text;
}

}  // namespace ufv
