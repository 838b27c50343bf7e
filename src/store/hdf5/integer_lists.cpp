// Streams lists of big integers to and from a file.
#include "store/hdf5/integer_lists.hpp"

#include <cstring>
#include <memory>

#include "base/interruption.hpp"

namespace ufv {
namespace {

/// A list has fewer than 2^31 words, and none of our integers reaches 2^20 bytes.
std::int32_t byte_count(mpz_srcptr value) {
  return mpz_sgn(value) == 0 ? 0 : static_cast<std::int32_t>((mpz_sizeinbase(value, 2) + 7) / 8);
}

/// Reads a dataset piece by piece.
template <class T>
class DatasetStream {
 public:
  DatasetStream(const Datasets& file, std::string name)
      : file_(file), name_(std::move(name)), count_(file.count(name_)) {}

  /// Returns the next `length` values, which are valid until the next call.
  const T* next(std::size_t length) {
    constexpr std::size_t kPiece = std::size_t{1} << 20;
    require_fitting(length <= count_ - at_);
    if (at_ + length > start_ + piece_.size()) {
      start_ = at_;
      piece_ = file_.read<T>(name_, at_, std::min(std::max(length, kPiece), count_ - at_));
    }
    at_ += length;
    return piece_.data() + (at_ - length - start_);
  }

 private:
  const Datasets& file_;
  std::string name_;
  std::size_t count_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
  std::vector<T> piece_;
};

}  // namespace

void require_fitting(bool holds) {
  if (!holds) throw DamagedFile("its datasets do not fit together");
}

void add_lists(Hdf5Writer& writer, const std::string& group, std::vector<PackedIntegers> lists) {
  const auto shared = std::make_shared<const std::vector<PackedIntegers>>(std::move(lists));
  std::vector<std::int32_t> lengths;
  std::size_t integers = 0;
  std::size_t bytes = 0;
  for (const PackedIntegers& list : *shared) {
    lengths.push_back(static_cast<std::int32_t>(list.size()));
    integers += list.size();
    list.for_each([&](mpz_srcptr value) { bytes += byte_count(value); });
  }
  writer.add(group + "/lengths", std::move(lengths));
  writer.add<std::int32_t>(group + "/sizes", integers, [shared](DatasetSink& sink) {
    for (const PackedIntegers& list : *shared) {
      list.for_each([&](mpz_srcptr value) {
        const std::int32_t size = mpz_sgn(value) * byte_count(value);
        sink.append(&size, sizeof size);
      });
    }
  });
  writer.add<char>(group + "/bytes", bytes, [shared](DatasetSink& sink) {
    for (const PackedIntegers& list : *shared) {
      list.for_each(
          [&](mpz_srcptr value) { sink.append(mpz_limbs_read(value), byte_count(value)); });
    }
  });
}

void read_lists(const Datasets& file, const std::string& group,
                const std::function<void(std::size_t, const Integers&)>& visit) {
  DatasetStream<std::int32_t> all_sizes(file, group + "/sizes");
  DatasetStream<char> all_bytes(file, group + "/bytes");
  Integers list;
  std::size_t index = 0;
  for (const std::size_t length : file.read<std::int32_t>(group + "/lengths")) {
    const std::int32_t* sizes = all_sizes.next(length);
    list.resize(length);
    for (std::size_t i = 0; i < length; ++i) {
      const std::size_t count = std::labs(sizes[i]);
      const char* bytes = all_bytes.next(count);
      const auto limbs = static_cast<mp_size_t>(count / sizeof(mp_limb_t) + 1);
      mp_limb_t* words = mpz_limbs_write(list[i].get_mpz_t(), limbs);
      words[limbs - 1] = 0;
      if (count > 0) std::memcpy(words, bytes, count);
      mpz_limbs_finish(list[i].get_mpz_t(), sizes[i] < 0 ? -limbs : limbs);
    }
    allow_interruption();
    visit(index++, list);
  }
}

}  // namespace ufv
