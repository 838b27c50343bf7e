// Collects the facts and columns of an answer.
#include "questions/report/report.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"

namespace ufv {

void Remarks::warn(const std::string& warning) {
  if (std::find(warnings.begin(), warnings.end(), warning) == warnings.end())
    warnings.push_back(warning);
}

void Remarks::warn_if_approximate() {
  if (approximate) warn("these values are approximate: they come from the approximate engine");
}

void Remarks::spell(Spelling spelling) {
  for (auto* texts : {&legend, &findings, &caveats, &warnings}) {
    for (std::string& text : *texts) text = spelled(text, spelling);
  }
}

std::vector<std::string> Remarks::notes() const {
  std::vector<std::string> all = findings;
  if (!verdict.empty()) all.insert(all.begin(), verdict);
  for (const auto* more : {&legend, &caveats}) all.insert(all.end(), more->begin(), more->end());
  return all;
}

Column& Column::with_digits(int count) {
  digits = count;
  return *this;
}

Column& Column::brief(const std::string& heading) {
  label = heading.empty() ? name : heading;
  return *this;
}

Column& Column::key() {
  is_key = true;
  return brief(label);
}

void Column::brief_unless(bool truth) { brief().usual = truth ? "true" : "false"; }

Report::Report(Remarks own) : remarks(std::move(own)) {
  if (remarks.result) fact("result", *remarks.result).is_brief = remarks.heading.empty();
  if (remarks.d) exact_fact("d", *remarks.d).is_brief = remarks.heading.empty();
  for (const Fact& one : remarks.model) facts.emplace_back(one).is_brief = false;
  if (remarks.order) fact("order", long{*remarks.order}).is_brief = false;
}

const Column& Report::column(const std::string& name) const {
  const auto found = std::find_if(columns.begin(), columns.end(),
                                  [&](const Column& one) { return one.name == name; });
  check(found != columns.end(), "an answer lacks one of its own columns");
  return *found;
}

Column& Report::column(const std::string& name) {
  return const_cast<Column&>(std::as_const(*this).column(name));
}

Fact& Report::fact(const std::string& name, Fact::Value value, int digits) {
  return facts.emplace_back(Fact{name, std::move(value), digits});
}

void Report::mark_approximate() {
  remarks.warn_if_approximate();
  if (remarks.approximate) columns.push_back({"approximate", "", std::vector<bool>(rows, true)});
}

double rounded_error(double error) {
  if (!std::isnormal(error)) return error;
  const double unit = std::pow(10, std::floor(std::log10(error)) - 1);
  return std::ceil(error / unit) * unit;
}

}  // namespace ufv
