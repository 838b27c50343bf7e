// Where coefficients come from: a finished run, a merged summary, or the shipped tables.
#pragma once

#include "base/files.hpp"
#include "coefficients/coefficient_set.hpp"

namespace ufv {

struct Pool;
struct RunState;
struct ShardSummary;
class StoredDecimals;

/// Needs a whole, finished run.
SharedCoefficients coefficients_of(RunState state);
SharedCoefficients coefficients_of(const ShardSummary& summary);

/// Reads a result by its folder or any file of it. Throws InputError if it is unfinished, or is one
/// shard.
SharedCoefficients open_coefficients(const Path& place);
/// Returns a set that has only the problem of such a run, which need not be finished.
SharedCoefficients open_problem(const Path& place);

/// The data that is installed with the programs and the library.
class ShippedData {
 public:
  /// Looks beside this program or shared library. Throws InputError if the data is not there.
  explicit ShippedData(const Path& binary);

  /// These take any whole d from 1 to 100. With each call they read and verify the files of that
  /// dimension alone, and compute the low orders where those are not shipped.
  SharedCoefficients virial(int d = 3) const;
  /// This one has the integers that closed forms need, and so may have fewer orders.
  SharedCoefficients with_integers(int d) const;
  SharedCoefficients pair_correlation(int d = 3) const;
  /// Returns the values up to this order, to be pooled with a sampled run.
  Pool pool(int d, int order) const;
  /// Returns the folder of the summaries that are shipped for the run that is most like this one.
  Path summaries(const Problem& problem) const;

 private:
  StoredDecimals decimals(int d) const;
  RunState table(int d) const;

  Path folder_;
};

}  // namespace ufv
