// A subcommand's answer, which prints as a table, as JSON or as CSV.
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
  /// Missing unless it is finite.
  Cell(double value, int digits = 12);
  Cell(std::optional<double> value);
  Cell(const Rational& value);

  std::string text;
  Kind kind = Kind::literal;
};

struct Sheet {
  /// What holds for all rows. CSV leaves these out.
  std::vector<std::pair<std::string, Cell>> facts;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  /// Adds a warning and a column.
  bool approximate = false;

  void warn_once(const std::string& warning);
  /// In the form that the arguments ask for. With --json and --csv, warnings go to stderr too.
  void print(const Arguments& arguments);
};

/// `options`, and then --json and --csv.
std::vector<Option> with_formats(std::vector<Option> options);

/// Throws if the text cannot be written whole.
void print_text(const std::string& text);

}  // namespace ufv
