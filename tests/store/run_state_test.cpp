#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "store/hdf5_file.hpp"
#include "store/store_support.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST_F(Store, RecordsSurviveEncoding) {
  const RunState result =
      computed(R"({"l": 5, "model": "two-gaussian", "range_ratio": "3/2", "k_max": 4})");
  const RunState copy = decode(encode(result));
  EXPECT_TRUE(copy.progress.table == result.progress.table);
  EXPECT_EQ(copy.problem.describe(), result.problem.describe());
  EXPECT_EQ(json_line(copy.provenance.json()), json_line(result.provenance.json()));
}

TEST_F(Store, AnyFlippedBitOrCutIsNoticed) {
  const std::string bytes = encode(state);
  Random random(30);
  for (int trial = 0; trial < 600; ++trial) {
    std::string damaged = bytes;
    const std::size_t at = random.bits() % (trial % 3 == 0 ? 512 : bytes.size());
    damaged[at] = static_cast<char>(damaged[at] ^ (1 << trial % 8));
    EXPECT_THROW(decode(damaged), DamagedFile);
    EXPECT_THROW(decode(bytes.substr(0, at)), DamagedFile);
  }
}

TEST_F(Store, ANewerFormatIsNotTakenForDamage) {
  Hdf5File file;
  file.write("format", std::vector<std::int32_t>{kFormat + 1});
  EXPECT_TRUE(says(message_of<InputError>([&] { decode(file.bytes()); }), "newer"));
}

}  // namespace
}  // namespace ufv
