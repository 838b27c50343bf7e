// Takes the lock of a folder, and shows by a heartbeat that its owner is alive.
#include "store/lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <fstream>
#include <random>
#include <sstream>
#include <system_error>

namespace ufv {
namespace {

constexpr std::chrono::milliseconds kHeartbeatInterval{500};
constexpr std::chrono::milliseconds kProbeInterval{100};
/// This many looks leave time for several heartbeats, and for the ranks of a killed mpirun to
/// notice and exit.
constexpr int kMostProbes = 40;

/// Opens the file anew, which makes NFS fetch it anew. Returns "" if there is none.
std::string contents(const Path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

/// Returns a word that differs between machines, and between two boots of one.
std::string kernel_identity() { return first_line(contents("/proc/sys/kernel/random/boot_id")); }

bool has_name(const Descriptor& file, const Path& path) {
  struct stat open {};
  struct stat named {};
  return ::fstat(file.get(), &open) == 0 && ::stat(path.c_str(), &named) == 0 &&
         open.st_ino == named.st_ino;
}

}  // namespace

FolderLock::FolderLock(const Path& folder) : path_(folder / "lock") {
  require_writable(folder);
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  owner_ = fmt::format("process {} on {}\n{}\n{}\n", ::getpid(), host.data(), kernel_identity(),
                       std::random_device()());
  acquire();
  write_heartbeat(0);
  heartbeat_thread_ = std::thread([this] {
    std::unique_lock guard(mutex_);
    for (long count = 1; !wake_.wait_for(guard, kHeartbeatInterval, [this] { return released_; });
         ++count) {
      write_heartbeat(count);
    }
  });
}

void FolderLock::acquire() {
  const std::string identity = kernel_identity();
  const std::string first = contents(path_);
  for (int look = 0;; ++look, std::this_thread::sleep_for(kProbeInterval)) {
    file_ = std::make_unique<Descriptor>(path_, O_RDWR | O_CREAT);
    if (file_->get() < 0) {
      throw std::system_error(errno, std::generic_category(), "cannot write " + path_.string());
    }
    const bool locked = ::flock(file_->get(), LOCK_EX | LOCK_NB) == 0;
    const bool taken = !locked && errno == EWOULDBLOCK;
    const std::string now = contents(path_);
    const bool local = !identity.empty() && now.find(identity) != std::string::npos;
    const bool unowned = now.empty() ? !taken : local && locked;
    if (unowned && has_name(*file_, path_)) return;
    if (look < kMostProbes) continue;
    if (now != first || (local && taken)) {
      throw std::runtime_error("another run (" + first_line(now) + ") is using the folder " +
                               path_.parent_path().string());
    }
    ::unlink(path_.c_str());  // a dead node may hold its flock for ever
  }
}

FolderLock::~FolderLock() {
  {
    const std::lock_guard guard(mutex_);
    released_ = true;
  }
  wake_.notify_one();
  heartbeat_thread_.join();
  if (is_ours()) ::unlink(path_.c_str());
}

/// A beat that cannot be written is no error yet: the next save reports the cause.
void FolderLock::write_heartbeat(long count) const {
  const std::string text = fmt::format("{}{:020}\n", owner_, count);
  if (::pwrite(file_->get(), text.data(), text.size(), 0) > 0) ::fdatasync(file_->get());
}

bool FolderLock::is_ours() const {
  return has_name(*file_, path_) && contents(path_).starts_with(owner_);
}

void FolderLock::confirm() const {
  if (!is_ours()) {
    throw std::runtime_error("this run no longer holds " + path_.string() +
                             ", so it saves nothing");
  }
}

}  // namespace ufv
