// An answer as named, typed fields. Each question lists its fields once, in its report(), and the
// terminal, JSON, CSV and NumPy all follow from that list.
#pragma once

#include <cmath>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/argument.hpp"
#include "base/numbers.hpp"

namespace ufv {

/// A value that holds for all rows. A number that is not known is NaN.
struct Fact {
  using Value = std::variant<double, long, bool, std::string>;
  std::string name;
  Value value;
  /// The significant digits with which a real number is printed.
  int digits = 12;
  bool is_brief = true;
  /// A CSV repeats each fact in every row, unless it is a long text that defines nothing.
  bool is_in_csv = true;
};

/// What an answer says in words. The texts may hold the marks of base/argument.hpp.
struct Remarks {
  /// The model, the dimension and the orders that were really used, for a reader.
  std::string heading;
  /// These become facts, so that a saved answer says what it is about.
  std::optional<std::string> result;
  std::optional<Rational> d;
  std::vector<Fact> model;
  std::optional<int> order;
  /// What a reader must know before the rows.
  std::string verdict;
  /// These explain the fields to a program's author. The brief view has a line of units instead.
  std::vector<std::string> legend;
  /// These tell what was found, and come before the legend.
  std::vector<std::string> findings;
  /// These tell what the answer rests on, and come after it.
  std::vector<std::string> caveats;
  std::vector<std::string> warnings;
  /// This says that the values come from an approximate engine.
  bool approximate = false;

  /// Adds a warning, unless it is there already.
  void warn(const std::string& warning);
  void warn_if_approximate();
  /// Spells the names of arguments in all texts.
  void spell(Spelling spelling);
  /// Returns the verdict, the findings, the legend and the caveats.
  std::vector<std::string> notes() const;
};

/// Its type depends only on its name. A real number that is not known is NaN.
struct Column {
  std::string name;
  std::string unit;
  std::variant<std::vector<double>, std::vector<long>, std::vector<bool>, std::vector<std::string>>
      values;
  /// The rows in which a truth or a text does not apply. It is empty if the column always has one.
  std::vector<bool> is_blank = {};
  int digits = 12;
  /// Its heading in the brief view, which leaves it out if this is empty.
  std::string label = {};
  /// A key tells the rows apart, and so stands in each part of a table that had to be divided.
  bool is_key = false;
  /// The name of the column that holds its errors, if there is one.
  std::string errors = {};
  /// The brief view leaves the column out if every row has this text.
  std::string usual = {};
  /// Its texts are meant to be pasted, and so are never wrapped.
  bool is_verbatim = false;
  /// If they are there, the brief view shows these texts in place of the values and their errors.
  std::vector<std::string> shown = {};

  Column& with_digits(int count);
  /// Puts it into the brief view, by default under its name.
  Column& brief(const std::string& heading = "");
  Column& key();
  /// Puts a truth into the brief view, unless it is this one throughout.
  void brief_unless(bool truth);
};

struct Report {
  Remarks remarks;
  std::vector<Fact> facts;
  std::deque<Column> columns;
  std::size_t rows = 0;
  /// The brief view puts the rows last for which this column is true.
  std::string doubtful_if;
  /// It leaves out the rows for which this list is false.
  std::vector<bool> is_row_brief;

  /// Begins with the facts that the remarks have.
  explicit Report(Remarks own);

  Column& column(const std::string& name);
  const Column& column(const std::string& name) const;

  /// These add a fact. An exact number keeps 15 digits.
  Fact& fact(const std::string& name, Fact::Value value, int digits = 12);
  Fact& exact_fact(const std::string& name, const Rational& value) {
    return fact(name, value.get_d(), 15);
  }

  /// Adds the column "approximate" and its warning, if the remarks call for them.
  void mark_approximate();
};

/// Rounds an error upwards, to two digits.
double rounded_error(double error);

/// Lists the fields of one type of row. `get` is a member or a function of the row.
template <class Record>
class Fields {
 public:
  Fields(Report& report, const std::vector<Record>& rows) : report_(report), rows_(rows) {
    report.rows = rows.size();
  }

  template <class Get>
  Column& add(const std::string& name, Get get, const std::string& unit = "") {
    using Given = std::decay_t<std::invoke_result_t<Get, const Record&>>;
    Column& column = report_.columns.emplace_back(Column{name, unit, {}});
    auto& values = column.values.emplace<std::vector<decltype(plain(std::declval<Given>()))>>();
    values.reserve(rows_.size());
    for (const Record& row : rows_) {
      const Given given = std::invoke(get, row);
      values.push_back(plain(given));
      if constexpr (std::is_same_v<Given, std::optional<bool>> ||
                    std::is_same_v<Given, std::optional<std::string>>)
        column.is_blank.push_back(!given);
    }
    return column.with_digits(std::is_same_v<Given, Rational> ? 15 : 12);
  }

  /// Adds the errors of the column `of`, by default under its name with "_error". What follows from
  /// approximate coefficients has no known error.
  template <class Get>
  void add_errors(const std::string& of, Get get, std::string name = "") {
    if (name.empty()) name = of + "_error";
    Column& own = report_.column(of);
    own.errors = name;
    add(
        name,
        [&](const Record& row) {
          return report_.remarks.approximate ? NAN : rounded_error(std::invoke(get, row));
        },
        own.unit)
        .with_digits(2);
  }

 private:
  static double plain(double value) { return value; }
  static double plain(const Rational& value) { return value.get_d(); }
  static double plain(std::optional<double> value) { return value.value_or(NAN); }
  static long plain(int value) { return value; }
  static long plain(long value) { return value; }
  static bool plain(bool value) { return value; }
  static bool plain(std::optional<bool> value) { return value.value_or(false); }
  static std::string plain(const std::string& value) { return value; }
  static std::string plain(std::string_view value) { return std::string(value); }
  static std::string plain(const std::optional<std::string>& value) { return value.value_or(""); }

  Report& report_;
  const std::vector<Record>& rows_;
};

}  // namespace ufv
