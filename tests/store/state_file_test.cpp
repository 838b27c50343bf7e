#include <nlohmann/json.hpp>

#include <cmath>

#include "base/error.hpp"
#include "store/hdf5/hdf5_file.hpp"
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
  Hdf5Writer writer;
  writer.add("format", std::vector<std::int32_t>{kFormat + 1});
  writer.write(Descriptor(path / "new.h5", O_RDWR | O_CREAT), "");
  EXPECT_TRUE(says(message_of<InputError>([&] { load_file(path / "new.h5"); }), "newer"));
}

TEST_F(Store, ALargeFilesSummaryIsReadAlone) {
  state.provenance.starts = 7;
  std::string bytes = encode(state);
  bytes[3000] = static_cast<char>(bytes[3000] ^ 1);
  write_file(path / "state.h5", bytes);
  EXPECT_EQ(load_overview(path / "state.h5", 0).text(), state.overview().text());
  EXPECT_THROW(load_overview(path / "state.h5"), DamagedFile);
  bytes[bytes.size() - 2000] = '?';
  write_file(path / "state.h5", bytes);
  EXPECT_THROW(load_overview(path / "state.h5", 0), DamagedFile);
}

TEST_F(Store, ImpossibleWorkBehindAValidChecksumIsDamage) {
  const std::size_t last = state.progress.tasks.size() - 1;
  const std::vector<std::function<void(Progress&)>> changes{
      [](Progress& progress) { progress.tasks[0].cost = std::nan(""); },
      [](Progress& progress) { progress.tasks[0].graphs = GraphCode{bit(40)}; },
      [](Progress& progress) {
        progress.tasks[0].graphs = Family{3, 2};
      },
      [last](Progress& progress) {
        progress.open[last] = {{bit(50), 8}, {{0, 8}}, 0, {}, {}};
      },
      [last](Progress& progress) {
        progress.open[last] = {{1, 512}, {{0, 513}}, 0, {}, {}};
      },
      [last](Progress& progress) {
        progress.open[last] = {{1, 512}, {{0, 9}, {8, 10}}, 0, {}, {}};
      },
      [](Progress& progress) {
        progress.table.add(PairKey{3, 2, 1}, {1});
      },
      [](Progress& progress) {
        progress.table.add(ExactKey{3, 3}, Integers(5));
      }};
  for (const auto& change : changes) {
    RunState changed = state;
    change(changed.progress);
    EXPECT_THROW(decode(encode(changed)), DamagedFile);
  }
}

}  // namespace
}  // namespace ufv
