// Whole files, read within a limit and written so that a kill or a full disk loses nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace ufv {

using Path = std::filesystem::path;

/// Throws InputError if the file cannot be read or is longer than `limit` bytes.
std::string read_file(const Path& path, std::size_t limit = std::size_t{1} << 31);

/// Returns the first bytes of a regular file, or "" for anything that cannot be read as one.
std::string read_start(const Path& path, std::size_t count);

/// Tells whether writing here would destroy something: it is a regular file that is not empty.
bool has_contents(const Path& path);

/// An open file, which is closed when this object ends.
class Descriptor {
 public:
  Descriptor(const Path& path, int flags);
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  /// Returns a negative number if the file could not be opened, and errno then says why.
  int get() const { return number_; }

  /// Returns fewer bytes only at the end of the file. Throws InputError if it cannot be read.
  std::string read_at(std::uint64_t offset, std::size_t count) const;
  /// Throws std::system_error unless all bytes are written.
  void write_at(std::uint64_t offset, std::string_view bytes) const;
  std::uint64_t size() const;
  const Path& path() const { return path_; }

 private:
  Path path_;
  int number_;
};

/// Lets `fill` write a new file, syncs it, and only then gives it the name. If `previous` is given,
/// the file that had the name stays under that one. If `fill` throws, nothing has changed.
void replace_file(const Path& path, const std::function<void(const Descriptor&)>& fill,
                  const Path& previous = {});
void write_file(const Path& path, std::string_view bytes);

/// Writes into a file as `cp` would: through a link, and keeping the mode of a file that exists.
void write_in_place(const Path& path, std::string_view bytes);

/// Writes a file that a user has named. It follows links and keeps the mode, as `cp` does, but a
/// kill leaves the old contents or the new ones. That cannot be had for a device, a file with
/// several hard links, or a folder in which no file can be made, and those are written in place.
void write_output(const Path& path, std::string_view bytes);

/// Makes the folder if need be, and writes a trial file. Throws InputError.
void require_writable(const Path& folder);

}  // namespace ufv
