// Who computed a result, on what, and for how long.
#pragma once

#include <string>

namespace ufv {

std::string program_version();
/// The model name of this machine's processor, or "unknown".
std::string processor_name();
/// The time now, in ISO 8601 and UTC.
std::string timestamp();

struct Provenance {
  std::string version;    ///< of the program that saved last
  std::string nauty;      ///< the version that listed the graphs
  std::string processor;  ///< of the last root
  std::string kernels;    ///< all that took part, separated by blanks
  std::string started;
  std::string saved;
  long starts = 0;
  long ranks = 0;           ///< of the last start
  double wall_seconds = 0;  ///< over all starts
  double core_seconds = 0;  ///< spent on the work that was saved

  /// For a run that starts now.
  static Provenance begin();
  static Provenance from_json(const std::string& json);

  void note_kernels(const std::string& names);
  /// Takes in the history of another shard.
  void add(const Provenance& other);
  std::string json() const;
};

}  // namespace ufv
