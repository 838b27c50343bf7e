#include "store/printed.hpp"

#include <fmt/core.h>

#include <charconv>

#include "base/words.hpp"
#include "series/coefficients.hpp"
#include "series/expression.hpp"
#include "store/config.hpp"
#include "store/json.hpp"

namespace ufv {

Printed print_coefficients(const Record& record) {
  const Problem& problem = record.problem;
  Printed printed;
  for (int l = 2; l <= problem.l; ++l) {
    if (problem.d != kSymbolic) {
      printed[l] = Coefficients(problem, record.ledger.table, l).decimals(record.digits);
      continue;
    }
    // The brackets keep a spreadsheet from taking a leading minus for a formula.
    for (int k = 0; k <= problem.top_power(pair_count(l)); ++k) {
      printed[l].push_back("(" + expression(problem, record.ledger.table, l, k, Notation::sympy) +
                           ")");
    }
  }
  return printed;
}

std::string result_json(const Record& record, const Printed& printed) {
  std::string orders;
  for (const auto& [l, values] : printed) {
    std::vector<std::string> strings;
    for (const std::string& value : values) strings.push_back(json_string(value));
    orders += fmt::format("{}\n    \"{}\": {}", orders.empty() ? "" : ",", l, json_array(strings));
  }
  return fmt::format(
      "{{\n  \"format\": {},\n  \"config\": {},\n  \"provenance\": {},\n  \"approximate\": {},\n"
      "  \"coefficients\": {{{}\n  }}\n}}\n",
      kFormat, config_json(record.problem, record.digits), record.provenance.json(),
      record.problem.engine == EngineKind::approximate, orders);
}

std::string result_csv(const Record& record, const Printed& printed) {
  const bool approximate = record.problem.engine == EngineKind::approximate;
  std::string text = approximate ? "l,k,value,approximate\n" : "l,k,value\n";
  for (const auto& [l, values] : printed) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      text += fmt::format("{},{},{}{}\n", l, k, csv_field(values[k]), approximate ? ",true" : "");
    }
  }
  return text;
}

std::optional<int> printed_digits(const std::string& json) {
  constexpr std::string_view kKey = "\"digits\": ";
  const std::size_t at = json.find(kKey);
  int digits = 0;
  if (at != std::string::npos)
    std::from_chars(&json[at + kKey.size()], json.data() + json.size(), digits);
  return digits > 0 ? std::optional(digits) : std::nullopt;
}

}  // namespace ufv
