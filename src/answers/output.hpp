// The answer to a question: some facts, a table of rows, notes and warnings.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "base/numbers.hpp"

namespace ufv {

struct Cell {
  Cell(std::string words) : value(std::move(words)) {}
  Cell(const char* words) : Cell(std::string(words)) {}
  Cell(bool truth) : value(truth) {}
  Cell(int count) : value(long{count}) {}
  Cell(long count) : value(count) {}
  Cell(unsigned long count) : value(static_cast<long>(count)) {}
  /// It is printed to this many significant digits.
  Cell(double number, int shown = 12) : value(number), digits(shown) {}
  Cell(std::optional<double> number);
  Cell(const Rational& number);

  /// Tells whether it is a number that is not finite.
  bool is_missing() const;
  /// Returns "" for a missing cell.
  std::string text() const;

  std::variant<double, long, bool, std::string> value;
  int digits = 0;
};

/// Rounds an error upwards, to two digits.
Cell error_cell(double error);

struct Output {
  /// These facts hold for all rows. CSV leaves them out.
  std::vector<std::pair<std::string, Cell>> facts;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  std::vector<std::string> notes;
  /// These are about the result, and follow the notes about the answer.
  std::vector<std::string> last_notes;
  std::vector<std::string> warnings;
  /// This says that the values come from the approximate engine.
  bool approximate = false;

  void warn_once(const std::string& warning);
  /// Adds the last notes, and a warning and a column if `approximate` is set. Call it once, when
  /// the rows are complete.
  void finish();
};

}  // namespace ufv
