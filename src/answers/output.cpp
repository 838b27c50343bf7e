// Turns the cells of an answer into text.
#include "answers/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ufv {

Cell::Cell(std::optional<double> number) : Cell(number.value_or(NAN)) {}

Cell::Cell(const Rational& number) : Cell(number.get_d(), 15) {}

bool Cell::is_missing() const {
  const double* number = std::get_if<double>(&value);
  return number != nullptr && !std::isfinite(*number);
}

std::string Cell::text() const {
  if (is_missing()) return "";
  if (const double* number = std::get_if<double>(&value))
    return fmt::format("{:.{}g}", *number == 0 ? 0.0 : *number, digits);
  return std::visit([](const auto& other) { return fmt::format("{}", other); }, value);
}

Cell error_cell(double error) {
  if (!std::isnormal(error)) return error;
  const double unit = std::pow(10, std::floor(std::log10(error)) - 1);
  return {std::ceil(error / unit) * unit, 2};
}

void Output::warn_once(const std::string& warning) {
  if (std::count(warnings.begin(), warnings.end(), warning) == 0) warnings.push_back(warning);
}

void Output::finish() {
  notes.insert(notes.end(), last_notes.begin(), last_notes.end());
  if (!approximate) return;
  warn_once("these values are approximate: they come from the approximate engine");
  columns.emplace_back("approximate");
  for (auto& row : rows) row.emplace_back(true);
}

}  // namespace ufv
