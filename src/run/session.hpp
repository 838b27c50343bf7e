// One start of uf-virial-mpi, on the root: begin or resume, work, save, say why it ended.
#pragma once

#include <string>

#include "run/crew.hpp"
#include "store/config.hpp"
#include "store/record.hpp"

namespace ufv {

struct RunOptions {
  Config config;
  Shard shard;
  std::string kernel = "auto";
  bool dry_run = false;
};

/// Returns when the run is finished, or stopped on request with its work saved.
void run_session(const RunOptions& options, Crew& crew);

}  // namespace ufv
