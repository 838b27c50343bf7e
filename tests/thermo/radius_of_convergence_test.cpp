#include "thermo/radius_of_convergence.hpp"

#include <cmath>
#include <numbers>

#include "base/words.hpp"
#include "support.hpp"

namespace ufv {
namespace {

TEST(RadiusOfConvergence, ItsErrorsCoverTheTrueSingularityOfTheHncSeries) {
  const auto lines = split(read_file(UFV_SOURCE_DIR "/tests/reference/hnc_series.csv"), '\n');
  std::vector<double> misses;
  int covered = 0;
  int covered_angles = 0;
  for (const std::string& line : std::span(lines).subspan(1, lines.size() - 2)) {
    std::vector<double> row;
    for (const std::string& cell : split(line, ',')) row.push_back(std::stod(cell));
    std::vector<double> B{0, 1};
    B.insert(B.end(), row.begin() + 4, row.end());
    for (int order = 8; order <= 12; ++order) {
      const Singularity found =
          nearest_singularity(std::span(B).first(order + 1), std::vector<double>(13)).value();
      misses.push_back(std::abs(found.radius / row[2] - 1));
      covered += std::abs(found.radius - row[2]) <= found.error ? 1 : 0;
      covered_angles += std::abs(found.angle - row[3]) <= found.angle_error ? 1 : 0;
    }
  }
  ASSERT_EQ(misses.size(), 175);
  std::sort(misses.begin(), misses.end());
  RecordProperty("covered", covered);
  RecordProperty("covered_angles", covered_angles);
  RecordProperty("median_miss", std::to_string(misses[misses.size() / 2]));
  EXPECT_GE(covered, 0.95 * 175);
  EXPECT_GE(covered_angles, 0.95 * 175);
  EXPECT_LT(misses[misses.size() / 2], 0.1);
}

// The ring graphs alone have B*_l ∝ (-2)^l (l-1) / l^(1 + d/2), with the singularity at n* = -1/2.
TEST(RadiusOfConvergence, NeedsEightOrdersAndTakesInTheirErrors) {
  std::vector<double> B{0, 1};
  for (int l = 2; l <= 10; ++l) B.push_back(std::pow(-2, l) * (l - 1) / std::pow(l, 2.5));
  std::vector<double> errors(11);
  EXPECT_FALSE(nearest_singularity(std::span(B).first(8), errors));
  const Singularity exact = nearest_singularity(B, errors).value();
  EXPECT_NEAR(exact.radius, 0.5, 0.01);
  EXPECT_NEAR(exact.angle, std::numbers::pi, 0.01);
  errors[10] = B[10] / 10;
  EXPECT_GT(nearest_singularity(B, errors).value().error, 1.2 * exact.error);
}

}  // namespace
}  // namespace ufv
