// Joins reports, column by column.
#include "questions/report/joined.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <iterator>

#include "base/error.hpp"

namespace ufv {
namespace {

/// Lengthens a column to so many rows, with blanks.
void pad(Column& column, std::size_t rows) {
  std::visit(
      [&]<class T>(std::vector<T>& values) {
        column.is_blank.resize(values.size(), false);
        column.is_blank.resize(rows, true);
        if constexpr (std::is_same_v<T, double>) values.resize(rows, NAN);
        values.resize(rows);
      },
      column.values);
}

void append(Report& all, Column part) {
  const auto own = std::find_if(all.columns.begin(), all.columns.end(),
                                [&](const Column& column) { return column.name == part.name; });
  const bool is_new = own == all.columns.end();
  Column& column = is_new ? all.columns.emplace_back(part) : *own;
  if (column.label.empty()) column.label = part.label;
  if (column.errors.empty()) column.errors = part.errors;
  std::visit(
      [&]<class T>(std::vector<T>& values) {
        if (is_new) values.clear();
        pad(column, all.rows);
        const auto& more = std::get<std::vector<T>>(part.values);
        part.is_blank.resize(more.size(), false);
        values.insert(values.end(), more.begin(), more.end());
        column.is_blank.insert(column.is_blank.end(), part.is_blank.begin(), part.is_blank.end());
        if (!is_new) column.shown.insert(column.shown.end(), part.shown.begin(), part.shown.end());
      },
      column.values);
}

void add_new(std::vector<std::string>& texts, const std::vector<std::string>& more) {
  for (const std::string& text : more) {
    if (std::find(texts.begin(), texts.end(), text) == texts.end()) texts.push_back(text);
  }
}

/// Puts the rows of `one` below those of `all`, behind the key that tells them apart.
void append(Report& all, Report& one, Column key) {
  one.columns.emplace_front(std::move(key)).key();
  for (Column& column : one.columns) append(all, std::move(column));
  all.rows += one.rows;
  all.is_row_brief.insert(all.is_row_brief.end(), one.is_row_brief.begin(), one.is_row_brief.end());
  all.remarks.approximate = one.remarks.approximate;
  for (const auto texts :
       {&Remarks::legend, &Remarks::findings, &Remarks::caveats, &Remarks::warnings})
    add_new(all.remarks.*texts, one.remarks.*texts);
}

/// Returns the notes of this kind that all the reports have.
std::vector<std::string> shared_notes(const std::vector<Report>& reports,
                                      std::vector<std::string> Remarks::*kind) {
  std::vector<std::string> shared = reports.front().remarks.*kind;
  for (const Report& one : reports) {
    std::erase_if(shared, [&](const std::string& note) {
      return std::ranges::count(one.remarks.*kind, note) == 0;
    });
  }
  return shared;
}

/// Puts "At d = …" before each note that not all reports have. Report i is about results[i].
void name_dimensions(std::vector<Report>& reports, const std::vector<QueriedResult>& results) {
  for (const auto kind : {&Remarks::findings, &Remarks::caveats, &Remarks::warnings}) {
    const std::vector<std::string> shared = shared_notes(reports, kind);
    const char* at = kind == &Remarks::warnings ? "at" : "At";
    for (std::size_t i = 0; i < reports.size(); ++i) {
      for (std::string& note : reports[i].remarks.*kind) {
        if (std::ranges::count(shared, note) > 0) continue;
        note[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(note[0])));
        note = fmt::format("{} d = {:g}, {}", at, results[i].d().get_d(), note);
      }
    }
  }
}

}  // namespace

Report by_dimension(const std::vector<QueriedResult>& results,
                    const std::function<Report(const QueriedResult&)>& ask) {
  if (results.size() == 1) return ask(results[0]);
  std::vector<Report> reports;
  std::ranges::transform(results, std::back_inserter(reports), ask);
  name_dimensions(reports, results);
  Report all{Remarks()};
  for (std::size_t i = 0; i < reports.size(); ++i) {
    Report& one = reports[i];
    const double d = results[i].d().get_d();
    one.columns.push_back(
        {"order", "", std::vector<long>(one.rows, one.remarks.order.value_or(0))});
    one.columns.push_back({"result", "", std::vector(one.rows, one.remarks.result.value_or(""))});
    append(all, one, {"d", "", std::vector(one.rows, d)});
    all.facts = one.remarks.model;
  }
  for (Fact& fact : all.facts) fact.is_brief = true;
  return all;
}

Report by_order(const QueriedResult& queried, const std::vector<int>& orders,
                const std::function<Report(int)>& ask) {
  require_input(!orders.empty(), argument("order") + " needs at least one value");
  for (const int order : orders) queried.order(order);
  const int highest = *std::max_element(orders.begin(), orders.end());
  Report all{Remarks()};
  for (const int order : orders) {
    Report one = ask(order);
    append(all, one, {"order", "", std::vector<long>(one.rows, order)});
    if (order != highest) continue;
    all.facts = one.facts;
    all.remarks.heading = one.remarks.heading;
    all.remarks.verdict = one.remarks.verdict;
  }
  std::erase_if(all.facts, [](const Fact& fact) { return fact.name == "order"; });
  for (Column& column : all.columns) pad(column, all.rows);
  return all;
}

}  // namespace ufv
