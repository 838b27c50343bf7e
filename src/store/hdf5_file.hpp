// An HDF5 file as bytes in memory, behind a header with their checksum.
//
// HDF5 never touches the disk here: a failed write can crash it, a damaged file can hang it, and
// its locks fail on some cluster file systems.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ufv {

/// A stored file is not as it was written.
struct DamagedFile : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Holds one-dimensional datasets of char (as uint8), int32_t, int64_t, uint64_t or double.
class Hdf5File {
 public:
  Hdf5File();
  /// Throws DamagedFile.
  explicit Hdf5File(std::string_view bytes);
  Hdf5File(const Hdf5File&) = delete;
  Hdf5File& operator=(const Hdf5File&) = delete;
  ~Hdf5File();

  /// Groups are made as `name` needs them.
  template <class T>
  void write(const std::string& name, const std::vector<T>& values);
  void write_text(const std::string& name, std::string_view text) {
    write(name, std::vector<char>(text.begin(), text.end()));
  }

  template <class T>
  std::vector<T> read(const std::string& name) const;
  std::string read_text(const std::string& name) const {
    const std::vector<char> text = read<char>(name);
    return {text.begin(), text.end()};
  }

  std::string bytes() const;

 private:
  std::int64_t file_;
};

}  // namespace ufv
