#include <regex>

#include "base/words.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(ShippedConfigs, CanBeRunAndAreWhatTheirNamesSay) {
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator(Path(UFV_SOURCE_DIR) / "configs")) {
    const Problem problem = read_config(file).problem;
    EXPECT_NO_THROW(TaskSolver(problem, kPortableKernel).require_feasible()) << file;
    // "l9-kmax4" must have "l = 9," and "k_max = 4,", and "scaled-p2" must have "scaled" and "p =
    // 2,".
    for (std::string word : split(file.path().stem().string(), '-')) {
      word = std::regex_replace(word, std::regex("^repulsion$"), "kmax0");
      word = std::regex_replace(word, std::regex("^(multilevel|cluster)$"), "core_hours");
      word = std::regex_replace(word, std::regex("^kmax"), "k_max");
      word = std::regex_replace(word, std::regex(R"(^(l|p|k_max)(\d+)$)"), " $1 = $2,");
      EXPECT_TRUE(says(" " + problem.describe(), word)) << file;
    }
    ++count;
  }
  EXPECT_GT(count, 20);
}

}  // namespace
}  // namespace ufv
