// Builds and reads HDF5 files in memory.
#include "store/hdf5_file.hpp"

#include <fmt/format.h>
#include <hdf5.h>
#include <zlib.h>

#include <atomic>
#include <type_traits>

namespace ufv {
namespace {

static_assert(std::is_same_v<hid_t, std::int64_t>, "HDF5 1.10 or later is needed");

/// HDF5 skips a leading block of this size by itself.
constexpr std::size_t kHeaderBytes = 512;

std::string header_for(std::string_view body) {
  const auto sum = crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
  std::string header = fmt::format("uf-virial HDF5, {} bytes, CRC-32 {:08x}\n", body.size(), sum);
  header.resize(kHeaderBytes);
  return header;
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

template <class T>
hid_t type_of() {
  if (std::is_same_v<T, char>) return H5T_NATIVE_UINT8;
  if (std::is_same_v<T, std::int32_t>) return H5T_NATIVE_INT32;
  if (std::is_same_v<T, std::int64_t>) return H5T_NATIVE_INT64;
  return std::is_same_v<T, double> ? H5T_NATIVE_DOUBLE : H5T_NATIVE_UINT64;
}

hid_t open_in_memory(std::string_view body) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Handle access(H5Pcreate(H5P_FILE_ACCESS), "a property list");
  checked(H5Pset_fapl_core(access, std::size_t{1} << 22, false), "the memory driver");
  // HDF5 tells open files apart by name, and refuses one that exists on disk.
  static std::atomic<int> count = 0;
  const std::string name = fmt::format("/dev/null/uf-virial-{}", count++);
  if (body.empty()) return H5Fcreate(name.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access);
  checked(H5Pset_file_image(access, const_cast<char*>(body.data()), body.size()), "the image");
  return H5Fopen(name.c_str(), H5F_ACC_RDONLY, access);
}

std::string_view checked_body(std::string_view bytes) {
  if (bytes.empty()) throw DamagedFile("it is empty");
  if (bytes.size() <= kHeaderBytes || !bytes.starts_with(header_for(bytes.substr(kHeaderBytes)))) {
    throw DamagedFile("its length or checksum is wrong");
  }
  return bytes.substr(kHeaderBytes);
}

}  // namespace

Hdf5File::Hdf5File() : file_(checked(open_in_memory({}), "a new file")) {}

Hdf5File::Hdf5File(std::string_view bytes)
    : file_(checked(open_in_memory(checked_body(bytes)), "opening the file")) {}

Hdf5File::~Hdf5File() { H5Fclose(file_); }

template <class T>
void Hdf5File::write(const std::string& name, const std::vector<T>& values) {
  const hsize_t size = values.size();
  const Handle space(H5Screate_simple(1, &size, nullptr), name);
  const Handle links(H5Pcreate(H5P_LINK_CREATE), name);
  checked(H5Pset_create_intermediate_group(links, 1), name);
  const Handle set(
      H5Dcreate2(file_, name.c_str(), type_of<T>(), space, links, H5P_DEFAULT, H5P_DEFAULT), name);
  if (size == 0) return;
  checked(H5Dwrite(set, type_of<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
}

template <class T>
std::vector<T> Hdf5File::read(const std::string& name) const {
  const Handle set(H5Dopen2(file_, name.c_str(), H5P_DEFAULT), name);
  const Handle space(H5Dget_space(set), name);
  std::vector<T> values(checked(H5Sget_simple_extent_npoints(space), name));
  if (values.empty()) return values;
  checked(H5Dread(set, type_of<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
  return values;
}

std::string Hdf5File::bytes() const {
  checked(H5Fflush(file_, H5F_SCOPE_GLOBAL), "flushing");
  const std::size_t size = checked(H5Fget_file_image(file_, nullptr, 0), "the image");
  std::string bytes(kHeaderBytes + size, '\0');
  checked(H5Fget_file_image(file_, &bytes[kHeaderBytes], size), "the image");
  bytes.replace(0, kHeaderBytes, header_for(std::string_view(bytes).substr(kHeaderBytes)));
  return bytes;
}

template void Hdf5File::write(const std::string&, const std::vector<char>&);
template void Hdf5File::write(const std::string&, const std::vector<std::int32_t>&);
template void Hdf5File::write(const std::string&, const std::vector<std::int64_t>&);
template void Hdf5File::write(const std::string&, const std::vector<std::uint64_t>&);
template void Hdf5File::write(const std::string&, const std::vector<double>&);
template std::vector<char> Hdf5File::read(const std::string&) const;
template std::vector<std::int32_t> Hdf5File::read(const std::string&) const;
template std::vector<std::int64_t> Hdf5File::read(const std::string&) const;
template std::vector<std::uint64_t> Hdf5File::read(const std::string&) const;
template std::vector<double> Hdf5File::read(const std::string&) const;

}  // namespace ufv
