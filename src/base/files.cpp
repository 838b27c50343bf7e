// Reads whole files, and replaces them by writing a new file and renaming it.
#include "base/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <system_error>
#include <vector>

#include "base/error.hpp"

namespace ufv {
namespace {

void require(bool succeeded, const Path& path) {
  if (!succeeded) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
  }
}

/// Some file systems have no fsync, and say so with EINVAL.
bool sync(const Descriptor& file) { return ::fsync(file.get()) == 0 || errno == EINVAL; }

void write_new(const Path& path, std::string_view bytes) {
  const Descriptor file(path, O_WRONLY | O_CREAT | O_TRUNC);
  require(file.get() >= 0, path);
  while (!bytes.empty()) {
    const ssize_t count = ::write(file.get(), bytes.data(), bytes.size());
    require(count > 0 || errno == EINTR, path);
    if (count > 0) bytes.remove_prefix(count);
  }
  require(sync(file), path);
}

/// Gives the file a second name. Where there are hard links, `path` never goes missing meanwhile.
void keep_previous(const Path& path, const Path& previous) {
  const Path link = Path(previous) += ".tmp";
  ::unlink(link.c_str());
  const Path& source = ::link(path.c_str(), link.c_str()) == 0 ? link : path;
  require(::rename(source.c_str(), previous.c_str()) == 0 || errno == ENOENT, previous);
  ::unlink(link.c_str());  // rename leaves it if both names already were one file
}

}  // namespace

Descriptor::Descriptor(const Path& path, int flags)
    : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

std::string read_file(const Path& path, std::size_t limit) {
  const auto failure = [&path] {
    return InputError("cannot read " + path.string() + ": " + std::strerror(errno));
  };
  const Descriptor file(path, O_RDONLY);
  if (file.get() < 0) throw failure();
  std::string bytes;
  std::vector<char> buffer(1 << 16);
  while (bytes.size() <= limit) {
    const ssize_t count = ::read(file.get(), buffer.data(), buffer.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) throw failure();
    if (count > 0) bytes.append(buffer.data(), count);
  }
  throw InputError(path.string() + " is longer than the limit of " + std::to_string(limit) +
                   " bytes");
}

void write_file(const Path& path, std::string_view bytes, const Path& previous) {
  const Path fresh = Path(path) += ".tmp";
  try {
    write_new(fresh, bytes);
    if (!previous.empty()) keep_previous(path, previous);
    require(::rename(fresh.c_str(), path.c_str()) == 0, path);
  } catch (const std::system_error&) {
    ::unlink(fresh.c_str());
    throw;
  }
  const Descriptor folder(path.has_parent_path() ? path.parent_path() : ".", O_RDONLY);
  require(folder.get() < 0 || sync(folder), path);
}

void require_writable(const Path& folder) {
  const Path trial = folder / ("trial-" + std::to_string(::getpid()) + ".tmp");
  try {
    std::filesystem::create_directories(folder);
    write_new(trial, "trial");
    ::unlink(trial.c_str());
  } catch (const std::system_error& error) {
    ::unlink(trial.c_str());
    throw InputError("cannot write to the folder " + folder.string() + ": " +
                     error.code().message());
  }
}

}  // namespace ufv
