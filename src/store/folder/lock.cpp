// Takes the lock of a folder, and shows by a heartbeat that its owner is alive.
#include "store/folder/lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <optional>
#include <random>
#include <system_error>

#include "base/error.hpp"

namespace ufv {
namespace {

constexpr std::chrono::milliseconds kHeartbeatInterval{500};
constexpr std::chrono::milliseconds kProbeInterval{100};
/// This many probes leave time for several heartbeats, and for the ranks of a killed mpirun to
/// notice and exit.
constexpr int kMostProbes = 40;
constexpr std::string_view kOwnerStart = "process ";

/// Returns nothing if the file cannot be read. On CIFS a lock is mandatory, so only the descriptor
/// that holds it can read the file.
std::optional<std::string> contents(const Descriptor& file) {
  std::array<char, 1024> text{};
  const ssize_t count = ::pread(file.get(), text.data(), text.size(), 0);
  if (count < 0) return std::nullopt;
  return std::string(text.data(), count);
}

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

/// Returns a word that differs between machines, and between two boots of one.
std::string kernel_identity() {
  return first_line(contents(Descriptor("/proc/sys/kernel/random/boot_id", O_RDONLY)).value_or(""));
}

bool has_name(const Descriptor& file, const Path& path) {
  struct stat open {};
  struct stat named {};
  return ::fstat(file.get(), &open) == 0 && ::stat(path.c_str(), &named) == 0 &&
         open.st_ino == named.st_ino;
}

/// What one look at the lock file shows.
struct Probe {
  /// It is open for writing if `writable`. A colleague's file may be open for reading, or not at
  /// all.
  std::unique_ptr<Descriptor> file;
  bool writable = false;
  bool locked_by_us = false;
  bool locked_by_another = false;
  std::optional<std::string> text;
  std::filesystem::file_time_type changed;

  /// Opening the file anew makes NFS fetch it anew.
  explicit Probe(const Path& path) : file(std::make_unique<Descriptor>(path, O_RDWR | O_CREAT)) {
    writable = file->get() >= 0;
    if (!writable && errno != EACCES && errno != EPERM) {
      throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
    }
    if (!writable) file = std::make_unique<Descriptor>(path, O_RDONLY);
    locked_by_us = ::flock(file->get(), LOCK_EX | LOCK_NB) == 0;
    locked_by_another = !locked_by_us && errno == EWOULDBLOCK;
    text = contents(*file);
    std::error_code error;
    changed = std::filesystem::last_write_time(path, error);
  }

  bool is_from_this_machine() const {
    const std::string identity = kernel_identity();
    return text && !identity.empty() && text->find(identity) != std::string::npos;
  }
  bool is_surely_unowned() const {
    return text == "" ? !locked_by_another : is_from_this_machine() && locked_by_us;
  }
};

}  // namespace

FolderLock::FolderLock(const Path& folder) : path_(folder / "lock") {
  require_writable(folder);
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  owner_ = fmt::format("{}{} on {}\n{}\n{}\n", kOwnerStart, ::getpid(), host.data(),
                       kernel_identity(), std::random_device()());
  acquire();
  // Whoever may use the folder must be able to see whose lock this is.
  struct stat status {};
  if (::stat(folder.c_str(), &status) == 0) ::fchmod(file_->get(), (status.st_mode & 0666) | 0600);
  write_heartbeat(0);
  heartbeat_thread_ = std::thread([this] {
    std::unique_lock guard(mutex_);
    for (long count = 1; !wake_.wait_for(guard, kHeartbeatInterval, [this] { return released_; });
         ++count)
      write_heartbeat(count);
  });
}

void FolderLock::acquire() {
  std::optional<std::pair<std::optional<std::string>, std::filesystem::file_time_type>> first;
  for (int probes = 0;; ++probes, std::this_thread::sleep_for(kProbeInterval)) {
    Probe probe(path_);
    // After a crash, a file that was never synced may be all zeros.
    if (probe.text && !probe.text->empty() && !probe.text->starts_with(kOwnerStart) &&
        probe.text->front() != '\0') {
      throw InputError(path_.string() +
                       " does not come from a run, which would write over it. Move it, or use "
                       "another output folder");
    }
    if (!first) first = {probe.text, probe.changed};
    if (probe.is_surely_unowned() && probe.writable && has_name(*probe.file, path_)) {
      file_ = std::move(probe.file);
      return;
    }
    if (probes < kMostProbes && !(probe.is_from_this_machine() && probe.locked_by_us)) continue;
    const bool is_alive =
        !probe.is_surely_unowned() &&
        (*first != std::pair(probe.text, probe.changed) ||
         (probe.locked_by_another && (!probe.text || probe.is_from_this_machine())));
    if (is_alive || probes > 2 * kMostProbes) {
      throw std::runtime_error("another run (" +
                               first_line(probe.text.value_or("its lock cannot be read")) +
                               ") is using the folder " + path_.parent_path().string());
    }
    // A dead node may hold its flock for ever, and a colleague's file cannot be written.
    if (has_name(*probe.file, path_) || probe.file->get() < 0) {
      if (::unlink(path_.c_str()) != 0 && errno != ENOENT) {
        throw std::system_error(errno, std::generic_category(),
                                "ask its owner to remove the dead run's " + path_.string());
      }
    }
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

/// A heartbeat that cannot be written is no error yet: the next save reports the cause.
void FolderLock::write_heartbeat(long count) const {
  const std::string text = fmt::format("{}{:020}\n", owner_, count);
  if (::pwrite(file_->get(), text.data(), text.size(), 0) > 0) ::fdatasync(file_->get());
}

bool FolderLock::is_ours() const {
  const std::string text = contents(*file_).value_or("?");
  // On a full disk the file stays empty.
  return has_name(*file_, path_) && (text.empty() || text.starts_with(owner_));
}

void FolderLock::confirm() const {
  if (!is_ours())
    throw std::runtime_error("this run no longer holds " + path_.string() +
                             ", so it saves nothing");
}

}  // namespace ufv
