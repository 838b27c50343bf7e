// The public functions that answer with a Table. Each makes a request, and hands on its report.
#include "api/result_data.hpp"
#include "questions/coefficients/citation.hpp"
#include "questions/coefficients/coefficients.hpp"
#include "questions/coefficients/convergence.hpp"
#include "questions/coefficients/paper_table.hpp"
#include "questions/coefficients/zeros.hpp"
#include "questions/fluid/eos.hpp"
#include "questions/fluid/lennard_jones.hpp"
#include "questions/fluid/pair_correlation.hpp"
#include "questions/fluid/phases.hpp"
#include "questions/fluid/potential.hpp"
#include "questions/graphs/graphs.hpp"

namespace ufvirial {
namespace {

template <class Ask>
Table table_of(const Ask& ask) {
  ufv::Report report = translating([&] {
    if constexpr (std::is_same_v<decltype(ask()), ufv::Report>) {
      return ask();
    } else {
      return ufv::report(ask());
    }
  });
  report.remarks.spell(ufv::Spelling::keywords);
  Table table{{}, {}, {}, report.remarks.notes(), report.remarks.warnings};
  for (const ufv::Fact& fact : report.facts) table.facts[fact.name] = fact.value;
  for (ufv::Column& column : report.columns)
    table.columns[table.names.emplace_back(column.name)] = std::move(column.values);
  return table;
}

ufv::Units units_of(const Options& options) { return {options.a, options.sigma, options.kT}; }

/// `quantity` is the member of the request that the values go to.
ufv::EosRequest paired(std::vector<double> A,
                       std::optional<ufv::Numbers> ufv::EosRequest::*quantity,
                       std::vector<double> values, const Options& options) {
  if (A.size() == 1) A.resize(values.size(), A[0]);
  if (values.size() == 1) values.resize(A.size(), values[0]);
  ufv::require_input(A.size() == values.size(),
                     "the two lists must be equally long, or one must have a single entry");
  ufv::EosRequest request{numbers_of(A),        {},          {}, {}, true, units_of(options),
                          approach_of(options), options.pade};
  request.*quantity = numbers_of(values);
  return request;
}

auto density_member(const Options& options) {
  return options.a || options.sigma ? &ufv::EosRequest::number_density : &ufv::EosRequest::density;
}

std::optional<std::vector<int>> unless_empty(const std::vector<int>& l) {
  return l.empty() ? std::nullopt : std::optional(l);
}

ufv::TableRequest table_request(const std::vector<int>& l, const std::vector<double>& A,
                                std::optional<int> digits) {
  return {A.empty() ? std::nullopt : std::optional(numbers_of(A)), std::nullopt, digits,
          unless_empty(l)};
}

}  // namespace

const std::vector<double>& Table::numbers(const std::string& name) const {
  const auto found = columns.find(name);
  if (found == columns.end() || !std::holds_alternative<std::vector<double>>(found->second))
    throw std::invalid_argument("there is no column of real numbers named " + name);
  return std::get<std::vector<double>>(found->second);
}

Table graphs(int l) {
  return table_of([l] { return ufv::graphs(l); });
}

Table graph(const std::string& graph6) {
  return table_of([&] { return ufv::graph({graph6}); });
}

Table Result::table(std::optional<int> order, std::optional<int> digits) const {
  return table_of([&] { return ufv::table(data_->queried(), {std::nullopt, order, digits}); });
}

Table Result::table_at_attraction(const std::vector<double>& A, std::optional<int> order,
                                  std::optional<int> digits) const {
  return table_of([&] { return ufv::table(data_->queried(), {numbers_of(A), order, digits}); });
}

Table Result::table_of_orders(const std::vector<int>& l, const std::vector<double>& A,
                              std::optional<int> digits) const {
  return table_of([&] { return ufv::table(data_->queried(), table_request(l, A, digits)); });
}

std::pair<std::string, std::vector<std::string>> Result::paper_table(
    const std::string& format, const std::vector<int>& l, const std::vector<double>& A,
    std::optional<int> digits) const {
  return translating([&] {
    ufv::PaperTable table =
        ufv::paper_table({data_->queried()}, table_request(l, A, digits), format);
    for (std::string& warning : table.warnings)
      warning = ufv::spelled(warning, ufv::Spelling::keywords);
    return std::pair{table.text, table.warnings};
  });
}

Table Result::zeros(const std::vector<int>& l) const {
  return table_of([&] { return ufv::zeros(data_->queried(), unless_empty(l)); });
}

Table Result::convergence(const std::vector<double>& A, std::optional<int> order) const {
  return table_of([&] { return ufv::convergence(data_->queried(), numbers_of(A), order); });
}

std::string Result::cite(std::optional<int> order) const {
  return translating([&] { return ufv::cite(data_->queried(), order).text(); });
}

std::string Result::exact(int l, int k, const std::string& format) const {
  return translating([&] {
    return ufv::exact(data_->with_integers(), {l, k, ufv::parse_notation(format)}).expression;
  });
}

Table Result::eos(const std::vector<double>& A, const std::vector<double>& density,
                  const Options& options) const {
  return table_of([&] {
    return ufv::eos(data_->queried(), paired(A, density_member(options), density, options));
  });
}

Table Result::eos_at_pressure(const std::vector<double>& A, const std::vector<double>& pressure,
                              const Options& options) const {
  return table_of([&] {
    return ufv::eos(data_->queried(), paired(A, &ufv::EosRequest::pressure, pressure, options));
  });
}

Table Result::potential(double A, const std::vector<double>& r) const {
  return table_of([&] {
    return ufv::potential(data_->queried(), {A, numbers_of(r), std::nullopt});
  });
}

Table Result::pair_correlation(double A, double density, const std::vector<double>& r,
                               const std::vector<double>& k, const Options& options) const {
  return table_of([&] {
    return ufv::pair_correlation(data_->with_pair_correlation(),
                                 {A, density, numbers_of(r), numbers_of(k), approach_of(options)});
  });
}

Table Result::critical(const Options& options) const {
  return table_of([&] { return ufv::critical(data_->queried(), options.order); });
}

Table Result::critical_by_order(const std::vector<int>& orders) const {
  return table_of([&] { return ufv::critical_by_order(data_->queried(), orders); });
}

Table Result::eos_by_order(const std::vector<int>& orders, const std::vector<double>& A,
                           const std::vector<double>& density, const Options& options) const {
  return table_of([&] {
    return ufv::eos_by_order(data_->queried(), paired(A, density_member(options), density, options),
                             orders);
  });
}

Table Result::eos_at_pressure_by_order(const std::vector<int>& orders, const std::vector<double>& A,
                                       const std::vector<double>& pressure,
                                       const Options& options) const {
  return table_of([&] {
    return ufv::eos_by_order(data_->queried(),
                             paired(A, &ufv::EosRequest::pressure, pressure, options), orders);
  });
}

Table Result::coexistence(const std::vector<double>& A, const Options& options) const {
  return table_of([&] {
    return ufv::coexistence(data_->queried(), {numbers_of(A), approach_of(options)});
  });
}

Table Result::lennard_jones(double n, const Options& options) const {
  return table_of(
      [&] { return ufv::lennard_jones(data_->queried(), {.n = n, .order = options.order}); });
}

Table Result::lennard_jones_at_attraction(double n, const std::vector<double>& A) const {
  return table_of(
      [&] { return ufv::lennard_jones(data_->queried(), {.n = n, .A = numbers_of(A)}); });
}

Table Result::lennard_jones_at_temperature(double n, const std::vector<double>& T) const {
  return table_of(
      [&] { return ufv::lennard_jones(data_->queried(), {.n = n, .T = numbers_of(T)}); });
}

std::string Result::lammps_table(double A, const Options& options) const {
  return lammps_table_with_warnings(A, options).first;
}

std::pair<std::string, std::vector<std::string>> Result::lammps_table_with_warnings(
    double A, const Options& options) const {
  return translating([&] {
    const ufv::LammpsTable table =
        ufv::lammps_table(data_->is_shipped ? ufv::QueriedResult(nullptr, d()) : data_->queried(),
                          {A, units_of(options), options.cutoff, options.points, options.units});
    return std::pair{table.text, table.warnings};
  });
}

}  // namespace ufvirial
