// geng writes one graph6 line for each graph, and at its end a line with their number to standard
// error. It is started by posix_spawn(), which copies no memory and runs no fork handlers. A plain
// fork() is not safe in a rank whose memory is registered with the network.
#include "graph/geng_program.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

#include "base/error.hpp"
#include "base/interruption.hpp"
#include "base/words.hpp"

namespace ufv {
namespace {

class Pipe {
 public:
  Pipe() {
    if (::pipe2(ends_.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "cannot make a pipe for geng");
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close_inlet();
    ::close(ends_[0]);
  }

  int inlet() const { return ends_[1]; }
  void close_inlet() {
    if (ends_[1] >= 0) ::close(ends_[1]);
    ends_[1] = -1;
  }
  /// Appends what has arrived, and returns false at the end.
  bool read_into(std::string& text) const {
    std::array<char, 16384> bytes;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    const ssize_t count = ::read(ends_[0], bytes.data(), bytes.size());
    if (count > 0) text.append(bytes.data(), count);
    return count > 0 || (count < 0 && errno == EINTR);
  }

 private:
  std::array<int, 2> ends_{-1, -1};
};

class ChildProcess {
 public:
  ChildProcess(const std::string& program, char* const* arguments, Pipe& output, Pipe& messages) {
    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    ::posix_spawn_file_actions_adddup2(&files, output.inlet(), STDOUT_FILENO);
    ::posix_spawn_file_actions_adddup2(&files, messages.inlet(), STDERR_FILENO);
    // Slurm and mpirun send their signals to all processes of a job. Ours then saves its work, and
    // must not find geng dead. If ours is killed, SIGPIPE ends geng at its next write.
    sigset_t blocked;
    sigset_t broken_pipe;
    ::sigfillset(&blocked);
    ::sigdelset(&blocked, SIGPIPE);
    ::sigemptyset(&broken_pipe);
    ::sigaddset(&broken_pipe, SIGPIPE);
    posix_spawnattr_t signals;
    ::posix_spawnattr_init(&signals);
    ::posix_spawnattr_setsigmask(&signals, &blocked);
    ::posix_spawnattr_setsigdefault(&signals, &broken_pipe);
    ::posix_spawnattr_setflags(&signals, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    const int error = ::posix_spawnp(&id_, program.c_str(), &files, &signals, arguments, environ);
    ::posix_spawnattr_destroy(&signals);
    ::posix_spawn_file_actions_destroy(&files);
    if (error != 0) {
      throw std::runtime_error(fmt::format(
          "cannot start nauty's program {}: {}. Set UFV_GENG to the path of a geng on this node",
          program, std::generic_category().message(error)));
    }
    output.close_inlet();
    messages.close_inlet();
  }
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  /// It is still running if its listing was interrupted.
  ~ChildProcess() {
    if (::waitpid(id_, nullptr, WNOHANG) != 0) return;
    ::kill(id_, SIGKILL);
    while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
  }

 private:
  pid_t id_ = 0;
};

}  // namespace

void list_by_program(const std::string& program, int vertices, char* const* arguments,
                     const TakeGraph& take) {
  Pipe output;
  Pipe messages;
  const ChildProcess geng(program, arguments, output, messages);
  const auto require = [&](bool holds, const char* fault, std::string_view text) {
    if (!holds)
      throw CheckError(fmt::format("the program {} {} {}", program, fault, in_quotes(text)));
  };
  std::size_t count = 0;
  std::string text;
  while (output.read_into(text)) {
    allow_interruption();
    std::size_t start = 0;
    for (std::size_t end = 0; (end = text.find('\n', start)) != std::string::npos;
         start = end + 1) {
      const std::string_view line = std::string_view(text).substr(start, end - start);
      Graph graph(1);
      try {
        graph = Graph::from_graph6(line);
      } catch (const InputError&) {
        require(false, "gave a line that is no graph:", line);
      }
      require(graph.vertices() == vertices, "gave a graph of another order:", line);
      take(graph);
      ++count;
    }
    text.erase(0, start);
  }
  // A host program that ignores SIGCHLD hides the exit code, so the count is what shows success.
  std::string said;
  while (messages.read_into(said)) continue;
  require(
      text.empty() && said.find(fmt::format(">Z {} graphs generated", count)) != std::string::npos,
      "did not list all its graphs. It said", said);
}

}  // namespace ufv
