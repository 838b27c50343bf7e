// The module ufvirial._native: the public C++ library, function by function. The package around it
// adds broadcasting, warnings and documentation.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>

#include "interpreter.hpp"
#include "ufvirial/ufvirial.hpp"

namespace {

namespace py = pybind11;
using ufvirial::Fluid;
using ufvirial::Options;
using ufvirial::Result;
using ufvirial::State;
using ufvirial::Table;
using ufvirial::python::Unlocked;

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

/// An array has the column's type even if it is empty.
py::object column_of(const Table& table, const std::string& name) {
  const Table::Column& column = table.columns.at(name);
  if (const auto* numbers = std::get_if<std::vector<double>>(&column)) {
    // NumPy's own copy would let go of the interpreter's lock: see call_or_sleep_at_exit.
    py::array copy(py::dtype("float64"), {numbers->size()}, {sizeof(double)});
    std::ranges::copy(*numbers, static_cast<double*>(copy.request().ptr));
    return copy;
  }
  constexpr std::array kTypes{"float64", "int64", "bool", "str"};
  const py::object make_array = py::module_::import("numpy").attr("array");
  const py::tuple arguments = py::make_tuple(column, kTypes.at(column.index()));
  PyObject* array = nullptr;
  ufvirial::python::call_or_sleep_at_exit(
      [&] { array = PyObject_CallObject(make_array.ptr(), arguments.ptr()); });
  if (array == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(array);
}

Result compute(const std::string& config, const py::function& progress) {
  Unlocked unlocked;
  return Result::compute_with_progress(config, [&](double done) {
    unlocked.with_lock([&] {
      PyObject* returned = PyObject_CallFunction(progress.ptr(), "d", done);
      const bool has_returned = returned != nullptr;
      Py_XDECREF(returned);
      return has_returned;
    });
  });
}

/// Returns an array with a row of `width` numbers for each value, which fill(value, row) writes.
template <class Fill>
py::array for_each(const Doubles& values, std::size_t width, const Fill& fill) {
  const auto count = static_cast<std::size_t>(values.request().size);
  py::array results(py::dtype("float64"), {count, width}, {width * sizeof(double), sizeof(double)});
  const auto* from = static_cast<const double*>(values.request().ptr);
  auto* to = static_cast<double*>(results.request().ptr);
  {
    const Unlocked unlocked;
    for (std::size_t i = 0; i < count; ++i) {
      if (i % 1024 == 0) ufv::allow_interruption();
      fill(from[i], to + i * width);
    }
  }
  return results;
}

/// A row has each quantity's value and error, and then 1 for the series or 0 for the other method.
py::array states(const Fluid& fluid, const Doubles& densities) {
  return for_each(densities, 15, [&](double density, double* row) {
    const State state = fluid.state(density);
    for (const auto [value, error] :
         {state.Z, state.pressure, state.excess_free_energy, state.excess_chemical_potential,
          state.compressibility, state.dF_dA, state.potential_energy}) {
      *row++ = value;
      *row++ = error;
    }
    *row = std::string_view(state.method) == "series" ? 1 : 0;
  });
}

/// A message may quote bytes of the user's that are not UTF-8.
void raise(PyObject* type, const std::exception& error) {
  const std::string_view text = error.what();
  const auto message = py::reinterpret_steal<py::object>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
  PyErr_SetObject(type, message.ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const ufvirial::python::Raised&) {
    return;
  } catch (const std::invalid_argument& error) {
    raise(PyExc_ValueError, error);
  } catch (const std::runtime_error& error) {
    raise(PyExc_RuntimeError, error);
  }
}

void bind_fluid(py::module_& module) {
  py::class_<Fluid> fluid(module, "Fluid");
  for (const auto& [name, function] :
       {std::pair{"Z", &Fluid::Z},
        {"pressure", &Fluid::pressure},
        {"excess_free_energy", &Fluid::excess_free_energy},
        {"excess_chemical_potential", &Fluid::excess_chemical_potential},
        {"compressibility", &Fluid::compressibility},
        {"density", &Fluid::density}}) {
    fluid.def(name, function);
    fluid.def((std::string(name) + "_of_each").c_str(), [ask = function](const Fluid& self,
                                                                         const Doubles& values) {
      return for_each(values, 1, [&](double value, double* row) { *row = (self.*ask)(value); });
    });
  }
  fluid.def("states", states).def("describe", &Fluid::describe).def("warnings", &Fluid::warnings);
  module.def("reference_fluid", ufvirial::reference_fluid);
  module.def("lammps_reference", [](const std::string& units, double p, std::optional<double> sigma,
                                    double number_density, double temperature,
                                    const std::vector<double>& mass,
                                    const std::vector<double>& fraction) {
    const auto [f, epsilon, cutoff, used_sigma, variables] =
        ufvirial::lammps_reference(units, p, sigma, number_density, temperature, mass, fraction);
    return std::tuple(
        std::tuple(f.total, f.ideal, f.mixing, f.excess, f.error, f.density, f.pair_style,
                   f.pair_coeff, epsilon, cutoff, used_sigma, variables),
        f.warnings);
  });
}

void bind_result(py::module_& module) {
  const py::call_guard<Unlocked> unlocked;
  py::class_<Result>(module, "Result")
      .def_static("shipped", static_cast<Result (*)(int)>(&Result::shipped), unlocked)
      .def_static("open", &Result::open, unlocked)
      .def_static("open_at_dimension", &Result::open_at_dimension, unlocked)
      .def_static("compute", compute)
      .def_static("from_bytes", &Result::from_bytes, unlocked)
      .def("to_bytes", [](const Result& result) { return py::bytes(result.to_bytes()); })
      .def("describe", &Result::describe)
      .def("order", &Result::order)
      .def("d", &Result::d)
      .def("config", &Result::config, unlocked)
      .def("provenance", &Result::provenance, unlocked)
      .def("cite", &Result::cite, unlocked)
      .def("zeros", &Result::zeros, unlocked)
      .def("convergence", &Result::convergence, unlocked)
      .def("table_of_orders", &Result::table_of_orders, unlocked)
      .def("paper_table", &Result::paper_table, unlocked)
      .def("critical_by_order", &Result::critical_by_order, unlocked)
      .def("eos_by_order", &Result::eos_by_order, unlocked)
      .def("eos_at_pressure_by_order", &Result::eos_at_pressure_by_order, unlocked)
      .def("top_power", &Result::top_power)
      .def("is_approximate", &Result::is_approximate)
      .def("is_proven", &Result::is_proven)
      .def("coefficient", &Result::coefficient, unlocked)
      .def("coefficient_error", &Result::coefficient_error, unlocked)
      .def("virial_coefficients", &Result::virial_coefficients, unlocked)
      .def("virial_coefficient_error", &Result::virial_coefficient_error, unlocked)
      .def("eos", &Result::eos, unlocked)
      .def("eos_at_pressure", &Result::eos_at_pressure, unlocked)
      .def("potential", &Result::potential, unlocked)
      .def("pair_correlation", &Result::pair_correlation, unlocked)
      .def("critical", &Result::critical, unlocked)
      .def("coexistence", &Result::coexistence, unlocked)
      .def("lennard_jones", &Result::lennard_jones, unlocked)
      .def("lennard_jones_at_attraction", &Result::lennard_jones_at_attraction, unlocked)
      .def("lennard_jones_at_temperature", &Result::lennard_jones_at_temperature, unlocked)
      .def("fluid", &Result::fluid, unlocked)
      .def("table", &Result::table, unlocked)
      .def("table_at_attraction", &Result::table_at_attraction, unlocked)
      .def("exact", &Result::exact, unlocked)
      .def("lammps_table", &Result::lammps_table_with_warnings, unlocked);
}

}  // namespace

PYBIND11_MODULE(_native, module) {
  // At its first use of NumPy, pybind11 lets go of the interpreter's lock and takes it back in a
  // destructor. In a daemon thread that would abort an exiting interpreter, so the first use is
  // made here, during the import.
  const py::dtype first_use("float64");
  py::register_local_exception_translator(translate);
  py::class_<Options>(module, "Options")
      .def(py::init())
      .def_readwrite("order", &Options::order)
      .def_readwrite("method", &Options::method)
      .def_readwrite("pade", &Options::pade)
      .def_readwrite("a", &Options::a)
      .def_readwrite("sigma", &Options::sigma)
      .def_readwrite("kT", &Options::kT)
      .def_readwrite("cutoff", &Options::cutoff)
      .def_readwrite("points", &Options::points)
      .def_readwrite("units", &Options::units);
  py::class_<Table>(module, "Table")
      .def_readonly("facts", &Table::facts)
      .def_readonly("names", &Table::names)
      .def_readonly("notes", &Table::notes)
      .def_readonly("warnings", &Table::warnings)
      .def("column", column_of);
  bind_fluid(module);
  bind_result(module);
  const py::call_guard<Unlocked> unlocked;
  module.def("version", ufvirial::version);
  module.def("read_config", ufvirial::read_config, unlocked);
  module.def("graphs", ufvirial::graphs, unlocked);
  module.def("graph", ufvirial::graph, unlocked);
}
