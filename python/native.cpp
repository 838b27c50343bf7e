// The module ufvirial._native: the public C++ library, function by function. The package around it
// adds broadcasting, warnings and documentation.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "ufvirial/ufvirial.hpp"

namespace {

namespace py = pybind11;
using ufvirial::Options;
using ufvirial::Result;
using ufvirial::Table;

/// Long columns of numbers become arrays at once, since a list of them would be slow to build.
py::object column_of(const Table& table, const std::string& name) {
  const Table::Column& column = table.columns.at(name);
  const auto* numbers = std::get_if<std::vector<double>>(&column);
  if (numbers == nullptr) return py::cast(column);
  return py::array(py::dtype("float64"), {numbers->size()}, {sizeof(double)}, numbers->data());
}

/// Python's handlers run between the reports, so Ctrl-C arrives here as an exception.
Result compute(const std::string& config, const py::function& progress) {
  const py::gil_scoped_release release;
  return Result::compute_with_progress(config, [&progress](double done) {
    const py::gil_scoped_acquire acquire;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    progress(done);
  });
}

/// A message may quote bytes of the user's that are not UTF-8.
void raise(PyObject* type, const std::exception& error) {
  const std::string_view text = error.what();
  const auto message = py::reinterpret_steal<py::object>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
  PyErr_SetObject(type, message.ptr());
}

}  // namespace

PYBIND11_MODULE(_native, module) {
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const std::invalid_argument& error) {
      raise(PyExc_ValueError, error);
    }
  });
  const py::call_guard<py::gil_scoped_release> unlocked;

  py::class_<Options>(module, "Options")
      .def(py::init([](std::optional<int> order, std::optional<std::string> method, bool pade,
                       std::optional<double> a, std::optional<double> sigma,
                       std::optional<double> kT, std::optional<double> cutoff,
                       std::optional<int> points, std::optional<std::string> units) {
        return Options{order,  std::move(method), pade, a, sigma, kT, cutoff,
                       points, std::move(units)};
      }));
  py::class_<Table>(module, "Table")
      .def_readonly("facts", &Table::facts)
      .def_readonly("names", &Table::names)
      .def_readonly("notes", &Table::notes)
      .def_readonly("warnings", &Table::warnings)
      .def("column", column_of);
  py::class_<Result>(module, "Result")
      .def_static("shipped", &Result::shipped, unlocked)
      .def_static("open", &Result::open, unlocked)
      .def_static("compute", compute)
      .def("describe", &Result::describe)
      .def("order", &Result::order)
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
      .def("lammps_table", &Result::lammps_table, unlocked);
  module.def("version", ufvirial::version);
  module.def("read_config", ufvirial::read_config, unlocked);
  module.def("graphs", ufvirial::graphs, unlocked);
  module.def("graph", ufvirial::graph, unlocked);
}
