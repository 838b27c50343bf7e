// Holds what launchers leave in the environment against the size of MPI's world.
#include "run/launcher.hpp"

#include <fmt/format.h>
#include <mpi.h>
#include <unistd.h>

#include <cstdlib>

namespace ufv {
namespace {

long number_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text == nullptr ? 0 : std::strtol(text, nullptr, 10);
}

/// The shell of `srun --pty` has the variables of all tasks of its step, and hands them to whatever
/// is typed there. MPICH's launcher, which may be one of those commands, marks its own processes.
bool is_typed_in_an_allocation() {
  return number_in("SLURM_PTY_PORT") > 0 && number_in("SLURM_TASK_PID") != ::getpid() &&
         number_in("MPI_LOCALNRANKS") == 0;
}

/// Returns the variable in which the innermost launcher has left its number of processes. Those of
/// Open MPI, MVAPICH, MPICH and Intel MPI may run inside a step of srun, so they come first.
const char* size_variable() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "MV2_COMM_WORLD_SIZE"}) {
    if (number_in(name) > 0) return name;
  }
  if (is_typed_in_an_allocation()) return nullptr;
  return number_in("PMI_SIZE") > 0 ? "PMI_SIZE" : "SLURM_STEP_NUM_TASKS";
}

std::string library_name() {
  char text[MPI_MAX_LIBRARY_VERSION_STRING] = {};
  int length = 0;
  MPI_Get_library_version(text, &length);
  const std::string whole = text;
  return whole.substr(0, whole.find_first_of(",\n"));
}

}  // namespace

std::optional<std::string> wrong_launcher() {
  const char* variable = size_variable();
  if (variable == nullptr || number_in(variable) < 2) return std::nullopt;
  return fmt::format(
      "the launcher has started {0} processes ({1}={0}), but MPI sees this one alone, so each "
      "would do the whole run. The launcher does not fit this build, which uses {2}. Start it with "
      "that library's own, {3}, or give srun the --mpi that the library needs, such as --mpi=pmix. "
      "If you do want separate runs of one rank, unset {1}",
      number_in(variable), variable, library_name(), UFV_MPI_LAUNCHER);
}

}  // namespace ufv
