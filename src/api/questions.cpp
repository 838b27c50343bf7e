// The public library's thermodynamics. Each function fills in the arguments that the subcommand of
// its name would get, and calls the same code.
#include <cmath>

#include "answers/answers.hpp"
#include "api/result_data.hpp"

namespace ufvirial {
namespace {

using Doubles = std::map<std::string, std::vector<double>>;
using Need = ufv::InputResult::Need;

ufv::Arguments arguments_of(Doubles doubles, const Options& options) {
  ufv::Arguments arguments{{}, std::move(doubles)};
  for (const auto& [name, value] : {std::pair{"--a", options.a},
                                    {"--sigma", options.sigma},
                                    {"--kT", options.kT},
                                    {"--cutoff", options.cutoff}}) {
    if (value) arguments.doubles[name] = {*value};
  }
  if (options.order) arguments.values["--order"] = {std::to_string(*options.order)};
  if (options.points) arguments.values["--points"] = {std::to_string(*options.points)};
  if (options.method) arguments.values["--method"] = {*options.method};
  if (options.units) arguments.values["--units"] = {*options.units};
  if (options.pade) arguments.values["--pade"] = {};
  return arguments;
}

/// A column takes the type of its first cell that is not missing. Where a column of truths has a
/// missing one, it becomes a column of numbers.
Table::Column column_of(const ufv::Output& output, std::size_t index) {
  const auto is_missing = [index](const std::vector<ufv::Cell>& row) {
    return row[index].is_missing();
  };
  if (!output.rows.empty() && std::none_of(output.rows.begin(), output.rows.end(), is_missing)) {
    return std::visit(
        [&]<class T>(const T& /*first*/) -> Table::Column {
          std::vector<T> column;
          column.reserve(output.rows.size());
          for (const auto& row : output.rows) column.push_back(std::get<T>(row[index].value));
          return column;
        },
        output.rows[0][index].value);
  }
  std::vector<double> column;
  for (const auto& row : output.rows) {
    const bool* truth = std::get_if<bool>(&row[index].value);
    column.push_back(truth != nullptr ? static_cast<double>(*truth)
                                      : std::get<double>(row[index].value));
  }
  return column;
}

Table table_of(ufv::Output output) {
  output.finish();
  Table table{{}, output.columns, {}, output.notes, output.warnings};
  for (const auto& [name, cell] : output.facts) table.facts[name] = cell.value;
  for (std::size_t i = 0; i < output.columns.size(); ++i)
    table.columns[output.columns[i]] = column_of(output, i);
  return table;
}

/// `data` is a Result::Data, which only Result itself may name.
template <class Data>
Table ask(ufv::Output (*answer)(const ufv::Arguments&, const ufv::InputResult&), const Data& data,
          const ufv::Arguments& arguments, Need need = Need::coefficients) {
  return translating([&] {
    const bool is_shipped_pair = need == Need::pair_correlation && data->shipped_pair;
    return table_of(
        answer(arguments, {arguments, is_shipped_pair ? data->shipped_pair : data, need,
                           "this result", need == Need::coefficients ? data->stored : nullptr}));
  });
}

ufv::Arguments paired(std::vector<double> A, const std::string& name, std::vector<double> values,
                      const Options& options) {
  if (A.size() == 1) A.resize(values.size(), A[0]);
  if (values.size() == 1) values.resize(A.size(), values[0]);
  if (A.size() != values.size())
    throw std::invalid_argument(
        "the two lists must be equally long, or one must have a single entry");
  ufv::Arguments arguments =
      arguments_of({{"--A", std::move(A)}, {name, std::move(values)}}, options);
  arguments.paired = true;
  return arguments;
}

}  // namespace

const std::vector<double>& Table::numbers(const std::string& name) const {
  const auto found = columns.find(name);
  if (found == columns.end() || !std::holds_alternative<std::vector<double>>(found->second))
    throw std::invalid_argument("there is no column of real numbers named " + name);
  return std::get<std::vector<double>>(found->second);
}

Table graphs(int l) {
  return translating([l] {
    return table_of(ufv::graphs_answer({{{"--l", {std::to_string(l)}}}}));
  });
}

Table graph(const std::string& graph6) {
  return translating([&] { return table_of(ufv::graph_answer({{{"graph6", {graph6}}}})); });
}

Table Result::eos(const std::vector<double>& A, const std::vector<double>& density,
                  const Options& options) const {
  return ask(
      ufv::eos_answer, data_,
      paired(A, options.a || options.sigma ? "--number-density" : "--density", density, options));
}

Table Result::eos_at_pressure(const std::vector<double>& A, const std::vector<double>& pressure,
                              const Options& options) const {
  return ask(ufv::eos_answer, data_, paired(A, "--pressure", pressure, options));
}

Table Result::potential(double A, const std::vector<double>& r) const {
  return ask(ufv::potential_answer, data_, arguments_of({{"--A", {A}}, {"--r", r}}, {}),
             Need::model);
}

Table Result::pair_correlation(double A, double density, const std::vector<double>& r,
                               const std::vector<double>& k, const Options& options) const {
  return ask(
      ufv::pair_correlation_answer, data_,
      arguments_of({{"--A", {A}}, {"--density", {density}}, {"--r", r}, {"--k", k}}, options),
      Need::pair_correlation);
}

Table Result::critical(const Options& options) const {
  return ask(ufv::critical_answer, data_, arguments_of({}, options));
}

Table Result::coexistence(const std::vector<double>& A, const Options& options) const {
  return ask(ufv::coexistence_answer, data_, arguments_of({{"--A", A}}, options));
}

Table Result::lennard_jones(double n, const Options& options) const {
  return ask(ufv::lennard_jones_answer, data_, arguments_of({{"--n", {n}}}, options));
}

Table Result::lennard_jones_at_attraction(double n, const std::vector<double>& A) const {
  return ask(ufv::lennard_jones_answer, data_, arguments_of({{"--n", {n}}, {"--A", A}}, {}));
}

Table Result::lennard_jones_at_temperature(double n, const std::vector<double>& T) const {
  return ask(ufv::lennard_jones_answer, data_, arguments_of({{"--n", {n}}, {"--T", T}}, {}));
}

std::string Result::lammps_table(double A, const Options& options) const {
  return translating([&] {
    const ufv::Arguments arguments = arguments_of({{"--A", {A}}}, options);
    std::vector<std::string> warnings;
    return ufv::lammps_table(
        arguments, {arguments, data_->shipped_pair ? nullptr : data_, Need::model, "this result"},
        warnings);
  });
}

}  // namespace ufvirial
