// HDF5 files of one-dimensional datasets, between a header and an overview of our own.
//
// A failed write can crash HDF5, and a damaged file can hang it. So HDF5 writes only the few
// kilobytes that describe the datasets, and we write their contents. And it opens a file only once
// the checksum in the header has been found right. Neither needs a copy of the file in memory.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/cancellation.hpp"
#include "base/files.hpp"
#include "base/global_lock.hpp"
#include "store/hdf5/datasets.hpp"

namespace ufv {

/// Keeps HDF5 from locking files, which fails on some cluster file systems, and from crashing at
/// exit after a failed write. A program that writes files calls it before anything else here.
void prepare_hdf5();

/// Tells whether the file begins as ours do. It may still be damaged.
bool has_our_header(const Path& path);

/// Takes the contents of one dataset, in order.
class DatasetSink {
 public:
  DatasetSink(const Descriptor& file, std::uint64_t offset, const Cancellation& cancellation)
      : file_(file), offset_(offset), cancellation_(cancellation) {}

  void append(const void* bytes, std::size_t count);
  /// Writes what is left, and returns the offset after it.
  std::uint64_t flush();

 private:
  const Descriptor& file_;
  std::uint64_t offset_;
  const Cancellation& cancellation_;
  std::string buffer_;
};

class Hdf5Writer {
 public:
  /// Announces a dataset of `count` values. write() calls `fill` for them. Groups are made as the
  /// name needs them.
  template <class T>
  void add(const std::string& name, std::size_t count, std::function<void(DatasetSink&)> fill) {
    datasets_.push_back({name, kElementType<T>, count, count * sizeof(T), std::move(fill)});
  }
  template <class T>
  void add(const std::string& name, std::vector<T> values) {
    const std::size_t count = values.size();
    add<T>(name, count, [values = std::move(values)](DatasetSink& sink) {
      sink.append(values.data(), values.size() * sizeof(T));
    });
  }
  void add_text(const std::string& name, std::string_view text) {
    add(name, std::vector<char>(text.begin(), text.end()));
  }

  /// Writes everything to an empty file. `overview` is one line, of at most 2000 bytes.
  void write(const Descriptor& file, const std::string& overview,
             const Cancellation& cancellation = kNeverCancelled) const;

  struct Dataset {
    std::string name;
    ElementType type;
    std::size_t count;
    std::size_t bytes;
    std::function<void(DatasetSink&)> fill;
  };

 private:
  std::vector<Dataset> datasets_;
};

/// It holds GlobalLock::hdf5 while its file is open, so a thread can have only one at a time. The
/// child of a fork would otherwise share the position in that file, and both would misread it.
class Hdf5Reader final : public Datasets {
 public:
  /// Throws InputError if the file cannot be read at all.
  explicit Hdf5Reader(const Path& path);
  Hdf5Reader(const Hdf5Reader&) = delete;
  Hdf5Reader& operator=(const Hdf5Reader&) = delete;
  ~Hdf5Reader() override;

  bool has(const std::string& name) const override;
  std::size_t count(const std::string& name) const override;

 private:
  void read_into(void* values, ElementType type, const std::string& name, std::size_t first,
                 std::size_t length) const override;

  std::optional<HeldLock> lock_;
  std::uint64_t bytes_;
  std::int64_t file_;
};

/// Returns the overview of a file that has its full length, without reading the rest. Returns
/// nothing if the overview is damaged, or if the file has none.
std::optional<std::string> read_stored_overview(const Path& path);

}  // namespace ufv
