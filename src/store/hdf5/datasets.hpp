// Named lists of numbers that can be read, whether they lie in an HDF5 file or, for the fuzzer, in
// memory.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace ufv {

/// A stored file is not as it was written.
struct DamagedFile : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class ElementType { byte, int32, int64, uint64, real };

template <class T>
constexpr ElementType kElementType = std::is_same_v<T, char>           ? ElementType::byte
                                     : std::is_same_v<T, std::int32_t> ? ElementType::int32
                                     : std::is_same_v<T, std::int64_t> ? ElementType::int64
                                     : std::is_same_v<T, double>       ? ElementType::real
                                                                       : ElementType::uint64;

/// Every function throws DamagedFile for data that is not in order.
class Datasets {
 public:
  virtual ~Datasets() = default;

  virtual bool has(const std::string& name) const = 0;
  virtual std::size_t count(const std::string& name) const = 0;

  /// Reads `length` values, from number `first` on.
  template <class T>
  std::vector<T> read(const std::string& name, std::size_t first, std::size_t length) const {
    std::vector<T> values(length);
    read_into(values.data(), kElementType<T>, name, first, length);
    return values;
  }
  template <class T>
  std::vector<T> read(const std::string& name) const {
    return read<T>(name, 0, count(name));
  }
  std::string read_text(const std::string& name) const {
    const std::vector<char> text = read<char>(name);
    return {text.begin(), text.end()};
  }

 private:
  virtual void read_into(void* values, ElementType type, const std::string& name, std::size_t first,
                         std::size_t length) const = 0;
};

}  // namespace ufv
