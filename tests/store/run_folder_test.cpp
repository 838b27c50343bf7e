#include "store/store_support.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST_F(Store, ThePreviousCheckpointAdvances) {
  RunFolder folder = open_folder();
  save(folder, 1);
  for (long starts = 2; starts <= 4; ++starts) {
    save(folder, starts);
    EXPECT_EQ(starts_in(kCheckpointFile), starts);
    EXPECT_EQ(starts_in(kPreviousFile), starts - 1);
  }
}

TEST_F(Store, ADamagedCheckpointNeverDisplacesTheGoodOne) {
  {
    RunFolder folder = open_folder();
    save(folder, 1);
    save(folder, 2);
  }
  std::filesystem::resize_file(path / kCheckpointFile, 700);
  RunFolder folder = open_folder();
  EXPECT_TRUE(says(folder.load().value().warning, "falling back"));
  save(folder, 3);
  EXPECT_EQ(starts_in(kPreviousFile), 1);
}

}  // namespace
}  // namespace ufv
