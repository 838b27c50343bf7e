#include <atomic>
#include <fstream>

#include "store/store_support.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST_F(Store, ALiveRunOnAnotherNodeHoldsTheFolder) {
  std::atomic<bool> over = false;
  write_file(path / "lock", "process 1 on node7\n");
  std::thread other([&] {
    for (int beat = 0; !over; ++beat, std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
      std::fstream(path / "lock") << "process 1 on node7\n" << beat;
    }
  });
  EXPECT_TRUE(says(message_of<std::runtime_error>([&] { const RunFolder folder = open_folder(); }),
                   "node7"));
  over = true;
  other.join();
}

TEST_F(Store, ARunThatLostItsLockSavesNothing) {
  RunFolder folder = open_folder();
  write_file(path / "lock", "process 1 on node7\n");
  EXPECT_TRUE(says(message_of<std::runtime_error>([&] { save(folder, 1); }), "no longer holds"));
  EXPECT_FALSE(std::filesystem::exists(path / kCheckpointFile));
}

}  // namespace
}  // namespace ufv
