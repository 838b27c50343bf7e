// Reads whole files, and replaces them by writing a new file and renaming it.
#include "base/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <random>
#include <system_error>
#include <vector>

#include "base/error.hpp"

namespace ufv {
namespace {

void require_written(bool succeeded, const Path& path) {
  if (!succeeded)
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

void require_read(bool succeeded, const Path& path) {
  if (succeeded) return;
  const std::string cause = std::strerror(errno);
  throw InputError("cannot read " + path.string() + ": " + cause);
}

/// Some file systems and all devices have no fsync, and say so with EINVAL.
bool sync(const Descriptor& file) { return ::fsync(file.get()) == 0 || errno == EINVAL; }

/// Gives the file a second name. Where there are hard links, `path` never goes missing meanwhile.
void keep_previous(const Path& path, const Path& previous) {
  const Path link = Path(previous) += ".tmp";
  ::unlink(link.c_str());
  const Path& source = ::link(path.c_str(), link.c_str()) == 0 ? link : path;
  require_written(::rename(source.c_str(), previous.c_str()) == 0 || errno == ENOENT, previous);
  ::unlink(link.c_str());  // rename leaves it if both names were one file already.
}

}  // namespace

Descriptor::Descriptor(const Path& path, int flags)
    : path_(path), number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

std::string Descriptor::read_at(std::uint64_t offset, std::size_t count) const {
  std::string bytes(count, '\0');
  std::size_t done = 0;
  while (done < count) {
    const ssize_t more =
        ::pread(number_, &bytes[done], count - done, static_cast<off_t>(offset + done));
    if (more == 0) break;
    require_read(more > 0 || errno == EINTR, path_);
    if (more > 0) done += more;
  }
  bytes.resize(done);
  return bytes;
}

void Descriptor::write_at(std::uint64_t offset, std::string_view bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t more =
        ::pwrite(number_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    require_written(more > 0 || errno == EINTR, path_);
    if (more > 0) done += more;
  }
}

std::uint64_t Descriptor::size() const {
  struct stat status {};
  require_read(number_ >= 0 && ::fstat(number_, &status) == 0, path_);
  return status.st_size;
}

std::string read_file(const Path& path, std::size_t limit) {
  const Descriptor file(path, O_RDONLY);
  require_read(file.get() >= 0, path);
  std::string bytes;
  std::vector<char> buffer(1 << 16);
  while (bytes.size() <= limit) {
    const ssize_t count = ::read(file.get(), buffer.data(), buffer.size());
    if (count == 0) return bytes;
    require_read(count > 0 || errno == EINTR, path);
    if (count > 0) bytes.append(buffer.data(), count);
  }
  throw InputError(path.string() + " is longer than the limit of " + std::to_string(limit) +
                   " bytes");
}

std::string read_start(const Path& path, std::size_t count) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return "";
  const Descriptor file(path, O_RDONLY);
  return file.get() < 0 ? "" : file.read_at(0, std::min<std::uint64_t>(count, file.size()));
}

bool has_contents(const Path& path) {
  std::error_code error;
  return std::filesystem::file_size(path, error) > 0 && !error;
}

namespace {

/// Does what replace_file() does, with `fresh` as the name of the new file while it is written.
void replace_through(const Path& fresh, const Path& path,
                     const std::function<void(const Descriptor&)>& fill, const Path& previous) {
  // A colleague's killed run may have left one that we can remove but not open.
  if (::access(fresh.c_str(), R_OK | W_OK) != 0) ::unlink(fresh.c_str());
  try {
    const Descriptor file(fresh, O_RDWR | O_CREAT | O_TRUNC);
    require_written(file.get() >= 0, fresh);
    fill(file);
    require_written(sync(file), fresh);
    if (!previous.empty()) keep_previous(path, previous);
    require_written(::rename(fresh.c_str(), path.c_str()) == 0, path);
  } catch (...) {
    ::unlink(fresh.c_str());
    throw;
  }
  const Descriptor folder(path.has_parent_path() ? path.parent_path() : ".", O_RDONLY);
  require_written(folder.get() < 0 || sync(folder), path);
}

}  // namespace

void replace_file(const Path& path, const std::function<void(const Descriptor&)>& fill,
                  const Path& previous) {
  replace_through(Path(path) += ".tmp", path, fill, previous);
}

void write_output(const Path& path, std::string_view bytes) {
  namespace fs = std::filesystem;
  std::error_code error;
  Path file = fs::absolute(path);
  // A link through /proc, such as /dev/stdout, stands for a file that is open already.
  const auto is_open_file = [&] {
    return fs::weakly_canonical(file.parent_path(), error).native().starts_with("/proc/");
  };
  for (int links = 0; links < 40 && !is_open_file() && fs::is_symlink(file, error); ++links)
    file = file.parent_path() / fs::read_symlink(file);
  struct stat old {};
  const bool exists = ::lstat(file.c_str(), &old) == 0;
  if (::access(file.parent_path().c_str(), W_OK) != 0 ||
      (exists && (!S_ISREG(old.st_mode) || old.st_nlink > 1 || ::access(file.c_str(), W_OK) != 0)))
    return write_in_place(path, bytes);
  const auto fill = [&](const Descriptor& fresh) {
    if (exists) ::fchmod(fresh.get(), old.st_mode & 07777);
    fresh.write_at(0, bytes);
  };
  // The user may have a file of any plain name beside it, so this one is made unique.
  const std::string name = ".uf-virial-" + std::to_string(std::random_device()()) + ".tmp";
  replace_through(file.parent_path() / name, file, fill, {});
}

void write_file(const Path& path, std::string_view bytes) {
  replace_file(path, [bytes](const Descriptor& file) { file.write_at(0, bytes); });
}

void write_in_place(const Path& path, std::string_view bytes) {
  const Descriptor file(path, O_WRONLY | O_CREAT | O_TRUNC);
  require_written(file.get() >= 0, path);
  while (!bytes.empty()) {  // It may be a pipe or a terminal, which have no offsets.
    const ssize_t count = ::write(file.get(), bytes.data(), bytes.size());
    require_written(count > 0 || errno == EINTR, path);
    if (count > 0) bytes.remove_prefix(count);
  }
  require_written(sync(file), path);
}

void require_writable(const Path& folder) {
  const Path trial = folder / ("trial-" + std::to_string(::getpid()) + ".tmp");
  try {
    std::filesystem::create_directories(folder);
    write_in_place(trial, "trial");
    ::unlink(trial.c_str());
  } catch (const std::system_error& error) {
    ::unlink(trial.c_str());
    throw InputError("cannot write to the folder " + folder.string() + ": " +
                     error.code().message());
  }
}

}  // namespace ufv
