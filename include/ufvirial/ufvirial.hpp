// The uf-virial library: exact virial coefficients of the Uhlenbeck-Ford fluid and its relatives.
//
// Bad arguments throw std::invalid_argument, and any other failure std::runtime_error.
// Call it from one thread at a time.
#pragma once

#include <memory>
#include <string>

#define UFVIRIAL_API __attribute__((visibility("default")))

namespace ufvirial {

UFVIRIAL_API std::string version();

/// A complete, verified table of coefficients, for a numeric d. Copies share it.
class UFVIRIAL_API Result {
 public:
  /// Computes it in this process, from the text of a config such as {"l": 6, "d": 2}.
  static Result compute(const std::string& config);
  /// Reads the output folder of a finished run.
  static Result open(const std::string& folder);

  /// The highest order l.
  int order() const;
  /// The highest power of A that the result holds at order l.
  int top_power(int l) const;
  /// Whether its digits are not proven, because it comes from the approximate or the floating
  /// engine.
  bool is_approximate() const;

  /// B*(l,k) as a decimal in which every digit is correct, unless is_approximate().
  std::string coefficient(int l, int k, int digits = 30) const;
  /// B*_l(A), summed exactly and then rounded. Refuses any A but 0 if k_max has cut this order.
  double virial_coefficient(int l, double A) const;

  /// The estimated errors of those two for the floating engine, and zero for the other engines.
  std::string coefficient_error(int l, int k, int digits = 30) const;
  double virial_coefficient_error(int l, double A) const;

 private:
  struct Data;
  explicit Result(std::shared_ptr<const Data> data);
  std::shared_ptr<const Data> data_;
};

}  // namespace ufvirial
