// uf-virial: looks at runs, and turns their results into physics. It needs no MPI.
#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "app/commands/commands.hpp"
#include "base/floating_point.hpp"

namespace {

/// jobs/body.sh keeps SIGTERM from Open MPI 5's mpirun in this way. A shell cannot block a signal,
/// and the `env` of RHEL 8 cannot either.
int execute_with_term_blocked(char** command) {
  sigset_t term;
  sigemptyset(&term);
  sigaddset(&term, SIGTERM);
  sigprocmask(SIG_BLOCK, &term, nullptr);
  ::execvp(command[0], command);
  std::perror(command[0]);
  return 127;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace ufv;
  if (argc > 2 && std::string_view(argv[1]) == "--execute-with-term-blocked")
    return execute_with_term_blocked(argv + 2);
  const DefaultFloatingPoint environment;
  const Command program{"uf-virial",
                        "Reads the results of uf-virial-mpi, and gives their thermodynamics.",
                        "uf-virial eos --A 0.3 --density 1",
                        {},
                        {}};
  return run_program(program, {check_command(),         status_command(),
                               verify_command(),        compare_command(),
                               summary_command(),       merge_command(),
                               table_command(),         exact_command(),
                               zeros_command(),         convergence_command(),
                               cite_command(),          graphs_command(),
                               graph_command(),         potential_command(),
                               eos_command(),           reference_command(),
                               critical_command(),      coexistence_command(),
                               lennard_jones_command(), pair_correlation_command(),
                               export_command()},
                     argc, argv);
}
