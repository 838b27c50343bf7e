// The ranks of an MPI job. Only mpi.cpp and mpi_channel.cpp know MPI.
#pragma once

#include <functional>

#include "run/workers.hpp"

namespace ufv {

/// Starts MPI, runs `root` on rank 0 while the other ranks serve it, and ends MPI.
/// Returns the exit code of `root`, which must not throw, and zero on the other ranks.
int run_on_ranks(int& argc, char**& argv, const std::function<int(Workers&)>& root);

}  // namespace ufv
