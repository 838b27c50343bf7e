// Writes and reads the layout of docs/formats.md. This is the only file that includes HDF5.
#include "store/hdf5/hdf5_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <hdf5.h>
#include <zlib.h>

#include <bit>
#include <cstdlib>

#include "base/error.hpp"
#include "base/interruption.hpp"

namespace ufv {
namespace {

static_assert(std::is_same_v<hid_t, std::int64_t>, "HDF5 1.10 or later is needed");
static_assert(std::endian::native == std::endian::little,
              "numbers are stored as they lie in memory");

/// HDF5 skips a leading block of this size by itself, and ignores what follows its own end.
constexpr std::size_t kHeaderBytes = 512;
constexpr std::size_t kOverviewBytes = 2048;
constexpr std::size_t kBufferBytes = std::size_t{1} << 20;
constexpr std::string_view kHeaderStart = "uf-virial HDF5, ";

unsigned long crc(std::string_view bytes, unsigned long before = 0) {
  return crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

std::string header_start(std::uint64_t file_size) {
  return fmt::format("{}{} bytes, ", kHeaderStart, file_size - kHeaderBytes);
}

/// Reads all of the file but its header, and returns the header that it should have.
std::string header_for(const Descriptor& file, const Cancellation& cancellation) {
  const std::uint64_t size = file.size();
  unsigned long sum = 0;
  for (std::uint64_t at = kHeaderBytes; at < size; at += kBufferBytes) {
    sum = crc(file.read_at(at, std::min<std::uint64_t>(kBufferBytes, size - at)), sum);
    cancellation.check();
    allow_interruption();
  }
  std::string header = header_start(size) + fmt::format("CRC-32 {:08x}\n", sum);
  header.resize(kHeaderBytes);
  return header;
}

std::string overview_block(std::string_view overview) {
  std::string block = fmt::format("{}\nCRC-32 {:08x}\n", overview, crc(overview));
  block.resize(kOverviewBytes);
  return block;
}

template <class Status>
Status checked(Status status, const std::string& what) {
  if (status < 0) throw DamagedFile("HDF5 failed on " + what);
  return status;
}

class Handle {
 public:
  Handle(hid_t id, const std::string& what) : id_(checked(id, what)) {}
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() { H5Idec_ref(id_); }
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

hid_t hdf5_type(ElementType type) {
  if (type == ElementType::byte) return H5T_NATIVE_UINT8;
  if (type == ElementType::int32) return H5T_NATIVE_INT32;
  if (type == ElementType::int64) return H5T_NATIVE_INT64;
  return type == ElementType::real ? H5T_NATIVE_DOUBLE : H5T_NATIVE_UINT64;
}

hid_t access_without_locks() {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
  H5Pset_file_locking(access, false, true);
#endif
  return access;
}

/// Writes a file with room for the datasets, and returns where each one's contents belong.
std::vector<std::uint64_t> write_skeleton(const Path& path,
                                          const std::vector<Hdf5Writer::Dataset>& datasets) {
  const HeldLock lock(GlobalLock::hdf5);
  const std::string what = "writing " + path.string();
  const Handle access(access_without_locks(), what);
  const Handle creation(H5Pcreate(H5P_FILE_CREATE), what);
  checked(H5Pset_userblock(creation, kHeaderBytes), what);
  const Handle links(H5Pcreate(H5P_LINK_CREATE), what);
  checked(H5Pset_create_intermediate_group(links, 1), what);
  const Handle unfilled(H5Pcreate(H5P_DATASET_CREATE), what);
  checked(H5Pset_alloc_time(unfilled, H5D_ALLOC_TIME_EARLY), what);
  checked(H5Pset_fill_time(unfilled, H5D_FILL_TIME_NEVER), what);

  const Handle file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access), what);
  std::vector<std::uint64_t> offsets;
  for (const Hdf5Writer::Dataset& dataset : datasets) {
    const hsize_t count = dataset.count;
    const Handle space(H5Screate_simple(1, &count, nullptr), what);
    const Handle set(H5Dcreate2(file, dataset.name.c_str(), hdf5_type(dataset.type), space, links,
                                unfilled, H5P_DEFAULT),
                     what);
    offsets.push_back(count == 0 ? 0 : H5Dget_offset(set));
    check(offsets.back() != HADDR_UNDEF, "HDF5 made no room for a dataset");
  }
  errno = 0;
  if (H5Fflush(file, H5F_SCOPE_GLOBAL) < 0)
    throw std::system_error(errno != 0 ? errno : EIO, std::generic_category(),
                            "cannot write " + path.string());
  return offsets;
}

}  // namespace

void prepare_hdf5() {
  ::setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1);
  H5dont_atexit();
}

bool has_our_header(const Path& path) {
  return read_start(path, kHeaderStart.size()) == kHeaderStart;
}

void DatasetSink::append(const void* bytes, std::size_t count) {
  for (std::string_view rest(static_cast<const char*>(bytes), count); !rest.empty();) {
    const std::string_view piece = rest.substr(0, kBufferBytes);
    buffer_ += piece;
    rest.remove_prefix(piece.size());
    if (buffer_.size() >= kBufferBytes) flush();
  }
}

std::uint64_t DatasetSink::flush() {
  cancellation_.check();
  file_.write_at(offset_, buffer_);
  offset_ += buffer_.size();
  buffer_.clear();
  return offset_;
}

void Hdf5Writer::write(const Descriptor& file, const std::string& overview,
                       const Cancellation& cancellation) const {
  // If the disk is full, this trial finds it before HDF5 does.
  file.write_at(0, std::string(std::size_t{1} << 15, '\0'));
  const std::vector<std::uint64_t> offsets = write_skeleton(file.path(), datasets_);
  for (std::size_t i = 0; i < datasets_.size(); ++i) {
    DatasetSink sink(file, offsets[i], cancellation);
    datasets_[i].fill(sink);
    check(sink.flush() == offsets[i] + datasets_[i].bytes,
          "a dataset has not the length announced");
  }
  file.write_at(file.size(), overview_block(overview));
  file.write_at(0, header_for(file, cancellation));
}

Hdf5Reader::Hdf5Reader(const Path& path) {
  const Descriptor file(path, O_RDONLY);
  bytes_ = file.size();
  if (bytes_ == 0) throw DamagedFile("it is empty");
  const std::string header = file.read_at(0, kHeaderBytes);
  if (bytes_ <= kHeaderBytes || !header.starts_with(header_start(bytes_)) ||
      header != header_for(file, kNeverCancelled)) {
    throw DamagedFile("its length or checksum is wrong");
  }
  // A running job may have put its next checkpoint under the name by now. That one is whole too.
  lock_.emplace(GlobalLock::hdf5);
  const Handle access(access_without_locks(), "a property list");
  // HDF5 shares an open file among all who use the same driver, and refuses if their settings
  // differ. With another driver than the usual one, h5py may have the file open in this process
  // too.
  checked(H5Pset_fapl_stdio(access), "a property list");
  file_ = checked(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access), "opening the file");
  hsize_t size = 0;
  if (H5Fget_filesize(file_, &size) >= 0) bytes_ = std::max<std::uint64_t>(bytes_, size);
}

Hdf5Reader::~Hdf5Reader() { H5Fclose(file_); }

bool Hdf5Reader::has(const std::string& name) const {
  return H5Lexists(file_, name.c_str(), H5P_DEFAULT) > 0;
}

std::size_t Hdf5Reader::count(const std::string& name) const {
  const Handle set(H5Dopen2(file_, name.c_str(), H5P_DEFAULT), name);
  const Handle space(H5Dget_space(set), name);
  const std::size_t count = checked(H5Sget_simple_extent_npoints(space), name);
  if (count > bytes_ || H5Sget_simple_extent_ndims(space) != 1)
    throw DamagedFile(name + " has an impossible shape");
  return count;
}

void Hdf5Reader::read_into(void* values, ElementType type, const std::string& name,
                           std::size_t first, std::size_t length) const {
  if (length == 0) return;
  const Handle set(H5Dopen2(file_, name.c_str(), H5P_DEFAULT), name);
  const Handle space(H5Dget_space(set), name);
  const hsize_t start = first;
  const hsize_t count = length;
  checked(H5Sselect_hyperslab(space, H5S_SELECT_SET, &start, nullptr, &count, nullptr), name);
  const Handle memory(H5Screate_simple(1, &count, nullptr), name);
  checked(H5Dread(set, hdf5_type(type), memory, space, H5P_DEFAULT, values), name);
}

std::optional<std::string> read_stored_overview(const Path& path) {
  const Descriptor file(path, O_RDONLY);
  const std::uint64_t size = file.size();
  if (size < kHeaderBytes + kOverviewBytes ||
      !file.read_at(0, kHeaderBytes).starts_with(header_start(size)))
    return std::nullopt;
  const std::string block = file.read_at(size - kOverviewBytes, kOverviewBytes);
  std::string overview = block.substr(0, block.find('\n'));
  if (overview.size() + 17 > kOverviewBytes || block != overview_block(overview))
    return std::nullopt;
  return overview;
}

}  // namespace ufv
