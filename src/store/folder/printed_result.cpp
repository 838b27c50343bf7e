// Writes the coefficients of equation (6) of docs/method.md as JSON and as CSV.
#include "store/folder/printed_result.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include <algorithm>

#include "base/words.hpp"
#include "config/config.hpp"
#include "store/hdf5/state_file.hpp"
#include "sums/coefficients.hpp"
#include "sums/expression.hpp"

namespace ufv {
namespace {

std::vector<Decimal> print_estimates(const VirialOrder& order, int digits, Estimates estimates) {
  std::vector<Decimal> printed;
  for (const Enclosure& value : order.enclosures()) {
    printed.push_back(estimates == Estimates::rounded ? to_estimate(value, digits)
                                                      : to_unrounded_estimate(value, digits));
  }
  return printed;
}

}  // namespace

PrintedCoefficients print_coefficients(const RunState& state, Estimates estimates) {
  const Problem& problem = state.problem;
  PrintedCoefficients printed;
  for (int l = 2; l <= problem.l; ++l) {
    if (!problem.is_symbolic()) {
      const Coefficients own(problem, state.progress.table, l);
      printed.orders[l] = problem.has_errors()
                              ? print_estimates(own.order(0), state.digits, estimates)
                              : own.values(state.digits);
      continue;
    }
    // The brackets keep a spreadsheet from taking a leading minus for a formula.
    for (int k = 0; k <= problem.top_power(pair_count(l)); ++k) {
      printed.orders[l].push_back(
          {"(" + expression(problem, state.progress.table, l, k, Notation::sympy) + ")"});
    }
  }
  return printed;
}

PrintedCoefficients print_coefficients(const ShardSummary& summary, Estimates estimates) {
  PrintedCoefficients printed;
  if (summary.pool) printed.pooled_runs = summary.origins();
  for (const auto& [l, order] : summary.decimals()) {
    printed.orders[l] = summary.problem.has_errors()
                            ? print_estimates(order.order(), summary.digits, estimates)
                            : order.values(summary.digits);
  }
  return printed;
}

std::string result_json(const RunState& state, const PrintedCoefficients& printed) {
  Json result{{"format", format_of(state)},
              {"config", config_json(state.problem, state.digits)},
              {"provenance", state.provenance.json()},
              {"approximate", !state.problem.is_proven()}};
  for (const Origin& run : printed.pooled_runs) result["pool"].push_back(Json::parse(run.config));
  if (state.problem.is_sampled()) {
    result["note"] =
        "An error is three standard errors, plus an estimate of what the sample cannot see. The "
        "errors of different k are correlated, so take that of B*_l(A) from `uf-virial table --A`.";
  }
  for (const auto& [l, values] : printed.orders) {
    for (const Decimal& value : values) {
      result["coefficients"][std::to_string(l)].push_back(value.text);
      if (value.error) result["errors"][std::to_string(l)].push_back(*value.error);
    }
  }
  return json_page(result);
}

std::string result_csv(const RunState& state, const PrintedCoefficients& printed) {
  const bool approximate = state.problem.is_approximate();
  std::string text = fmt::format("l,k,value{}{}\n", state.problem.has_errors() ? ",error" : "",
                                 approximate ? ",approximate" : "");
  for (const auto& [l, values] : printed.orders) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      text +=
          fmt::format("{},{},{}{}{}\n", l, k, csv_field(values[k].text),
                      values[k].error ? "," + *values[k].error : "", approximate ? ",true" : "");
    }
  }
  return text;
}

std::string read_printed(const Path& file) {
  // The largest is that of a symbolic d at order 8.
  constexpr std::uintmax_t kMostBytes = std::uintmax_t{1} << 27;
  std::error_code error;
  return std::filesystem::file_size(file, error) > kMostBytes ? "" : read_start(file, kMostBytes);
}

bool is_printed_json(const std::string& json) {
  nlohmann::json parsed = nlohmann::json::parse(json, nullptr, false);
  if (!parsed.contains("coefficients")) return false;
  for (const char* key :
       {"format", "config", "provenance", "approximate", "pool", "note", "coefficients", "errors"})
    parsed.erase(key);
  return parsed.empty();
}

bool is_printed_csv(const std::string& csv) {
  if (!csv.starts_with("l,k,value") || !csv.ends_with('\n')) return false;
  const std::vector<std::string> lines = split(csv, '\n');
  const auto commas = [](const std::string& line) { return std::ranges::count(line, ','); };
  return commas(lines[0]) <= 3 &&
         std::all_of(lines.begin() + 1, lines.end() - 1, [&](const std::string& line) {
           return commas(line) >= commas(lines[0]) && line[0] >= '0' && line[0] <= '9';
         });
}

std::optional<int> printed_digits(const std::string& json) {
  const auto parsed = nlohmann::json::parse(json, nullptr, false);
  const nlohmann::json::json_pointer digits("/config/digits");
  if (!parsed.contains(digits) || !parsed[digits].is_number_unsigned()) return std::nullopt;
  return parsed[digits].get<int>();
}

bool is_printed_result_of(const std::string& json, const Problem& problem) {
  auto parsed = nlohmann::json::parse(json, nullptr, false);
  if (!parsed.contains("coefficients") || !parsed.contains("config") ||
      !parsed["config"].is_object() || parsed.contains("pool"))
    return false;
  parsed["config"]["digits"] = 1;
  return same_json(json_line(Json(parsed["config"])), config_text(problem, 1));
}

bool same_json(const std::string& first, const std::string& second) {
  return nlohmann::json::parse(first, nullptr, false) ==
         nlohmann::json::parse(second, nullptr, false);
}

}  // namespace ufv
