// Whole files, read within a limit and written so that a kill or a full disk loses nothing.
#pragma once

#include <cstddef>
#include <filesystem>
#include <limits>
#include <string>
#include <string_view>

namespace ufv {

using Path = std::filesystem::path;

/// Throws InputError if the file cannot be read or is longer than `limit` bytes.
std::string read_file(const Path& path,
                      std::size_t limit = std::numeric_limits<std::size_t>::max());

/// Writes a new file, syncs it, and only then gives it the name. If `previous` is given, the file
/// that had the name stays under that one.
void write_file(const Path& path, std::string_view bytes, const Path& previous = {});

/// Makes the folder if need be, and writes a trial file. Throws InputError.
void require_writable(const Path& folder);

/// An open file, which is closed when this object ends.
class Descriptor {
 public:
  Descriptor(const Path& path, int flags);
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  /// Returns a negative number if the file could not be opened, and errno then says why.
  int get() const { return number_; }

 private:
  int number_;
};

}  // namespace ufv
