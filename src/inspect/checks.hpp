// The checks that a user can repeat on a run: of its stored files, and against the shipped values.
#pragma once

#include "load/sources.hpp"
#include "questions/report/report.hpp"

namespace ufv {

struct FileVerdict {
  std::string file;
  bool good;
  std::string finding;
};

struct VerifyAnswer {
  Remarks remarks;
  std::vector<FileVerdict> files;

  bool is_good() const;
};

/// Takes a run's folder, one of its files, a summary, or a folder of shards.
VerifyAnswer verify(const Path& place);
Report report(const VerifyAnswer& answer);

struct Comparison {
  int l;
  int k;
  /// "integers", "digits", "errors", "statistical" or, if the other side lacks the value, "not
  /// shipped" or "only in the first".
  std::string how;
  /// It is missing if the other side lacks the value.
  std::optional<bool> agrees;
  std::string fingerprint;
  /// For estimates, their difference over the sum of their errors.
  double ratio = NAN;
  long shard = 1;
};

struct CompareAnswer {
  Remarks remarks;
  /// It is there if shards were compared, as in "2,5-7/128".
  std::optional<std::string> shard;
  std::vector<Comparison> values;

  long differences() const;
};

/// Holds a result against the shipped coefficients, or a finished shard against its shipped
/// summary.
CompareAnswer compare(const Path& place, const ShippedData& shipped);
/// Holds two results of one fluid against each other, or else the shards that both have. A folder
/// with all shards of a run counts as its result.
CompareAnswer compare(const Path& first, const Path& second);
Report report(const CompareAnswer& answer);
Report report_by_order(const CompareAnswer& answer);

}  // namespace ufv
