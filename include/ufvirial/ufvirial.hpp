// The uf-virial library: exact virial coefficients of the Uhlenbeck-Ford fluid and its relatives.
//
// Bad arguments throw std::invalid_argument, and any other failure std::runtime_error.
// Any number of threads may call it at once. The caller's floating-point traps, rounding mode and
// exception flags neither change an answer nor are changed.
//
// Lengths are in units of a, energies in kT, densities are n* = n v0, and pressures p v0 / kT.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "ufvirial/fluid.hpp"
#include "ufvirial/table.hpp"

namespace ufvirial {

UFVIRIAL_API std::string version();

/// Returns the biconnected graphs on l vertices, as `uf-virial graphs` does.
UFVIRIAL_API Table graphs(int l);
/// Returns one graph's group, Kirchhoff polynomial and shares, as `uf-virial graph` does.
UFVIRIAL_API Table graph(const std::string& graph6);

/// Reads a config file as people type it, and returns it as plain text for Result::compute().
UFVIRIAL_API std::string read_config(const std::string& file);

/// A complete, verified table of coefficients, for a numeric d. Copies share it.
class UFVIRIAL_API Result {
 public:
  /// Computes it in this process, from the text of a config such as {"l": 6, "d": 2}.
  static Result compute(const std::string& config);
  /// Does the same, and calls `progress` with the share that is done, many times a second. An
  /// exception that `progress` throws ends the work, and is passed on.
  static Result compute_with_progress(const std::string& config,
                                      const std::function<void(double)>& progress);
  /// Returns the tables that come with the library, with the pair correlation, for d = 3 or any
  /// whole d to 100. Above d = 12 it computes order 7, once.
  static Result shipped();
  static Result shipped(int d);
  /// Reads the output folder of a finished run, or of a merge.
  static Result open(const std::string& folder);
  /// Does the same for a run with a symbolic d, and takes it at this one.
  static Result open_at_dimension(const std::string& folder, double d);

  /// These pass a result to another process of the same release, so that it need not be computed
  /// again. To keep one, keep the folder of its run.
  std::string to_bytes() const;
  static Result from_bytes(const std::string& bytes);

  /// Prepares the fluid with this attraction, in some tens of milliseconds. It takes the options
  /// `order` and `method`.
  Fluid fluid(double A = 0, const Options& options = {}) const;

  /// Text such as "l = 8, d = 3, model = attractive, engine = partition".
  std::string describe() const;
  double d() const;
  /// These are JSON, as in the result.json of the run. For the shipped result, that is the run of
  /// its highest complete order.
  std::string config() const;
  std::string provenance() const;
  /// BibTeX, and a paragraph on how the digits were made.
  std::string cite(std::optional<int> order = std::nullopt) const;
  /// The highest order l. The shipped result also has a sampled order and pure repulsion
  /// beyond it, which a call can ask for by their order.
  int order() const;
  /// The highest power of A that the result holds at order l.
  int top_power(int l) const;
  /// Whether some digits up to order() are not proven, because they come from the approximate, the
  /// floating or the sampled engine.
  bool is_approximate() const;
  /// Whether every digit of B*(l,k) is proven.
  bool is_proven(int l, int k) const;

  /// B*(l,k) as a decimal in which every digit is correct, if is_proven(l, k). It has fewer
  /// digits than were asked for if no more are known. An estimate has all of them, so that sums
  /// over k are right.
  std::string coefficient(int l, int k, int digits = 30) const;
  /// B*_l(A), summed exactly and then rounded. Refuses any A but 0 if k_max has truncated this
  /// order.
  double virial_coefficient(int l, double A) const;

  /// The estimated errors of those two where they are estimates. They are zero for a proven value,
  /// and NaN for the approximate engine.
  std::string coefficient_error(int l, int k, int digits = 30) const;
  double virial_coefficient_error(int l, double A) const;

  /// B*_l(A) for many A.
  std::vector<double> virial_coefficients(int l, const std::vector<double>& A) const;

  // Each of these gives what the subcommand of its name gives, with the names of --json.

  /// B*(l,k), or B*_l(A) for each A, as decimals in the column "value".
  Table table(std::optional<int> order = std::nullopt,
              std::optional<int> digits = std::nullopt) const;
  Table table_at_attraction(const std::vector<double>& A, std::optional<int> order = std::nullopt,
                            std::optional<int> digits = std::nullopt) const;
  /// The same for the orders `l` alone, or for all if it is empty. Without any A it gives B*(l,k).
  Table table_of_orders(const std::vector<int>& l, const std::vector<double>& A = {},
                        std::optional<int> digits = std::nullopt) const;
  /// That table in the format "latex" or "markdown", and its warnings.
  std::pair<std::string, std::vector<std::string>> paper_table(
      const std::string& format, const std::vector<int>& l = {}, const std::vector<double>& A = {},
      std::optional<int> digits = std::nullopt) const;
  Table zeros(const std::vector<int>& l = {}) const;
  Table convergence(const std::vector<double>& A, std::optional<int> order = std::nullopt) const;
  /// B*(l,k) in closed form, in the format "text", "latex" or "sympy".
  std::string exact(int l, int k, const std::string& format = "text") const;
  /// One row for each pair of A and density. The lists are equally long, or one has a single entry.
  /// With options.a or options.sigma, the densities and pressures are in the caller's own units.
  Table eos(const std::vector<double>& A, const std::vector<double>& density,
            const Options& options = {}) const;
  Table eos_at_pressure(const std::vector<double>& A, const std::vector<double>& pressure,
                        const Options& options = {}) const;
  Table potential(double A, const std::vector<double>& r) const;
  /// The rows of g(r), followed by those of S(k).
  Table pair_correlation(double A, double density, const std::vector<double>& r,
                         const std::vector<double>& k, const Options& options = {}) const;
  Table critical(const Options& options = {}) const;
  /// These join the rows of several orders, behind a column "order".
  Table critical_by_order(const std::vector<int>& orders) const;
  Table eos_by_order(const std::vector<int>& orders, const std::vector<double>& A,
                     const std::vector<double>& density, const Options& options = {}) const;
  Table eos_at_pressure_by_order(const std::vector<int>& orders, const std::vector<double>& A,
                                 const std::vector<double>& pressure,
                                 const Options& options = {}) const;
  Table coexistence(const std::vector<double>& A, const Options& options = {}) const;
  /// The matches to a 2n-n Lennard-Jones fluid: for the critical A, for these A, or for these T*.
  Table lennard_jones(double n, const Options& options = {}) const;
  Table lennard_jones_at_attraction(double n, const std::vector<double>& A) const;
  Table lennard_jones_at_temperature(double n, const std::vector<double>& T) const;
  /// The text of a `pair_style table` file. Warnings are comments in it.
  std::string lammps_table(double A, const Options& options = {}) const;
  /// The same text, and its warnings beside it.
  std::pair<std::string, std::vector<std::string>> lammps_table_with_warnings(
      double A, const Options& options = {}) const;

 private:
  struct Data;
  explicit Result(std::shared_ptr<const Data> data);
  std::shared_ptr<const Data> data_;
};

}  // namespace ufvirial
