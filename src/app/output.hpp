// What a subcommand prints: some facts, a table of rows, notes and warnings.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "app/arguments.hpp"

namespace ufv {

struct Cell {
  enum class Kind { text, literal, missing };

  Cell(std::string words) : text(std::move(words)), kind(Kind::text) {}
  Cell(const char* words) : Cell(std::string(words)) {}
  Cell(bool truth) : text(truth ? "true" : "false") {}
  Cell(int count) : text(std::to_string(count)) {}
  Cell(long count) : text(std::to_string(count)) {}
  Cell(unsigned long count) : text(std::to_string(count)) {}
  /// The cell is missing unless the value is finite.
  Cell(double value, int digits = 12);
  Cell(std::optional<double> value);
  Cell(const Rational& value);

  std::string text;
  Kind kind = Kind::literal;
};

/// Rounds an error upwards, to two digits.
Cell error_cell(double error);

struct Output {
  /// These facts hold for all rows. CSV leaves them out.
  std::vector<std::pair<std::string, Cell>> facts;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  /// If this is set, the output gets a warning and a column that say so.
  bool approximate = false;

  void warn_once(const std::string& warning);
  /// Prints in the form that the arguments ask for. With --json and --csv, warnings go to stderr
  /// too.
  void print(const Arguments& arguments);
};

/// Returns `options` followed by --json and --csv.
std::vector<Option> with_formats(std::vector<Option> options);

/// Throws if the text cannot be written whole.
void print_text(const std::string& text);

}  // namespace ufv
