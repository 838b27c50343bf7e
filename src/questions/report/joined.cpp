// Joins reports, column by column.
#include "questions/report/joined.hpp"

#include <fmt/format.h>

#include <algorithm>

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

}  // namespace

Report by_dimension(const std::vector<QueriedResult>& results,
                    const std::function<Report(const QueriedResult&)>& ask) {
  if (results.size() == 1) return ask(results[0]);
  Report all{Remarks()};
  for (const QueriedResult& result : results) {
    Report one = ask(result);
    const double d = result.d().get_d();
    // What is said of one dimension must name it.
    for (std::string& warning : one.remarks.warnings)
      warning = fmt::format("at d = {:g}, {}", d, warning);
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
